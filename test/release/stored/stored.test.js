import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { readScenario } from '../../../dist/scenario/scenario-file.js';
import { TestHub } from '../../support/hub.js';
import { runScript, scratchFolder, vistula } from '../../support/processes.js';
import { createDatabase, query } from '../../support/servers.js';
import { releasedVersions, releasePath } from '../releases.js';
import { playOn } from './market.js';

const unpacked = (version, name) => gunzipSync(readFileSync(releasePath(version, name))).toString();

async function restored(version) {
  const sql = unpacked(version, 'database.sql.gz');
  if (globalThis.onPostgres) {
    const database = await createDatabase(process.env.VISTULA_TEST_POSTGRES);
    await query(database, sql);
    return { database };
  }
  const data = scratchFolder();
  runScript(
    `import { readFileSync } from 'node:fs';
     import { PGlite } from '@electric-sql/pglite';
     const database = await PGlite.create(${JSON.stringify(join(data, 'database'))});
     await database.exec(readFileSync(0, 'utf8'));
     await database.close();`,
    sql,
  );
  // A PGlite with another PostgreSQL inside could not open the folders that this release wrote.
  const format = (folder) => readFileSync(join(folder, 'PG_VERSION'), 'utf8');
  expect(format(join(data, 'database'))).toBe(format(releasePath(version)));
  return { data };
}

test.each(releasedVersions())('a database of %s opens whole, and its market goes on', async (version) => {
  const storage = await restored(version);
  const scenario = readScenario(releasePath(version, 'after.yaml'));
  const hub = await TestHub.start({ ...storage, market: scenario.market });
  try {
    const [before, now] = [JSON.parse(unpacked(version, 'answers.json.gz')), {}];
    for (const request of Object.keys(before)) now[request] = await hub.ok(...request.split(' '));
    expect(now).toMatchObject(before);
    expect(await playOn(hub, scenario)).toBeUndefined();
    expect(await hub.ok('operator', '/v1/operator/parked')).toMatchObject({ parked: [] });
  } finally {
    await hub.stop('SIGTERM');
  }
  const [[flag, place]] = Object.entries(storage);
  expect(vistula(['verify', `--${flag}`, place])).toMatchObject({ status: 0, stderr: '' });
});
