import { once } from 'node:events';
import { posix } from 'node:path';
import { promisify } from 'node:util';
import ssh2, { type FileEntryWithStats, type ServerHostKeyAlgorithm, type SFTPWrapper } from 'ssh2';
import { messageOf } from '../../basics/errors.ts';
import { printable } from '../../basics/text.ts';
import { pause } from '../../basics/waiting.ts';
import { MAX_FILE_BYTES, MAX_FILE_MESSAGES } from '../../formats/limits.ts';
import { formalError } from '../../messages/formal-error.ts';
import type { SftpAddress } from '../../messages/remote.ts';
import type { PushedMessage } from '../../routing/courier.ts';
import { sha256 } from '../../routing/reference-data.ts';
import { isTemporary, outboxFileName } from '../files/names.ts';
import { type Client, type Collecting, type Connection, reveal } from './connection.ts';

const { NO_SUCH_FILE } = ssh2.utils.sftp.STATUS_CODE;
/**
 * The hub puts this before a file's name while it reads the file, so that a new file of that name is not deleted
 * unread.
 */
const CLAIMED = '.vistula-';
const READ_BYTES = 256 * 1024;

/** The server's folders, with a deadline for every request. */
class Folders {
  readonly #sftp: SFTPWrapper;
  readonly #connection: Connection;

  constructor(sftp: SFTPWrapper, connection: Connection) {
    this.#sftp = sftp;
    this.#connection = connection;
  }

  list(folder: string): Promise<FileEntryWithStats[]> {
    return this.#ask(`listing ${folder}`, (done) => {
      this.#sftp.readdir(folder, done);
    });
  }

  exists(path: string): Promise<boolean> {
    return this.#ask(`looking for ${path}`, (done) => {
      this.#sftp.stat(path, (error) => {
        const isAbsent = (error as { code?: unknown } | undefined)?.code === NO_SUCH_FILE;
        done(isAbsent ? undefined : error, !error);
      });
    });
  }

  write(path: string, text: string): Promise<void> {
    return this.#ask(`writing ${path}`, (done) => {
      this.#sftp.writeFile(path, Buffer.from(text), done);
    });
  }

  rename(from: string, to: string): Promise<void> {
    return this.#ask(`renaming ${from}`, (done) => {
      this.#sftp.rename(from, to, done);
    });
  }

  remove(path: string): Promise<void> {
    return this.#ask(`removing ${path}`, (done) => {
      this.#sftp.unlink(path, done);
    });
  }

  /** Stops once it has more than `most` bytes. */
  async read(path: string, most: number): Promise<Buffer> {
    const stream = this.#sftp.createReadStream(path, { highWaterMark: READ_BYTES });
    const parts = (stream as AsyncIterable<Buffer, undefined>)[Symbol.asyncIterator]();
    const chunks: Buffer[] = [];
    for (let size = 0; size <= most;) {
      const { value } = await this.#connection.within(`reading ${path}`, parts.next());
      if (!value) break;
      chunks.push(value);
      size += value.length;
    }
    stream.destroy();
    return Buffer.concat(chunks);
  }

  #ask<Result>(
    what: string,
    request: (done: (error?: Error | null, result?: Result) => void) => void,
  ): Promise<Result> {
    const answer = new Promise<Result>((resolve, reject) => {
      request((error, result) => {
        if (error) reject(new Error(`${messageOf(error)}, on ${printable(what, 300)}`));
        else resolve(result as Result);
      });
    });
    return this.#connection.within(printable(what, 300), answer);
  }
}

