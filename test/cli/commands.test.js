import { execSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { readTree } from '../../dist/formats/xml/tree.js';
import { readMarket } from '../../dist/formats/market-file.js';
import { HubClient } from '../../dist/hub/client.js';
import { emptyStorage } from '../support/hub.js';
import { delivery } from '../support/messages.js';
import { folderOf } from '../support/own-layout.js';
import { sese024 } from '../support/outside.js';
import { eventually, launch, projectPath, scratchFolder, vistula } from '../support/processes.js';

const fixture = (path) => projectPath(`fixtures/${path}`);

const start = (args, env = {}) =>
  launch(process.execPath, [projectPath('dist/cli/main.js'), ...args], {
    cwd: projectPath('.'),
    env: { ...process.env, ...env },
  });

test.each([
  [
    0,
    ['validate', fixture('messages/deliver.fin'), fixture('messages/two-deliveries.xml')],
    'sese.ins.001.03 MILLS-2: valid',
  ],
  [1, ['validate', fixture('market.yaml')], 'X003 at line 1'],
  [1, ['validate', 'missing.xml'], 'Cannot read missing.xml'],
  [2, ['validate'], 'missing required argument'],
  [2, ['convert', '-', '--to', 'json'], 'kdpw, iso15022, iso20022'],
  [0, ['convert', fixture('messages/receive-sese023.xml'), '--to', 'kdpw'], 'BUY-100: dropped description'],
  [0, ['codes', 'brakuje', 'papierow'], 'LACK  You lack the securities'],
  [1, ['codes', 'zzzz'], 'name one of these lists'],
  [1, ['serve', '--market', fixture('market.yaml'), '--retention-days', '30'], 'Give both, or neither'],
  [1, ['archive', fixture('messages')], 'holds no archive files'],
  [1, ['verify', '--data', 'nowhere'], 'holds no market'],
  [1, ['serve', '--market', fixture('market.yaml'), '--clock', 'noon'], 'is not a time'],
  [
    0,
    ['broker-users', '--market', fixture('market.yaml')],
    String.raw`'vistula-0901' '^$' '^vistula\.in\.0901$' '^vistula\.out\.0901$'`,
  ],
  [2, ['frobnicate'], 'unknown command'],
])('exit status %i for %j', (status, args, text) => {
  const result = vistula(args);
  expect([result.status, result.stdout + result.stderr]).toEqual([status, expect.stringContaining(text)]);
});

test('validate --json reads standard input', () => {
  const { stdout } = vistula(['validate', '-', '--json'], {
    input: delivery({ ref: 'A', seller: '0902', buyer: '0901', tradeDate: '2027-02-31' }),
  });
  expect(JSON.parse(stdout)).toMatchObject({
    messages: [
      {
        type: 'MT543',
        valid: false,
        errors: [{ code: 'X008', line: 7, text: '20270231 is not a date (YYYYMMDD).' }],
      },
    ],
  });
});

test('validate takes a folder, and prints a JUnit report', () => {
  const sound = readFileSync(projectPath('fixtures/messages/deliver.fin'), 'utf8');
  const folder = folderOf({
    'a.fin': sound,
    'deep/<b>': `${sound}$${sound.replace(':19A::SETT', ':19A::CHAR')}`,
    'README.md': '',
    '.hidden': '',
  });
  const { status, stdout, stderr } = vistula(['validate', folder, '--junit']);
  const report = readTree(stdout);
  expect([status, report.attributes]).toMatchObject([1, { tests: '3', failures: '1' }]);
  expect(report.children.map(({ attributes }) => attributes.name)).toEqual([
    join(folder, 'a.fin'),
    join(folder, 'deep/<b>'),
  ]);
  expect(report.children[1].children[1].children[0]).toMatchObject({
    name: 'failure',
    attributes: { type: 'E92' },
  });
  expect(stderr).toContain('README.md: skipped');
  expect(vistula(['validate', folderOf({})])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('holds no file'),
  });
});

test('convert --strict writes nothing if anything would be lost', () => {
  const run = (to) =>
    vistula([
      'convert',
      fixture('messages/receive-sese023.xml'),
      '--to',
      to,
      '--strict',
      '--market',
      fixture('market.yaml'),
    ]);
  expect(run('kdpw')).toMatchObject({ status: 1, stdout: '' });
  expect(run('iso20022')).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('<Desc>Żegluga Wiślana</Desc>'),
  });
});

test('the demo starts with a settled trade, and its printed curl line settles another', async () => {
  const demo = start(['demo', '--port', '0']);
  try {
    const [send, look] = await eventually('the demo', () => demo.output().match(/curl .*/g));
    const run = (line) => JSON.parse(execSync(`${line} -s`, { cwd: projectPath('.') }));
    run(send);
    expect(
      [look, look.replace('BUY-40', 'SELL-100')].map((line) => run(line).instructions[0].status),
    ).toEqual(['STLD', 'STLD']);
  } finally {
    expect(await demo.stop()).toEqual([0, null]);
  }
});

