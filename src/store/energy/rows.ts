import type { Sql } from '../database.ts';
import { columnsOf, fromRecord, storedTable } from '../tables.ts';

export interface Selection {
  /** By field. One that is undefined is not asked about. */
  readonly equal?: Readonly<Record<string, string | number | boolean | undefined>>;
  /** The participant, if any, that one of these columns must name. */
  readonly viewer?: readonly [code: string | undefined, ...columns: string[]];
  /** A column that, if empty, lets every viewer see the row. */
  readonly orPublic?: string;
  /** SQL, never a user's text. */
  readonly where?: string;
  /** Pages by `id`, unless another order is given. */
  readonly after?: number;
  readonly order?: string;
  readonly limit?: number;
}

const MOST_ROWS = 10_000;

/** Rows of an energy table as the rules know them, open or not. */
export async function selectRows<Row>(sql: Sql, name: string, selection: Selection): Promise<Row[]> {
  const {
    equal = {},
    viewer: [viewer, ...owners] = [undefined],
    where = 'true',
    after,
    order = 'id',
    limit = MOST_ROWS,
  } = selection;
  const stored = storedTable(name);
  const values: unknown[] = [];
  const parameter = (value: unknown): string => `$${values.push(value)}`;
  const conditions = [
    where,
    ...Object.entries(equal).flatMap(([field, value]) =>
      value === undefined ? [] : `${columnsOf(field)[0]?.name ?? ''} = ${parameter(value)}`,
    ),
    ...(viewer === undefined
      ? []
      : [
          `(${parameter(viewer)} IN (${owners.join(', ')})${selection.orPublic ? ` OR ${selection.orPublic} IS NULL` : ''})`,
        ]),
    ...(after === undefined ? [] : [`id > ${parameter(after)}`]),
  ];
  const text = `SELECT * FROM ${stored.table} WHERE ${conditions.join(' AND ')} ORDER BY ${order} LIMIT ${parameter(limit)}`;
  return (await sql.query(text, values)).map((record) => fromRecord(stored, record) as Row);
}
