import { isDeepStrictEqual } from 'node:util';
import { groupedBy } from '../basics/lists.ts';
import type { InboxItem } from '../messages/commands.ts';
import type { Common } from '../messages/settlement.ts';
import type { Database } from '../store/database.ts';
import { findByRefs, inboxId, type InboxRow } from '../store/inbox.ts';
import { lastPosition, summariseIfEmbedded } from '../store/message-log.ts';

const DUPLICATES = ['DUPL', 'CODU'];

export function isMarkedAsResent({ content }: InboxItem): boolean {
  const { possibleDuplicate = false, copy = '' } = content as Partial<Common>;
  return possibleDuplicate || DUPLICATES.includes(copy);
}

/** A resend differs from its original by its mark, and may give a later time of writing. */
function termsOf({ content }: InboxRow): Partial<Common> {
  const terms = JSON.parse(content) as Partial<Common>;
  delete terms.possibleDuplicate;
  delete terms.copy;
  delete terms.createdAt;
  return terms;
}

const keyOf = ({ sender, ref }: InboxRow): string => `${sender} ${ref ?? ''}`;

/**
 * For each marked message of a lane that repeats an earlier one, by its place in the lane: the identifier of that
 * one. A parked message has had no effect, so its resend is new.
 */
export async function findOriginals(
  database: Database,
  lane: string,
  marked: readonly InboxRow[],
): Promise<Map<number, string>> {
  await summariseIfEmbedded(database, await lastPosition(database));
  const refs = new Set(marked.flatMap(({ ref }) => ref ?? []));
  const namesakes = groupedBy(await findByRefs(database, lane, [...refs]), keyOf);
  const originals = new Map<number, string>();
  for (const row of marked) {
    const terms = termsOf(row);
    const original = namesakes
      .get(keyOf(row))
      ?.find((earlier) => earlier.seq < row.seq && isDeepStrictEqual(termsOf(earlier), terms));
    if (original) originals.set(row.seq, inboxId(original));
  }
  return originals;
}
