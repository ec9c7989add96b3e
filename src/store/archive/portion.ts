import type { Sql } from '../database.ts';

export const SOURCES = [
  'inbox',
  'outbox',
  'forwards',
  'instructions',
  'entries',
  'fails',
  'ccp_nets',
  'ccp_legs',
  'exchange_orders',
  'exchange_trades',
  'ida_orders',
] as const;
/** The table from which rows were moved. */
export type Source = (typeof SOURCES)[number];

export type Row = Record<string, unknown>;

export const ROWS_A_FILE = 2000;

/** Finished rows that move to one file together. */
export interface Portion {
  readonly source: Source;
  /** The lane, the recipient or the institution, where the table has one. */
  readonly box: string;
  /** The least and the greatest of the rows' numbers. */
  readonly first: number;
  readonly last: number;
  /** Each has its time in `at`, as an instant. */
  readonly rows: readonly Row[];
  /** Runs in the transaction that records the file, and resolves to one row for each that it has deleted. */
  readonly remove?: (sql: Sql) => Promise<readonly unknown[]>;
}

export function spanOf(numbers: readonly number[]): Pick<Portion, 'first' | 'last'> {
  return {
    first: numbers.reduce((least, each) => Math.min(least, each)),
    last: numbers.reduce((most, each) => Math.max(most, each)),
  };
}
