import type { Sql } from './database.ts';
import type { Statement, Value } from './statement.ts';

/** The log is a ring. A standby that falls this many commits behind loads everything again. */
export const LOGGED_COMMITS = 10_000;
const READ_AT_ONCE = 100;

/** For each row, the values of its key's columns. */
export type Keys = readonly (readonly Value[])[];

/** Notes which rows a commit changes, by table, under the revision that its step `fence` returns. */
export function addToChangeLog(statement: Statement, changed: Readonly<Record<string, Keys>>): void {
  statement.step(
    'logged',
    `INSERT INTO change_log (institution, slot, revision, keys)
     SELECT name, revision % ${LOGGED_COMMITS}, revision, ${statement.parameter(JSON.stringify(changed), 'text')} FROM fence
     ON CONFLICT (institution, slot) DO UPDATE SET revision = excluded.revision, keys = excluded.keys`,
  );
}

/** The rows that the next few commits changed, each named once. Undefined if one has been overwritten. */
export async function changesAfter(
  sql: Sql,
  institution: string,
  revision: number,
  latest: number,
): Promise<{ through: number; keys: Map<string, Keys> } | undefined> {
  const through = Math.min(latest, revision + READ_AT_ONCE);
  const commits = await sql.query<{ keys: string }>(
    `SELECT keys FROM generate_series($2::bigint, $3::bigint) wanted
     JOIN change_log ON institution = $1 AND slot = wanted % ${LOGGED_COMMITS} AND revision = wanted`,
    [institution, revision + 1, through],
  );
  if (commits.length < through - revision) return undefined;
  const tables = new Map<string, Map<string, readonly Value[]>>();
  for (const commit of commits) {
    for (const [name, keys] of Object.entries(JSON.parse(commit.keys) as Record<string, Keys>)) {
      const distinct = tables.get(name) ?? new Map<string, readonly Value[]>();
      for (const key of keys) distinct.set(JSON.stringify(key), key);
      tables.set(name, distinct);
    }
  }
  return { through, keys: new Map([...tables].map(([name, distinct]) => [name, [...distinct.values()]])) };
}
