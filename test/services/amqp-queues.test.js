// Queues that others declared, and messages that are delivered again and again. CI runs it on RabbitMQ 3 and 4.
import { execFileSync } from 'node:child_process';
import { hash } from 'node:crypto';
import amqp from 'amqplib';
import { demoMarket, TestHub } from '../support/hub.js';
import { delivery } from '../support/messages.js';
import { eventually, projectPath, vistula } from '../support/processes.js';
import { query, startRabbit } from '../support/servers.js';

const QUORUM = { durable: true, arguments: { 'x-queue-type': 'quorum' } };
let broker, connection, channel, hub;

beforeAll(async () => {
  broker = await startRabbit();
  connection = (await amqp.connect(broker.url)).on('error', () => {});
  channel = await connection.createConfirmChannel();
  // As release 1.0.0 declared it.
  await channel.assertQueue('vistula.out.0902', QUORUM);
  await channel.assertQueue('vistula.in.0901', { durable: true });
  await channel.assertQueue('vistula.out.0904', { durable: true });
  const market = demoMarket((_, members) =>
    Object.values(members).forEach((member) => (member.channel = 'amqp')),
  );
  hub = await TestHub.start({ market, amqp: broker.url });
});
afterAll(async () => {
  await hub?.stop();
  await broker?.stop();
});

const sale = (seller, ref) => delivery({ seller, buyer: seller === '0903' ? '0902' : '0903', ref });
const known = (code, ref) => eventually(ref, async () => (await hub.instructions(code, `ref=${ref}`)).length);
const next = (queue) => eventually(`a message in ${queue}`, () => channel.get(queue));
const amqpFor = async (who) => (await hub.ok(who, '/v1/status')).channels.find(({ name }) => name === 'amqp');

function publish(code, ref) {
  channel.publish(`vistula.in.${code}`, '', Buffer.from(sale(code, ref)), {
    messageId: ref,
    persistent: true,
  });
  return channel.waitForConfirms();
}

/** Takes the first message and puts it back, as a consumer does that fails on it. Returns its number each time. */
async function requeue(queue, times) {
  const seen = [];
  while (seen.length < times) {
    const own = await connection.createChannel();
    seen.push((await eventually('the message', () => own.get(queue))).properties.headers?.seq);
    await own.close();
    await eventually('its return', async () => (await channel.checkQueue(queue)).messageCount === 2);
  }
  return seen;
}

test('a wrongly declared queue stops only its own participant, shows in the status, and works once it is removed', async () => {
  await Promise.all([publish('0903', 'A'), publish('0904', 'B')]);
  await Promise.all([known('0903', 'A'), known('0904', 'B')]);
  channel.ack(await next('vistula.out.0903'));
  expect((await hub.call(null, '/readyz')).status).toBe(200);
  expect(await amqpFor('0903')).toMatchObject({ state: 'up', faults: [] });
  expect((await amqpFor('0901')).faults).toEqual([{ participant: '0901', direction: 'in' }]);
  expect(await amqpFor('0904')).toMatchObject({ state: 'down', backlog: 1 });
  const { state, faults } = await amqpFor('operator');
  expect([state, ...faults.map(({ text }) => /'vistula\S+'/.exec(text)[0]).sort()]).toEqual([
    'degraded',
    "'vistula.in.0901'",
    "'vistula.out.0904'",
  ]);

  await channel.deleteQueue('vistula.in.0901');
  await channel.deleteQueue('vistula.out.0904');
  await eventually('the repair', async () => (await amqpFor('operator')).state === 'up');
  await publish('0901', 'C');
  await known('0901', 'C');
  expect((await next('vistula.out.0904')).properties.correlationId).toBe('B');
});

test.each([
  ['a new queue', '0903'],
  ['a queue of 1.0.0 with the policy that broker-users prints', '0902'],
])('in %s, a reply that is put back 25 times is neither dropped nor overtaken', async (_, code) => {
  if (code === '0902') {
    const line = vistula(['broker-users', '--market', projectPath('fixtures/market.yaml')])
      .stdout.trim()
      .split('\n')
      .at(-1);
    const words = execFileSync('sh', ['-c', `printf '%s\\n' ${line}`], { encoding: 'utf8' })
      .trim()
      .split('\n');
    await broker.control(...words.slice(1));
  }
  const queue = `vistula.out.${code}`;
  const pushed = () => eventually('the push', async () => (await amqpFor(code)).backlog === 0);
  await pushed();
  await channel.purgeQueue(queue);
  const first = (await hub.outbox(code)).length + 1;
  for (const ref of ['R1', 'R2']) await hub.send(code, delivery({ seller: code, buyer: '0904', ref }));
  await pushed();
  expect(await requeue(queue, 25)).toEqual(Array(25).fill(first));
});

test('a message that was only redelivered is read; one whose reading has ended the hub five times is refused', async () => {
  await hub.stop('SIGTERM');
  await publish('0903', 'HELD');
  await publish('0903', 'DEADLY');
  for (let round = 0; round < 55; round += 1) {
    const own = await connection.createChannel();
    const held = [];
    await own.consume('vistula.in.0903', (message) => held.push(message));
    await eventually('both', () => held.length === 2);
    await own.close();
  }
  const { database } = hub.options;
  await query(database, "INSERT INTO read_attempts VALUES ('0903', $1, 5)", [
    hash('sha256', sale('0903', 'DEADLY')),
  ]);
  await hub.restart();
  await known('0903', 'HELD');
  await eventually('the refusal', async () =>
    (await hub.outbox('0903')).some(({ body }) =>
      body.includes('DEADLY was not read. The hub has stopped unexpectedly 5 times'),
    ),
  );
  expect(await hub.instructions('0903', 'ref=DEADLY')).toEqual([]);
  await eventually(
    'the record to be cleared',
    async () => (await query(database, 'TABLE read_attempts')).length === 0,
  );
});

test("one participant's backlog does not hold up another's queue", async () => {
  await hub.restart({ institutions: [], maxBacklog: 10 });
  const stored = async (ref) =>
    (await query(hub.options.database, 'SELECT FROM inbox WHERE ref = $1', [ref])).length;
  await hub.ok('0902', '/v1/messages', sale('0902', 'FLOOD').repeat(20));
  await publish('0902', 'WAITS');
  await publish('0903', 'GOES');
  await eventually('the other message', () => stored('GOES'));
  expect(await stored('WAITS')).toBe(0);
  await hub.restart({ institutions: undefined });
  await known('0902', 'WAITS');
});
