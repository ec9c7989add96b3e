import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { energyMarket } from '../support/energy.js';
import { dropFile, fileMatching } from '../support/folders.js';
import { TestGrid } from '../support/grid.js';
import { TestHub } from '../support/hub.js';
import { eventually, projectPath, scratchFolder } from '../support/processes.js';

const files = scratchFolder();
let hub;
beforeAll(async () => {
  const market = energyMarket(
    ({ participants }) => (participants.find(({ code }) => code === '0922').channel = 'files'),
  );
  hub = await TestHub.start({ market, files, filesQuiet: 0, clock: '2027-10-30T07:30:00+02:00' });
});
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

test('a file of orders past the limit is refused before it is read', async () => {
  const { status, body } = await hub.call('0911', '/v1/exchange/orders', 'x'.repeat(4 * 1024 * 1024 + 1));
  expect([status, body.detail]).toEqual([
    413,
    'A CSV file may have 4194304 bytes at most. Split it into smaller files.',
  ]);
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

test("an auction's curves are public, and name nobody", async () => {
  const { auctions } = await hub.ok(undefined, '/v1/exchange/auctions?market=RDN&day=2027-10-31');
  expect(auctions).toEqual([
    {
      market: 'RDN',
      instrument: 'RDN7_31-10-2027_H08',
      deliveryDay: '2027-10-31',
      at: '2027-10-30T08:00:00+02:00',
      price: '400.50',
      volume: '10',
      rule: 'sell-surplus',
      seed: expect.any(Number),
      // Two sales of 50 from 400.50 upwards, and a purchase of 10 up to 500.
      curves: [
        { price: '400.50', demand: '10', supply: '100' },
        { price: '500.00', demand: '10', supply: '100' },
      ],
    },
  ]);
});

test('a list is paged from either end', async () => {
  const ids = async (query) =>
    (await hub.ok('0911', `/v1/exchange/orders?limit=3&${query}`)).orders.map(({ orderId }) => orderId);
  expect([await ids(''), await ids('after=3')]).toEqual([[1, 2, 3], [4]]);
  expect([await ids('order=newest'), await ids('order=newest&after=2')]).toEqual([[4, 3, 2], [1]]);
  expect((await hub.call('0911', '/v1/exchange/orders?order=largest')).status).toBe(400);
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
  expect((await hub.ok(undefined, '/v1/exchange/intraday-auctions?day=2027-10-30')).auctions).toMatchObject([
    { status: 'CNCL', text: 'Decoupled' },
  ]);
});

test('orders and WIRE documents come as files too, and answers leave as files', async () => {
  const xbid = { instrument: '20-21_XB', validity: 'IOC', portfolio: 'SWEDEN' };
  dropFile(files, '0913', 'orders.json', JSON.stringify([order('FILED', 'buy', xbid)]));
  await eventually('the order', async () => (await hub.statuses('0913', 'FILED')).includes('CNCL/EKIL'));

  const author = new TestGrid(undefined, '2027-10-31');
  author.notify('1.5');
  const zuse = author.written[0].replaceAll('NURT', 'FALA');
  dropFile(files, '0922', 'zuse.xml', Buffer.from(`\uFEFF${zuse.replace('UTF-8', 'UTF-16')}`, 'utf16le'));
  // Its counterpart is the unit that was suspended above.
  expect(await fileMatching(files, '0922', /<kod_kom>PUSE</)).toMatch(/<ref_id>0921_ZUSE_.*<VS>PZ<\/VS>/);
  await hub.send('0921', zuse);
  expect((await hub.outbox('0921')).map(({ type }) => type)).toEqual(['OZUSE']);
});

test("the commodity clearing house keeps each member's figures to itself", async () => {
  const terms = {
    type: 'commodity-order',
    ref: 'SPOT',
    series: 'SPOT_31-10-2027_H02a',
    side: 'buy',
    quantity: 1,
    price: 100,
  };
  await hub.send('0950', { ...terms, member: '0912' });
  expect((await hub.ok('0912', '/v1/energy-clearing/account')).goodsCover).toBe('123.00');
  expect((await hub.ok('0912', '/v1/energy-clearing/figures')).figures).toMatchObject([
    { kind: 'order-cover', value: '123.00' },
  ]);
  await operate('energy-clearing/vat-differences', { member: '0912', month: '2027-10', amount: '0.01' });
  for (const list of ['figures', 'orders', 'positions', 'payments', 'pledges', 'invoices'])
    expect(Object.values(await hub.ok('0911', `/v1/energy-clearing/${list}`))).toEqual([[]]);
  const refused = await hub.call('operator', '/v1/operator/energy-clearing/realisations', {
    pledgeId: 1,
    quantity: 1,
    proceeds: 1,
  });
  expect([refused.status, refused.body.detail]).toEqual([422, 'Pledge 1 is not being realised.']);
  expect(Object.keys((await hub.ok(undefined, '/openapi.json')).paths)).toEqual(
    expect.arrayContaining(['/v1/energy-clearing/figures', '/v1/exchange/orders', '/v1/grid/prices']),
  );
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
    'Blocks that were rejected although they would gain at these prices: large.',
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

test('a file of auction orders is bid against published prices, across a crash at each stage', async () => {
  const day = '2027-11-03';
  await hub.advance('2027-11-02T09:00');
  const clean = readFileSync(projectPath('fixtures/csv/auction-orders.csv'), 'utf8').replaceAll(
    '2027-03-02',
    day,
  );
  const polish = `Zlecenia\r\n${clean.replaceAll(',', ';').replaceAll('.', ',').replaceAll(day, '3.11.2027')}`;
  await hub.ok('0911', '/v1/exchange/auction-orders?wait=true', Buffer.from(`\uFEFF${polish}`, 'utf16le'));
  const prices = Array.from({ length: 24 }, (_, hour) => ({
    time: `${day} ${String(hour).padStart(2, '0')}:00:00+01:00`,
    price: hour === 12 ? -20 : 470,
  }));
  const load = (who) => hub.call(who, '/v1/operator/exchange/published-prices', { unit: 'PLN/MWh', prices });
  expect([(await load('0911')).status, (await load('operator')).body.day]).toEqual([403, day]);
  expect((await hub.ok('0912', `/v1/exchange/auction-orders?day=${day}`)).orders).toEqual([]);

  const auction = () => hub.ok(undefined, `/v1/exchange/day-ahead-auction?day=${day}`);
  const stages = [];
  for (const time of ['12:45', '14:00']) {
    await hub.restart();
    stages.push([(await auction()).status, (await hub.ok('0911', '/v1/exchange/account')).reserved]);
    await hub.advance(`2027-11-02T${time}`);
  }
  // NOON is dearest at 50.00, for 2.625 MW.
  expect(stages).toEqual([
    ['open', '40.37'],
    ['PREL', '40.37'],
  ]);
  expect(await auction()).toMatchObject({ status: 'FINL', background: true, grid: { schedule: 'agreed' } });
  // PLANT loses 10.00 on 45 MWh, and EXTRA gains 170.00 on 5.
  const { trades } = await hub.ok('0911', `/v1/exchange/trades?market=SDAC`);
  const traded = {};
  for (const { orderRef, value } of trades) traded[orderRef] = (traded[orderRef] ?? 0) + Number(value);
  expect(traded).toEqual({ MORNING: 0.5 * 470, NOON: (6.3 * -20) / 4, PLANT: 45 * 470, EXTRA: 5 * 470 });
});
