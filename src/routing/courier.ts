import type { Channel } from '../messages/reference.ts';
import { beginDelivery, endDelivery, type OutboxRow, readOutbox } from '../store/outbox.ts';
import { type Refusal, setAside } from '../store/undeliverable.ts';
import type { Node } from './node.ts';
import { retryChannel } from './retry.ts';

export interface PushedMessage extends OutboxRow {
  /** It may have been pushed before: because a push was cut short, or because a resend was asked for. */
  readonly repeat: 'interrupted' | 'requested' | undefined;
}

/** How far a push has come. A channel that keeps it up to date is not asked for the same messages again if it fails. */
export interface Tally {
  /** The last message that the other side has taken or refused, with all before it. */
  through: number;
  /** The last that may have reached it. */
  tried: number;
  /** Those that it has refused for good. */
  readonly refusals: Refusal[];
}

/** Resolves once the channel has made all of them durable, in order. */
export type Push = (recipient: string, messages: readonly PushedMessage[], tally: Tally) => Promise<void>;

export interface Carrier {
  readonly channel: Channel;
  readonly push: Push;
  /** How many of one participant's messages are in flight at most. */
  readonly mostInFlight: number;
  /** Whether a repeat is marked in its own text too, and not only by the channel. */
  readonly marksText: boolean;
}

/** Pushes a participant's next messages once. */
export async function deliverNext(
  { database, state, translator, metrics }: Node,
  { channel, push, mostInFlight, marksText }: Carrier,
  recipient: string,
): Promise<void> {
  const head = state.outboxHeads.get(recipient) ?? 0;
  const cursor = await beginDelivery(database, recipient, head, mostInFlight);
  const rows = await readOutbox(
    database,
    recipient,
    cursor.delivered,
    Math.min(mostInFlight, head - cursor.delivered),
  );
  const messages = rows.map((row): PushedMessage => {
    if (row.seq > cursor.attempted) return { ...row, repeat: undefined };
    const body = marksText
      ? translator.markAsPossibleDuplicate({ type: row.type, text: row.body })
      : row.body;
    return { ...row, body, repeat: row.seq <= cursor.resendThrough ? 'requested' : 'interrupted' };
  });
  const last = rows.at(-1)?.seq ?? cursor.delivered;
  const tally: Tally = { through: cursor.delivered, tried: last, refusals: [] };
  try {
    if (messages.length > 0) await push(recipient, messages, tally);
    tally.through = tally.tried = last;
  } finally {
    const { through, tried } = tally;
    const refusals = tally.refusals.filter(({ seq }) => seq <= through);
    // The refusals come first, so that the cursor never passes a message that is nowhere else.
    if (refusals.length > 0) await setAside(database, recipient, state.now(), refusals);
    if (await endDelivery(database, recipient, cursor, through, tried))
      state.delivered.set(recipient, through);
    metrics.pushed.inc({ channel }, through - cursor.delivered - refusals.length);
  }
}

/** Pushes the outboxes of one channel's participants until `stop`. Trouble with one does not hold up the others. */
export async function runCourier(node: Node, channel: Channel, push: Push, stop: AbortSignal): Promise<void> {
  const { state, reference, faults } = node;
  const carrier: Carrier = { channel, push, mostInFlight: 1000, marksText: true };
  const busy = new Map<string, Promise<void>>();
  const isOwed = (code: string): boolean => {
    const participant = reference.directory.participants.get(code);
    if (node.sandbox?.faults.isDown(code, channel)) return false;
    return participant?.channel === channel && !participant.paused && state.undelivered(code) > 0;
  };
  const unserved = (): string[] =>
    [...state.outboxHeads.keys()].filter((code) => !busy.has(code) && isOwed(code));

  function serve(recipient: string): Promise<void> {
    const link = { channel, participant: recipient, direction: 'out' } as const;
    return retryChannel(node, { link, ended: stop }, async (onWorking) => {
      while (!stop.aborted && isOwed(recipient)) {
        await deliverNext(node, carrier, recipient);
        onWorking();
      }
    });
  }

  while ((await state.until(() => stop.aborted || unserved().length > 0)) && !stop.aborted) {
    for (const recipient of unserved())
      busy.set(
        recipient,
        serve(recipient).finally(() => busy.delete(recipient)),
      );
  }
  await Promise.all(busy.values());
  faults.clearAll(channel, 'out');
}
