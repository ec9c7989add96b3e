import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statfsSync } from 'node:fs';
import { join } from 'node:path';
import knex, { type Knex } from 'knex';
import PGliteClient from 'knex-pglite';
import { codeOf, InputError } from '../basics/errors.ts';
import { type Database, overKnex, PARSERS } from './database.ts';
import { lockFolder } from './folder-lock.ts';
import { GuardedPGlite } from './guarded-pglite.ts';

/** Of the PostgreSQL inside PGlite. Another major version cannot read its folders. */
const POSTGRES_VERSION = '19';

export const embeddedPath = (folder: string): string => join(folder, 'database');

/** A cluster that was killed while being made cannot be opened, so it gets its name only when it is whole. */
async function create(path: string): Promise<void> {
  const draft = `${path}.new`;
  rmSync(draft, { recursive: true, force: true });
  try {
    await (await GuardedPGlite.open({ dataDir: draft })).close();
    renameSync(draft, path);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

function checkVersion(path: string): void {
  const file = join(path, 'PG_VERSION');
  const version = existsSync(file) ? readFileSync(file, 'utf8').trim() : POSTGRES_VERSION;
  if (version !== POSTGRES_VERSION)
    throw new InputError(
      `${path} was written by PostgreSQL ${version}, and the embedded database is PostgreSQL ${POSTGRES_VERSION}. ` +
        "Use the Vistula that wrote it, or choose another folder. A server's data is reached with --database.",
    );
}

/** Making a cluster takes seconds, so a process that comes back for a second one in memory keeps an image of it. */
const blank: { made: number; image?: Blob } = { made: 0 };

/** PGlite, in memory if no folder is given. It does not fsync: it survives a crash, but not a power cut. */
export async function openEmbedded(folder: string | undefined): Promise<Database> {
  if (folder !== undefined) mkdirSync(folder, { recursive: true });
  const unlock = folder === undefined ? undefined : await lockFolder(folder);
  try {
    const dataDir = folder === undefined ? undefined : embeddedPath(folder);
    if (dataDir && !existsSync(dataDir)) await create(dataDir);
    if (dataDir) checkVersion(dataDir);
    // The drivers also disagree on JSON parameters: PGlite would quote text that is JSON already.
    const asGiven = (value: unknown): string => String(value);
    const pglite = await GuardedPGlite.open({
      dataDir,
      loadDataDir: dataDir ? undefined : blank.image,
      parsers: PARSERS,
      serializers: { 114: asGiven, 3802: asGiven },
    });
    if (!dataDir && (blank.made += 1) === 2) blank.image = await pglite.dumpDataDir('none');
    await pglite.exec("SET TimeZone = 'UTC'");
    const instance = knex({
      client: PGliteClient,
      dialect: 'postgres',
      connection: () => ({ pglite }) as Knex.StaticConnectionConfig,
    });
    return {
      ...overKnex<GuardedPGlite>(instance, {
        run: (connection, text, values) => connection.query(text, [...values]),
      }),
      connect: undefined,
      locks: undefined,
      failed: pglite.failed,
      async close() {
        await instance.destroy();
        if (!pglite.closed) await pglite.close();
        unlock?.();
      },
    };
  } catch (error) {
    unlock?.();
    if (error instanceof InputError || codeOf(error) || folder === undefined) throw error;
    // The engine's own errors say only that it has ended.
    const { bavail, bsize } = statfsSync(folder);
    throw new InputError(
      `The embedded database in ${folder} does not start. Its disk has ${Math.floor((bavail * bsize) / 2 ** 20)} MB free, ` +
        'and a new market takes 50. If there is space, the folder is damaged: restore a backup.',
      { cause: error },
    );
  }
}
