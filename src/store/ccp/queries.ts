import type { Balance } from '../../core/ledger/ledger.ts';
import type { Sql } from '../database.ts';
import { rowsOf } from '../rows.ts';
import { columnsOf, storedTable } from '../tables.ts';

/** Wanted values, by the name of a row's field. Undefined wants any. */
export type Filter = Readonly<Record<string, string | number | undefined>>;

/** Rows of one of the clearing house's tables, in the order of its key. A page is of rows that have an `id`. */
export async function readRows<Row>(
  sql: Sql,
  name: string,
  filter: Filter,
  page?: { after: number; limit: number },
): Promise<Row[]> {
  const stored = storedTable(name);
  const values: unknown[] = [];
  const conditions = columnsOf(stored.fields)
    .filter(({ field }) => filter[field] !== undefined)
    .map(({ field, name: column }) => `${column} = $${values.push(filter[field])}`);
  if (stored.shared) conditions.push("institution = 'ccp'");
  if (page) conditions.push(`id > $${values.push(page.after)}`);
  const records = await sql.query(
    `SELECT * FROM ${stored.table} WHERE ${conditions.join(' AND ') || 'true'}
     ORDER BY ${stored.key ?? 'id'} ${page ? `LIMIT $${values.push(page.limit)}` : ''}`,
    values,
  );
  return rowsOf(name, records);
}

/** What members hold with the clearing house under this status. */
export async function readBalances(sql: Sql, owner: string | undefined, status: string): Promise<Balance[]> {
  const balances = await readRows<Balance>(sql, 'balances', { owner, status });
  return balances.filter(({ quantity }) => quantity > 0n);
}
