import type { Account } from '../core/accounts/register.ts';
import type { Sql } from './database.ts';
import { fromRecord, storedTable } from './tables.ts';

/** The participant whose data may be seen, or undefined for everybody's. */
export type Viewer = string | undefined;

export function rowsOf<Row>(name: string, records: readonly Record<string, unknown>[]): Row[] {
  return records.map((record) => fromRecord(storedTable(name), record) as Row);
}

/** A page of a numbered table. `equal` gives columns their wanted values; an undefined one may have any, and of `a b` either may have it. */
export async function readRows<Row>(
  sql: Sql,
  name: string,
  equal: Readonly<Record<string, unknown>>,
  { after, limit }: { after: number; limit: number },
): Promise<Row[]> {
  const values: unknown[] = [after, limit];
  const conditions = Object.entries(equal).flatMap(([column, value]) =>
    value === undefined ? [] : `AND $${values.push(value)} IN (${column.replaceAll(' ', ', ')})`,
  );
  return rowsOf(
    name,
    await sql.query(
      `SELECT * FROM ${storedTable(name).table} WHERE id > $1 ${conditions.join(' ')} ORDER BY id LIMIT $2`,
      values,
    ),
  );
}

/** Formal and regular ones. */
export async function readAccounts<Attributes>(
  sql: Sql,
  institution: string,
  viewer: Viewer,
): Promise<Account<Attributes>[]> {
  return rowsOf(
    'accounts',
    await sql.query(
      `SELECT * FROM accounts WHERE institution = $1 AND ($2::text IS NULL OR participant = $2) AND json_array_length(versions) > 0 ORDER BY participant, id`,
      [institution, viewer ?? null],
    ),
  );
}
