import knex from 'knex';
import pg from 'pg';
import { InputError, messageOf } from '../basics/errors.ts';
import { type Database, overKnex, PARSERS } from './database.ts';

const POOL_SIZE = 10;
const CONNECT_TIMEOUT_MS = 5000;

export async function openPostgres(url: string): Promise<Database> {
  const types = new pg.TypeOverrides();
  for (const [type, parse] of Object.entries(PARSERS)) types.setTypeParser(Number(type), parse);
  const connection = {
    connectionString: url,
    types,
    keepAlive: true,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    application_name: 'vistula',
    // A node that stalls inside a transaction must not hold the others up.
    idle_in_transaction_session_timeout: 3000,
    options: '-c DateStyle=ISO -c TimeZone=UTC -c jit=off',
  };
  const quiet = (): void => undefined;
  const instance = knex({
    client: 'pg',
    // A function, because knex would otherwise clone `types` into a plain object.
    connection: () => connection as knex.Knex.PgConnectionConfig,
    pool: { min: 0, max: POOL_SIZE },
    acquireConnectionTimeout: 2 * CONNECT_TIMEOUT_MS,
    // Every failure also reaches the caller, who logs it as JSON.
    log: { warn: quiet, error: quiet },
  });
  const database: Database = {
    ...overKnex<pg.Client>(instance, {
      run: (client, text, values, name) => client.query({ text, values: [...values], name }),
    }),
    async connect(purpose) {
      const client = new pg.Client({ ...connection, application_name: `vistula ${purpose}` });
      client.on('error', quiet);
      await client.connect();
      return client;
    },
    close: () => instance.destroy(),
  };
  try {
    await database.query('SELECT 1');
  } catch (error) {
    await database.close();
    throw new InputError(`Cannot connect to PostgreSQL: ${messageOf(error)}. Check --database.`, {
      cause: error,
    });
  }
  return database;
}
