import { setMaxListeners } from 'node:events';
import { type Channel, type ChannelModel, connect } from 'amqplib';
import { InputError, messageOf } from '../../basics/errors.ts';
import { backOff, pause } from '../../basics/waiting.ts';
import type { Node } from '../../routing/node.ts';

const HEARTBEAT_SECONDS = 5;
const LONGEST_PAUSE_MS = 5000;
const CLOSE_MS = 2000;

export interface Broker {
  readonly url: string;
  /** The certificate authority to trust for `amqps`, in PEM. */
  readonly ca?: Buffer;
}

export interface Session {
  readonly connection: ChannelModel;
  /** Aborted when the connection is lost or must be given up. */
  readonly ended: AbortSignal;
  readonly fail: (why: unknown) => void;
  isBlocked: boolean;
}

export interface OpenChannel<Kind extends Channel> {
  readonly channel: Kind;
  /** Aborted, with the cause, when the channel or its connection has ended or must be given up. */
  readonly ended: AbortSignal;
  readonly fail: (why: unknown) => void;
}

export function watchChannel<Kind extends Channel>(
  { state }: Node,
  session: Session,
  channel: Kind,
): OpenChannel<Kind> {
  const end = new AbortController();
  const fail = (why: unknown): void => {
    session.ended.removeEventListener('abort', close);
    end.abort(why);
    state.changed();
  };
  const close = (): void => {
    fail(new Error('The channel was closed'));
  };
  session.ended.addEventListener('abort', close);
  if (session.ended.aborted) close();
  channel.on('error', fail).on('close', close);
  return { channel, ended: end.signal, fail };
}

/** Does not wait for the answer, which a broker that is blocked or gone never gives. */
export function closeChannel({ channel }: OpenChannel<Channel>): void {
  channel.close().catch(() => undefined);
}

export async function withChannel<Result>(
  node: Node,
  session: Session,
  use: (open: OpenChannel<Channel>) => Promise<Result>,
): Promise<Result> {
  const open = watchChannel(node, session, await session.connection.createChannel());
  try {
    return await use(open);
  } finally {
    closeChannel(open);
  }
}

export function brokerAt(address: string, ca: Buffer | undefined): Broker {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !['amqp:', 'amqps:'].includes(url.protocol))
    throw new InputError('--amqp must be a URL that starts with amqp:// or amqps://.');
  if (!url.searchParams.has('heartbeat')) url.searchParams.set('heartbeat', String(HEARTBEAT_SECONDS));
  return { url: url.href, ca };
}

/** Runs `use` on a connection, and on a new one whenever that is lost, until `stop`. */
export async function keepConnected(
  { log, state }: Node,
  broker: Broker,
  purpose: string,
  stop: AbortSignal,
  use: (session: Session) => Promise<void>,
): Promise<void> {
  for (let failures = 0; !stop.aborted; failures += 1) {
    const end = new AbortController();
    // Each participant's channel listens to it.
    setMaxListeners(0, end.signal);
    const fail = (why: unknown): void => {
      if (!end.signal.aborted && !stop.aborted)
        log.warn({ purpose, error: messageOf(why) }, 'The broker is not available');
      end.abort();
      state.changed();
    };
    const started = performance.now();
    let connection;
    stop.addEventListener('abort', fail);
    try {
      connection = await connect(broker.url, {
        ca: broker.ca,
        noDelay: true,
        timeout: 5000,
        clientProperties: { connection_name: `vistula ${purpose}` },
      });
      const session: Session = { connection, ended: end.signal, fail, isBlocked: false };
      const block = (isBlocked: boolean): void => {
        log.warn(
          { purpose },
          isBlocked ? 'The broker has blocked publishing' : 'The broker takes messages again',
        );
        session.isBlocked = isBlocked;
        state.changed();
      };
      connection.on('error', fail).on('close', (error) => {
        fail(error ?? 'The connection was closed');
      });
      connection
        .on('blocked', () => {
          block(true);
        })
        .on('unblocked', () => {
          block(false);
        });
      log.info({ purpose }, 'Connected to the broker');
      await use(session);
    } catch (error) {
      fail(error);
    } finally {
      stop.removeEventListener('abort', fail);
      end.abort();
      // A blocked connection never answers its close.
      const closed = new AbortController();
      await Promise.race([connection?.close().catch(() => undefined), pause(CLOSE_MS, closed.signal)]);
      closed.abort();
    }
    if (performance.now() - started > 2 * LONGEST_PAUSE_MS) failures = 0;
    await pause(backOff(failures, LONGEST_PAUSE_MS), stop);
  }
}
