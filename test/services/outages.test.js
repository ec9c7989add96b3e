// A database that falls silent, is slow, stands behind a pooler or runs out of space, and a rule that runs for long.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { CLOCK, emptyStorage, TestHub } from '../support/hub.js';
import { delivery, receipt, SHARE } from '../support/messages.js';
import {
  eventually,
  freePort,
  launch,
  limitFileSize,
  projectPath,
  scratchFolder,
  vistula,
} from '../support/processes.js';
import { startProxy } from '../support/proxy.js';
import { query, startPgBouncer } from '../support/servers.js';

const started = [];
afterEach(() => Promise.all(started.splice(0).map((each) => each.stop('SIGKILL'))));

async function keep(starting) {
  const running = await starting;
  started.push(running);
  return running;
}

const startNodes = (options) => Promise.all([1, 2].map(() => keep(TestHub.start(options))));
const terms = (ref) => ({ ref, seller: '0902', buyer: '0903' });
const readiness = async (node) => (await node.call(null, '/readyz')).status;
const epochIn = async (database) =>
  (await query(database, "SELECT epoch FROM institutions WHERE name = 'depository'"))[0].epoch;

async function insist(node, sender, body) {
  const post = () => node.call(sender, '/v1/messages?wait=true', body, { 'idempotency-key': 'once' });
  await eventually('the message to be processed', async () => (await post()).status === 200);
}

test('when its connections fall silent, each node says that it is not ready, and then goes on with new ones', async () => {
  const proxy = await keep(startProxy((await emptyStorage()).database));
  const nodes = await startNodes({ database: proxy.url });
  // This fills the pools, so that many idle connections fall silent too.
  await Promise.all(
    nodes.flatMap((node) => ['0901', '0902', '0903', '0904'].map((code) => node.instructions(code))),
  );
  proxy.silence();
  const sending = insist(nodes[0], '0902', delivery(terms('A')));
  await Promise.all(nodes.map((node) => eventually('503', async () => (await readiness(node)) === 503)));
  await sending;
  await insist(nodes[1], '0903', receipt(terms('A')));
  expect([
    await nodes[0].holding('0903', SHARE),
    await readiness(nodes[0]),
    await readiness(nodes[1]),
  ]).toEqual([10_100, 200, 200]);

  proxy.silence();
  expect(await nodes[0].stop('SIGTERM')).toBe(0);
});

test('a statement that waits long for a lock is not taken for a silent one', async () => {
  const { database } = await emptyStorage();
  const hub = await keep(TestHub.start({ database: `${database}?application_name=renamed` }));
  const holder = new pg.Client(database);
  await holder.connect();
  await holder.query('BEGIN; LOCK inbox_heads IN SHARE MODE');
  const sending = hub.call('0902', '/v1/messages?wait=true', delivery(terms('A')));
  await sleep(8000);
  await holder.end();
  expect((await sending).status).toBe(200);
});

test('two nodes start behind PgBouncer in session mode, and one takes over from the other', async () => {
  const { database } = await emptyStorage();
  // The hub's own settings must take the place of these, though it cannot give them when it connects.
  await query(database, `ALTER DATABASE ${database.split('/').at(-1)} SET DateStyle = 'German'`);
  const bouncer = await keep(startPgBouncer(database));
  const first = await keep(TestHub.start({ database: bouncer.url }));
  const second = await keep(TestHub.start({ database: bouncer.url }));
  await second.send('0902', delivery(terms('A')));
  first.process.child.kill('SIGSTOP');
  await second.send('0903', receipt(terms('A')));
  expect(await second.instructions('0903')).toMatchObject([{ status: 'STLD', settlementDate: '2027-03-01' }]);
});

test('a rule that holds the thread for longer than a lease costs the node neither the lease nor its health', async () => {
  const { database } = await emptyStorage();
  const leader = await keep(TestHub.start({ database, stallOn: 'SLOW', healthPort: 0 }));
  const standby = await keep(TestHub.start({ database, stallOn: 'SLOW' }));
  const epoch = await epochIn(database);
  await standby.ok('0902', '/v1/messages', delivery(terms('SLOW')));
  await sleep(1000);
  const check = async (url) => `${url} ${(await fetch(url)).status}`;
  const onThread = `http://127.0.0.1:${leader.process.healthPort}/readyz`;
  expect(await Promise.race([`${leader.url}/readyz`, onThread].map(check))).toBe(`${onThread} 200`);
  await standby.send('0903', receipt(terms('R')));
  expect([await standby.holding('0903', SHARE), await epochIn(database)]).toEqual([10_100, epoch]);
});

describe('the embedded database', () => {
  const data = join(scratchFolder(), 'data');
  const flags = ['serve', '--market', projectPath('fixtures/market.yaml'), '--data', data, '--clock', CLOCK];

  test('on a full disk answers 503 and exits, both with the cause, and has lost nothing when there is space again', async () => {
    const port = await freePort();
    const server = await keep(
      launch(process.execPath, [projectPath('dist/cli/main.js'), ...flags, '--port', port]),
    );
    const client = Object.assign(new TestHub(), { url: `http://127.0.0.1:${port}` });
    await eventually('the hub', () => server.output().includes('Listening'));
    await client.send('0902', delivery(terms('KEPT')));
    limitFileSize(server.child, 2 ** 20);
    expect(await client.call('0902', '/v1/messages', delivery(terms('REFUSED')))).toMatchObject({
      status: 503,
      body: { detail: expect.stringContaining('File too large') },
    });
    expect(await server.ended()).toEqual({
      status: 1,
      output: expect.stringMatching(/^The embedded database has stopped: .*File too large/m),
    });
    const hub = await keep(TestHub.start({ data }));
    expect(await hub.instructions('0902')).toMatchObject([{ ref: 'KEPT' }]);
  });

  test('refuses the folder of another PostgreSQL by name', () => {
    const file = join(data, 'database', 'PG_VERSION');
    const own = readFileSync(file, 'utf8').trim();
    writeFileSync(file, '15\n');
    expect(vistula(flags)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(
        `written by PostgreSQL 15, and the embedded database is PostgreSQL ${own}.`,
      ),
    });
  });
});
