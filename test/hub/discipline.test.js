import { parse as parseCsv } from 'csv-parse/sync';
import { convert, parse } from '../../dist/index.js';
import { startFailingMarket } from '../support/failing-market.js';
import { readBack } from '../support/institution.js';

let hub;
beforeAll(async () => {
  hub = await startFailingMarket();
});
afterAll(() => hub.stop());

const csv = async (who, path) =>
  parseCsv(await hub.ok(who, path), { bom: true, delimiter: ';', columns: true });
const reportsTo = async (member) =>
  (await hub.outbox(member)).filter(({ body }) => /PENA|semt\.044/.test(body));

test('an MT report is cut into pages, and says the same in ISO 20022', async () => {
  const pages = await reportsTo('0904');
  const read = pages.map(({ body }) => readBack(body));
  // Twelve times 200 × 50.00 × 1 bp.
  expect(
    read.map(({ page, currencies: [{ net, counterparties }] }) => [
      page.last,
      net.value,
      counterparties[0].penalties.length,
    ]),
  ).toEqual([
    [false, '-12', 8],
    [true, '-12', 4],
  ]);
  const [{ type, message }] = await parse((await convert(pages[1].body, { to: 'iso20022' })).output);
  expect([type, message.currencies]).toEqual(['semt.044.001.01', read[1].currencies]);
  expect(await reportsTo('0902')).toEqual([]);
});

test("every debit is the counterparty's credit, also after a restart and in a spreadsheet", async () => {
  await hub.restart();
  const [debits, credits] = await Promise.all(
    ['0904', '0903'].map((member) => csv(member, '/v1/penalties.csv')),
  );
  expect(debits[0]).toMatchObject({
    ref: 'D1',
    direction: 'debit',
    amount: '1,00',
    arithmetic: '2027-03-01: 200 × 50.00 × 1 bp',
  });
  expect(credits.map(({ id, amount, direction }) => [id, amount, direction])).toEqual(
    debits.map(({ id, amount }) => [id, amount, 'credit']),
  );
  expect((await hub.call('0902', '/v1/penalties?participant=0904')).status).toBe(403);
});

test('a removal is in the next daily report', async () => {
  await hub.ok('operator', '/v1/operator/penalties/1/remove', { reason: 'Appeal' });
  await hub.advance('2027-03-02T22:00');
  const { currencies } = readBack((await reportsTo('0903')).at(-1).body);
  expect(currencies[0].counterparties[0].penalties[0]).toMatchObject({
    id: '1',
    status: 'REMO',
    amount: { value: '0' },
  });
});

test('the monthly report counts both sides in euro, and names only those at fault', async () => {
  // At 4.25: 2 × 1,000 settled; 2 days × 24 × 2,000 failed.
  const report = await hub.ok('operator', '/v1/operator/fail-reports/2027-03');
  expect(report.totals).toMatchObject({
    settled: { count: 2, value: '2000.00' },
    failed: { count: 48, value: '96000.00' },
    failRate: { count: '96', value: '97.96' },
  });
  expect(Object.values(report.breakdowns).map(Object.keys).flat()).toEqual([
    'LACK',
    'none',
    'share',
    'trade',
    'none',
    'none',
    'DVP',
    'own',
    'PLN',
  ]);
  expect([
    report.days.map(({ date }) => date),
    report.worst.value.map(({ participant }) => participant),
  ]).toEqual([['2027-03-01', '2027-03-02'], ['0904']]);
  expect((await csv('operator', '/v1/operator/fail-reports/2027-03?format=csv'))[0]).toMatchObject({
    breakdown: 'all',
    failedValue: '96000,00',
  });
  expect((await hub.call('0903', '/v1/operator/fail-reports/2027-03')).status).toBe(403);
});

test('the annual report has no names, and is public once its year has ended', async () => {
  expect(JSON.stringify(await hub.ok('operator', '/v1/operator/fail-reports/2027'))).not.toContain('0904');
  const statuses = await Promise.all(
    ['2026', '2027', 'March'].map(
      async (year) => (await hub.call('0902', `/v1/fail-reports/${year}`)).status,
    ),
  );
  expect(statuses).toEqual([200, 404, 422]);
});
