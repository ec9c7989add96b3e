import { readFileSync } from 'node:fs';
import { BOND, clearingMarket, collateralMessage, SHARE } from '../support/clearing-house.js';
import { TestHub } from '../support/hub.js';
import { translator } from '../support/institution.js';
import { projectPath } from '../support/processes.js';

const fixture = (path) => readFileSync(projectPath(`fixtures/${path}`), 'utf8');

let hub;
const operator = (path, body) => hub.ok('operator', `/v1/operator/ccp/${path}`, body);
const read = async (who, path) => Object.values(await hub.ok(who, `/v1/ccp/${path}`)).at(-1);
function post(member, ...terms) {
  const message = { settlementDate: '2027-03-01', ...collateralMessage('C', member, ...terms) };
  return hub.send(
    member,
    translator.write(message, { sender: { code: member }, receiver: { code: '0010' } }, 'kdpw').text,
  );
}

// The tests follow one market through its days, in order.
beforeAll(async () => {
  hub = await TestHub.start({
    market: clearingMarket(({ ccp }) => (ccp.members['0902'] = { fund: ['cto'] })),
  });
});
afterAll(() => hub.stop());

test('a faulty file of trades is refused whole, with its line', async () => {
  const file = fixture('csv/trades.csv');
  for (const [faulty, detail] of [
    [file.replace('12.60', 'twelve'), /^Line 4: price/],
    [file.replace('T-3', 'T-2'), /^Line 3: T-2 is already on line 2/],
    [file.replace(',400,', ',,'), /^Line 2: needs either units or face/],
  ])
    expect((await hub.call('0950', '/v1/ccp/trades', faulty)).body.detail).toMatch(detail);
  expect(await read('operator', 'trades')).toEqual([]);
});

test('a file as a Polish spreadsheet saves it is read, and each sees only its own', async () => {
  const saved = `\uFEFFTransakcje\r\n${fixture('csv/trades.csv')}`
    .replaceAll(',', ';')
    .replaceAll('.', ',')
    .replaceAll('2027-03-01', '01.03.2027');
  await hub.ok('0950', '/v1/ccp/trades?wait=true', Buffer.from(saved, 'utf16le'));
  expect(
    (await read('0901', 'trades')).map(({ executionRef, amount }) => `${executionRef} ${amount}`),
  ).toEqual(['T-2 20400.00', 'T-5 346.50']);
  expect([
    (await read('0950', 'trades')).length,
    await read('0904', 'trades'),
    await read('0904', 'nets'),
  ]).toEqual([8, [], []]);
  const [net] = await read('0901', 'nets');
  expect(net).toMatchObject({ isin: SHARE, trades: 2, quantity: '-407', amount: '20746.50', status: 'OPEN' });
  expect([
    (await read('0901', `trades?netId=${net.id}&limit=1`)).length,
    await read('0902', `trades?netId=${net.id}`),
  ]).toEqual([1, []]);
  for (const path of [
    'trades',
    'nets',
    'repo-instructions',
    'collateral',
    'collateral/instructions',
    'collateral/exposures',
    'fund',
    'fund/payments',
    'defaults',
    'calculations',
  ])
    expect((await hub.call('0902', `/v1/ccp/${path}?participant=0901`)).status).toBe(403);
});

test('the operator answers for the triparty agent', async () => {
  await operator('triparty-agent', { mode: 'manual' });
  await post('0901', 'EUR', 5000, { place: 'CEDELULL', agentBic: 'BURSPLPWXXX' });
  const [exposure] = await read('operator', 'collateral/exposures?status=PENF');
  expect(exposure).toMatchObject({ member: '0901', total: '5000.00' });
  await operator(`exposures/${exposure.id}/answer`, { covered: true });
  await operator('requirements', { member: '0901', balanceType: 'MARS', amount: '25000' });
  expect(await read('0901', 'collateral')).toMatchObject([
    { required: '25000.00', covered: '21250.00', shortfall: '3750.00' },
  ]);
  expect(await read('0901', 'collateral/instructions')).toMatchObject([{ ref: 'C', status: 'SETL' }]);
});

test('what cannot be done is refused with its reason', async () => {
  const refusal = async (path, body) =>
    (await hub.call('operator', `/v1/operator/ccp/${path}`, body)).body.detail;
  expect(await refusal('fund/join', { member: '0950', part: 'cto' })).toMatch(
    '0950 is not a clearing member.',
  );
  expect(await refusal('fund/join', { member: '0901', part: 'cto', contribution: 1 })).toMatch(
    'at least 50000',
  );
  expect(await refusal('nets/1/reinstruct', {})).toMatch('Net 1 is not one');
  expect(await refusal('defaults/use-fund', { member: '0904', amount: 1 })).toMatch(
    '0904 is not in default.',
  );
  expect(await refusal('defaults/end', { member: '0904' })).toMatch('0904 is not in default.');
  expect(await refusal('haircuts', { asset: 'gold', percent: 101 })).toMatch(
    /asset: must be an ISIN.*percent: must be/,
  );
  expect(await refusal('liquidity', { action: 'withdraw', currency: 'PLN', amount: 1 })).toMatch(
    '0010 has only 0 of PLN',
  );
});

