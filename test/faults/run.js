// npm run test:faults -- [--short] [--seed N] [--faults N] [--minutes N] [--rate N] [--keep]
// Two nodes that run every institution, forward and archive under load, on a PostgreSQL and a RabbitMQ that this run starts and breaks.
// The seed fixes the faults and the trades; where in the work each fault lands is up to the machine.
// --minutes ends the faults early, and the run is then checked as usual.
// --rate is the depository's trades a second, with which all other traffic grows.
// With --keep, a run that fails leaves its servers running until it is interrupted.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { openSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { seededRandom } from '../../dist/basics/random.js';
import { readMarket } from '../../dist/formats/market-file.js';
import { readMarketFiles } from '../../dist/formats/market-includes.js';
import { TestHub } from '../support/hub.js';
import { addOutside } from '../support/outside.js';
import { eventually, limitFileSize, projectPath, scratchFolder, vistula } from '../support/processes.js';
import { startProxy } from '../support/proxy.js';
import { createDatabase, query, startPostgres, startRabbit } from '../support/servers.js';
import { Calendar, daysAfter } from './calendar.js';
import { ClearingTraffic } from './clearing.js';
import { DepositoryTraffic } from './depository.js';
import { EnergyTraffic } from './energy.js';
import { Outside } from './outside.js';
import { assertSameItems, Records } from './records.js';
import { Senders } from './senders.js';

const { values } = parseArgs({
  options: {
    short: { type: 'boolean' },
    seed: { type: 'string', default: '1' },
    faults: { type: 'string' },
    rate: { type: 'string', default: '20' },
    minutes: { type: 'string', default: 'Infinity' },
    keep: { type: 'boolean' },
  },
});
const seed = Number(values.seed);
const random = seededRandom(seed);
/** The books are kept from the start of last month, so January's move on 1 March. */
const FIRST_DAY = '2027-01-28';
const RETENTION_DAYS = 7;

function wholeMarket(party) {
  const market = readMarketFiles(projectPath('fixtures/markets/demo.yaml'));
  const members = Object.fromEntries(market.participants.map((each) => [each.code, each]));
  const keySha256 = (code) => createHash('sha256').update(`demo-${code}`).digest('hex');
  const newParticipant = (code) => ({ code, name: `Bank ${code}`, keySha256: keySha256(code) });
  for (const traffic of [DepositoryTraffic, ClearingTraffic, EnergyTraffic])
    traffic.prepare(market, members, newParticipant);
  market.participants = market.participants.filter(({ roles }) => !roles?.includes('external'));
  market.routes = [];
  addOutside(market, party);
  return readMarket(market);
}

const folder = scratchFolder();
const archive = scratchFolder();
const [postgres, broker] = await Promise.all([startPostgres(), startRabbit()]);
const database = await createDatabase(postgres.url);
const proxy = await startProxy(database);
const outside = new Outside();
const nodes = [];
const urls = () => nodes.map(({ url }) => url);
const records = new Records(database, archive);
const senders = new Senders({ urls, brokerUrl: broker.url, folder });
const calendar = new Calendar({ day: FIRST_DAY, senders, outside, records });
const depository = new DepositoryTraffic(senders, seededRandom(-seed));
const clearing = new ClearingTraffic(senders, seededRandom(seed + 2000));
const energy = new EnergyTraffic(senders, seededRandom(seed + 3000));

async function startNodes() {
  const options = {
    market: wholeMarket(await outside.start({ urls, random: seededRandom(seed + 1000) })),
    clock: `${FIRST_DAY}T09:00`,
    database: proxy.url,
    maxBacklog: 2000,
    amqp: broker.url,
    files: folder,
    filesQuiet: 100,
    retentionDays: RETENTION_DAYS,
    archive,
    throwOn: 'THROW',
    logLevel: 'info',
    stderr: openSync(join(folder, 'log'), 'a'),
  };
  nodes.push(await TestHub.start(options));
  nodes.push(await TestHub.start(options));
}

let ticks = 0;

/** Once for each trade at the depository. What goes one at a time waits while it is behind, or the day would never end. */
function addTraffic() {
  const { day, isMorning } = calendar;
  const isTurn = (every) => ticks % every === 0;
  depository.addTrade(day);
  if (isTurn(10) && !outside.isBehind) outside.addInstructions();
  if (isTurn(5) && !senders.isOperatorBehind) depository.addBond();
  if (isTurn(20) && !senders.isOperatorBehind) energy.addCash();
  if (isMorning && isTurn(2)) clearing.addTrade();
  if (isMorning && isTurn(4)) {
    clearing.addCollateral(day);
    energy.addBookTrade(day);
    energy.addSpotTrade(day);
    energy.addSession(day);
  }
  ticks += 1;
}

function openDay(day) {
  clearing.addSwaps(day);
  energy.addAuction(day);
}

