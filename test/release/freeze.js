// npm run freeze: pins the contract and the mapping tables of this version, and stores a database that it wrote.
// It needs PostgreSQL installed.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { gzipSync } from 'node:zlib';
import { ROUTES } from '../../dist/channels/http/routes/index.js';
import { readMarketFiles } from '../../dist/formats/market-includes.js';
import { version } from '../../dist/formats/resources.js';
import { readScenario } from '../../dist/scenario/scenario-file.js';
import { openDatabase } from '../../dist/store/open.js';
import { TestHub } from '../support/hub.js';
import { projectPath } from '../support/processes.js';
import { createDatabase, postgresTool, query, startPostgres } from '../support/servers.js';
import { currentContract } from './contract.js';
import { releasePath, tablesPath } from './releases.js';
import { playOn } from './stored/market.js';

const source = (name) => projectPath(`test/release/stored/${name}`);
const write = (name, content) => writeFileSync(releasePath(version(), name), content);
const linePerEntry = (object) =>
  `{\n${Object.entries(object)
    .map((pair) => pair.map((half) => JSON.stringify(half)).join(': '))
    .join(',\n')}\n}\n`;

/** What the routes that read stored state answer: to the operator, and each participant's own outbox and positions. */
async function answersOf(hub, { participants }) {
  const requests = [
    ...ROUTES.filter(({ method, path }) => method === 'get' && /^\/v1\/(?!codes)[^{.]+$/.test(path)).map(
      ({ path, query }) => `operator ${path}${query?.shape.day ? '?day=2027-03-02' : ''}`,
    ),
    ...participants.flatMap(({ code }) => [`${code} /v1/outbox?limit=1000`, `${code} /v1/positions`]),
  ];
  const answers = {};
  for (const request of requests) {
    const { status, body } = await hub.call(...request.split(' '));
    if (status === 200) answers[request] = body;
  }
  return answers;
}

/** Plain SQL that the embedded database runs too: no psql commands, and no settings of this server's version. */
function dump(database) {
  const flags = ['--no-owner', '--no-privileges', '--rows-per-insert=100'];
  const text = execFileSync(postgresTool('pg_dump'), [...flags, database], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return text.slice(text.search(/^CREATE /m)).replace(/^\\unrestrict .*$/m, '');
}

/** PostgreSQL opens only the folders that its own major version wrote. */
async function embeddedFormat() {
  const database = await openDatabase({});
  const [{ text }] = await database.query("SELECT pg_read_file('PG_VERSION') AS text");
  await database.close();
  return text;
}

/** The tables that a user may copy and change. */
function mappingTables() {
  const files = readdirSync(projectPath('mappings'), { recursive: true }).sort();
  const tables = files.filter((file) => file.endsWith('.yaml') || file === 'operations.tsv');
  return Object.fromEntries(
    tables.map((file) => [file, readFileSync(projectPath(`mappings/${file}`), 'utf8')]),
  );
}

mkdirSync(releasePath(version()), { recursive: true });
write('contract.json', linePerEntry(await currentContract()));
write('PG_VERSION', await embeddedFormat());
writeFileSync(tablesPath(version()), gzipSync(JSON.stringify(mappingTables())));

const scenario = readScenario(source('before.yaml'));
const market = readMarketFiles(scenario.market);
write('market.json', `${JSON.stringify(market)}\n`);
write('after.yaml', readFileSync(source('after.yaml'), 'utf8').replace('market.yaml', 'market.json'));

const postgres = await startPostgres();
try {
  const database = await createDatabase(postgres.url);
  const hub = await TestHub.start({ market: scenario.market, clock: scenario.clock, database });
  const failure = await playOn(hub, scenario);
  if (failure) throw new Error(`before.yaml fails at ${failure}`);
  const first = await answersOf(hub, market);
  await hub.restart({}, 'SIGTERM');
  const second = await answersOf(hub, market);
  await hub.stop('SIGTERM');
  // An answer that a restart changes describes the running node, and not what is stored.
  const stable = Object.entries(first).filter(([request, body]) => isDeepStrictEqual(body, second[request]));
  write('answers.json.gz', gzipSync(JSON.stringify(Object.fromEntries(stable))));
  // A leader is named after its machine.
  await query(database, "UPDATE institutions SET leader = 'node'");
  write('database.sql.gz', gzipSync(dump(database)));
  const changed = Object.keys(first).filter((request) => !stable.some(([kept]) => kept === request));
  console.log(
    `Froze ${version()}, with ${stable.length} answers. Changed by a restart: ${changed.join(', ') || 'none'}.`,
  );
} finally {
  await postgres.stop();
}
