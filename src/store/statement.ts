import { createHash } from 'node:crypto';
import { ScratchBytes } from '../basics/scratch-bytes.ts';
import type { Database, Sql } from './database.ts';

/** Past these, work is cut into several statements of one transaction, so that none blocks the process for long. */
const MOST_ROWS = 5000;
const MOST_BYTES = 8 * 1024 * 1024;

export const CHANGE_CHANNEL = 'vistula';

export type Value = string | number | boolean | undefined;

const SEPARATOR = '\x1f';
/** Values of other types are spelt by an encoder. */
const AS_GIVEN = ['text', 'date'];
/** PostgreSQL's own code for it, so that it is treated as any other fault in the data. */
const INVALID_TEXT = '22P02';

const names = new Map<string, string>();

function joined(name: string, type: string, values: readonly Value[]): string {
  if (
    AS_GIVEN.includes(type) &&
    values.some((value) => typeof value === 'string' && value.includes(SEPARATOR))
  )
    throw Object.assign(new Error(`The ${name} holds a control character.`), { code: INVALID_TEXT });
  return values.join(SEPARATOR);
}

/** Several writes as one SQL statement: one round trip, and atomic without a transaction held open. */
export class Statement {
  readonly #steps: string[] = [];
  readonly #values: unknown[] = [];
  readonly #scratch = new ScratchBytes();
  #result = 'SELECT';

  parameter(value: unknown, type: string): string {
    return `$${this.#values.push(value)}::${type}`;
  }

  /**
   * A FROM item for rows that are given column by column. Joining a column's values is several times cheaper than
   * JSON, on both sides. Empty text and undefined are NULL.
   */
  rows(columns: readonly (readonly [name: string, type: string, values: readonly Value[]])[]): string {
    // In the select list the arrays are unnested side by side, without the copy that a FROM list makes of each.
    const selected = columns.map(([name, type, values], index) => {
      const text =
        index > 0 && values.every((value) => value === undefined) ? '' : joined(name, type, values);
      return `unnest(string_to_array(${this.parameter(text, 'text')}, chr(31), ''))::${type} AS "${name}"`;
    });
    return `(SELECT ${selected.join(', ')}) AS given`;
  }

  /** The statement keeps its own copy of the bytes until it has run. */
  blob(blob: Blob): string {
    return this.parameter(blob.copyTo(this.#scratch.allocate(blob.length)), 'bytea');
  }

  step(name: string, sql: string): void {
    this.#steps.push(`${name} AS (${sql})`);
  }

  returning(select: string): void {
    this.#result = select;
  }

  run<Row>(sql: Sql): Promise<Row[]> {
    const text = `WITH ${this.#steps.join(',\n')}\n${this.#result}`;
    let name = names.get(text);
    if (!name) names.set(text, (name = createHash('sha256').update(text).digest('base64url')));
    return sql.query<Row>(text, this.#values, name).finally(() => {
      this.#scratch.release();
    });
  }
}

/** Message bodies travel as one run of bytes that SQL cuts up, so that nothing has to be escaped or parsed. */
export class Blob {
  readonly #parts: (Buffer | string)[] = [];
  #length = 0;

  /** Text holds one byte to a character. Returns the position, counted from 1. */
  add(bytes: Buffer | string): number {
    this.#parts.push(bytes);
    this.#length += bytes.length;
    return this.#length - bytes.length + 1;
  }

  get length(): number {
    return this.#length;
  }

  copyTo(target: Buffer): Buffer {
    let at = 0;
    for (const part of this.#parts) {
      if (typeof part === 'string') target.write(part, at, 'latin1');
      else target.set(part, at);
      at += part.length;
    }
    return target;
  }
}

export function chunked<Item>(items: readonly Item[], bytesOf: (item: Item) => number = () => 0): Item[][] {
  const chunks: Item[][] = [];
  let bytes = Infinity;
  for (const item of items) {
    if (bytes >= MOST_BYTES || chunks.at(-1)?.length === MOST_ROWS) {
      chunks.push([]);
      bytes = 0;
    }
    chunks.at(-1)?.push(item);
    bytes += bytesOf(item);
  }
  return chunks;
}

/** One statement needs no transaction around it. */
export function atomically<Result>(
  database: Database,
  statements: number,
  work: (sql: Sql) => Promise<Result>,
): Promise<Result> {
  return statements > 1 ? database.transaction(work) : work(database);
}

/** A table of sequences, the column that names each, and the step that advances them. */
export interface Heads {
  readonly table: string;
  readonly column: string;
  readonly step: string;
}

/**
 * Takes the next numbers of some sequences. `keys` has one entry for each row; the answer has, for each row,
 * how far before its sequence's new head it stands. Those in `later` are locked too, for the transaction's other
 * statements.
 */
export function advanceHeads(
  statement: Statement,
  { table, column, step }: Heads,
  keys: readonly string[],
  later: Iterable<string> = [],
): number[] {
  const counts = new Map(Array.from(later, (key) => [key, 0]));
  const before = keys.toReversed().map((key) => {
    const following = counts.get(key) ?? 0;
    counts.set(key, following + 1);
    return following;
  });
  // The order keeps two statements from locking the same heads the opposite way round.
  statement.step(
    step,
    `INSERT INTO ${table} (${column}, last_seq)
     SELECT key, value::bigint FROM json_each_text(${statement.parameter(JSON.stringify(Object.fromEntries(counts)), 'json')}) ORDER BY key
     ON CONFLICT (${column}) DO UPDATE SET last_seq = ${table}.last_seq + excluded.last_seq
     RETURNING ${column} AS key, last_seq`,
  );
  return before.reverse();
}

/** The new head of a row's sequence. A join would do, but would not keep the rows in the order given. */
export const headOf = (step: string, column: string): string =>
  `((SELECT jsonb_object_agg(key, last_seq) FROM ${step}) -> ${column})::bigint`;
