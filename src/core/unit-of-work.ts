import { column, defineTable, type TableDefinition } from './table.ts';

/** Keeps a derived structure in step with a table. It also hears of changes that are undone. */
export type Observer<Row> = (before: Row | undefined, after: Row | undefined) => void;

/** Builds a derived structure from all of a table's rows at once. It yields so that the node can answer meanwhile. */
export type Builder<Row> = (rows: Iterable<Row>) => Iterable<undefined>;

interface Change {
  readonly name: string;
  /** Undefined for a row that is only ever added. */
  readonly key: unknown;
  readonly row: object;
  /** For undoing it. Both are undefined for a row that is only ever added. */
  readonly table: { restore(key: never, row: never): void } | undefined;
  readonly before: object | undefined;
}

/** What the store needs of a table, whatever its rows. */
export interface Loadable {
  readonly name: string;
  readonly definition: TableDefinition;
  load(row: never): void;
  forget(key: never): void;
  fill(row: never): void;
  endFilling(): Iterator<undefined>;
  recall(rows: readonly never[]): void;
  values(): Iterable<object>;
}

/** The open rows of one table. Rows never change: `put` replaces them, which is what lets a rule be undone. */
export class Table<Key, Row extends object> implements Loadable {
  readonly name: string;
  readonly definition: TableDefinition<Row, Key>;
  readonly #changes: Change[];
  readonly #rows = new Map<Key, Row>();
  readonly #observers: Observer<Row>[] = [];
  readonly #builders = new Map<Observer<Row>, Builder<Row>>();
  #recalled: readonly Row[] = [];

  constructor(definition: TableDefinition<Row, Key>, changes: Change[]) {
    this.name = definition.name;
    this.definition = definition;
    this.#changes = changes;
  }

  /** With a `builder`, the observer does not hear of the rows with which the empty table is filled. */
  observe(observer: Observer<Row>, builder?: Builder<Row>): void {
    this.#observers.push(observer);
    if (builder) this.#builders.set(observer, builder);
  }

  get(key: Key): Row | undefined {
    return this.#rows.get(key);
  }

  /** For a row that the rules know to be open. */
  require(key: Key): Row {
    const row = this.#rows.get(key);
    if (!row) throw new Error(`${this.name} has no open row ${String(key)}`);
    return row;
  }

  /** In no particular order: it differs after a reload. */
  values(): Iterable<Row> {
    return this.#rows.values();
  }

  /** By key, which is the same after a reload. */
  inOrder(): Row[] {
    return [...this.#rows].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row);
  }

  put(row: Row): Row {
    const key = this.definition.keyOf(row);
    const before = this.#rows.get(key);
    this.#changes.push({ name: this.name, key, row, table: this, before });
    this.#replace(key, before, this.definition.isOpen(row) ? row : undefined);
    return row;
  }

  /** Takes a row as the database has it. A finished one leaves memory. */
  load(row: Row): void {
    this.restore(this.definition.keyOf(row), this.definition.isOpen(row) ? row : undefined);
  }

  /** For a row that the database no longer has. `key` is its key's fields. */
  forget(key: Row): void {
    const known = this.definition.keyOf(key);
    if (this.#rows.has(known)) this.restore(known, undefined);
  }

  /** Takes one of the open rows of a table that was empty. `endFilling` must follow before anything else. */
  fill(row: Row): void {
    if (!this.definition.isOpen(row)) return;
    this.#rows.set(this.definition.keyOf(row), row);
    for (const observer of this.#observers) if (!this.#builders.has(observer)) observer(undefined, row);
  }

  *endFilling(): Generator<undefined> {
    for (const builder of this.#builders.values()) yield* builder(this.#rows.values());
  }

  /** Gives the rules, for one batch, finished rows that its messages ask about. */
  recall(rows: readonly Row[]): void {
    this.#recalled = rows;
  }

  /** The rows that were recalled, and those finished since the last commit, each as it stands now. */
  finished(): Row[] {
    const changed = this.#changes.filter(({ name }) => name === this.name).map(({ row }) => row as Row);
    const finished = [...this.#recalled, ...changed.filter((row) => !this.definition.isOpen(row))];
    return [...new Map(finished.map((row) => [this.definition.keyOf(row), row])).values()];
  }

  /** For the unit of work, which undoes changes through it. */
  restore(key: Key, after: Row | undefined): void {
    this.#replace(key, this.#rows.get(key), after);
  }

  #replace(key: Key, before: Row | undefined, after: Row | undefined): void {
    if (after) this.#rows.set(key, after);
    else this.#rows.delete(key);
    for (const observer of this.#observers) observer(before, after);
  }
}

const COUNTERS = defineTable({
  name: 'counters',
  shared: true,
  key: ['name'],
  columns: { name: column.text, value: column.integer },
});

/** An institution's open state, and what has changed in it since the last commit. */
export class UnitOfWork {
  readonly tables: Loadable[] = [];
  readonly #changes: Change[] = [];
  readonly #counters = this.table(COUNTERS);

  /** Keeps a table's open rows in memory. The caller of the institution's `open` then loads them. */
  table<Key extends string | number, Row extends object>(
    definition: TableDefinition<Row, Key>,
  ): Table<Key, Row> {
    const table = new Table(definition, this.#changes);
    this.tables.push(table);
    return table;
  }

  /** Adds a row that the rules never read again. */
  append<Row extends object>({ name }: TableDefinition<Row, undefined>, row: NoInfer<Row>): void {
    this.#changes.push({ name, key: undefined, row, table: undefined, before: undefined });
  }

  /** Counts from 1. */
  next(name: string): number {
    return this.setCount(name, this.count(name) + 1);
  }

  count(name: string): number {
    return this.#counters.get(name)?.value ?? 0;
  }

  setCount(name: string, value: number): number {
    return this.#counters.put({ name, value }).value;
  }

  savepoint(): number {
    return this.#changes.length;
  }

  rollBackTo(savepoint: number): void {
    for (const { table, key, before } of this.#changes.splice(savepoint).reverse())
      table?.restore(key as never, before as never);
  }

  /** The last version of every changed row, by table. After this they cannot be undone. */
  takeChanges(): Map<string, object[]> {
    const tables = new Map<string, { rows: object[]; places: Map<unknown, number> }>();
    for (const { name, key, row } of this.#changes.splice(0)) {
      let table = tables.get(name);
      if (!table) tables.set(name, (table = { rows: [], places: new Map() }));
      const place = key === undefined ? undefined : table.places.get(key);
      if (place !== undefined) table.rows[place] = row;
      else if (key === undefined) table.rows.push(row);
      else table.places.set(key, table.rows.push(row) - 1);
    }
    return new Map([...tables].map(([name, { rows }]) => [name, rows]));
  }
}

/** The base of a class that opens tables and their indexes, so that each takes one line: `this.work.table(…)`. */
export abstract class Register {
  readonly work: UnitOfWork;

  constructor(work: UnitOfWork) {
    this.work = work;
  }
}