const one = async (text, values) => (await records.query(text, values))[0];
const institution = () =>
  one("SELECT leader, (messages_seq + control_seq)::int AS done FROM institutions WHERE name = 'depository'");

/** The node that is processing the depository's messages now. */
async function leader() {
  const { done } = await institution();
  const { leader: name } = await eventually('progress', async () =>
    ((now) => now.done > done && now)(await institution()),
  );
  return nodes.find((node) => name.includes(`-${node.process.child.pid}-`));
}

/** In seconds. Only those that start in the morning are timed, because the depository has little to commit at night. */
const times = { SIGKILL: [], SIGSTOP: [], silence: [] };

function startTiming(kind) {
  const started = performance.now();
  const { isMorning } = calendar;
  return () => isMorning && times[kind].push((performance.now() - started) / 1000);
}

async function signalLeader(signal) {
  const node = await leader();
  const stopTiming = startTiming(signal);
  node.process.child.kill(signal);
  await eventually(
    'a new leader',
    async () => !(await institution()).leader.includes(`-${node.process.child.pid}-`),
  );
  await leader();
  stopTiming();
  return node;
}

async function silenceConnections() {
  await leader();
  const stopTiming = startTiming('silence');
  proxy.silence();
  // What was already on its way may still be committed.
  await sleep(500);
  await leader();
  const isReady = async (node) => (await node.call(null, '/readyz')).status === 200;
  await Promise.all(nodes.map((node) => eventually('readiness', () => isReady(node))));
  stopTiming();
}

/** The nodes can write neither files nor logs for a while. Then the database cannot write its log, which ends it. */
async function fillDisks() {
  for (const node of nodes) limitFileSize(node.process.child, 20);
  await sleep(1500);
  for (const node of nodes) limitFileSize(node.process.child, 'unlimited');
  await postgres.fillDisk();
}

async function holderOf(job) {
  const holds = async (node) =>
    (await node.call(null, '/metrics')).body.includes(`vistula_leader{job="${job}"} 1`) && node;
  return eventually(`a node to lead ${job}`, async () => (await Promise.all(nodes.map(holds))).find(Boolean));
}

let killsInRounds = 0;

/** Asks for a round, and kills its node as soon as it has recorded a file, or has found nothing old enough. */
async function killArchiver() {
  const progress = () =>
    one(
      'SELECT (SELECT count(*)::int FROM archives) AS files, asked > answered AS pending FROM archive_rounds',
    );
  const node = await holderOf('archiver');
  const before = await progress();
  await eventually(
    'the request',
    async () => (await node.call('operator', 'POST /v1/operator/archive')).status === 202,
  );
  const { pending } = await eventually(
    'the round',
    async () => {
      const now = await progress();
      return (now.files > before.files || !now.pending) && now;
    },
    300,
  );
  if (pending) killsInRounds += 1;
  await node.restart();
}

async function killAnotherLeader() {
  const others = ['ccp', 'exchange', 'grid', 'energy-clearing'];
  await (await holderOf(others[Math.floor(random() * others.length)])).restart();
}

const FAULTS = {
  'a participant that floods': [1, () => depository.addFlood()],
  'kill -9 of the leader': [3, async () => (await signalLeader('SIGKILL')).restart()],
  'the leader paused past its takeover': [
    3,
    async () => (await signalLeader('SIGSTOP')).process.child.kill('SIGCONT'),
  ],
  'dropped database connections': [
    6,
    () =>
      query(
        database,
        `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name LIKE 'vistula%' AND (pid + ${Math.floor(random() * 3)}) % 3 <> 0`,
      ),
  ],
  'a PostgreSQL crash and restart': [2, () => postgres.restart()],
  'a broker crash and restart': [1, () => broker.kill().then(broker.start)],
  'silent database connections': [1, silenceConnections],
  'a full disk': [1, fillDisks],
  'a rule that throws': [3, () => depository.addThrowing()],
  "kill -9 of another institution's leader": [1, killAnotherLeader],
  'kill -9 of the archiver': [1, killArchiver],
};

/** The exchange pays for a week's deliveries on the Thursday after it. */
async function finish() {
  await calendar.advance(daysAfter(calendar.day, 14));
  await nodes[0].ok('operator', 'POST /v1/operator/archive');
  const state = () => nodes[0].ok('operator', '/v1/operator/archive?limit=1');
  await eventually('the last round', async () => !(await state()).pending, 300);
  assert.equal((await state()).problem, null, 'the last round of the archiver ends well');
}

