import type { Channel } from 'amqplib';
import { codeOf } from '../../basics/errors.ts';
import type { Node } from '../../routing/node.ts';
import { type Session, withChannel } from './connection.ts';
import { inboundName, OUTBOUND_DELIVERY_LIMIT, outboundName } from './topology.ts';

/** The queue exists with other arguments. */
const PRECONDITION_FAILED = '406';

export async function declareInbound(channel: Channel, code: string): Promise<void> {
  const inbound = inboundName(code);
  await channel.assertExchange(inbound, 'fanout', { durable: true });
  await channel.assertQueue(inbound, {
    durable: true,
    arguments: {
      'x-queue-type': 'quorum',
      // One node at a time reads a participant, which keeps an instruction ahead of its cancellation.
      'x-single-active-consumer': true,
      // RabbitMQ 4 would drop a message after 20 deliveries. The hub deals with poison itself, and keeps it.
      'x-delivery-limit': 1_000_000,
    },
  });
  await channel.bindQueue(inbound, inbound, '');
}

/** A queue's arguments cannot change, so one that release 1.0.0 declared without the limit is used as it is. */
export async function declareOutbound(
  node: Node,
  session: Session,
  code: string,
): Promise<'with a limit' | 'without a limit'> {
  const declare = (more: object): Promise<unknown> =>
    withChannel(node, session, ({ channel }) =>
      channel.assertQueue(outboundName(code), {
        durable: true,
        arguments: { 'x-queue-type': 'quorum', ...more },
      }),
    );
  try {
    await declare({ 'x-delivery-limit': OUTBOUND_DELIVERY_LIMIT });
    return 'with a limit';
  } catch (error) {
    if (codeOf(error) !== PRECONDITION_FAILED) throw error;
    await declare({});
    return 'without a limit';
  }
}
