import type { Table } from '../unit-of-work.ts';

/** Running sums over the open rows of tables, by key. */
export class Totals {
  readonly #sums = new Map<string, bigint>();

  follow<Key, Row extends object>(
    table: Table<Key, Row>,
    keyOf: (row: Row) => string,
    valueOf: (row: Row) => bigint,
  ): this {
    const add = (row: Row, value: bigint): void => {
      if (value === 0n) return;
      const key = keyOf(row);
      const sum = this.of(key) + value;
      if (sum === 0n) this.#sums.delete(key);
      else this.#sums.set(key, sum);
    };
    table.observe((before, after) => {
      if (before) add(before, -valueOf(before));
      if (after) add(after, valueOf(after));
    });
    return this;
  }

  of(key: string): bigint {
    return this.#sums.get(key) ?? 0n;
  }
}
