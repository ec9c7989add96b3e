import { readFileSync } from 'node:fs';
import { TestHub } from '../support/hub.js';
import { BOND, delivery, receipt, SHARE } from '../support/messages.js';
import { projectPath, vistula } from '../support/processes.js';

let hub;
beforeAll(async () => (hub = await TestHub.start({ throwOn: 'THROW' })));
afterAll(() => hub.stop());

const as = (key) => ({ authorization: `Bearer ${key}` });
const operate = (...args) =>
  vistula(['operator', ...args], { env: { VISTULA_URL: hub.url, VISTULA_KEY: 'demo-operator' } });
const csv = (name) => readFileSync(projectPath(`fixtures/csv/${name}.csv`), 'utf8');

test('a participant is added, trades, changes format, is suspended, and has its key rotated', async () => {
  const newcomer = {
    code: '0905',
    name: 'Tatarak Bank',
    bic: 'TATAPLPW',
    accounts: [{ id: '09050001', holdings: { [SHARE]: 500 } }],
  };
  expect((await hub.call('operator', '/v1/operator/participants', newcomer)).status).toBe(201);
  const { key } = JSON.parse(operate('rotate-key', '0905').stdout);
  const sale = (ref) => delivery({ ref, seller: '0905', buyer: '0902', format: 'kdpw' });
  await hub.send(null, sale('NEW'), as(key));
  await hub.ok('operator', 'PATCH /v1/operator/participants/0905', { format: 'iso20022' });
  await hub.send('0902', receipt({ ref: 'R', seller: '0905', buyer: '0902' }));
  expect(
    (await hub.ok(null, '/v1/outbox', undefined, as(key))).messages.map(({ type }) => type.slice(0, 8)),
  ).toEqual(['sese.sts', 'sese.sts', 'sese.024', 'sese.025']);

  expect(operate('participant', 'suspend', '0905').status).toBe(0);
  expect((await hub.call(null, '/v1/messages', sale('LATE'), as(key))).body.detail).toContain(
    '0905 is suspended',
  );
  const { key: second } = await hub.ok('operator', 'POST /v1/operator/participants/0905/key');
  expect([
    (await hub.call(null, '/v1/positions', undefined, as(key))).status,
    (await hub.call(null, '/v1/positions', undefined, as(second))).status,
  ]).toEqual([401, 200]);
});

test.each([
  [
    409,
    'already a participant 0901',
    '/v1/operator/participants',
    { code: '0901', name: 'X', bic: 'XXXXPLPW' },
  ],
  [409, 'the same BIC', '/v1/operator/participants', { code: '0906', name: 'X', bic: 'JANTPLPW' }],
  [
    422,
    'is not a listed instrument',
    '/v1/operator/participants',
    { code: '0906', name: 'X', bic: 'XXXXPLPW', accounts: [{ id: 'A', holdings: { PLPKO0000016: 1 } }] },
  ],
  [404, 'no participant 0906', 'PATCH /v1/operator/participants/0906', { name: 'Y' }],
  [409, 'type of PLWISLA00012 cannot change', `PATCH /v1/operator/instruments/${SHARE}`, { type: 'fund' }],
  [
    422,
    'has only 0 of PLN',
    '/v1/operator/cash',
    { action: 'withdraw', participant: '0904', currency: 'PLN', amount: '0.01' },
  ],
  [
    422,
    'whole number of units',
    '/v1/operator/securities',
    { action: 'register', participant: '0904', isin: SHARE, quantity: '0.5' },
  ],
  [422, 'is not open', 'POST /v1/operator/instructions/999/cancel', undefined],
  [409, 'cannot go back', '/v1/operator/clock', { to: '2027-02-01T00:00' }],
  [400, 'not JSON', '/v1/operator/clock', '{to'],
])('%i: %s', async (status, detail, route, body) => {
  expect(await hub.call('operator', route, body)).toMatchObject({
    status,
    body: { detail: expect.stringContaining(detail) },
  });
});

test("a participant sees others' names, but neither their settings nor any secret", async () => {
  const { participants } = await hub.ok('0901', '/v1/participants');
  expect(Object.keys(participants[1])).toEqual(['code', 'name', 'bic', 'roles', 'status']);
  expect(
    JSON.stringify([
      await hub.ok('operator', '/v1/participants'),
      await hub.ok('operator', '/v1/operator/actions'),
    ]),
  ).not.toMatch(/[0-9a-f]{64}/);
});

test('cash and securities are funded and withdrawn, once for each Idempotency-Key', async () => {
  for (let attempt = 0; attempt < 2; attempt += 1)
    expect(operate('--idempotency-key', 'fund', 'cash', 'fund', '0904', 'EUR', '250.75').status).toBe(0);
  await hub.ok('operator', '/v1/operator/cash', {
    action: 'withdraw',
    participant: '0904',
    currency: 'EUR',
    amount: 50,
  });
  await hub.ok('operator', '/v1/operator/accounts', { participant: '0903', id: 'SECOND' });
  await hub.ok('operator', '/v1/operator/securities', {
    action: 'register',
    participant: '0903',
    account: 'SECOND',
    isin: BOND,
    quantity: 9,
  });
  expect(operate('securities', 'withdraw', '0903', BOND, '4', '--account', 'SECOND').status).toBe(0);
  expect([await hub.holding('0904', 'EUR'), await hub.holding('0903', BOND)]).toEqual([200.75, 105]);
});

