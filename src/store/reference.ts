import { Directory } from '../messages/directory.ts';
import type { Instrument, MarketSettings, Participant } from '../messages/reference.ts';
import type { Sql } from './database.ts';

export type ReferenceTable = 'settings' | 'participants' | 'instruments';

export interface Definition {
  readonly key: string;
  readonly definition: object;
  /** Given when it comes from the market file. */
  readonly inMarketFile?: object | null;
}

interface Loaded {
  version: number;
  settings: MarketSettings | null;
  participants: Participant[] | null;
  instruments: Instrument[] | null;
}

export async function loadReference(sql: Sql): Promise<{ version: number; directory: Directory }> {
  const [loaded] = await sql.query<Loaded>(
    `SELECT reference_version AS version,
       (SELECT jsonb_object_agg(key, definition -> 'value') FROM settings) AS settings,
       (SELECT jsonb_agg(definition ORDER BY key) FROM participants) AS participants,
       (SELECT jsonb_agg(definition ORDER BY key) FROM instruments) AS instruments
     FROM hub`,
  );
  if (!loaded?.settings) throw new Error('The database holds no market.');
  return {
    version: loaded.version,
    directory: new Directory(loaded.settings, loaded.participants ?? [], loaded.instruments ?? []),
  };
}

/** Call it first in a transaction that changes reference data: it makes such transactions take turns. */
export async function beginReferenceChange(sql: Sql): Promise<void> {
  await sql.query('UPDATE hub SET reference_version = reference_version + 1');
}

export async function readDefinitions(sql: Sql, table: ReferenceTable): Promise<Map<string, Definition>> {
  const rows = await sql.query<Definition>(
    `SELECT key, definition, in_market_file AS "inMarketFile" FROM ${table}`,
  );
  return new Map(rows.map((row) => [row.key, row]));
}

export async function saveDefinitions(
  sql: Sql,
  table: ReferenceTable,
  definitions: readonly Definition[],
): Promise<void> {
  await sql.query(
    `INSERT INTO ${table} (key, definition, in_market_file)
     SELECT * FROM json_to_recordset($1) AS d (key text, definition jsonb, "inMarketFile" jsonb)
     ON CONFLICT (key) DO UPDATE SET definition = excluded.definition,
       in_market_file = coalesce(excluded.in_market_file, ${table}.in_market_file)`,
    [JSON.stringify(definitions)],
  );
}

export interface Price {
  readonly isin: string;
  readonly day: string;
  readonly price: string;
}

/** Returns the latest price of each instrument that was touched. */
export async function savePrices(sql: Sql, prices: readonly Price[]): Promise<Price[]> {
  const given = JSON.stringify(prices);
  await sql.query(
    `INSERT INTO prices SELECT * FROM json_populate_recordset(NULL::prices, $1) ON CONFLICT (isin, day) DO UPDATE SET price = excluded.price`,
    [given],
  );
  return sql.query(
    `SELECT DISTINCT ON (isin) * FROM prices WHERE isin IN (SELECT isin FROM json_populate_recordset(NULL::prices, $1)) ORDER BY isin, day DESC`,
    [given],
  );
}

export function readPrices(sql: Sql, isin: string, from: string, limit: number): Promise<Price[]> {
  return sql.query('SELECT * FROM prices WHERE isin = $1 AND day >= $2 ORDER BY day LIMIT $3', [
    isin,
    from,
    limit,
  ]);
}
