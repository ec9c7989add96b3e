// What every channel on which the hub is the client has in common.
import { readFileSync } from 'node:fs';
import { codeOf } from '../../basics/errors.ts';
import type { Secret, Tls } from '../../messages/remote.ts';
import type { Carrier, PushedMessage } from '../../routing/courier.ts';
import type { Gateway } from '../../routing/gateway.ts';
import type { Source } from '../../routing/intake.ts';
import type { Node } from '../../routing/node.ts';
import { sha256 } from '../../routing/reference-data.ts';

/**
 * One connection to a participant's server. It ends at the first error or timeout, and whatever waits on it then fails.
 */
export class Connection {
  readonly #end = new AbortController();
  readonly #timeoutSeconds: number;
  readonly ended: AbortSignal = this.#end.signal;

  constructor(node: Node, timeoutSeconds: number, stop: AbortSignal) {
    const stopped = (): void => {
      this.fail(stop.reason);
    };
    this.#timeoutSeconds = timeoutSeconds;
    stop.addEventListener('abort', stopped);
    this.onEnd(() => {
      stop.removeEventListener('abort', stopped);
      node.state.changed();
    });
    if (stop.aborted) stopped();
  }

  readonly fail = (why: unknown): void => {
    this.#end.abort(why);
  };

  onEnd(close: () => void): void {
    if (this.ended.aborted) close();
    else this.ended.addEventListener('abort', close);
  }

  /** `what` completes "No answer to …". */
  async within<Result>(what: string, work: Promise<Result>): Promise<Result> {
    const timer = setTimeout(() => {
      this.fail(new Error(`No answer to ${what} within ${this.#timeoutSeconds} s`));
    }, this.#timeoutSeconds * 1000);
    let wake = (): void => undefined;
    const ending = new Promise<never>((_resolve, reject) => {
      wake = () => {
        reject(this.ended.reason as Error);
      };
      this.onEnd(wake);
    });
    try {
      return await Promise.race([work, ending]);
    } finally {
      clearTimeout(timer);
      this.ended.removeEventListener('abort', wake);
    }
  }
}

export interface Collecting {
  readonly node: Node;
  readonly gateway: Gateway;
  readonly source: Source;
  readonly connection: Connection;
  /** Says that the channel works. */
  readonly onWorking: () => void;
}

/** One protocol. Both functions connect afresh, and what they open closes when the connection ends. */
export interface Client<Address> {
  carrier(address: Address, connection: Connection): Promise<Omit<Carrier, 'channel'>>;
  /** Goes on until the connection ends. */
  collect?(address: Address, folderOrQueue: string, collecting: Collecting): Promise<void>;
}

function fileText(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    throw new Error(`The file ${path} cannot be read (${codeOf(error)})`, { cause: error });
  }
}

/** Read for each connection, so that a secret in a file can change while the hub runs. */
export function reveal(secret: Secret | undefined): string | undefined {
  if (!secret) return undefined;
  if ('file' in secret) return fileText(secret.file).replace(/\r?\n$/, '');
  const value = process.env[secret.env];
  if (!value) throw new Error(`The environment variable ${secret.env} is not set`);
  return value;
}

export const tlsOptionsOf = ({ ca, cert, key }: Tls): { ca?: string; cert?: string; key?: string } => ({
  ca: ca && fileText(ca),
  cert: cert && fileText(cert),
  key: reveal(key),
});

/** The same for every try of one message. The digest keeps it apart from the messages of a hub that was started afresh. */
export const identityOf = (recipient: string, { seq, body, createdAt }: PushedMessage): string =>
  `${recipient}-${seq}-${sha256(`${createdAt} ${body}`).slice(0, 16)}`;
