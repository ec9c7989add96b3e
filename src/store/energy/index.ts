import type { StoredTable } from '../tables.ts';

export const ENERGY_TABLES: Readonly<Record<string, StoredTable>> = {};

export const ENERGY_MIGRATIONS: Readonly<Record<string, readonly string[]>> = {};

/** For `vistula verify`: each query gives a `fault` for every row that is wrong. */
export const ENERGY_AUDIT: Readonly<Record<string, string>> = {};
