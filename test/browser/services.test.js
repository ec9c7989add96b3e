// The console on PostgreSQL and RabbitMQ, with a webhook beside them, on the day before the clocks go back.
import amqp from 'amqplib';
import { ConsoleUser, launchChromium } from '../support/browser.js';
import { demoMarket, TestHub } from '../support/hub.js';
import { delivery } from '../support/messages.js';
import { addOutside, mt543To, outsideParty, startWebhook } from '../support/outside.js';
import { eventually } from '../support/processes.js';
import { createDatabase, startPostgres, startRabbit } from '../support/servers.js';

let postgres, broker, hook, hub, browser, user, page;

beforeAll(async () => {
  [postgres, broker, hook, browser] = await Promise.all([
    startPostgres(),
    startRabbit(),
    startWebhook(),
    launchChromium(),
  ]);
  const market = demoMarket((given, members) => {
    members['0903'].channel = 'amqp';
    members['0901'].roles.push('exchange-member');
    given.exchange = {
      members: [{ code: '0901', cash: '100000.00', portfolios: [{ id: 'OWN', unit: 'JB_FLISAK0000001' }] }],
    };
    addOutside(given, outsideParty('0992', { channel: 'webhook', webhook: { url: hook.url } }));
  });
  const database = await createDatabase(postgres.url);
  hub = await TestHub.start({ market, database, amqp: broker.url, clock: '2027-10-30T09:00:00+02:00' });
  user = await ConsoleUser.open(browser, hub.url);
  ({ page } = user);
});
afterEach(() => expect(user.faults.splice(0)).toEqual([]));
afterAll(async () => {
  hook?.stop();
  await Promise.all([browser?.close(), hub?.stop()]);
  await Promise.all([broker?.stop(), postgres?.stop()]);
});

const channelOf = (code) => user.panel('Channels').getByRole('row', { name: code });
const refuseOne = (ref) =>
  hub.call('0903', '/v1/messages?wait=true', delivery({ ref, seller: '0903', buyer: '0902', units: 'x' }));

async function takeFromQueue(count) {
  const connection = await amqp.connect(broker.url);
  const taken = [];
  await (
    await connection.createChannel()
  ).consume('vistula.out.0903', (message) => taken.push(message), { noAck: true });
  await eventually(`${count} messages`, () => taken.length >= count).finally(() => connection.close());
  return taken;
}

test('Resend puts a message in its queue again, marked as a possible duplicate', async () => {
  await refuseOne('FIRST');
  await user.go('forwards');
  await user.sees('up', channelOf('0903'));
  const [first] = await takeFromQueue(1);
  await user.go('messages/outbox-0903-1');
  await user.click('Resend');
  await user.sees('Messages 1 to 1 go out again by amqp');
  const [again] = await takeFromQueue(1);
  expect([first, again].map(({ properties }) => properties.headers)).toEqual([
    { seq: 1 },
    { seq: 1, possibleDuplicate: true },
  ]);
});

test('a lost broker is shown as down with its backlog, and as up once it has caught up', async () => {
  await user.go('');
  await broker.control('stop_app');
  await refuseOne('SECOND');
  await page.getByRole('row', { name: 'amqp down 1' }).waitFor();
  await broker.control('start_app');
  await page.getByRole('row', { name: 'amqp up 0' }).waitFor({ timeout: 60_000 });
  expect(`${(await takeFromQueue(1)).at(-1).content}`).toContain('SECOND');
});

test('the operator pauses a channel, resumes it, and retries what its party refused', async () => {
  hook.answer = () => 422;
  await user.go('forwards');
  await user.click('Pause', channelOf('0992'));
  await user.sees('The channel of 0992 is paused.');
  await hub.send('0902', mt543To('0992', 'ABROAD'));
  await page.getByRole('row', { name: 'webhook paused 1' }).waitFor();
  expect(hook.requests).toEqual([]);
  await user.click('Resume', channelOf('0992'));
  await user.sees('HTTP 422: Not this one', user.panel('Undeliverable'));
  await user.screenshot('forwards-refused');
  hook.answer = () => 204;
  await user.click('Retry');
  await user.sees('delivered', user.panel('Forwarded messages'));
  await user.sees('No recipient has refused a message.');
  expect(hook.taken).toHaveLength(1);
  await user.go('forwards');
  await user.panel('Forwarded messages').getByText('ABROAD').click();
  await user.sees('Forwarded MT543 ABROAD');
});

test('the extra hour of the long day is found, and a deep book says how much of it is shown', async () => {
  const { instruments } = await hub.ok(null, '/v1/exchange/instruments?market=RDN');
  const { instrument } = instruments.find((each) => each.instrument.endsWith('H02a'));
  const orders = Array.from({ length: 30 }, (_, at) => ({
    type: 'exchange-order',
    ref: `B${at}`,
    instrument,
    side: 'buy',
    quantity: 1,
    price: 100 + at,
  }));
  await hub.send('0901', orders);
  await user.go('order-books?q=H02a');
  await user.sees('The best 25 of 30 levels are shown.');
  await user.screenshot('order-books-deep');
  expect(await user.download('Bids')).toHaveLength(31);
});
