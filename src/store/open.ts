import type { Knex } from 'knex';
import { InputError } from '../basics/errors.ts';
import { CCP_MIGRATIONS } from './ccp/index.ts';
import type { Database } from './database.ts';
import { ENERGY_MIGRATIONS } from './energy/index.ts';
import { depositoryTables } from './migrations/002-depository.ts';
import { corporateActionTables } from './migrations/003-corporate-actions.ts';
import { disciplineTables } from './migrations/004-discipline.ts';
import { hubTables } from './migrations/001-hub.ts';

export interface Storage {
  /** A PostgreSQL URL. */
  readonly database?: string;
  /** The embedded database's folder. With neither, nothing is kept. */
  readonly data?: string;
}

/** They run in the order of their names. One that has been released never changes. */
const MIGRATIONS: Readonly<Record<string, readonly string[]>> = {
  '001-hub': hubTables,
  '002-depository': depositoryTables,
  '003-corporate-actions': corporateActionTables,
  '004-discipline': disciplineTables,
  ...CCP_MIGRATIONS,
  ...ENERGY_MIGRATIONS,
};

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
    await turn?.end();
  }
}
