import knex from 'knex';
import { InputError, messageOf } from '../basics/errors.ts';
import { type Database, overKnex } from './database.ts';
import { Locks } from './locks.ts';
import { CONNECT_TIMEOUT_MS, type Session, Sessions } from './sessions.ts';

const POOL_SIZE = 10;

/** How a knex client makes and ends its pool's connections, and marks one that is not to be used again. */
interface Connector {
  acquireRawConnection(): Promise<Session>;
  destroyRawConnection(session: Session): Promise<void>;
}

function markWhenLost(session: Session): Session {
  const mark = (): void => void Object.assign(session, { __knex__disposed: 'The connection was lost.' });
  return session.on('error', mark).on('end', mark);
}

export async function openPostgres(url: string): Promise<Database> {
  const sessions = new Sessions(url);
  const locks = new Locks(url);
  const quiet = (): void => undefined;
  const instance = knex({
    client: 'pg',
    connection: {},
    pool: { min: 0, max: POOL_SIZE },
    acquireConnectionTimeout: 2 * CONNECT_TIMEOUT_MS,
    // Every failure also reaches the caller, who logs it as JSON.
    log: { warn: quiet, error: quiet },
  });
  Object.assign(instance.client as Connector, {
    acquireRawConnection: () => sessions.open('vistula').then(markWhenLost),
    destroyRawConnection: (session) => session.close(),
  } satisfies Connector);
  const database: Database = {
    ...overKnex<Session>(instance, {
      run: (client, text, values, name) => client.query({ text, values: [...values], name }),
    }),
    connect: (purpose) => sessions.open(`vistula ${purpose}`),
    locks,
    failed: new Promise(quiet),
    async close() {
      await Promise.all([instance.destroy(), locks.close()]);
      await sessions.close();
    },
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
