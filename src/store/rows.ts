import type { Account } from '../core/accounts/register.ts';
import type { Sql } from './database.ts';
import { columnsOf, fromRecord, storedTable } from './tables.ts';

/** The participant whose data may be seen, or undefined for everybody's. */
export type Viewer = string | undefined;

export function rowsOf<Row>(name: string, records: readonly Record<string, unknown>[]): Row[] {
  return records.map((record) => fromRecord(storedTable(name), record) as Row);
}

/** Part of a list of numbered rows. */
export interface Page {
  /** The number of the last row that has been seen; 0 for none. */
  readonly after?: number;
  readonly limit: number;
  readonly order?: 'oldest' | 'newest';
}

/** A page in SQL: its condition, and what follows the conditions. Its parameters are added to `values`. */
export function pageClauses(
  { after = 0, limit, order }: Page,
  values: unknown[],
  column = 'id',
): { beyond: string; ordered: string } {
  const [comparison, direction] = order === 'newest' ? ['<', 'DESC'] : ['>', 'ASC'];
  return {
    beyond: after === 0 ? 'true' : `${column} ${comparison} $${values.push(after)}`,
    ordered: `ORDER BY ${column} ${direction} LIMIT $${values.push(limit)}`,
  };
}

export interface Selection {
  /** By field. One that is undefined may have any value. */
  readonly equal?: Readonly<Record<string, unknown>>;
  /** One of the columns must name the viewer. With `orNobody`, all of them may also be empty. */
  readonly owned?: { readonly by: Viewer; readonly columns: readonly string[]; readonly orNobody?: boolean };
  /** SQL, never a user's text. */
  readonly where?: string;
  /** SQL; by default the table's key. A page has its own. */
  readonly orderBy?: string;
  readonly limit?: number;
  readonly page?: Page;
}

/** Rows as the rules know them, open or not. */
export async function selectRows<Row>(sql: Sql, name: string, selection: Selection = {}): Promise<Row[]> {
  const { table, key = 'id' } = storedTable(name);
  const { equal = {}, owned, where = 'true', orderBy = key, limit = null, page } = selection;
  const values: unknown[] = [];
  const conditions = Object.entries(equal).flatMap(([field, value]) =>
    value === undefined ? [] : columnsOf(field).map((column) => `${column.name} = $${values.push(value)}`),
  );
  if (owned?.by !== undefined) {
    const columns = owned.columns.join(', ');
    const orNobody = owned.orNobody ? ` OR coalesce(${columns}) IS NULL` : '';
    conditions.push(`($${values.push(owned.by)} IN (${columns})${orNobody})`);
  }
  const { beyond, ordered } = page
    ? pageClauses(page, values)
    : { beyond: 'true', ordered: `ORDER BY ${orderBy} LIMIT $${values.push(limit)}` };
  const text = `SELECT * FROM ${table} WHERE ${[where, ...conditions, beyond].join(' AND ')} ${ordered}`;
  return rowsOf(name, await sql.query(text, values));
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
