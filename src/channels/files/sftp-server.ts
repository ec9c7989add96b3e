import { existsSync, writeFileSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import ssh2, { type AuthContext, type Connection } from 'ssh2';
import { InputError } from '../../basics/errors.ts';
import { readInputFile } from '../../formats/text-file.ts';
import type { Node } from '../../routing/node.ts';
import { listenOn } from '../listen.ts';
import { SftpSession } from './sftp-session.ts';
import { Uploads } from './uploads.ts';

const MOST_CONNECTIONS = 200;
const MOST_OF_ONE_PARTICIPANT = 20;
const SIGN_IN_MS = 30_000;
const IDLE_MS = 600_000;

export interface SftpOptions {
  readonly root: string;
  readonly host: string;
  readonly port: number;
  /** By default one is made, and kept beside the participants' folders. */
  readonly hostKey?: string;
}

function hostKeyFor({ root, hostKey }: SftpOptions): Buffer {
  const path = hostKey ?? join(root, '.sftp-host-key');
  if (!hostKey && !existsSync(path))
    writeFileSync(path, ssh2.utils.generateKeyPairSync('ecdsa', { bits: 256 }).private, { mode: 0o600 });
  const key = readInputFile(path);
  if (ssh2.utils.parseKey(key) instanceof Error)
    throw new InputError(`${path} is not an SSH private key without a passphrase.`);
  return key;
}

/** The line of the participant's `sshKeys` that the client has offered, and signed with if it has signed yet. */
function acceptedKey(lines: readonly string[], context: AuthContext): string | undefined {
  if (context.method !== 'publickey') return undefined;
  const { key: offered, signature, blob, hashAlgo } = context;
  return lines.find((line) => {
    const key = ssh2.utils.parseKey(line);
    if (key instanceof Error || !key.getPublicSSH().equals(offered.data)) return false;
    // `verify` returns an Error, not false, for some bad signatures.
    return !signature || (blob !== undefined && (key.verify(blob, signature, hashAlgo) as unknown) === true);
  });
}

/** What one participant's connections share. */
interface Account {
  readonly home: string;
  readonly uploads: Uploads;
  connections: number;
}

function welcome({ reference, log }: Node, accountOf: (code: string) => Account, client: Connection): void {
  const deadline = setTimeout(() => client.end(), SIGN_IN_MS).unref();
  const keysOf = (code: string): readonly string[] =>
    reference.directory.participants.get(code)?.sshKeys ?? [];
  let signedIn: { code: string; key: string } | undefined;
  client.on('error', (error) => {
    log.debug({ error: error.message }, 'An SFTP connection failed');
  });
  client.on('authentication', (context) => {
    const key = acceptedKey(keysOf(context.username), context);
    signedIn = key ? { code: context.username, key } : undefined;
    if (signedIn) context.accept();
    else context.reject(['publickey']);
  });
  client.on('ready', () => {
    clearTimeout(deadline);
    const account = signedIn && accountOf(signedIn.code);
    if (!account) return;
    client.on('close', () => (account.connections -= 1));
    if ((account.connections += 1) > MOST_OF_ONE_PARTICIPANT) client.end();
  });
  client.on('session', (acceptSession) => {
    acceptSession().on('sftp', (accept, reject) => {
      const user = signedIn;
      const account = user && accountOf(user.code);
      if (account)
        new SftpSession(accept(), account.home, account.uploads, () =>
          keysOf(user.code).includes(user.key),
        ).serve();
      else reject();
    });
  });
}

/** The user name is the participant's code. There is no shell, no forwarding and no password. */
export async function serveSftp(node: Node, options: SftpOptions): Promise<{ port: number; close(): void }> {
  const accounts = new Map<string, Account>();
  const accountOf = (code: string): Account => {
    const home = join(options.root, code);
    const account = accounts.get(code) ?? { home, uploads: new Uploads(home), connections: 0 };
    accounts.set(code, account);
    return account;
  };
  const ssh = new ssh2.Server({ hostKeys: [hostKeyFor(options)] }, (client) => {
    welcome(node, accountOf, client);
  });
  const sockets = new Set<Socket>();
  const server = createServer((socket) => {
    sockets.add(
      socket
        .setNoDelay()
        .setTimeout(IDLE_MS, () => socket.destroy())
        .on('close', () => sockets.delete(socket)),
    );
    ssh.injectSocket(socket);
  });
  server.maxConnections = MOST_CONNECTIONS;
  return {
    port: await listenOn(server, options.host, options.port),
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