test("the fund's figures survive a restart, and can be fetched with their steps by their member alone", async () => {
  await operator('fund/join', { member: '0901', part: 'exchange-derivatives' });
  await operator('fund/join', { member: '0903', part: 'exchange', contribution: 590_000 });
  await operator('fund/risk', { isin: SHARE, percent: 12 });
  await post('0901', BOND, 100, { balanceType: 'PRRG' });
  const days = [
    { day: '2027-02-23', margin: 1_000_000 },
    { day: '2027-02-24', margin: 1_200_000, bought: 50_000 },
    { day: '2027-02-25', margin: 900_000 },
    { day: '2027-02-26', margin: 2_000_000 },
    { day: '2027-03-01', margin: 1_100_000, bought: 200_000 },
  ];
  await operator('fund/derivatives', { member: '0901', part: 'exchange-derivatives', days });
  for (const tradeRef of ['T-3', 'T-4', 'T-5'])
    await hub.send('0950', JSON.stringify({ type: 'venue-trade-cancellation', ref: 'X', tradeRef }));
  const trades = `ref,placeOfTrade,isin,units,price,buyer,seller\nB,XWAR,${SHARE},100000,52,0903,0904\nS,XWAR,${SHARE},20000,51,0904,0903`;
  await hub.ok('0950', '/v1/ccp/trades?wait=true', trades);
  await hub.restart();
  await hub.advance('2027-03-02T11:00:00+01:00');

  expect((await read('operator', 'fund')).map(({ required }) => required)).toEqual([
    '332500.00',
    '50000.00',
    '660000.00',
  ]);
  const notice = (await hub.outbox('0901')).findLast(({ body }) => body.includes('UPDT')).body;
  const path = `/v1/ccp/calculations/${/<ClctnRef>(\d+)/.exec(notice)[1]}`;
  const { result, inputs, steps } = await hub.ok('0901', path);
  expect([result, inputs.days.length, steps.at(-3)]).toEqual([
    '332500.00',
    5,
    { name: 'Ww', formula: '(365000.00 + 300000.00) / 2', value: '332500.00' },
  ]);
  expect((await hub.call('0902', path)).status).toBe(404);
  // First 70,000 less the 63,000 that the bonds may cover; then 332,500 less those 7,000 and all their 95,000.
  expect((await read('0901', 'fund/payments')).map(({ amount, status }) => `${amount} ${status}`)).toEqual([
    '7000.00 SETL',
    '230500.00 SETL',
  ]);
  expect(await read('0901', 'parameters')).toContainEqual({ name: `risk ${SHARE}`, value: '12' });
});

test('a late call bears interest, and a leaver is refunded', async () => {
  await operator('fund/join', { member: '0904', part: 'cto' });
  await operator('fund/leave', { member: '0902', part: 'cto' });
  await hub.advance('2027-03-03T14:00:00+01:00');
  await hub.ok('operator', '/v1/operator/cash', {
    participant: '0904',
    action: 'fund',
    currency: 'PLN',
    amount: '51000',
  });
  await hub.advance('2027-03-09T11:00:00+01:00');
  const payments = async (who) =>
    (await read(who, 'fund/payments?status=SETL')).map(({ kind, amount }) => `${kind} ${amount}`);
  // 50,000 × 13% / 365
  expect([await payments('0904'), await payments('0902')]).toEqual([
    ['call 50000.00', 'late-interest 17.81'],
    ['call 50000.00', 'refund -50000.00'],
  ]);
});

test.each([
  ['ccp.members.0950: is not a participant with the role clearing-member', { members: { '0950': {} } }],
  ['ccp.members.0901.payer: is not a member of the depository', { members: { '0901': { payer: '0950' } } }],
  [
    'ccp.members.0901.accounts[1].id: is there twice',
    { members: { '0901': { accounts: [{ id: 'A' }, { id: 'A' }] } } },
  ],
  ['ccp.fund.adjustmentAt: must be from 08:00 to 13:00', { fund: { adjustmentAt: '14:00' } }],
  ['ccp.collateral.haircuts.gold: must be an ISIN', { collateral: { haircuts: { gold: '1' } } }],
])('a market file is refused: %s', (message, section) => {
  expect(() => clearingMarket((market) => (market.ccp = section))).toThrow(message);
});
