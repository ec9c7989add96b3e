import type { Instant } from '../basics/dates.ts';
import type { Recall } from '../core/institution.ts';
import type { UnitOfWork } from '../core/unit-of-work.ts';
import { addToChangeLog, type Keys } from './change-log.ts';
import type { Database, Sql } from './database.ts';
import { addToOutbox, type Outgoing } from './outbox.ts';
import { atomically, CHANGE_CHANNEL, chunked, Statement } from './statement.ts';
import { columnsOf, fromRecord, storedTable, timestamp, toColumns } from './tables.ts';

/** How far an institution has come: every timetable event up to `time` has fired. */
export interface Progress {
  readonly time: Instant;
  readonly messagesSeq: number;
  readonly controlSeq: number;
}

export interface Commit {
  readonly progress: Progress;
  readonly changes: ReadonlyMap<string, readonly object[]>;
  readonly outgoing: readonly Outgoing[];
}

export const PROGRESS_COLUMNS = 'time, messages_seq AS "messagesSeq", control_seq AS "controlSeq"';

/** Returns the rows' keys, if they are rows that change. */
function addRows(statement: Statement, institution: string, name: string, rows: readonly object[]): Keys | undefined {
  const stored = storedTable(name);
  const { table, key, shared } = stored;
  const columns = toColumns(stored, rows);
  const [ownColumn, own] = shared
    ? ['institution, ', `${statement.parameter(institution, 'text')}, `]
    : ['', ''];
  const updates = columnsOf(stored.changing ?? stored.fields).map(
    (column) => `${column.name} = excluded.${column.name}`,
  );
  statement.step(
    `write_${name}`,
    `INSERT INTO ${table} (${ownColumn}${columns.map(([column]) => column).join(', ')}) SELECT ${own}given.* FROM ${statement.rows(columns)}
     ${key ? `ON CONFLICT (${ownColumn}${key}) DO UPDATE SET ${updates.join(', ')}` : ''}`,
  );
  const keyColumns = key?.split(', ').map((part) => columns.find(([column]) => column === part)?.[2] ?? []);
  return keyColumns && rows.map((_, row) => keyColumns.map((values) => values[row]));
}

/** One writer's access to its institution's tables, valid until another takes over. */
export class InstitutionStore {
  readonly #database: Database;
  readonly #name: string;
  readonly #node: string;
  #epoch = -1;

  constructor(database: Database, name: string, node: string) {
    this.#database = database;
    this.#name = name;
    this.#node = node;
  }

  /** Starts a new epoch, after which no earlier writer can commit. */
  async takeOver(): Promise<Progress> {
    // A writer that was paused inside a commit still holds its locks.
    await this.#database.query(
      `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
       WHERE datname = current_database() AND application_name = $1 AND pid <> pg_backend_pid()`,
      [this.#commitLabel],
    );
    const [row] = await this.#database.query<Progress & { epoch: number }>(
      `UPDATE institutions SET epoch = epoch + 1, leader = $2 WHERE name = $1 RETURNING epoch, ${PROGRESS_COLUMNS}`,
      [this.#name, this.#node],
    );
    if (!row) throw new Error(`The database has no institution ${this.#name}.`);
    const { epoch, ...progress } = row;
    this.#epoch = epoch;
    return progress;
  }

  async recall(work: UnitOfWork, recall: Recall | undefined): Promise<void> {
    for (const table of work.tables) {
      if (table.name !== recall?.table) {
        table.recall([]);
        continue;
      }
      const stored = storedTable(table.name);
      const records = await this.#database.query(
        `SELECT * FROM ${stored.table} WHERE id IN (SELECT value::bigint FROM json_array_elements_text($1)) AND NOT open
         UNION ALL
         SELECT found.* FROM json_to_recordset($2) AS named (member text, ref text), LATERAL (
           SELECT * FROM ${stored.table} t WHERE t.ref = named.ref AND named.member IN (t.sender, t.participant) AND NOT open
           ORDER BY id + 0 DESC LIMIT 8) found`,
        [JSON.stringify(recall.ids), JSON.stringify(recall.refs)],
      );
      table.recall(records.map((record) => fromRecord(stored, record) as never));
    }
  }

  /** Writes a batch's rows, messages and progress, all or nothing. Returns the outboxes' new heads. */
  commit({ progress, changes, outgoing }: Commit): Promise<Map<string, number>> {
    // The order is fixed so that the same tables always make the same statement, which is prepared once.
    const tables = [...changes.keys()]
      .sort()
      .map((name) => ({ name, chunks: chunked(changes.get(name) ?? []) }));
    const letters = chunked(outgoing, ({ body }) => body.length);
    const count = Math.max(1, letters.length, ...tables.map(({ chunks }) => chunks.length));
    return atomically(this.#database, count, async (sql) => {
      const heads = new Map<string, number>();
      for (let index = 0; index < count; index += 1) {
        const statement = new Statement();
        const changed: Record<string, Keys> = {};
        for (const { name, chunks } of tables) {
          const keys = chunks[index] && addRows(statement, this.#name, name, chunks[index] ?? []);
          if (keys) changed[name] = keys;
        }
        for (const { key, last_seq } of await this.#write(sql, statement, progress, changed, letters[index]))
          if (key) heads.set(key, last_seq);
      }
      return heads;
    });
  }

  get #commitLabel(): string {
    return `vistula commit ${this.#name}`;
  }

  #write(
    sql: Sql,
    statement: Statement,
    progress: Progress,
    changed: Readonly<Record<string, Keys>>,
    letters: readonly Outgoing[] | undefined,
  ): Promise<{ key: string | null; last_seq: number }[]> {
    const value = (given: unknown, type: string): string => statement.parameter(given, type);
    // The result reads this step, so it runs first: a superseded writer fails before it has locked anything else.
    statement.step(
      'fence',
      `UPDATE institutions SET epoch = current_epoch(epoch, ${value(this.#epoch, 'bigint')}), revision = revision + 1,
         time = ${value(timestamp(progress.time), 'timestamptz')},
         messages_seq = ${value(progress.messagesSeq, 'bigint')}, control_seq = ${value(progress.controlSeq, 'bigint')}
       WHERE name = ${value(this.#name, 'text')}
       RETURNING name, revision, set_config('application_name', ${value(this.#commitLabel, 'text')}, true), pg_notify('${CHANGE_CHANNEL}', ${value(this.#node, 'text')})::text`,
    );
    // The embedded database has one node, and so no standby to tell.
    if (this.#database.connect) addToChangeLog(statement, changed);
    if (letters) addToOutbox(statement, letters);
    statement.returning(
      letters ? 'SELECT key, last_seq FROM fence LEFT JOIN heads ON true' : 'SELECT NULL AS key FROM fence',
    );
    return statement.run(sql);
  }
}
