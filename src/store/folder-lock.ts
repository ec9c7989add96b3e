import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { realpathSync, rmSync } from 'node:fs';
import { connect, createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf, InputError } from '../basics/errors.ts';

const LONGEST_SOCKET_PATH = 100;

async function isAnswered(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, 'connect');
    return true;
  } catch (error) {
    return !['ECONNREFUSED', 'ENOENT', 'ENOTSOCK'].includes(codeOf(error));
  } finally {
    socket.destroy();
  }
}

async function listen(address: string): Promise<Server> {
  const server = createServer((socket) => socket.destroy())
    .listen(address)
    .unref();
  await once(server, 'listening');
  return server;
}

/**
 * Locks a folder by listening on a socket. The kernel closes it when the process dies, so unlike a file with a
 * process number it can be neither stale nor stolen from a live owner. Returns the function that unlocks.
 */
export async function lockFolder(folder: string): Promise<() => void> {
  const name = `vistula-${createHash('sha256').update(realpathSync(folder)).digest('hex').slice(0, 24)}`;
  const inFolder = join(realpathSync(folder), 'lock');
  const file = Buffer.byteLength(inFolder) <= LONGEST_SOCKET_PATH ? inFolder : join(tmpdir(), name);
  const inUse = new InputError(
    `The data folder ${folder} is in use by another process. Stop it, or choose another folder.`,
  );
  const servers: Server[] = [];
  const unlock = (): void => {
    for (const server of servers) server.close();
  };
  try {
    // These two have no file, so two processes that start at once cannot both win.
    if (process.platform === 'win32') servers.push(await listen(`\\\\?\\pipe\\${name}`));
    if (process.platform === 'linux') servers.push(await listen(`\0${name}`));
    // The file reaches further: to another container on the same volume.
    if (process.platform !== 'win32') {
      if (await isAnswered(file)) throw inUse;
      rmSync(file, { force: true });
      servers.push(await listen(file));
    }
  } catch (error) {
    unlock();
    throw codeOf(error) === 'EADDRINUSE' ? inUse : error;
  }
  return unlock;
}
