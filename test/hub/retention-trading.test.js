// The clearing house and the exchange trade on 1 March. The archiver runs on 4 May, and keeps the books from 1 April.
import { join } from 'node:path';
import { UnitOfWork } from '../../dist/core/unit-of-work.js';
import { LEGS } from '../../dist/core/ccp/clearing/books.js';
import { readMarket } from '../../dist/formats/market-file.js';
import { audit } from '../../dist/store/audit.js';
import { OpenState } from '../../dist/store/open-state.js';
import { openDatabase } from '../../dist/store/open.js';
import { TestHub } from '../support/hub.js';
import { OTHER_SHARE, SHARE } from '../support/messages.js';
import { eventually, projectPath, scratchFolder, vistula } from '../support/processes.js';

const archive = join(scratchFolder(), 'archive');
const HOUR = 'RDN3_03-03-2027_H10';
const LATE_HOUR = 'RDN4_01-04-2027_H10';
let hub, standby, database;

const tell = (who, message) => hub.ok(who, '/v1/messages?wait=true', JSON.stringify(message));
const found = (...flags) =>
  vistula(['archive', archive, '--json', ...flags])
    .stdout.split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

const venueTrade = (ref, isin, units, seller) =>
  tell('0950', {
    type: 'venue-trade',
    ref,
    placeOfTrade: 'XWAR',
    isin,
    quantity: { units },
    price: '10',
    buyer: { member: '0901' },
    seller: { member: seller },
  });

const order = (member, ref, side, quantity, instrument = HOUR) =>
  tell(member, { type: 'exchange-order', ref, instrument, side, quantity, price: 300 });

beforeAll(async () => {
  const market = readMarket(projectPath('fixtures/markets/demo.yaml'));
  for (const participant of market.participants) participant.statements = [];
  market.depository = { ...market.depository, penalties: { enabled: false } };
  hub = await TestHub.start({ market, retentionDays: 7, archive });
  await venueTrade('OLD', SHARE, 100, '0902');
  await venueTrade('IN-EVENT', OTHER_SHARE, 5, '0902');
  if (globalThis.onPostgres) {
    database = await openDatabase(hub.options);
    const work = new UnitOfWork();
    standby = { legs: work.table(LEGS), state: new OpenState(database, 'ccp', work) };
    await standby.state.load(new AbortController().signal);
  }
  await order('0911', 'OFFER', 'sell', 30);
  await order('0912', 'BID', 'buy', 10);
  const curve = {
    period: 70,
    points: [
      [0, 800],
      [200, 0],
    ],
  };
  await tell('0912', { type: 'ida-order', ref: 'CURVE', auction: 'IDA3', day: '2027-03-01', curve });
  // These orders end in March, and their trade is delivered in April.
  await hub.advance('2027-03-30T09:00');
  await order('0911', 'LATE-OFFER', 'sell', 4, LATE_HOUR);
  await order('0912', 'LATE-BID', 'buy', 4, LATE_HOUR);
  await hub.advance('2027-05-04T09:00');
  await venueTrade('NEW', SHARE, 7, '0902');
  await tell('0940', {
    type: 'corporate-action',
    ref: 'DIVIDEND',
    eventId: 'NOTEC-DVCA-1',
    event: 'DVCA',
    isin: OTHER_SHARE,
    amountPerUnit: '1',
    recordDate: '2027-05-10',
    paymentDate: '2027-05-12',
  });
  await hub.ok('operator', 'POST /v1/operator/archive');
  await eventually('the round', async () => !(await hub.ok('operator', '/v1/operator/archive')).pending);
});
afterAll(async () => {
  await database?.close();
  await hub.stop();
});

test('finished nets move with their legs, unless their security has an event whose claims may need them', async () => {
  expect(await hub.ok('operator', '/v1/operator/archive')).toMatchObject({
    problem: null,
    booksBefore: '2027-04-01',
  });
  const { legs } = await hub.ok('0901', '/v1/ccp/trades');
  expect(legs.map(({ executionRef }) => executionRef).sort()).toEqual(['IN-EVENT', 'NEW']);
  expect(found('--source', 'ccp_legs', '--ref', 'OLD')).toMatchObject([
    { member: '0901', side: 'buy', quantity: '100.00', status: 'STLD', at: '2027-03-01T08:00:00.000Z' },
    { member: '0902', side: 'sell', quantity: '100.00', status: 'STLD' },
  ]);
  expect(found('--source', 'ccp_nets', '--participant', '0901')).toMatchObject([
    { isin: SHARE, quantity: '100.00', amount: '-1000.00', status: 'STLD' },
  ]);
});

test("the exchange's orders and trades move, and the results of their day say where they went", async () => {
  expect(found('--source', 'exchange_orders')).toMatchObject([
    { ref: 'OFFER', filled: '10.00' },
    { ref: 'BID', filled: '10.00' },
    { ref: 'LATE-OFFER' },
    { ref: 'LATE-BID' },
  ]);
  expect(found('--source', 'exchange_trades', '--participant', '0912')).toMatchObject([
    { instrument: HOUR, quantity: '10.00' },
  ]);
  expect(found('--source', 'ida_orders')).toMatchObject([{ ref: 'CURVE', member: '0912' }]);
  expect(await hub.ok('0911', '/v1/exchange/orders')).toMatchObject({ orders: [] });
  const { status, body } = await hub.call(null, '/v1/exchange/results?market=RDN&day=2027-03-03');
  expect([status, body.detail]).toEqual([410, expect.stringContaining('exchange_trades')]);
  const kept = await hub.ok(null, '/v1/exchange/results?market=RDN&day=2027-04-01');
  expect(kept.instruments).toMatchObject([{ instrument: LATE_HOUR, continuous: { volume: '4' } }]);
});

// The embedded database has no standby.
if (globalThis.onPostgres)
  test('a standby that catches up only now does not keep an archived leg as open', async () => {
    const open = () => [...new Set([...standby.legs.values()].map(({ executionRef }) => executionRef))];
    expect(open()).toEqual(['OLD', 'IN-EVENT']);
    expect(await standby.state.catchUp()).toBe(true);
    expect(open()).toEqual(['NEW']);
  });

test('verify passes, and still finds a fill or a net that does not add up', async () => {
  await hub.stop('SIGTERM');
  database ??= await openDatabase(hub.options);
  const failing = async () =>
    (await audit(database, archive)).flatMap(({ check, faults }) => (faults.length > 0 ? check : []));
  expect(await failing()).toEqual([]);
  // The fills of the archived orders stand against the trade that is kept.
  expect(
    await database.query('SELECT subject, side, quantity::int FROM archived_totals ORDER BY side'),
  ).toEqual([
    { subject: LATE_HOUR, side: 'buy', quantity: 4 },
    { subject: LATE_HOUR, side: 'sell', quantity: 4 },
  ]);
  await database.query("UPDATE archived_totals SET quantity = 5 WHERE side = 'buy'");
  await database.query("INSERT INTO archived_totals VALUES ('ccp', $1, '', 1)", [SHARE]);
  expect(await failing()).toEqual([
    'The clearing house owes as much of each security as it is owed',
    "The exchange's orders have filled what it traded",
  ]);
});