test('serve takes its flags from the environment, logs JSON, and keeps a second hub off its folder', async () => {
  const { data } = await emptyStorage();
  const env = { VISTULA_MARKET: fixture('market.yaml'), VISTULA_DATA: data, VISTULA_PORT: '0' };
  const first = start(['serve'], env);
  try {
    await eventually('the hub', () => first.output().includes('Listening'));
    const { url } = first
      .output()
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
      .at(-1);
    expect(vistula(['serve'], { env })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('is in use by another process'),
    });
    expect([url.startsWith('http://127.0.0.1:'), (await fetch(`${url}/readyz`)).status]).toEqual([true, 200]);
  } finally {
    expect(await first.stop()).toEqual([0, null]);
  }
});

test.each([
  // A sandbox refuses --institutions, and any other hub goes on to find that the clock is wrong.
  ['true', 1, 'A sandbox is one node'],
  ['1', 1, 'A sandbox is one node'],
  ['false', 1, 'is not a time'],
  ['0', 1, 'is not a time'],
  ['', 1, 'is not a time'],
  ['flase', 2, 'VISTULA_SANDBOX must be true or false'],
])('serve reads the value of VISTULA_SANDBOX=%s', (value, status, text) => {
  const args = ['serve', '--market', fixture('market.yaml'), '--institutions', 'ccp', '--clock', 'noon'];
  expect(vistula(args, { env: { VISTULA_SANDBOX: value } })).toMatchObject({
    status,
    stderr: expect.stringContaining(text),
  });
});

test('an answer that is not JSON is not reported as no answer', async () => {
  const proxy = createServer((_, response) => response.writeHead(502).end('<h1>Bad Gateway</h1>'));
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${proxy.address().port}`;
  const asked = () => new HubClient(url, 'key').call('GET', '/v1/clock');
  await expect(asked()).rejects.toThrow(`${url}/v1/clock answered with status 502, but not in JSON`);
  proxy.closeAllConnections();
  await once(proxy.close(), 'close');
  await expect(asked()).rejects.toThrow(`No hub answers at ${url}`);
});

test('route says where each message of a file would go, why, and what it would lose', () => {
  const folder = scratchFolder();
  expect(vistula(['init', folder, '--gateway']).status).toBe(0);
  const mt = readFileSync(projectPath('fixtures/messages/deliver.fin'), 'utf8').replace(
    'JANTPLPW',
    'OURSPLPW',
  );
  const route = (input, ...flags) =>
    vistula(['route', '-', '--market', join(folder, 'market.yaml'), ...flags], { input });
  const { status, stdout } = route(`${mt}{5:{TNG:}}${mt.replace('PLWISLA00012', 'XSBUG0020307')}`);
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/goes to 0001 as sese.023.001.07[^]*dropped block 5\/TNG[^]*goes to CUST as it is/),
  ]);
  expect(stdout).toContain('The route poland wants the isin PL*, and the message has XSBUG0020307.');
  const unplaced = route(sese024('UNKNOWN'), '--from', 'CUST', '--json');
  expect([unplaced.status, JSON.parse(unplaced.stdout).outcome]).toEqual([1, 'parked']);
});

test('init writes a market with the hashes of its new keys, and overwrites nothing', () => {
  const folder = join(scratchFolder(), 'mine');
  expect(vistula(['init', folder]).status).toBe(0);
  const keys = readFileSync(join(folder, 'keys.env'), 'utf8');
  const market = readMarket(join(folder, 'market.yaml'));
  expect([market.operatorKeySha256, ...market.participants.map(({ keySha256 }) => keySha256)]).toEqual(
    Array.from(keys.matchAll(/^KEY_\w+=(\w{48})$/gm), ([, key]) =>
      createHash('sha256').update(key).digest('hex'),
    ),
  );
  expect(statSync(join(folder, 'keys.env')).mode & 0o777).toBe(0o600);
  rmSync(join(folder, 'market.yaml'));
  expect(vistula(['init', folder])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Name another folder'),
  });
  expect([readdirSync(folder), readFileSync(join(folder, 'keys.env'), 'utf8')]).toEqual([
    ['keys.env', 'sale.xml', 'scenario.yaml'],
    keys,
  ]);
});

test('progress is drawn on a terminal and then wiped, and never written to a pipe', () => {
  const args = ['auction', fixture('messages/ida-book.json'), '--json'];
  const asTerminal = `data:text/javascript,import { WriteStream } from 'node:tty';
    const { cursorTo, clearLine } = WriteStream.prototype;
    Object.assign(process.stderr, { isTTY: true, columns: 20, cursorTo, clearLine });`;
  const drawn = spawnSync(
    process.execPath,
    ['--import', asTerminal, projectPath('dist/cli/main.js'), ...args],
    { encoding: 'utf8' },
  );
  const wipe = '\x1b[1G\x1b[2K';
  expect(drawn.stderr).toBe(`${wipe}Searching among the${wipe}`);
  expect(vistula(args)).toMatchObject({ stdout: drawn.stdout, stderr: '' });
});
