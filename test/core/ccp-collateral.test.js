import { BOND, EUROBOND, MILLS, SHARE, TestClearingHouse } from '../support/clearing-house.js';

const CLEARSTREAM = { place: 'CEDELULL', agentBic: 'BURSPLPW' };
const DONE = ['PEND', 'PENF', 'SETL'];
const require = (house, amount, balanceType = 'MARS') =>
  house.command('set-requirement', { member: '0901', balanceType, amount });
const lastStatement = (house, member = '0901') => house.messages(member, 'colr.sm1').at(-1);
const exposures = (house) =>
  house.work
    .takeChanges()
    .get('ccp_exposures')
    .map(({ total, status }) => `${total / 100n} ${status}`);

test('each of the nine balance types takes every kind of asset, and gives it back', () => {
  const house = new TestClearingHouse();
  for (const balanceType of ['MARI', 'MARS', 'OTCL', 'OTCM', 'MAGB', 'MATS', 'PRRG', 'FOTC', 'PAGB']) {
    for (const [asset, agent] of [['PLN'], ['EUR'], [BOND], ['EUR', CLEARSTREAM]]) {
      house.sent.length = 0;
      house.collateral('IN', '0901', asset, 7, { balanceType, ...agent });
      house.collateral('OUT', '0901', asset, -3, { balanceType, ...agent });
      expect([
        house.statuses('IN'),
        house.statuses('OUT'),
        house.registered('0901', balanceType, agent?.place ?? asset),
      ]).toEqual([DONE, DONE, 4]);
    }
  }
  expect([house.held('0901', BOND, 'COLO'), house.held('0010', 'EUR'), house.held('0901', 'PLN')]).toEqual([
    36, 36, 4_999_964,
  ]);
});

test.each([
  ['BALT', 'PLN', 1, { balanceType: 'MRLI' }],
  ['P003', 'PLN', 1, { member: '0902' }],
  ['R005', 'USD', 1],
  ['P012', 'PLN', 0],
  ['PAST', 'PLN', 1, { settlementDate: '2027-02-26' }],
  ['C001', 'PLN', 1, { settlementDate: '2027-03-06' }],
  ['C002', 'EUR', 1, { settlementDate: '2027-03-26' }],
  ['R004', 'PLVSTLA00011', 1],
  ['P015', SHARE, 1.5],
  ['INEL', EUROBOND, 1000],
  ['INEL', SHARE, 1, { balanceType: 'PRRG' }],
  ['TRIP', 'EUR', 1, { place: 'KDPWPLPW' }],
  ['TRIP', 'EUR', 1, { place: 'MGTCBEBE', agentAccount: '24680' }],
  ['TRIP', 'EUR', 1, { ...CLEARSTREAM, agentBic: 'JANTPLPW' }],
  ['TRIP', BOND, 1, CLEARSTREAM],
  ['R005', 'PLN', 1, CLEARSTREAM],
  ['MONY', 'PLN', 5_000_000.01],
  ['DEPO', BOND, 101],
  ['DEPO', BOND, 1, { account: 'NONE' }],
  ['NHLD', 'PLN', -1],
  ['AGNT', 'EUR', 1_000_000.01, CLEARSTREAM],
])('%s refuses %s %d %j, and the register stays empty', (code, asset, balance, terms = {}) => {
  const house = new TestClearingHouse();
  house.collateral('C', '0901', asset, balance, terms);
  expect([house.status('C'), house.rows('balances')]).toEqual([`CAND/${code}`, []]);
});

test.each([
  ['12:00', 'EUR', 1],
  ['14:00', 'EUR', -1],
  ['17:15', 'PLN', 1],
  ['18:15', BOND, 1],
])('the cut-off is %s for %s %d', (cutOff, asset, balance) => {
  const house = new TestClearingHouse();
  house.collateral('FIRST', '0901', 'EUR', 5);
  house.until(cutOff);
  house.now -= 1000;
  house.collateral('IN-TIME', '0901', asset, balance);
  house.now += 1000;
  house.collateral('LATE', '0901', asset, balance);
  expect([house.status('IN-TIME'), house.statuses('LATE')]).toEqual(['SETL', ['CAND/LATE']]);
});

test('the payer pays, and is told from the moment that the instruction starts', () => {
  const house = new TestClearingHouse();
  house.collateral('C', '0903', 'PLN', 500, { settlementDate: '2027-03-02' });
  house.until('03-02T07:59');
  expect([house.statuses('C', '0903'), house.statuses('C', '0902')]).toEqual([['PEND'], []]);
  house.until('03-02T08:00');
  expect([house.statuses('C', '0903'), house.statuses('C', '0902')]).toEqual([DONE, ['PENF', 'SETL']]);
  expect([house.held('0902', 'PLN'), house.held('0903', 'PLN')]).toEqual([4_999_500, 5_000_000]);
});

describe('a triparty agent', () => {
  test('is given the total over all balance types', () => {
    const house = new TestClearingHouse();
    const euroclear = { place: 'MGTCBEBEXXX', agentAccount: '24680' };
    house.collateral('A', '0902', 'EUR', 100_000, euroclear);
    house.collateral('B', '0902', 'EUR', 150_000, { ...euroclear, balanceType: 'OTCM' });
    house.collateral('C', '0902', 'EUR', 1, euroclear);
    house.collateral('D', '0902', 'EUR', -30_000, euroclear);
    expect(exposures(house)).toEqual(['100000 SETL', '250000 SETL', '250001 CAND', '220000 SETL']);
  });

  test('can be told to refuse, or be answered for, one order at a time', () => {
    const house = new TestClearingHouse();
    house.command('set-triparty-agent', { mode: 'refuse' });
    house.collateral('A', '0901', 'EUR', 10, CLEARSTREAM);
    house.command('set-triparty-agent', { mode: 'manual' });
    for (const ref of ['B', 'C']) house.collateral(ref, '0901', 'EUR', 10, CLEARSTREAM);
    expect(['A', 'B', 'C'].map((ref) => house.status(ref))).toEqual(['CAND/AGNT', 'PENF', 'PEND']);
    house.command('answer-exposure', { id: 2, covered: true });
    house.command('answer-exposure', { id: 3, covered: false });
    expect(exposures(house)).toEqual(['10 CAND', '10 SETL', '20 CAND']);
  });
});

