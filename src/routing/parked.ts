import { Conflict, NotFound } from '../basics/errors.ts';
import type { InboxContent } from '../messages/commands.ts';
import type { ToForward } from '../messages/forwarding.ts';
import type { Sql } from '../store/database.ts';
import { findMessage, inboxId, type InboxRow, storeArrivals } from '../store/inbox.ts';
import { unpark } from '../store/operations.ts';

function placedWith(parked: InboxRow, to: string): string {
  const content = JSON.parse(parked.content) as ToForward | InboxContent;
  if (content.kind === 'to-forward') return JSON.stringify({ ...content, route: undefined, placedWith: to });
  const why = content.kind === 'unread' ? 'has failed the formal checks' : 'is for an institution of the hub';
  throw new Conflict(`${inboxId(parked)} ${why}, so it cannot be forwarded.`);
}

/** Puts a parked message at the end of the inbox again, under a new identifier. `to` tells the forwarder who gets it. */
export async function storeAgain(
  sql: Sql,
  node: string,
  id: string,
  to: string | undefined,
): Promise<InboxRow> {
  const parked = await findMessage(sql, id);
  if (!parked)
    throw new NotFound(
      `${id} is not a parked message. A parked timetable event cannot be retried; its work is done when the event next runs.`,
    );
  const arrival = {
    ...parked,
    content: to === undefined ? parked.content : placedWith(parked, to),
    type: parked.type ?? undefined,
    ref: parked.ref ?? undefined,
    isin: parked.isin ?? undefined,
    errorCode: parked.errorCode ?? undefined,
    raw: Buffer.from(parked.raw).toString('latin1'),
  };
  const [again] = (await storeArrivals(sql, [{ arrival, delivery: undefined, part: 0 }], node, Date.now()))
    .rows;
  if (!again || !(await unpark(sql, id, inboxId(again))))
    throw new NotFound(`${id} is not a parked message.`);
  return again;
}
