import { syntaxOfType } from '../../formats/message-types.ts';
import { type Push, runCourier } from '../../routing/courier.ts';
import type { Node } from '../../routing/node.ts';
import type { Session } from './connection.ts';
import { declareFor, outboundName } from './topology.ts';

/** Publishes the outboxes in order. A message counts as delivered only when the broker has confirmed it. */
export async function publishOutboxes(node: Node, session: Session): Promise<void> {
  const { ended, fail } = session;
  const channel = await session.connection.createConfirmChannel();
  const declared = new Set<string>();
  channel.on('error', fail).on('close', () => {
    fail('The channel was closed');
  });
  // The broker confirms a message that no queue took, but returns it first.
  channel.on('return', () => {
    fail('An outbound queue was deleted');
  });

  const push: Push = async (recipient, parcels) => {
    await node.state.until(() => !session.isBlocked || ended.aborted);
    ended.throwIfAborted();
    if (!declared.has(recipient)) await declareFor(channel, recipient);
    declared.add(recipient);
    const outcome: { unconfirmed: number; error?: unknown } = { unconfirmed: parcels.length };
    const confirmed = (error: unknown): void => {
      outcome.error ??= error ?? undefined;
      if ((outcome.unconfirmed -= 1) === 0) node.state.changed();
    };
    // `publish` returning false only means "buffered". The courier bounds how much that can be.
    for (const { seq, type, body, relatedRef, createdAt, repeat } of parcels) {
      const options = {
        mandatory: true,
        persistent: true,
        messageId: `${recipient}-${seq}`,
        type,
        correlationId: relatedRef ?? undefined,
        timestamp: Math.floor(createdAt / 1000),
        contentType: syntaxOfType(type) === 'fin' ? 'text/plain' : `application/${syntaxOfType(type)}`,
        headers: repeat ? { seq, possibleDuplicate: true } : { seq },
      };
      channel.sendToQueue(outboundName(recipient), Buffer.from(body), options, confirmed);
    }
    await node.state.until(() => outcome.unconfirmed === 0 || ended.aborted);
    ended.throwIfAborted();
    if (outcome.error)
      throw new Error(`The broker refused a message for ${outboundName(recipient)}`, {
        cause: outcome.error,
      });
  };
  await runCourier(node, 'amqp', push, ended);
}
