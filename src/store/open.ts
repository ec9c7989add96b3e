import type { Knex } from 'knex';
import { InputError } from '../basics/errors.ts';
import type { Database } from './database.ts';
import { MIGRATIONS } from './migrations/index.ts';

export interface Storage {
  /** A PostgreSQL URL. */
  readonly database?: string;
  /** The embedded database's folder. With neither, nothing is kept. */
  readonly data?: string;
}

const migrationSource: Knex.MigrationSource<string> = {
  getMigrations: () => Promise.resolve(Object.keys(MIGRATIONS).sort()),
  getMigrationName: (name) => name,
  getMigration: (name) =>
    Promise.resolve({
      async up(knex) {
        for (const statement of MIGRATIONS[name] ?? []) await knex.raw(statement);
      },
      down: () => Promise.reject(new Error('Migrations only go forward. Restore a backup instead.')),
    }),
};

export async function openDatabase({ database, data }: Storage): Promise<Database> {
  return database
    ? (await import('./postgres.ts')).openPostgres(database)
    : (await import('./embedded.ts')).openEmbedded(data);
}

export async function migrate(database: Database): Promise<void> {
  // knex creates its own lock table without a lock, so nodes that start together take turns.
  const turn = await database.connect?.('migration');
  try {
    await turn?.query("SELECT pg_advisory_lock(hashtext('vistula migration'))");
    await database.knex.migrate.latest({ migrationSource, tableName: 'migrations' });
  } catch (error) {
    if (!(error instanceof Error && error.message.includes('migration directory is corrupt'))) throw error;
    throw new InputError('The database was written by a later version of Vistula. Upgrade this one.', {
      cause: error,
    });
  } finally {
    await turn?.close();
  }
}
