import type { StoredTable } from '../tables.ts';

export const CCP_TABLES: Readonly<Record<string, StoredTable>> = {};

export const CCP_MIGRATIONS: Readonly<Record<string, readonly string[]>> = {};

/** For `vistula verify`: each query gives a `fault` for every row that is wrong. */
export const CCP_AUDIT: Readonly<Record<string, string>> = {};
