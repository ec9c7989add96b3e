import type { Table } from './unit-of-work.ts';

/** Finds a table's open rows by something other than their number. */
export class Lookup<Row extends { readonly id: number }> {
  readonly #table: Table<number, Row>;
  /** Nearly every key has one row, and a Set for each would double the memory. */
  readonly #ids = new Map<string, number | Set<number>>();

  /** `changes` tells whether an update can have changed a row's keys. Without it, none does. */
  constructor(
    table: Table<number, Row>,
    keysOf: (row: Row) => readonly string[],
    changes: (a: Row, b: Row) => boolean = () => false,
  ) {
    this.#table = table;
    table.observe((before, after) => {
      if (before && after && !changes(before, after)) return;
      if (before) for (const key of keysOf(before)) this.#remove(key, before.id);
      if (after) for (const key of keysOf(after)) this.#add(key, after.id);
    });
  }

  has(key: string): boolean {
    return this.#ids.has(key);
  }

  count(key: string): number {
    const ids = this.#ids.get(key);
    return typeof ids === 'object' ? ids.size : ids === undefined ? 0 : 1;
  }

  /** Oldest first. */
  get(key: string): Row[] {
    const ids = this.#ids.get(key);
    if (ids === undefined) return [];
    return (typeof ids === 'number' ? [ids] : [...ids].sort((a, b) => a - b)).map((id) =>
      this.#table.require(id),
    );
  }

  #add(key: string, id: number): void {
    const ids = this.#ids.get(key);
    if (typeof ids === 'object') ids.add(id);
    else this.#ids.set(key, ids === undefined ? id : new Set([ids, id]));
  }

  #remove(key: string, id: number): void {
    const ids = this.#ids.get(key);
    if (typeof ids === 'object') ids.delete(id);
    if (typeof ids === 'object' ? ids.size === 0 : ids === id) this.#ids.delete(key);
  }
}
