import { messageOf } from '../basics/errors.ts';
import { backOff, pause } from '../basics/waiting.ts';
import type { Channel } from '../messages/reference.ts';
import { beginDelivery, endDelivery, type OutboxRow, readOutbox } from '../store/outbox.ts';
import type { Node } from './node.ts';

/** How many of one participant's messages are in flight at most. */
const MOST_IN_FLIGHT = 1000;

export interface Parcel extends OutboxRow {
  /** It may have been pushed before: because a push was cut short, or because a resend was asked for. */
  readonly repeat: 'interrupted' | 'requested' | undefined;
}

/** Resolves once the channel has made all of them durable, in order. */
export type Push = (recipient: string, parcels: readonly Parcel[]) => Promise<void>;

async function deliverNext(
  { database, state, translator, metrics }: Node,
  channel: Channel,
  recipient: string,
  push: Push,
): Promise<void> {
  const head = state.outboxHeads.get(recipient) ?? 0;
  const cursor = await beginDelivery(database, recipient, head, MOST_IN_FLIGHT);
  const rows = await readOutbox(
    database,
    recipient,
    cursor.delivered,
    Math.min(MOST_IN_FLIGHT, head - cursor.delivered),
  );
  const parcels = rows.map((row): Parcel => {
    if (row.seq > cursor.attempted) return { ...row, repeat: undefined };
    const body = translator.markAsPossibleDuplicate({ type: row.type, text: row.body });
    return { ...row, body, repeat: row.seq <= cursor.resendThrough ? 'requested' : 'interrupted' };
  });
  if (parcels.length > 0) await push(recipient, parcels);
  const through = cursor.delivered + rows.length;
  if (await endDelivery(database, recipient, cursor, through)) state.delivered.set(recipient, through);
  metrics.pushed.inc({ channel }, rows.length);
}

/** Pushes the outboxes of one channel's participants until `stop`. Trouble with one does not hold up the others. */
export async function runCourier(node: Node, channel: Channel, push: Push, stop: AbortSignal): Promise<void> {
  const { state, reference, faults, log } = node;
  const busy = new Map<string, Promise<void>>();
  const isOwed = (code: string): boolean =>
    reference.directory.participants.get(code)?.channel === channel && state.undelivered(code) > 0;
  const unserved = (): string[] =>
    [...state.outboxHeads.keys()].filter((code) => !busy.has(code) && isOwed(code));

  async function serve(recipient: string): Promise<void> {
    const link = { channel, participant: recipient, direction: 'out' } as const;
    for (let failures = 0; !stop.aborted && isOwed(recipient);) {
      try {
        await deliverNext(node, channel, recipient, push);
        failures = 0;
        faults.clear(link);
      } catch (error) {
        faults.note(link, messageOf(error));
        log.warn({ channel, recipient, error: messageOf(error) }, 'A push failed, and will be tried again');
        await pause(backOff((failures += 1), 5000), stop);
      }
    }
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
