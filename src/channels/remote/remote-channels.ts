// Serves the participants on the channels on which the hub is the client. Each has connections of its own.
import { setMaxListeners } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import { callsOutside, type Participant } from '../../messages/reference.ts';
import { deliverNext } from '../../routing/courier.ts';
import type { Gateway } from '../../routing/gateway.ts';
import { leadWhenPossible } from '../../routing/leadership.ts';
import type { Node } from '../../routing/node.ts';
import { retryChannel } from '../../routing/retry.ts';
import type { Direction } from '../../store/message-log.ts';
import { type Client, Connection } from './connection.ts';

const LONGEST_PAUSE_MS = 15_000;
/** A connection that has had nothing to push for this long is closed. */
const IDLE_MS = 60_000;

/** All that a participant's connections depend on. When it changes they are made again. */
type Wiring = Pick<Participant, 'code' | 'channel' | 'webhook' | 'sftp' | 'amqp'>;

interface Served {
  readonly wiring: Wiring;
  readonly stop: AbortController;
  readonly done: Promise<void>;
}

async function serveWith<Address extends { timeoutSeconds: number; collect?: string }>(
  client: Client<Address>,
  address: Address,
  { code, channel }: Wiring,
  [node, gateway]: [Node, Gateway],
  ended: AbortSignal,
): Promise<void> {
  const { state, faults } = node;
  const isOwed = (): boolean => state.undelivered(code) > 0 && !node.sandbox?.faults.isDown(code, channel);

  /** Calls `use` again whenever it returns or fails, and closes the connection that it has made. */
  async function keepServing(
    direction: Direction,
    use: (connect: () => Connection, onWorking: () => void) => Promise<void>,
  ): Promise<void> {
    const link = { channel, participant: code, direction };
    await retryChannel(node, { link, ended, longestPauseMs: LONGEST_PAUSE_MS }, async (onWorking) => {
      while (!ended.aborted) {
        let connection: Connection | undefined;
        try {
          await use(() => (connection = new Connection(node, address.timeoutSeconds, ended)), onWorking);
        } finally {
          connection?.fail(new Error('The hub closed the connection'));
        }
      }
    });
    faults.clear(link);
  }

  const pushing = keepServing('out', async (connect, onWorking) => {
    if (!isOwed()) onWorking();
    if (!(await state.until(() => ended.aborted || isOwed())) || ended.aborted) return;
    const connection = connect();
    const carrier = { channel, ...(await client.carrier(address, connection)) };
    do {
      await deliverNext(node, carrier, code);
      onWorking();
    } while (
      (await state.until(() => connection.ended.aborted || isOwed(), IDLE_MS)) &&
      !connection.ended.aborted
    );
  });
  const { collect: from } = address;
  const collecting =
    from !== undefined &&
    keepServing('in', async (connect, onWorking) => {
      const connection = connect();
      await client.collect?.(address, from, {
        node,
        gateway,
        source: { sender: code, channel },
        connection,
        onWorking,
      });
      connection.ended.throwIfAborted();
    });
  await Promise.all([pushing, collecting]);
}

/** A protocol's library is loaded only if somebody uses it. */
async function serve(wiring: Wiring, hub: [Node, Gateway], ended: AbortSignal): Promise<void> {
  const { channel, webhook, sftp, amqp } = wiring;
  if (channel === 'webhook' && webhook)
    return serveWith((await import('./webhook.ts')).webhookClient, webhook, wiring, hub, ended);
  if (channel === 'remote-sftp' && sftp)
    return serveWith((await import('./sftp.ts')).sftpClient, sftp, wiring, hub, ended);
  if (channel !== 'remote-amqp' || !amqp) return;
  const client =
    amqp.protocol === '1.0'
      ? (await import('./amqp-1-0.ts')).amqp10Client
      : (await import('./amqp-0-9-1.ts')).amqp091Client;
  return serveWith(client, amqp, wiring, hub, ended);
}

function wantedWirings({ reference }: Node): Map<string, Wiring> {
  const active = [...reference.directory.participants.values()].filter(
    (each) => callsOutside(each) && !each.paused,
  );
  return new Map(
    active.map(({ code, channel, webhook, sftp, amqp }) => [code, { code, channel, webhook, sftp, amqp }]),
  );
}

async function serveAll(node: Node, gateway: Gateway, lease: AbortSignal): Promise<void> {
  const { state, reference, log } = node;
  const served = new Map<string, Served>();
  for (let isLeading = true; isLeading;) {
    const { directory } = reference;
    isLeading = !lease.aborted;
    const wanted = isLeading ? wantedWirings(node) : new Map<string, Wiring>();
    const outdated = [...served.values()].filter(
      ({ wiring }) => !isDeepStrictEqual(wiring, wanted.get(wiring.code)),
    );
    for (const { stop } of outdated) stop.abort();
    state.changed();
    await Promise.all(outdated.map(({ wiring, done }) => done.then(() => served.delete(wiring.code))));
    for (const wiring of [...wanted.values()].filter(({ code }) => !served.has(code))) {
      const stop = new AbortController();
      setMaxListeners(0, stop.signal);
      const done = serve(wiring, [node, gateway], stop.signal).catch((error: unknown) => {
        log.error({ participant: wiring.code, err: error }, "A participant's channel cannot be started");
      });
      served.set(wiring.code, { wiring, stop, done });
    }
    if (isLeading) await state.until(() => lease.aborted || reference.directory !== directory);
  }
}

/** One node at a time serves them all. `onLeading` hears whether this one does. */
export async function runRemoteChannels(
  node: Node,
  gateway: Gateway,
  stop: AbortSignal,
  onLeading: (isLeading: boolean) => void,
): Promise<void> {
  await node.state.until(() => stop.aborted || node.reference.directory.callsOutside);
  await leadWhenPossible(node, 'remote-channels', stop, async (lease) => {
    onLeading(true);
    await serveAll(node, gateway, lease).finally(() => {
      onLeading(false);
    });
  });
}
