// The ledgers' entries, and the depository's finished instructions with what is known of them.
import { type Day, warsawInstant } from '../../basics/dates.ts';
import { groupedBy } from '../../basics/lists.ts';
import type { Sql } from '../database.ts';
import { timestamp } from '../tables.ts';
import { type Portion, type Row, ROWS_A_FILE, spanOf } from './portion.ts';

type Numbered = Row & { id: number };

const finished = (name: string): string =>
  `NOT ${name}.open AND coalesce(${name}.finished_on, ${name}.accepted_on) < $1
   AND NOT EXISTS (SELECT FROM instruction_history WHERE instruction_id = ${name}.id AND at >= $2 OFFSET 0)`;

async function instructionPortion(sql: Sql, instructions: readonly Numbered[]): Promise<Portion> {
  const ids = instructions.map(({ id }) => id);
  const history = groupedBy(
    await sql.query('SELECT * FROM instruction_history WHERE instruction_id = ANY ($1) ORDER BY id', [ids]),
    (row) => String(row.instruction_id),
  );
  const rows = instructions.map((row) => {
    const own = history.get(String(row.id)) ?? [];
    return { at: own[0]?.at ?? warsawInstant(row.accepted_on as Day, '00:00'), ...row, history: own };
  });
  const text = `WITH gone AS (DELETE FROM instruction_history WHERE instruction_id = ANY ($1))
    DELETE FROM instructions WHERE id = ANY ($1) RETURNING 1`;
  return {
    source: 'instructions',
    box: '',
    ...spanOf(ids),
    rows,
    remove: (within) => within.query(text, [ids]),
  };
}

/** Both sides of a match go to the same file. The search relies on instructions being numbered in the order of their days. */
export async function* instructionPortions(sql: Sql, before: Day): AsyncGenerator<Portion> {
  for (let after = 0; ;) {
    const next = await sql.query<{ id: number; day: Day }>(
      `SELECT id, accepted_on AS day FROM instructions WHERE id > $1 ORDER BY id LIMIT ${ROWS_A_FILE}`,
      [after],
    );
    const last = next.findLast(({ day }) => day < before)?.id;
    if (last === undefined) return;
    const instructions = await sql.query<Numbered>(
      `SELECT found.* FROM instructions one
       LEFT JOIN LATERAL (SELECT * FROM instructions WHERE id = one.counterpart_id OFFSET 0) other ON true,
       LATERAL (SELECT * FROM instructions WHERE id IN (one.id, other.id) OFFSET 0) found
       WHERE one.id > $3 AND one.id <= $4 AND ${finished('one')}
         AND (other.id IS NULL OR (other.id > one.id AND ${finished('other')})) ORDER BY found.id`,
      [before, timestamp(warsawInstant(before, '00:00')), after, last],
    );
    if (instructions.length > 0) yield await instructionPortion(sql, instructions);
    after = last;
  }
}

/** The sums are taken from what is really deleted, so that no entry can count twice. */
const CARRY_FORWARD = `
  WITH gone AS (DELETE FROM entries WHERE institution = $1 AND id = ANY ($2) RETURNING *),
    carried AS (
      INSERT INTO archived_balances SELECT institution, owner, account, asset, status, sum(quantity) FROM gone GROUP BY 1, 2, 3, 4, 5
      ON CONFLICT (institution, owner, account, asset, status) DO UPDATE SET quantity = archived_balances.quantity + excluded.quantity)
  SELECT 1 FROM gone`;

/** A posting is never divided. The entries of an instruction stay in the database for as long as it does. */
export async function* entryPortions(sql: Sql, institution: string, before: Day): AsyncGenerator<Portion> {
  for (let after = 0; ;) {
    const next = await sql.query<{ id: number; day: Day; posting: number }>(
      `SELECT id, day, posting FROM entries WHERE institution = $1 AND id > $2 ORDER BY id LIMIT ${ROWS_A_FILE}`,
      [institution, after],
    );
    const last = next.findLast(({ day }) => day < before);
    if (!last) return;
    const [following] = await sql.query<{ id: number }>(
      'SELECT id FROM entries WHERE institution = $1 AND id > $2 AND posting <> $3 ORDER BY id LIMIT 1',
      [institution, last.id, last.posting],
    );
    const end = following ? following.id - 1 : Number.MAX_SAFE_INTEGER;
    const rows = await sql.query<Numbered>(
      `SELECT * FROM entries WHERE institution = $1 AND id > $2 AND id <= $3 AND day < $4
         AND NOT (institution = 'depository' AND EXISTS (SELECT FROM instructions WHERE id = instruction_id OFFSET 0)) ORDER BY id`,
      [institution, after, end, before],
    );
    const ids = rows.map(({ id }) => id);
    const remove = (within: Sql): Promise<unknown[]> => within.query(CARRY_FORWARD, [institution, ids]);
    if (rows.length > 0) yield { source: 'entries', box: institution, ...spanOf(ids), rows, remove };
    after = end;
  }
}

/** The record of which instruction failed on which day. Its rows have no number, so they go by their place on the disk. */
export async function* failPortions(sql: Sql, before: Day): AsyncGenerator<Portion> {
  for (;;) {
    const found = await sql.query<{ place: string; day: Day; instruction_id: number }>(
      `SELECT ctid::text AS place, * FROM fails WHERE day < $1 ORDER BY day LIMIT ${ROWS_A_FILE}`,
      [before],
    );
    if (found.length === 0) return;
    const places: string[] = [];
    const rows = found.map(({ place, ...row }) => {
      places.push(place);
      return { at: Date.parse(row.day), ...row };
    });
    const remove = (within: Sql): Promise<unknown[]> =>
      within.query('DELETE FROM fails WHERE ctid = ANY ($1::tid[]) AND day < $2 RETURNING 1', [
        places,
        before,
      ]);
    yield { source: 'fails', box: '', ...spanOf(rows.map((row) => row.instruction_id)), rows, remove };
  }
}