test('instruments, holdings and prices come from CSV, all or none', async () => {
  for (const name of ['instruments', 'holdings', 'prices'])
    expect(operate('import', name, projectPath(`fixtures/csv/${name}.csv`)).stderr).toBe('');
  const { instruments } = await hub.ok('0901', '/v1/instruments');
  expect(instruments.find(({ name }) => name === 'Stocznia Odrzańska')).toMatchObject({
    price: '1234.75',
    liquid: true,
  });
  expect(instruments.find(({ isin }) => isin === SHARE).price).toBe('50.15');
  expect((await hub.ok('0901', `/v1/instruments/${SHARE}/prices?from=2027-02-26`)).prices).toEqual([
    { date: '2027-02-26', price: '50.15' },
  ]);

  const refused = await hub.call(
    'operator',
    '/v1/operator/import/holdings',
    `${csv('holdings')}902,9020001,${SHARE},1\n`,
  );
  expect(refused.body.detail).toBe(
    'Line 4: 0902 has no account 9020001; a spreadsheet may have dropped the zeros of 09020001.',
  );
  expect(await hub.holding('0904', SHARE)).toBe(2500);
});

test('a suspended instrument takes no new instructions until it is resumed', async () => {
  for (const [action, status] of [
    ['suspend', 'REJT/DSEC'],
    ['resume', 'NMAT/CMIS'],
  ]) {
    operate('instrument', action, SHARE);
    await hub.send('0902', delivery({ ref: action, seller: '0902', buyer: '0901', units: 3 }));
    expect((await hub.statuses('0902', action)).at(-1)).toBe(status);
  }
  const [{ id }] = await hub.instructions('0902', 'ref=resume');
  operate('cancel', id);
  expect((await hub.statuses('0902', 'resume')).at(-1)).toBe('CAND/CANS');
});

test('a rule that throws changes nothing; its message is parked and later reprocessed, once', async () => {
  const terms = { seller: '0901', buyer: '0902', units: 55 };
  await hub.send('0902', receipt({ ...terms, ref: 'WAITS' }));
  const before = await hub.holding('0902', SHARE);
  const { messages } = await hub.send(
    '0901',
    delivery({ ...terms, ref: 'THROW' }) + delivery({ ...terms, ref: 'NEXT', units: 56, amount: '1.00' }),
  );
  expect([
    await hub.statuses('0901', 'THROW'),
    await hub.statuses('0901', 'NEXT'),
    await hub.statuses('0902', 'WAITS'),
  ]).toEqual([['X999'], ['PACK', 'NMAT/CMIS'], ['PACK', 'NMAT/CMIS']]);
  expect(JSON.parse(operate('parked').stdout).parked).toMatchObject([
    { id: messages[0].id, error: 'A fault that the test put in' },
  ]);

  await hub.restart({ throwOn: undefined });
  expect([operate('reprocess', messages[0].id).status, operate('reprocess', messages[0].id).status]).toEqual([
    0, 1,
  ]);
  expect([
    await hub.holding('0902', SHARE),
    (await hub.ok('operator', '/v1/operator/parked')).parked,
  ]).toEqual([before + 55, []]);
});

test('every action is on record, with the reason if it was refused', async () => {
  const { actions } = await hub.ok('operator', '/v1/operator/actions');
  expect(new Set(actions.map(({ action }) => action))).toEqual(
    new Set([
      'add-participant',
      'rotate-key',
      'change-participant',
      'withdraw-cash',
      'cancel-instruction',
      'fund-cash',
      'open-account',
      'register-securities',
      'withdraw-securities',
      'import-instruments',
      'import-holdings',
      'import-prices',
      'change-instrument',
      'reprocess',
    ]),
  );
  expect(actions.find(({ action }) => action === 'withdraw-cash').refusal).toBe(
    '0904 has only 0 of PLN on CASH.',
  );
});

test('send and tail let a person play a participant', () => {
  const connection = ['--url', hub.url, '--key', 'demo-0903'];
  const sent = vistula(['send', ...connection, '-'], {
    input: delivery({ ref: 'TYPED', seller: '0903', buyer: '0901', units: 77, amount: '7.00' }),
  });
  expect([sent.status, sent.stdout]).toEqual([
    0,
    expect.stringMatching(/^depository-\d+ sese.023.001.07 TYPED: processed\n$/),
  ]);
  expect(vistula(['send', ...connection, '-'], { input: 'hello' }).status).toBe(1);
  expect(vistula(['tail', ...connection, '--no-follow']).stdout).toContain(
    'sese.024.001.08 TYPED PACK NMAT/CMIS',
  );
});
