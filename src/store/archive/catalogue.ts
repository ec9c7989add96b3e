// What has moved to the archive, and to which file.
import { type Day, dayOf, type Instant } from '../../basics/dates.ts';
import { Gone } from '../../basics/errors.ts';
import { BOOKS_FROM } from '../../core/depository/reporting/archive.ts';
import type { Database, Sql } from '../database.ts';
import { type Page, pageClauses } from '../rows.ts';
import { timestamp } from '../tables.ts';
import type { ArchiveFile } from './files.ts';
import type { Portion, Source } from './portion.ts';

export interface Archived extends ArchiveFile, Pick<Portion, 'source' | 'box' | 'first' | 'last'> {
  readonly id: number;
  readonly count: number;
}

/** SQL for the last number of an inbox lane or an outbox that is in the archive. All before it are there too. */
export const archivedThroughInSql = (source: 'inbox' | 'outbox', box: string): string =>
  `(SELECT coalesce(max(last), 0) FROM archives WHERE source = '${source}' AND box = ${box} COLLATE "default")`;

export async function archivedThrough(sql: Sql, source: 'inbox' | 'outbox', box: string): Promise<number> {
  const text = `SELECT ${archivedThroughInSql(source, '$1::text')} AS seq`;
  return (await sql.query<{ seq: number }>(text, [box], `archived ${source}`))[0]?.seq ?? 0;
}

/**
 * One commit deletes the rows and says where they went. It fails if any has gone already, as it has for a node that was
 * paused while another took its round over.
 */
export function recordArchived(
  database: Database,
  { source, box, first, last, rows, remove }: Portion,
  { file, sha256, bytes }: ArchiveFile,
): Promise<void> {
  return database.transaction(async (sql) => {
    await sql.query(
      'INSERT INTO archives (source, box, first, last, count, file, sha256, bytes) VALUES ($1, $2, $3, $4, $5, $6, $7, $8)',
      [source, box, first, last, rows.length, file, sha256, bytes],
    );
    if (remove && (await remove(sql)).length !== rows.length)
      throw new Error(`Some of the ${source} for ${file} have changed or been archived meanwhile.`);
  });
}

export function readArchives(sql: Sql, page: Page): Promise<Archived[]> {
  const values: unknown[] = [];
  const { beyond, ordered } = pageClauses(page, values);
  return sql.query(`SELECT * FROM archives WHERE ${beyond} ${ordered}`, values);
}

/** What finished late is in a later file than its neighbours, so several may span one number. */
async function whereIs(sql: Sql, source: Source, box: string, number: number): Promise<string | undefined> {
  const found = await sql.query<{ file: string }>(
    'SELECT file FROM archives WHERE source = $1 AND box = $2 AND last >= $3 AND first <= $3 ORDER BY id',
    [source, box, number],
  );
  return found.length > 0 ? `the archive, in ${found.map(({ file }) => file).join(' or ')}` : undefined;
}

/** For a row that the caller has not found in the database: throws `Gone` if the archive has it. */
export async function refuseIfArchived(
  sql: Sql,
  name: string,
  source: 'inbox' | 'outbox' | 'forwards' | 'instructions',
  number: number,
  box = '',
): Promise<void> {
  const place = await whereIs(sql, source, box, number);
  if (!place) return;
  // If the row is still in its table, the caller missed it only because it is another participant's.
  const isNumberedAlone = source === 'instructions' || source === 'forwards';
  if (isNumberedAlone && (await sql.query(`SELECT FROM ${source} WHERE id = $1`, [number])).length > 0)
    return;
  throw new Gone(`${name} has moved to ${place}. The operator can find it there.`);
}

export async function requireOutboxFrom(sql: Sql, recipient: string, from: number): Promise<void> {
  const through = await archivedThrough(sql, 'outbox', recipient);
  if (from > through) return;
  const place = (await whereIs(sql, 'outbox', recipient, from)) ?? 'the archive';
  throw new Gone(
    `Message ${from} of ${recipient} has moved to ${place}. The outbox now holds what came after ${through}.`,
  );
}

/** The first day of which the depository still has all entries and instructions, unless it has those of every day. */
export async function readBooksFrom(sql: Sql): Promise<Day | undefined> {
  const text = "SELECT value FROM counters WHERE institution = 'depository' AND name = $1";
  const [row] = await sql.query<{ value: number }>(text, [BOOKS_FROM]);
  return row && dayOf(row.value);
}

export async function requireBooksFrom(
  sql: Sql,
  from: Day,
  folders = 'folders entries, instructions and fails',
): Promise<void> {
  const kept = await readBooksFrom(sql);
  if (kept !== undefined && from < kept)
    throw new Gone(
      `The books before ${kept} have moved to the archive, to its ${folders}. Ask for a period from that day on.`,
    );
}

export interface Rounds {
  /** The market's time at the start of the last round that ended well. */
  readonly lastRound: Instant | null;
  /** Messages from before this time may be in the archive. */
  readonly messagesBefore: Instant | null;
  /** How often the operator has asked for a round, and how many of those have ended. */
  readonly asked: number;
  readonly answered: number;
  /** Why the last round failed, if it did. */
  readonly problem: string | null;
}

export async function readRounds(sql: Sql): Promise<Rounds> {
  const [rounds] = await sql.query<Rounds>(
    'SELECT last_round AS "lastRound", messages_before AS "messagesBefore", asked, answered, problem FROM archive_rounds',
  );
  if (!rounds) throw new Error('The table archive_rounds is empty.');
  return rounds;
}

export async function askForRound(sql: Sql): Promise<void> {
  await sql.query('UPDATE archive_rounds SET asked = asked + 1');
}

export async function noteHorizon(sql: Sql, before: Instant): Promise<void> {
  await sql.query('UPDATE archive_rounds SET messages_before = greatest(messages_before, $1)', [
    timestamp(before),
  ]);
}

export async function noteRound(sql: Sql, at: Instant, answered: number, problem?: string): Promise<void> {
  await sql.query(
    'UPDATE archive_rounds SET last_round = greatest(last_round, $1), answered = greatest(answered, $2), problem = $3',
    [problem === undefined ? timestamp(at) : null, answered, problem],
  );
}
