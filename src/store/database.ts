import type { Knex } from 'knex';
import type { Client } from 'pg';
import { codeOf } from '../basics/errors.ts';

/** Runs SQL with `$1` parameters. A Buffer is sent as bytes. */
export interface Sql {
  /** Give `name` to a statement that runs often, and it is planned once for each connection. */
  query<Row = Record<string, unknown>>(
    text: string,
    values?: readonly unknown[],
    name?: string,
  ): Promise<Row[]>;
}

export interface Database extends Sql {
  readonly knex: Knex;
  transaction<Result>(work: (sql: Sql) => Promise<Result>): Promise<Result>;
  /** A connection outside the pool, for locks and notifications. The embedded database has one user, and no need. */
  readonly connect: ((purpose: string) => Promise<Client>) | undefined;
  close(): Promise<void>;
}

const [INT8, DATE, TIMESTAMPTZ] = [20, 1082, 1184];

/** The two drivers disagree on these types. Dates stay text, so no time zone can move them; `numeric` is text in both. */
export const PARSERS: Readonly<Record<number, (text: string) => unknown>> = {
  [INT8]: Number,
  [DATE]: (text) => text,
  [TIMESTAMPTZ]: (text) => Date.parse(text.replace(' ', 'T').replace(/([+-]\d\d)$/, '$1:00')),
};

export interface Driver<Connection> {
  run(
    connection: Connection,
    text: string,
    values: readonly unknown[],
    name: string | undefined,
  ): Promise<{ rows: unknown[] }>;
}

interface Pool<Connection> {
  acquireConnection(): Promise<Connection>;
  releaseConnection(connection: Connection): Promise<void>;
}

/** knex keeps the pool and runs the migrations. Statements go straight to the driver, which can prepare them. */
export function overKnex<Connection>(
  knex: Knex,
  driver: Driver<Connection>,
): Omit<Database, 'connect' | 'close'> {
  const pool = knex.client as Pool<Connection>;

  async function withConnection<Result>(work: (sql: Sql) => Promise<Result>): Promise<Result> {
    const connection = await pool.acquireConnection();
    try {
      return await work({
        query: async <Row>(text: string, values: readonly unknown[] = [], name?: string) =>
          (await driver.run(connection, text, values, name)).rows as Row[],
      });
    } finally {
      await pool.releaseConnection(connection);
    }
  }

  return {
    knex,
    query: (text, values, name) => withConnection((sql) => sql.query(text, values, name)),
    transaction: (work) =>
      withConnection(async (sql) => {
        await sql.query('BEGIN');
        try {
          const result = await work(sql);
          await sql.query('COMMIT');
          return result;
        } catch (error) {
          // If the connection is gone, so is the transaction, and the first error is the one to tell.
          await sql.query('ROLLBACK').catch(() => undefined);
          throw error;
        }
      }),
  };
}

export const isUniqueViolation = (error: unknown): boolean => codeOf(error) === '23505';

/** The statement's own data is at fault, so sending it again cannot help. */
export const isDataError = (error: unknown): boolean => /^(22|23|54)[0-9A-Z]{3}$/.test(codeOf(error));

/** The database cannot be reached, or is starting or stopping. */
export function isUnavailable(error: unknown): boolean {
  const lost =
    error instanceof Error &&
    /Connection terminated|connection error|Timeout acquiring|timeout expired|not queryable/.test(
      error.message,
    );
  return lost || /^(08...|57P0.|53300|25P03|ECONN\w+|EPIPE|ETIMEDOUT|ENOTFOUND)$/.test(codeOf(error));
}
