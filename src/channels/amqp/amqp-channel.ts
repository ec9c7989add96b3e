import type { Gateway } from '../../routing/gateway.ts';
import { leadWhenPossible } from '../../routing/leadership.ts';
import type { Node } from '../../routing/node.ts';
import { retryChannel, type RetryOptions } from '../../routing/retry.ts';
import type { Direction } from '../../store/message-log.ts';
import { type Broker, keepConnected, type Session, withChannel } from './connection.ts';
import { Consumer } from './consumer.ts';
import { declareInbound, declareOutbound } from './declarations.ts';
import { publishOutboxes } from './publisher.ts';
import { feedOf, subscribe } from './received.ts';
import { inboundName, outboundName } from './topology.ts';

/** How this node stands with the broker. `runAmqp` keeps it up to date. */
export interface BrokerLink {
  connected: boolean;
  /** The participants whose queues have been declared, or found faulty. */
  readonly declared: Set<string>;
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
  const towards = (direction: Direction): RetryOptions => ({
    link: { channel: 'amqp', participant: code, direction },
    ended: session.ended,
    onTried() {
      if (untried.delete(direction) && untried.size === 0) link.declared.add(code);
      node.state.changed();
    },
  });
  await Promise.all([
    retryChannel(node, towards('out'), async (onWorking) => {
      if ((await declareOutbound(node, session, code)) === 'without a limit')
        node.log.warn(
          { queue: outboundName(code) },
          'This queue has no delivery limit of its own. Unless it has the policy that vistula broker-users prints, RabbitMQ 4 drops a message after 20 redeliveries',
        );
      onWorking();
    }),
    retryChannel(node, towards('in'), (onWorking) =>
      withChannel(node, session, async (open) => {
        const consumer = new Consumer(node, gateway, feedOf(open), { sender: code, channel: 'amqp' });
        await declareInbound(open.channel, code);
        await subscribe(open, inboundName(code), consumer);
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