test.each([
  [true, ['9000 SETL', '8000 SETL', '7000 SETL', '6000 SETL']],
  [false, ['9000 SETL', '8000 CAND', '7000 SETL']],
])(
  "a default uses bonds while a release waits; the agent's answer is %s, and its last total is the register's",
  (covered, totals) => {
    const house = new TestClearingHouse();
    house.collateral('IN', '0901', 'EUR', 9000, CLEARSTREAM);
    house.command('set-triparty-agent', { mode: 'manual' });
    house.collateral('OUT', '0901', 'EUR', -1000, CLEARSTREAM);
    house.command('declare-default', { member: '0901' });
    // EUR 2,000 at 4.25.
    house.command('use-fund', { member: '0901', part: 'exchange', amount: '8500', buyer: '0902' });
    house.command('answer-exposure', { id: 2, covered });
    expect(exposures(house)).toEqual(totals);
    expect(`${house.registered('0901', 'MARS', 'CEDELULL')} SETL`).toBe(totals.at(-1));
  },
);

describe('valuation', () => {
  test('takes haircuts, but no second one on triparty', () => {
    const house = new TestClearingHouse(({ ccp }, { [EUROBOND]: eurobond }) => {
      eurobond.price = '98';
      ccp.collateral = { haircuts: { [MILLS]: '42.5' } };
    });
    house.collateral('A', '0901', 'EUR', 1000, CLEARSTREAM);
    for (const [asset, balance] of [
      ['EUR', 1000],
      [MILLS, 3],
      [SHARE, 10],
      [EUROBOND, 2000],
    ])
      house.collateral('A', '0901', asset, balance);
    house.until('19:00');
    expect(
      lastStatement(house).holdings.map(({ marketValue, collateralValue }) => [
        Number(marketValue),
        Number(collateralValue),
      ]),
    ).toEqual([
      [4250, 4250],
      [4250, 4037.5], // 5%
      [37.2, 21.39], // 42.5%
      [500, 350], // 30%
      [8330, 7913.5], // 2,000 × 98% × 4.25, less 5%
    ]);
  });

  test("uses yesterday's rate during the day, and today's at its end", () => {
    const house = new TestClearingHouse();
    house.collateral('IN', '0901', 'EUR', 1000, CLEARSTREAM);
    require(house, '4250');
    house.command('fix-euro-rate', { rate: '5' });
    house.collateral('TODAY', '0901', 'EUR', -150, CLEARSTREAM);
    house.until('03-02T09:00');
    house.collateral('TOMORROW', '0901', 'EUR', -150, CLEARSTREAM);
    expect([
      house.status('TODAY'),
      lastStatement(house).requirements[0].covered,
      house.status('TOMORROW'),
    ]).toEqual(['CAND/UNCV', '5000', 'SETL']);
  });
});

describe('a release', () => {
  test('may go down to the requirement of its own balance type, and no further', () => {
    const house = new TestClearingHouse();
    house.collateral('A', '0901', 'PLN', 1000);
    house.collateral('B', '0901', 'PLN', 9000, { balanceType: 'MARI' });
    require(house, '600');
    house.collateral('TOO-MUCH', '0901', 'PLN', -400.01);
    house.collateral('ALL', '0901', 'PLN', -400);
    expect([house.status('TOO-MUCH'), house.status('ALL')]).toEqual(['CAND/UNCV', 'SETL']);
  });

  test('counts those that the depository has yet to answer', () => {
    const house = new TestClearingHouse();
    house.collateral('IN', '0901', 'PLN', 1000);
    require(house, '500');
    for (const ref of ['A', 'B'])
      house.collateral(ref, '0901', 'PLN', -300, { settlementDate: '2027-03-02' });
    house.until('03-02T08:00');
    expect([house.status('A'), house.status('B')]).toEqual(['SETL', 'CAND/UNCV']);
  });
});

test('the register follows a split, on every balance type', () => {
  const house = new TestClearingHouse();
  house.collateral('A', '0901', SHARE, 10);
  house.collateral('B', '0901', SHARE, 5, { balanceType: 'MARI' });
  const split = {
    kind: 'collateral-transformed',
    ref: 'S',
    eventId: 'E',
    member: '0901',
    account: '09010001',
  };
  house.receive('0001', { ...split, oldIsin: SHARE, oldQuantity: '15', newIsin: MILLS, newQuantity: '22' });
  // 22 × 10/15 = 14.67, and 22 × 5/15 = 7.33.
  expect([
    house.registered('0901', 'MARS', MILLS),
    house.registered('0901', 'MARI', MILLS),
    house.registered('0901', 'MARS', SHARE),
  ]).toEqual([15, 7, 0]);
});

test('cash collateral never pays a seller whose buyer fails', () => {
  const house = new TestClearingHouse();
  house.collateral('C', '0901', 'PLN', 1_000_000);
  house.trade('T', '0902', '0904', { settlementDate: '2027-03-01' });
  house.until('19:00');
  expect([house.held('0010', 'PLN', 'COLO'), house.held('0902', SHARE)]).toEqual([1_000_000, 10_000]);
});
