import { messageOf } from '../../basics/errors.ts';
import { backOff, pause } from '../../basics/waiting.ts';
import type { Gateway } from '../../routing/gateway.ts';
import { leadWhenPossible } from '../../routing/leadership.ts';
import type { Node } from '../../routing/node.ts';
import type { Direction } from '../../store/message-log.ts';
import { type Broker, keepConnected, type Session, withChannel } from './connection.ts';
import { Consumer } from './consumer.ts';
import { declareInbound, declareOutbound } from './declarations.ts';
import { publishOutboxes } from './publisher.ts';
import { outboundName } from './topology.ts';

const LONGEST_PAUSE_MS = 5000;

/** How this node stands with the broker. `runAmqp` keeps it up to date. */
export interface BrokerLink {
  connected: boolean;
  /** The participants whose queues have been declared, or found faulty. */
  readonly declared: Set<string>;
}

/** Tries `work` until it returns or the connection ends. A failure is this participant's alone. */
async function insist(
  { faults, log, state }: Node,
  { ended }: Session,
  [participant, direction]: [string, Direction],
  onTried: () => void,
  work: (onWorking: () => void) => Promise<void>,
): Promise<void> {
  const link = { channel: 'amqp', participant, direction } as const;
  const hasEnded = (): boolean => ended.aborted;
  let failures = 0;
  const onWorking = (): void => {
    failures = 0;
    faults.clear(link);
    onTried();
    state.changed();
  };
  while (!hasEnded()) {
    try {
      await work(onWorking);
      return;
    } catch (error) {
      if (hasEnded()) return;
      if (failures === 0)
        log.error({ ...link, error: messageOf(error) }, "A participant's queue cannot be used");
      faults.note(link, messageOf(error));
      onTried();
      state.changed();
    }
    await pause(backOff((failures += 1), LONGEST_PAUSE_MS), ended);
  }
}

/** Each participant has an AMQP channel of its own, because the broker closes the whole channel at any fault. */
async function serve(
  node: Node,
  gateway: Gateway,
  session: Session,
  code: string,
  link: BrokerLink,
): Promise<void> {
  const untried = new Set<Direction>(['in', 'out']);
  const tried = (direction: Direction) => (): void => {
    if (untried.delete(direction) && untried.size === 0) link.declared.add(code);
  };
  await Promise.all([
    insist(node, session, [code, 'out'], tried('out'), async (onWorking) => {
      if ((await declareOutbound(node, session, code)) === 'without a limit')
        node.log.warn(
          { queue: outboundName(code) },
          'This queue has no delivery limit of its own. Unless it has the policy that vistula broker-users prints, RabbitMQ 4 drops a message after 20 redeliveries',
        );
      onWorking();
    }),
    insist(node, session, [code, 'in'], tried('in'), (onWorking) =>
      withChannel(node, session, async (open) => {
        const consumer = new Consumer(node, gateway, open, code);
        await declareInbound(open.channel, code);
        await consumer.subscribe();
        onWorking();
        await consumer.run();
        open.ended.throwIfAborted();
      }),
    ),
  ]);
}

async function consumeAll(node: Node, gateway: Gateway, session: Session, link: BrokerLink): Promise<void> {
  const { state, reference } = node;
  const served = new Map<string, Promise<void>>();
  while (!session.ended.aborted) {
    for (const code of reference.directory.participants.keys())
      if (!served.has(code)) served.set(code, serve(node, gateway, session, code, link));
    await state.until(() => session.ended.aborted || reference.directory.participants.size > served.size);
  }
  link.connected = false;
  await Promise.all(served.values());
}

/**
 * Every node consumes; one publishes. They use separate connections, because the broker stops reading from
 * one that it has blocked, and acknowledgements must still get through.
 */
export async function runAmqp(
  node: Node,
  gateway: Gateway,
  broker: Broker,
  stop: AbortSignal,
  link: BrokerLink,
): Promise<void> {
  node.metrics.watch('broker_connected', '1 while this node consumes from the broker', 'channel', () => [
    ['amqp', Number(link.connected)],
  ]);
  await Promise.all([
    keepConnected(node, broker, 'consumer', stop, (session) => {
      link.connected = true;
      node.state.changed();
      return consumeAll(node, gateway, session, link);
    }),
    leadWhenPossible(node, 'amqp-out', stop, (lease) =>
      keepConnected(node, broker, 'publisher', lease, (session) => publishOutboxes(node, session)),
    ),
  ]);
}
