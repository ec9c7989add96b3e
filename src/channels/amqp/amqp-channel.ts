import type { Gateway } from '../../routing/gateway.ts';
import { leadWhenPossible } from '../../routing/leadership.ts';
import type { Node } from '../../routing/node.ts';
import { type Broker, keepConnected } from './connection.ts';
import { Consumer } from './consumer.ts';
import { publishOutboxes } from './publisher.ts';

/** How this node stands with the broker. `runAmqp` keeps it up to date. */
export interface BrokerLink {
  connected: boolean;
  /** The participants whose queues exist. */
  declared?: ReadonlySet<string>;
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
    keepConnected(node, broker, 'consumer', stop, async (session) => {
      const channel = await session.connection.createChannel();
      channel.on('error', session.fail).on('close', () => {
        session.fail('The channel was closed');
      });
      link.connected = true;
      await new Consumer(node, gateway, session, channel)
        .run((codes) => {
          link.declared = codes;
          node.state.changed();
        })
        .finally(() => (link.connected = false));
    }),
    leadWhenPossible(node, 'amqp-out', stop, (lease) =>
      keepConnected(node, broker, 'publisher', lease, (session) => publishOutboxes(node, session)),
    ),
  ]);
}