async function checkOutboxes() {
  const rows = await records.query('SELECT recipient, last_seq::int FROM outbox_heads');
  const heads = Object.fromEntries(rows.map((row) => [row.recipient, row.last_seq]));
  const numbersTo = (head) => Array.from({ length: head }, (_, index) => index + 1);
  for (const [code, head] of Object.entries(heads)) {
    const numbers = records.outbox.filter(({ recipient }) => recipient === code).map(({ seq }) => seq);
    assertSameItems(numbers, numbersTo(head), `the archive and the outbox of ${code} have each number once`);
  }
  const filed = () => new Set(readdirSync(join(folder, '0902', 'out')).map((name) => parseInt(name, 10)));
  await eventually(
    'the outboxes to be pushed',
    () => filed().size === heads['0902'] && senders.queued.some(({ seq }) => seq === heads['0903']),
    120,
  );
  const firsts = [...new Set(senders.queued.map(({ seq }) => seq))];
  assert.deepEqual(firsts, numbersTo(heads['0903']), 'the queue has every message, first in order');
  const unmarked = senders.queued
    .filter(({ possibleDuplicate, redelivered }) => !possibleDuplicate && !redelivered)
    .map(({ seq }) => seq);
  assert.equal(new Set(unmarked).size, unmarked.length, 'only one copy of a message is unmarked');
}

/** Returns how many messages and commands were sent. */
async function check() {
  await records.load();
  assertSameItems(senders.refusals, [], 'no request is refused');
  assert.equal(senders.throttled, 0, 'only the participant that floods is slowed');
  assertSameItems(
    records.inbox
      .filter(({ lane, sender }) => !/relay|forwarder/.test(lane) && /^09/.test(sender))
      .map(({ sender, ref, error }) => [sender, ref, error].filter(Boolean).join(' ')),
    senders.sent,
    'each message is stored once',
  );
  await depository.check(records, (bank) => clearing.paidBy(bank));
  await clearing.check(records);
  await energy.check(records);
  const forwarded = outside.check(records);
  await checkOutboxes();
  const audit = vistula(['verify', '--database', database, '--archive', archive]);
  assert.equal(audit.status, 0, audit.stdout + audit.stderr);
  return senders.sent.length + senders.commands + forwarded;
}

/** Returns how many there were time for. */
async function causeFaults(count) {
  const weighted = Object.entries(FAULTS).flatMap(([name, [weight]]) => Array(weight).fill(name));
  const plan = Array.from(
    { length: count },
    (_, index) => Object.keys(FAULTS)[index] ?? weighted[Math.floor(random() * weighted.length)],
  );
  for (const [index, name] of plan.entries()) {
    if (process.uptime() > 60 * Number(values.minutes)) return index;
    await sleep(300 + 700 * random());
    console.log(
      `${index + 1}/${count}, after ${Math.round(process.uptime())} s, on ${calendar.day}: ${name}`,
    );
    await FAULTS[name][1]();
  }
  return count;
}

async function report(count, sent) {
  const moved = await records.query('SELECT source, sum(count) FROM archives GROUP BY 1 ORDER BY 1');
  const slowest = (kind) =>
    times[kind].length > 0
      ? `${Math.max(...times[kind]).toFixed(1)} s of ${times[kind].length}`
      : 'none timed';
  console.log(`Seed ${seed}: ${count} faults in ${calendar.mornings} trading days, and each of ${sent} messages and commands took effect once.
Rows in the archive: ${moved.map(({ source, sum }) => `${sum} of ${source}`).join(', ')}. Kills of the archiver within a round: ${killsInRounds}.
The slowest takeover, to the new leader's first commit. After a kill: ${slowest('SIGKILL')}. After a pause: ${slowest('SIGSTOP')}.
The longest silence, until both nodes were ready and the leader committed: ${slowest('silence')}.`);
}

let ticker;
// The servers are processes of their own, so a run that is interrupted must still stop them.
const interrupted = Promise.race(['SIGINT', 'SIGTERM'].map((signal) => once(process, signal)));
try {
  const count = Number(values.faults ?? (values.short ? Object.keys(FAULTS).length : 100));
  await startNodes();
  ticker = setInterval(addTraffic, 1000 / Number(values.rate));
  const faults = causeFaults(count).finally(() => {
    clearInterval(ticker);
    calendar.stop();
  });
  const played = Promise.all([faults, calendar.run(openDay)]).then(finish);
  await Promise.race([played, interrupted.then(() => assert.fail('The run was interrupted.'))]);
  await report(await faults, await check());
} catch (error) {
  clearInterval(ticker);
  console.error(`Seed ${seed} failed:`, error, senders.refusals.slice(0, 5));
  console.error(`The nodes' log ends:\n${readFileSync(join(folder, 'log'), 'utf8').slice(-6000)}`);
  process.exitCode = 1;
  if (values.keep) {
    console.error(
      `The run stays for inspection until Ctrl+C: ${database}, ${folder}/log, ${urls().join(', ')}`,
    );
    await interrupted;
  }
} finally {
  await Promise.all(nodes.map((node) => node.stop()));
  proxy.stop();
  outside.stop();
  await Promise.all([postgres.stop(), broker.stop()]);
  await senders.stop();
  for (const each of [folder, archive]) rmSync(each, { recursive: true, force: true });
  // After a failure, the faults or the clock may still be waiting for something.
  process.exit();
}
