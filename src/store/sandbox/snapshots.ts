// Snapshots of a whole market. Each row is kept as the text that PostgreSQL itself gives it and takes back.
import type { Instant } from '../../basics/dates.ts';
import { Conflict, NotFound } from '../../basics/errors.ts';
import type { Database, Sql } from '../database.ts';
import { timestamp } from '../tables.ts';

/** Every other table of the database is part of the market. Coverage adds up over the tests between restores. */
const OUTSIDE_THE_MARKET = ['migrations', 'migrations_lock', 'snapshots', 'snapshot_rows', 'coverage'];
const MOST_SNAPSHOTS = 100;
const LATEST_MIGRATION = '(SELECT max(name) FROM migrations)';

export interface SavedSnapshot {
  readonly name: string;
  readonly marketTime: Instant;
}

/** Each table's name as an SQL identifier, and as a string literal. */
async function marketTables(sql: Sql): Promise<{ name: string; literal: string }[]> {
  return sql.query(
    `SELECT quote_ident(tablename) AS name, quote_literal(quote_ident(tablename)) AS literal FROM pg_tables
     WHERE schemaname = current_schema() AND tablename::text <> ALL ($1) ORDER BY 1`,
    [OUTSIDE_THE_MARKET],
  );
}

/** Locks the hub's row, so that a node which is no sandbox cannot start on the database meanwhile. */
async function requireResettable(sql: Sql): Promise<void> {
  const [hub] = await sql.query<{ resettable: boolean }>('SELECT resettable FROM hub FOR UPDATE');
  if (!hub?.resettable)
    throw new Conflict(
      'This database has run without --sandbox, so it can never be reset. Start the sandbox with new data.',
    );
}

export function listSnapshots(sql: Sql): Promise<SavedSnapshot[]> {
  return sql.query('SELECT name, market_time AS "marketTime" FROM snapshots ORDER BY name');
}

export async function removeSnapshot(sql: Sql, name: string): Promise<boolean> {
  const text = `WITH gone AS (DELETE FROM snapshot_rows WHERE snapshot = $1) DELETE FROM snapshots WHERE name = $1 RETURNING 1`;
  return (await sql.query(text, [name])).length > 0;
}

/** Takes the place of any snapshot of that name. */
export function saveSnapshot(database: Database, { name, marketTime }: SavedSnapshot): Promise<void> {
  return database.transaction(async (sql) => {
    await requireResettable(sql);
    await removeSnapshot(sql, name);
    if ((await listSnapshots(sql)).length >= MOST_SNAPSHOTS)
      throw new Conflict(`There are ${MOST_SNAPSHOTS} snapshots. Remove one, or use its name again.`);
    await sql.query(`INSERT INTO snapshots VALUES ($1, $2, ${LATEST_MIGRATION})`, [
      name,
      timestamp(marketTime),
    ]);
    const selects = (await marketTables(sql)).map(
      (table) => `SELECT $1::text, ${table.literal}, whole_row::text FROM ${table.name} whole_row`,
    );
    // One statement sees all tables at one moment, whatever the writers commit meanwhile.
    await sql.query(`INSERT INTO snapshot_rows ${selects.join(' UNION ALL ')}`, [name]);
  });
}

export async function requireSnapshot(sql: Sql, name: string): Promise<void> {
  await requireResettable(sql);
  const text = `SELECT migration = ${LATEST_MIGRATION} AS fits FROM snapshots WHERE name = $1`;
  const [found] = await sql.query<{ fits: boolean }>(text, [name]);
  if (!found) throw new NotFound(`There is no snapshot ${name}.`);
  if (!found.fits)
    throw new Conflict(`The snapshot ${name} was taken before an upgrade changed the tables. Take it again.`);
}

async function emptyTables(database: Database, sql: Sql): Promise<void> {
  const probes = (await marketTables(sql)).map(
    ({ name, literal }) => `SELECT ${literal} AS name WHERE EXISTS (SELECT FROM ${name})`,
  );
  const filled = (await sql.query<{ name: string }>(probes.join(' UNION ALL '))).map(({ name }) => name);
  // On a server, TRUNCATE could deadlock with a reader. The embedded database has no concurrent reader, and no vacuum
  // that would clean up after a DELETE.
  if (database.connect) for (const name of filled) await sql.query(`DELETE FROM ${name}`);
  else await sql.query(`TRUNCATE ${filled.join(', ')}`);
}

/**
 * Nothing else may write meanwhile. Sequences are not put back, since they only put rows in order. If `check`
 * throws at what has been restored, nothing changes.
 */
export async function restoreSnapshot(
  database: Database,
  name: string,
  check?: (sql: Sql) => Promise<void>,
): Promise<void> {
  await database.transaction(async (sql) => {
    await requireSnapshot(sql, name);
    const [before] = await sql.query<{ version: number }>('SELECT reference_version AS version FROM hub');
    await emptyTables(database, sql);
    const saved = await sql.query<{ table: string }>(
      'SELECT DISTINCT table_name AS table FROM snapshot_rows WHERE snapshot = $1',
      [name],
    );
    for (const { table } of saved) {
      await sql.query(
        `INSERT INTO ${table} OVERRIDING SYSTEM VALUE SELECT (whole_row).* FROM (
           SELECT content::${table} AS whole_row FROM snapshot_rows WHERE snapshot = $1 AND table_name = $2 OFFSET 0) saved`,
        [name, table],
      );
    }
    // A version that only rises is what makes a node load the reference data again.
    await sql.query('UPDATE hub SET reference_version = $1', [(before?.version ?? 0) + 1]);
    await check?.(sql);
  });
  // The embedded database makes no checkpoint by the clock, and keeps the truncated tables' files and log until one.
  if (!database.connect) await database.query('CHECKPOINT');
}
