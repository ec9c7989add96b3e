import type { StoredTable } from '../tables.ts';

/** What one department of the clearing house keeps in the database. */
export interface DepartmentStore {
  readonly tables: Readonly<Record<string, StoredTable>>;
  readonly migrations: Readonly<Record<string, readonly string[]>>;
  readonly audit?: Readonly<Record<string, string>>;
}