async function connect(address: SftpAddress, connection: Connection): Promise<Folders> {
  const { host, port, user: username, timeoutSeconds } = address;
  const [type = '', pinned = ''] = address.hostKey.split(' ');
  // A server with several keys must be asked for the kind that is pinned.
  const algorithms = (
    type === 'ssh-rsa' ? ['rsa-sha2-512', 'rsa-sha2-256', type] : [type]
  ) as ServerHostKeyAlgorithm[];
  const client = new ssh2.Client();
  connection.onEnd(() => client.destroy());
  client.on('error', connection.fail).on('close', () => {
    connection.fail(new Error('The server closed the connection'));
  });
  client.connect({
    host,
    port,
    username,
    privateKey: reveal(address.privateKey),
    password: reveal(address.password),
    algorithms: { serverHostKey: algorithms },
    readyTimeout: 0,
    keepaliveInterval: timeoutSeconds * 1000,
    hostVerifier(key: Buffer) {
      const isPinned = key.equals(Buffer.from(pinned, 'base64'));
      if (!isPinned)
        connection.fail(new Error("The server's host key differs from the participant's hostKey"));
      return isPinned;
    },
  });
  await connection.within('connecting', once(client, 'ready'));
  client.setNoDelay(true);
  const sftp = await connection.within('starting SFTP', promisify(client.sftp.bind(client))());
  sftp.on('error', connection.fail);
  return new Folders(sftp, connection);
}

/** Whether an earlier attempt has left this message in the folder, in which case it is not put there again. */
async function isThere(folders: Folders, folder: string, message: PushedMessage): Promise<boolean> {
  if (!message.repeat) return false;
  const names = [
    outboxFileName(message, true),
    ...(message.repeat === 'interrupted' ? [outboxFileName(message, false)] : []),
  ];
  for (const name of names) if (await folders.exists(posix.join(folder, name))) return true;
  return false;
}

/** The same content counts once, so a crash between storing a file and removing it doubles nothing. */
async function take(folders: Folders, folder: string, name: string, collecting: Collecting): Promise<void> {
  const { gateway, source, connection } = collecting;
  const ownName = name.startsWith(CLAIMED) ? name.slice(CLAIMED.length) : name;
  const path = posix.join(folder, CLAIMED + ownName);
  await gateway.admission.whenRoomFor(source, connection.ended);
  if (name === ownName) await folders.rename(posix.join(folder, name), path);
  const body = await folders.read(path, MAX_FILE_BYTES);
  const delivery = { key: `file ${sha256(body)}` };
  if (body.length <= MAX_FILE_BYTES && (await gateway.receive(body, source, delivery)))
    return folders.remove(path);
  const kept = `.refused-${sha256(body).slice(0, 8)}-${ownName}`;
  const why = `The file ${ownName} has more than ${MAX_FILE_BYTES} bytes or ${MAX_FILE_MESSAGES} messages. It stays on the server as ${kept}.`;
  await gateway.store({
    arrivals: [gateway.refused({ raw: '' }, source, formalError('X999', 1, why))],
    delivery,
  });
  await folders.rename(path, posix.join(folder, kept));
}

const stampOf = ({ filename, attrs }: FileEntryWithStats): string =>
  `${attrs.size} ${attrs.mtime} ${filename}`;

export const sftpClient: Client<SftpAddress> = {
  async carrier(address, connection) {
    const folders = await connect(address, connection);
    return {
      mostInFlight: 100,
      marksText: true,
      async push(_recipient, messages, tally) {
        tally.tried = tally.through;
        for (const message of messages) {
          if (!(await isThere(folders, address.put, message))) {
            const name = outboxFileName(message, message.repeat !== undefined);
            const draft = posix.join(address.put, `.${name}.part`);
            await folders.write(draft, message.body);
            tally.tried = message.seq;
            await folders.rename(draft, posix.join(address.put, name));
          }
          tally.through = tally.tried = message.seq;
        }
      },
    };
  },

  async collect(address, folder, collecting) {
    const { connection, onWorking } = collecting;
    const folders = await connect(address, connection);
    let before = new Set<string>();
    while (!connection.ended.aborted) {
      const files = (await folders.list(folder))
        .filter(({ attrs }) => attrs.isFile())
        .sort((a, b) => a.attrs.mtime - b.attrs.mtime || (a.filename < b.filename ? -1 : 1));
      const claimed = files.filter(({ filename }) => filename.startsWith(CLAIMED));
      // A file that is still being written under its own name has changed since the last look.
      const still = files.filter((file) => !isTemporary(file.filename) && before.has(stampOf(file)));
      for (const { filename } of [...claimed, ...still]) await take(folders, folder, filename, collecting);
      before = new Set(files.map(stampOf));
      onWorking();
      await pause(address.pollSeconds * 1000, connection.ended);
    }
  },
};
