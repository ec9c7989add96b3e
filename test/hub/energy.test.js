import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { energyMarket } from '../support/energy.js';
import { TestHub } from '../support/hub.js';
import { projectPath } from '../support/processes.js';

let hub;
beforeAll(
  async () => (hub = await TestHub.start({ market: energyMarket(), clock: '2027-10-30T07:30:00+02:00' })),
);
afterAll(() => hub.stop());

const order = (ref, side, more) => ({
  type: 'exchange-order',
  ref,
  instrument: 'RDN7_31-10-2027_H08',
  side,
  quantity: 10,
  price: 500,
  ...more,
});
const operate = (path, body) => hub.ok('operator', `/v1/operator/${path}`, body);

test('orders upload as CSV, however it is saved, and a bad row refuses the whole file', async () => {
  const clean = readFileSync(projectPath('fixtures/csv/orders.csv'), 'utf8');
  const polish = `Zlecenia\r\n${clean.replaceAll(',', ';').replaceAll('.', ',').replace('2027-10-30\n', '30.10.2027\n').toUpperCase()}`;
  const { status, body } = await hub.call(
    '0911',
    '/v1/exchange/orders',
    `${clean}BAD,BASE_31-10-2027,hold,1,1,,\n`,
  );
  expect([status, body.detail]).toEqual([422, expect.stringMatching(/^Line 4: side/)]);
  for (const file of [clean, Buffer.from(`\uFEFF${polish}`, 'utf16le')])
    await hub.ok('0911', '/v1/exchange/orders?wait=true', file);
  const { orders } = await hub.ok('0911', '/v1/exchange/orders');
  const terms = orders.map(({ instrument, price, validity, status: state }) => [
    instrument,
    price,
    validity,
    state,
  ]);
  expect(terms.slice(0, 2)).toEqual([
    ['RDN7_31-10-2027_H02a', '200.00', 'auction-only', 'ACTV'],
    ['RDN7_31-10-2027_H08', '400.50', 'good-until-date', 'ACTV'],
  ]);
  expect(terms.slice(2)).toEqual(terms.slice(0, 2));
});

test('the book, its queue and its auction survive a crash', async () => {
  await hub.send('0912', order('BUY', 'buy'));
  await hub.restart();
  await hub.advance('2027-10-30T08:01');
  const { orders } = await hub.ok('0911', '/v1/exchange/orders?ref=MORNING');
  expect([orders.map(({ filled }) => filled), await hub.statuses('0912', 'BUY')]).toEqual([
    ['10', '0'],
    ['ACTV', 'FILL'],
  ]);
});

test('results, depth and instruments are public; all else is private', async () => {
  const results = await hub.ok(undefined, '/v1/exchange/results?market=RDN&day=2027-10-31');
  expect(results.instruments[0].auctions).toMatchObject([
    { price: '400.50', volume: '10', rule: 'sell-surplus', seed: expect.any(Number) },
  ]);
  expect((await hub.ok(undefined, '/v1/exchange/depth?instrument=RDN7_31-10-2027_H08')).sell).toEqual([
    { price: '400.50', area: 'PL', quantity: '90', orders: 2 },
  ]);
  const { instruments } = await hub.ok(undefined, '/v1/exchange/instruments?market=XBID');
  expect(instruments.find(({ names }) => names.m7 === 'T02A-T02B_XB')).toMatchObject({
    state: 'closed',
    nextPhaseAt: '2027-10-30T14:00:00+02:00',
  });
  for (const list of [
    'orders',
    'trades',
    'deals',
    'statements',
    'invoices',
    'auction-orders',
    'schedules?day=2027-10-31',
  ]) {
    expect(Object.values(await hub.ok('0913', `/v1/exchange/${list}`))).toEqual([[]]);
    expect(
      (await hub.call('0913', `/v1/exchange/${list}${list.includes('?') ? '&' : '?'}participant=0912`))
        .status,
    ).toBe(403);
  }
  expect(JSON.stringify(await hub.ok('0912', '/v1/exchange/trades'))).not.toMatch(/0911|MORNING/);
  expect((await hub.ok('0912', '/v1/exchange/schedules?day=2027-10-31')).schedules[0].quantities[32]).toBe(
    '10',
  );
});

test('the exchange obeys a suspension by the grid operator', async () => {
  await operate('grid/suspensions', { unit: 'JB_PILICA0000001', from: '2027-10-31' });
  await hub.advance('2027-10-30T08:02');
  await hub.send('0912', order('BARRED', 'buy'));
  expect(await hub.statuses('0912', 'BARRED')).toEqual(['REJT/EUNT']);
  expect([
    (await hub.ok('0912', '/v1/grid/suspensions')).suspensions.length,
    (await hub.ok('0911', '/v1/grid/suspensions')).suspensions,
  ]).toEqual([1, []]);
});

test('the operator moves cash, and cancels an order, a session, a block and an auction', async () => {
  await operate('exchange/cash', { member: '0913', amount: '-0.01' });
  expect((await hub.ok('0913', '/v1/exchange/account')).free).toBe('99999.99');
  await operate('exchange/order-cancellations', { orderId: 2, reason: 'An error' });
  await operate('exchange/session-cancellations', { market: 'RDN', reason: 'A storm' });
  expect((await hub.ok('operator', '/v1/exchange/orders?open=true')).orders).toEqual([]);
  const session = { auction: 'IDA3', day: '2027-10-30' };
  await hub.send('0911', {
    type: 'ida-order',
    ref: 'BLOCK',
    ...session,
    block: { price: 1, volumes: { 49: -1 } },
  });
  await operate('exchange/block-cancellations', { orderId: 1, reason: 'An error' });
  await operate('exchange/auction-cancellations', { ...session, reason: 'Decoupled' });
  await operate('grid/limits', { day: '2027-10-31', area: '10YPL-AREA-----S', import: { H02a: 5 } });
  expect((await hub.ok('0911', '/v1/exchange/auction-orders')).orders).toMatchObject([
    { status: 'CNCL', reason: 'EOPR' },
  ]);
  expect((await hub.ok(undefined, '/v1/exchange/auctions?day=2027-10-30')).auctions).toMatchObject([
    { status: 'CNCL', text: 'Decoupled' },
  ]);
});

test.each([
  [
    'fixtures/messages/day-ahead-book.json',
    undefined,
    0,
    '200 trade at 420.00. The tied prices leave nothing unmatched',
  ],
  [
    'fixtures/messages/ida-book.json',
    undefined,
    0,
    'Rejected though they would gain at these prices: large.',
  ],
  [
    '-',
    '{"market":"RDN","orders":[{"id":"a","side":"buy","price":"1.005","quantity":"1"}]}',
    1,
    'orders[0].price',
  ],
])('vistula auction %s', (file, input, status, text) => {
  const run = spawnSync(process.execPath, ['dist/cli/main.js', 'auction', file], {
    cwd: projectPath('.'),
    input,
    encoding: 'utf8',
  });
  expect([run.status, run.stdout + run.stderr]).toEqual([status, expect.stringContaining(text)]);
});
