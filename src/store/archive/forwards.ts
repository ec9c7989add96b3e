import type { Instant } from '../../basics/dates.ts';
import { FORWARDER } from '../../messages/forwarding.ts';
import type { Sql } from '../database.ts';
import { timestamp } from '../tables.ts';
import { archivedThroughInSql } from './catalogue.ts';
import { type Portion, ROWS_A_FILE, spanOf } from './portion.ts';

/** An answer is due, something has happened since `$1`, or a message has yet to be delivered and archived. */
const IS_LIVE = `greatest(at, answered_at) >= $1 OR (due_at IS NOT NULL AND answered_at IS NULL) OR EXISTS (
  SELECT FROM (SELECT recipient, seq FROM outbox WHERE caused_by = message AND caused_by LIKE '${FORWARDER}-%' OFFSET 0) sent
  WHERE seq > ${archivedThroughInSql('outbox', 'sent.recipient')}
    OR EXISTS (SELECT FROM undeliverable refused WHERE (refused.recipient, refused.seq) = (sent.recipient, sent.seq) AND retried_as IS NULL))`;

/** Whole conversations in which nothing has happened since `before`, and nothing is owed. */
export async function* forwardPortions(sql: Sql, before: Instant): AsyncGenerator<Portion> {
  for (let after = 0; ;) {
    const next = await sql.query<{ id: number; at: Instant }>(
      `SELECT id, at FROM forwards WHERE id > $1 ORDER BY id LIMIT ${ROWS_A_FILE}`,
      [after],
    );
    const old = next.filter(({ at }) => at < before).map(({ id }) => id);
    if (old.length === 0) return;
    const rows = await sql.query<{ id: number }>(
      `SELECT found.* FROM unnest($2::bigint[]) opening, LATERAL (SELECT * FROM forwards WHERE thread = opening OFFSET 0) found
       WHERE NOT EXISTS (SELECT FROM forwards WHERE thread = opening AND (${IS_LIVE}) OFFSET 0) ORDER BY id`,
      [timestamp(before), old],
    );
    const ids = rows.map(({ id }) => id);
    const remove = (within: Sql): Promise<unknown[]> =>
      within.query('DELETE FROM forwards WHERE id = ANY ($1) RETURNING 1', [ids]);
    if (rows.length > 0) yield { source: 'forwards', box: '', ...spanOf(ids), rows, remove };
    after = old.at(-1) ?? after;
  }
}
