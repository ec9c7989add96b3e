import type { Knex } from 'knex';
import type { Client } from 'pg';
import { codeOf, messageOf } from '../basics/errors.ts';

/** Runs SQL with `$1` parameters. A Buffer is sent as bytes. */
export interface Sql {
  /** Give `name` to a statement that runs often, and it is planned once for each connection. */
  query<Row = Record<string, unknown>>(
    text: string,
    values?: readonly unknown[],
    name?: string,
  ): Promise<Row[]>;
}

/** A connection outside the pool. */
export interface OwnConnection extends Client {
  close(): Promise<void>;
}

export interface AdvisoryLocks {
  /** Resolves to false if another node holds the lock. */
  take(job: string, onLost: () => void): Promise<boolean>;
  release(job: string): Promise<void>;
}

/** The database cannot be used now, through no fault of the statement. */
export class Unavailable extends Error {}

export interface Database extends Sql {
  /** For the migrations. */
  withKnex(work: (knex: Knex) => Promise<unknown>): Promise<unknown>;
  transaction<Result>(work: (sql: Sql) => Promise<Result>): Promise<Result>;
  /** The embedded database has one user, and so needs neither notifications nor locks. */
  readonly connect: ((purpose: string) => Promise<OwnConnection>) | undefined;
  readonly locks: AdvisoryLocks | undefined;
  /** The server's own words, if it has just refused to write for lack of space. */
  lackOfSpace(): string | undefined;
  /** Resolves if the database ends for good, as the embedded one does when it cannot write its log. */
  readonly failed: Promise<Error>;
  close(): Promise<void>;
}

/** Lends a connection for as long as `work` takes. */
export type Pool = <Result>(work: (client: Client) => Promise<Result>) => Promise<Result>;

const DISK_FULL = '53100';
/** Only a write shows that there is space again, and none may come while the node is not ready. */
const FULL_FOR_MS = 5000;

/** Statements go straight to the driver, which can prepare them. */
export function overPool(pool: Pool): Pick<Database, 'query' | 'transaction' | 'lackOfSpace'> {
  let full = { text: '', until: 0 };

  async function withConnection<Result>(work: (sql: Sql) => Promise<Result>): Promise<Result> {
    try {
      return await pool((client) =>
        work({
          query: async <Row>(text: string, values: readonly unknown[] = [], name?: string) =>
            (await client.query({ text, values: [...values], name })).rows as Row[],
        }),
      );
    } catch (error) {
      if (codeOf(error) === DISK_FULL)
        full = { text: messageOf(error), until: performance.now() + FULL_FOR_MS };
      throw error;
    }
  }

  return {
    lackOfSpace: () => (performance.now() < full.until ? full.text : undefined),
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

/** The database cannot be reached, is starting or stopping, is out of space or memory, or has become a replica. */
export function isUnavailable(error: unknown): boolean {
  const lost =
    error instanceof Error &&
    /Connection terminated|connection error|Timeout acquiring|timeout expired|not queryable/.test(
      error.message,
    );
  const codes =
    /^(08...|53...|57P0.|58030|25006|25P03|ECONN\w+|EPIPE|ETIMEDOUT|ENOTFOUND|E(HOST|NET)UNREACH)$/;
  // PostgreSQL has no code of its own for some failures to write, such as a file that has reached its limit.
  const cannotWrite =
    codeOf(error) === 'XX000' && /^could not (extend|write to) (log )?file/.test(messageOf(error));
  return lost || cannotWrite || error instanceof Unavailable || codes.test(codeOf(error));
}
