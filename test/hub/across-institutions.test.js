import { directoryOf, readMarket } from '../../dist/formats/market-file.js';
import { messageFrom } from '../../dist/scenario/short-forms.js';
import { collateralMessage, EUROBOND, SHARE } from '../support/clearing-house.js';
import { announcement, election, SPLIT } from '../support/events.js';
import { TestHub } from '../support/hub.js';
import { readBack, translator } from '../support/institution.js';
import { inEuro, SWAP } from '../support/otc.js';
import { projectPath } from '../support/processes.js';

const market = readMarket(projectPath('fixtures/markets/demo.yaml'));
market.instruments.find(({ isin }) => isin === EUROBOND).price = '100';
market.ccp.otc.fixings = { 'EURIBOR-3M': { '2026-12-02': 0.02, '2027-03-02': 0.021 } };
const directory = directoryOf(market);

let hub;
beforeAll(async () => (hub = await TestHub.start({ market, clock: '2027-04-29T09:00:00+02:00' })));
afterAll(() => hub.stop());

function written(sender, receiver, message, format) {
  const envelope = { sender: directory.party(sender), receiver: directory.party(receiver) };
  return translator.write({ createdAt: '2027-04-29T09:00:00+02:00', ...message }, envelope, format).text;
}
const collateral = (ref, member, asset, balance, terms) =>
  written(
    member,
    '0010',
    collateralMessage(ref, member, asset, balance, { balanceType: 'OTCM', ...terms }),
    'kdpw',
  );

describe('a formal error', () => {
  const cancellation = { ...election('0903', 777), kind: 'election-cancellation', instructionRef: 'FIRST' };
  const instruction = election('0903', 777);
  const posting = collateralMessage('', '0903', 'PLN', 777, { settlementDate: '2027-04-29' });

  test.each([
    ['0903', '0001', instruction, 'iso20022', 'seev.034', 'election-status'],
    ['0903', '0001', cancellation, 'iso20022', 'seev.041', 'election-cancellation-status'],
    ['0901', '0001', instruction, 'iso20022', 'seev.034', 'election-status'],
    ['0902', '0001', instruction, 'iso15022', 'MT567', 'election-status'],
    ['0902', '0001', cancellation, 'iso15022', 'MT567', 'election-cancellation-status'],
    ['0903', '0010', posting, 'kdpw', 'admi.err', 'formal-rejection'],
  ])('case %#: from %s to %s', async (sender, receiver, message, format, type, kind) => {
    const text = written(sender, receiver, { ...message, ref: 'FAULTY' }, format).replace('777', 'many');
    expect((await hub.call(sender, '/v1/messages?wait=true', text)).status).toBe(422);
    const answer = (await hub.outbox(sender)).at(-1);
    expect([answer.type.slice(0, type.length), answer.ref.slice(0, 4)]).toEqual([type, receiver]);
    const event =
      kind === 'formal-rejection'
        ? {}
        : { eventId: 'ISSUE', eventType: 'EXRI', statuses: [{ code: 'REJT' }] };
    expect(readBack(answer.body)).toMatchObject({ kind, relatedRef: 'FAULTY', ...event });
  });
});

test("a split's prices survive a restart, and the report of fails values a free delivery at them", async () => {
  const terms = { isin: SHARE, units: 170, tradeDate: '2027-04-29', settlementDate: '2027-04-29' };
  for (const [member, side] of [
    ['0904', { deliverTo: '0903' }],
    ['0903', { receiveFrom: '0904' }],
  ])
    await hub.send(
      member,
      written(
        member,
        '0001',
        messageFrom('instruction', member, { ref: 'FREE', ...terms, ...side }, directory),
        'kdpw',
      ),
    );
  await hub.ok('operator', '/v1/operator/import/prices', `isin,date,price\n${SHARE},2027-04-28,50\n`);
  const split = {
    ...SPLIT,
    ratio: { new: '10', old: '1' },
    recordDate: '2027-04-29',
    paymentDate: '2027-04-30',
  };
  await hub.send('0940', written('0940', '0001', announcement({ ref: 'S', ...split }), 'iso20022'));
  await hub.advance('2027-04-30T07:00');
  await hub.restart();
  await hub.advance('2027-04-30T17:05');

  // 170 × 50.00 on the first day and 1,700 × 5.00 on the second: PLN 0.85 of penalty, and EUR 2,000 of value, each.
  const { penalties } = await hub.ok('0904', '/v1/penalties');
  expect(penalties.map(({ amount }) => Number(amount))).toEqual([0.85, 0.85]);
  expect((await hub.ok('0904', '/v1/efficiency/2027-04')).totals.failed).toEqual({
    count: 2,
    value: '4000.00',
  });
});

test('euro move on a Polish holiday on which TARGET is open, and złoty do not', async () => {
  const holiday = { settlementDate: '2027-05-03' };
  for (const member of ['0901', '0902'])
    await hub.send(
      member,
      collateral('DEPOSIT', member, 'PLN', 2_000_000, { balanceType: 'OTCL', settlementDate: '2027-04-30' }),
    );
  await hub.send('0970', inEuro(SWAP));
  await hub.send('0901', collateral('AHEAD', '0901', 'EUR', 1000, holiday));
  await hub.advance('2027-05-03T10:00');
  expect(await hub.statuses('0901', 'AHEAD')).toEqual(['PEND', 'PENF', 'SETL']);
  const { payments } = await hub.ok('0901', '/v1/ccp/otc/payments');
  expect(payments.filter(({ currency }) => currency === 'EUR')).toMatchObject([
    { dueOn: '2027-05-03', status: 'SETL' },
  ]);

  await hub.send('0901', collateral('BONDS', '0901', EUROBOND, 5000, { ...holiday, account: '09010001' }));
  await hub.send('0901', collateral('ZLOTY', '0901', 'PLN', 1000, holiday));
  await hub.advance('2027-05-03T12:00');
  await hub.send('0901', collateral('LATE', '0901', 'EUR', 1000, holiday));
  const last = async (ref) => (await hub.statuses('0901', ref)).at(-1);
  expect([await last('BONDS'), await last('ZLOTY'), await last('LATE')]).toEqual([
    'SETL',
    'CAND/C001',
    'CAND/LATE',
  ]);
});

test('the results of XBID give each hour of a block on its own day', async () => {
  await hub.advance('2027-05-03T15:00');
  const block = { type: 'exchange-order', ref: 'NIGHT', instrument: '23-T02_XB', quantity: 2, price: 90 };
  await hub.send('0911', { ...block, side: 'sell' });
  await hub.send('0912', { ...block, side: 'buy' });
  await hub.advance('2027-05-03T23:30');
  const published = (await hub.outbox('0912'))
    .filter(({ type }) => type === 'exchange-results')
    .map(({ body }) => readBack(body));
  expect(
    published.map(({ day, instruments }) => [day, instruments.filter(({ session }) => session).length]),
  ).toEqual([
    ['2027-05-03', 1],
    ['2027-05-04', 2],
  ]);
});
