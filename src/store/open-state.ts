import { setImmediate } from 'node:timers/promises';
import { Pacer } from '../basics/waiting.ts';
import type { Loadable, UnitOfWork } from '../core/unit-of-work.ts';
import { changesAfter, type Keys } from './change-log.ts';
import type { Sql } from './database.ts';
import { chunked } from './statement.ts';
import { columnName, openInSql, rowsOf } from './tables.ts';

/** Rows are read in pages, so that loading never blocks the process for long. */
const PAGE = 2000;

/**
 * Fills a unit of work with an institution's open rows, and keeps it in step with another node's commits. While that
 * node writes, rows may be of different ages. They are exact after a `catchUp` during which nobody commits.
 */
export class OpenState {
  readonly #sql: Sql;
  readonly #institution: string;
  readonly #work: UnitOfWork;
  /** Every row is at least as new as this commit. */
  #revision = 0;

  constructor(sql: Sql, institution: string, work: UnitOfWork) {
    this.#sql = sql;
    this.#institution = institution;
    this.#work = work;
  }

  async load(stop: AbortSignal): Promise<void> {
    this.#revision = await this.#latestRevision();
    for (const table of this.#work.tables) await this.#loadOpenRows(table, stop);
  }

  /** False if the log no longer reaches back far enough: the state must then be loaded anew. */
  async catchUp(): Promise<boolean> {
    const latest = await this.#latestRevision();
    if (latest < this.#revision) return false;
    while (this.#revision < latest) {
      const changes = await changesAfter(this.#sql, this.#institution, this.#revision, latest);
      if (!changes) return false;
      for (const table of this.#work.tables)
        for (const keys of chunked(changes.keys.get(table.name) ?? [])) await this.#reread(table, keys);
      this.#revision = changes.through;
    }
    return true;
  }

  async #latestRevision(): Promise<number> {
    const text = 'SELECT revision FROM institutions WHERE name = $1';
    const [row] = await this.#sql.query<{ revision: number }>(text, [this.#institution], 'revision');
    if (!row) throw new Error(`The database has no institution ${this.#institution}.`);
    return row.revision;
  }

  async #loadOpenRows(into: Loadable, stop: AbortSignal): Promise<void> {
    const { name, shared } = into.definition;
    const columns = into.definition.key.map(columnName);
    const key = columns.join(', ');
    const own = shared ? [this.#institution] : [];
    const pageAfter = (last: readonly unknown[]): Promise<Record<string, unknown>[]> => {
      const after =
        last.length > 0
          ? `AND (${key}) > (${last.map((_, index) => `$${own.length + index + 1}`).join(', ')})`
          : '';
      return this.#sql.query(
        `SELECT * FROM ${name} WHERE ${openInSql(into.definition)} ${shared ? 'AND institution = $1' : ''} ${after} ORDER BY ${key} LIMIT ${PAGE}`,
        [...own, ...last],
      );
    };
    for (let next: ReturnType<typeof pageAfter> | undefined = pageAfter([]); next;) {
      const records: Record<string, unknown>[] = await next;
      stop.throwIfAborted();
      // The server reads the next page while this one is taken in.
      next = records.length < PAGE ? undefined : pageAfter(columns.map((column) => records.at(-1)?.[column]));
      next?.catch(() => undefined);
      if (next) await setImmediate();
      for (const row of rowsOf(into.definition, records)) into.fill(row as never);
    }
    await new Pacer().run(into.endFilling());
  }

  async #reread(into: Loadable, keys: Keys): Promise<void> {
    const { name: table, shared } = into.definition;
    const columns = into.definition.key.map(columnName);
    const wanted = keys.map((values) => Object.fromEntries(columns.map((name, at) => [name, values[at]])));
    // OFFSET keeps the planner to one index lookup a key, whatever it believes of the table's size.
    const records = await this.#sql.query(
      `SELECT found.* FROM json_populate_recordset(NULL::${table}, $1) wanted, LATERAL (
         SELECT * FROM ${table} WHERE (${columns.join(', ')}) = (${columns.map((name) => `wanted.${name}`).join(', ')})
         ${shared ? 'AND institution = $2' : ''} OFFSET 0) found`,
      [JSON.stringify(wanted), ...(shared ? [this.#institution] : [])],
    );
    const rows = rowsOf(into.definition, records);
    for (const row of rows) into.load(row as never);
    if (rows.length === keys.length) return;
    // A row can have finished, and moved to the archive, since the commit that names it.
    const found = new Set(rows.map((row) => into.definition.keyOf(row)));
    for (const key of rowsOf(into.definition, wanted))
      if (!found.has(into.definition.keyOf(key))) into.forget(key as never);
  }
}
