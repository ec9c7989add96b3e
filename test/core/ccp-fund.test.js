import fc from 'fast-check';
import { shareOut, sum } from '../../dist/basics/fraction.js';
import { BOND, EUROBOND, MILLS, repoMessage, SHARE, TestClearingHouse } from '../support/clearing-house.js';

const join = (house, member, part = 'exchange', contribution) =>
  expect(house.command('join-fund', { member, part, contribution })).toBeUndefined();
const inFund = { balanceType: 'PRRG' };
const lastUpdate = (house, member) => house.fundNotices(member, 'update').at(-1);
const paid = (house, member, event) =>
  house
    .fundNotices(member, event)
    .filter((notice) => notice.endsWith('SETL'))
    .map(parseFloat);
const income = (house, amount, source = 'investment-income') =>
  house.command('book-fund-income', { part: 'exchange', source, amount, payer: '0960' });

/** 0901 has paid in 300,000, and 0902 and 0904 100,000 each. It is 11:00. */
function fundedHouse(edit, clock) {
  const house = new TestClearingHouse(edit, clock);
  house.give('0904', 'PLN', 100_000);
  house.give('0960', 'PLN', 100_000);
  join(house, '0901', 'exchange', '300000');
  join(house, '0902');
  join(house, '0904');
  house.until(clock ? `${clock.slice(5, 10)}T11:00` : '11:00');
  return house;
}

test('shares add up, and each is within a grosz of its proportion', () => {
  const property = fc.property(
    fc.bigInt(0n, 10n ** 15n),
    fc.array(fc.bigInt(1n, 10n ** 12n), { minLength: 1 }),
    (total, weights) => {
      const shares = shareOut(total, weights, (weight) => weight);
      expect(sum(shares.map(([, share]) => share))).toBe(total);
      for (const [weight, share] of shares)
        expect([0n, 1n]).toContain(share - (total * weight) / sum(weights));
    },
  );
  fc.assert(property, { seed: 8 });
});

describe('the daily update', () => {
  // 80,000 × 50 × 12% = 480,000, and 4,180,000 − 4,000,000 = 180,000.
  test.each([
    ['610000', '610000'],
    ['600000', '600000'],
    ['599999.99', '660000'],
    ['590000', '660000'],
    ['740000', '660000'],
  ])('annex 1 gives 660,000, so a previous %s becomes %s', (previous, updated) => {
    const house = new TestClearingHouse();
    join(house, '0901', 'exchange', previous);
    house.trade('B', '0902', '0901', { units: 100_000, price: '52' });
    house.trade('S', '0901', '0902', { units: 20_000, price: '51' });
    house.until('19:00');
    const { steps } = house.work
      .takeChanges()
      .get('ccp_calculations')
      .findLast(({ kind }) => kind === 'update');
    expect(steps.map(({ value }) => Number(value))).toEqual([
      480_000,
      180_000,
      180_000,
      660_000,
      660_000,
      Number(updated),
    ]);
    expect(lastUpdate(house, '0901')).toBe(updated);
  });

  test('annex 1 sets gains against losses, converts euro, and keeps the parts and repos apart', () => {
    const house = new TestClearingHouse(({ ccp }, { [EUROBOND]: eurobond }) => {
      eurobond.price = '100';
      ccp.members['0901'].fund = ['exchange', 'cto'];
    });
    house.command('set-risk-parameter', { isin: MILLS, percent: '50' });
    house.trade('GAIN', '0902', '0901', { units: 10_000, price: '49' });
    house.trade('LOSS', '0901', '0902', { isin: EUROBOND, face: '1000000', price: '99' });
    house.trade('CTO', '0902', '0901', { isin: MILLS, units: 10_000, price: '12', placeOfTrade: 'MT' });
    house.send('0901', repoMessage('D', 'deliver'));
    house.send('0902', repoMessage('R', 'receive'));
    house.until('19:00');
    // 124,000 × 50%, with no credit for its gain; and 500,000 × 12% + 1,000,000 × 3% × 4.25 + (42,500 − 10,000).
    expect(house.fundNotices('0901', 'update')).toEqual(['100000', '50000', '62000', '220000']);
  });

  test('annex 2 takes the mean of the two worst of five days, and never less than the minimum', () => {
    const house = new TestClearingHouse();
    join(house, '0901', 'exchange-derivatives');
    const days = [
      ['02-22', 9_000_000, 0, 0],
      ['02-23', 1_000_000, 0, 70_000],
      ['02-24', 1_200_000, 80_000, 30_000],
      ['02-25', 900_000, 0, 0],
      ['02-26', 2_000_000, 0, 0],
      ['03-01', 1_100_000, 200_000, 0],
    ].map(([day, ...figures]) => ({
      day: `2027-${day}`,
      margin: `${figures[0]}`,
      bought: `${figures[1]}`,
      sold: `${figures[2]}`,
    }));
    house.command('report-derivatives', { member: '0901', part: 'exchange-derivatives', days });
    house.until('19:00');
    // (365,000 + 300,000) / 2
    expect(lastUpdate(house, '0901')).toBe('332500');
    house.until('03-08T19:00');
    expect(house.fundNotices('0901', 'update').slice(-2)).toEqual(['182500', '70000']);
  });

  test("a suspended member's contribution stands still", () => {
    const house = new TestClearingHouse((_, { '0901': member }) => (member.status = 'suspended'));
    join(house, '0901', 'exchange', '500000');
    house.until('03-02T19:00');
    expect([house.fundNotices('0901', 'update'), house.registered('0901', 'PRRG')]).toEqual([
      ['500000'],
      500_000,
    ]);
  });
});

describe('calls and refunds', () => {
  test("the morning after an update, the difference is refunded, and it is the payer's account that pays", () => {
    const house = fundedHouse();
    join(house, '0903', 'cto');
    house.until('03-02T11:00');
    expect([paid(house, '0901', 'call'), paid(house, '0901', 'refund'), house.held('0901', 'PLN')]).toEqual([
      [300_000],
      [200_000],
      4_900_000,
    ]);
    expect([house.held('0902', 'PLN'), house.held('0903', 'PLN'), house.ownPositions]).toEqual([
      4_850_000,
      5_000_000,
      {},
    ]);
    expect(house.messages('0903', 'colr.sgf').at(-1)).toMatchObject({
      direction: 'debit',
      dueAt: '2027-03-02T13:00:00+01:00',
    });
  });

  test.each([
    ['200000', '199000.01', [], []],
    ['200000', '199000', [1000], []],
    ['200000', '200999.99', [], []],
    ['200000', '201000', [], [1000]],
    ['100000', '99999', [1], []],
  ])(
    'required %s and held %s: the threshold gives way only to the minimum',
    (required, held, calls, refunds) => {
      const house = new TestClearingHouse();
      join(house, '0901', 'exchange', required);
      house.collateral('C', '0901', 'PLN', held, inFund);
      house.until('11:00');
      expect([paid(house, '0901', 'call'), paid(house, '0901', 'refund')]).toEqual([calls, refunds]);
    },
  );

  test.each([
    [50, 52_500], // 50 × 1,000 less 5% = 47,500
    [100, 10_000], // 95,000, of which 90,000 count
  ])('%d bonds count after their haircut and up to the cap, leaving %d in cash', (bonds, cash) => {
    const house = new TestClearingHouse();
    join(house, '0901');
    house.collateral('C', '0901', BOND, bonds, inFund);
    house.until('11:00');
    expect(paid(house, '0901', 'call')).toEqual([cash]);
  });

  test('bonds stop counting seven days before their redemption, and may then leave', () => {
    const house = new TestClearingHouse((_, { [BOND]: bond }) => (bond.expiresOn = '2027-03-10'));
    join(house, '0901');
    house.collateral('IN', '0901', BOND, 50, inFund);
    house.until('03-03T09:00');
    house.collateral('OUT', '0901', BOND, -20, inFund);
    house.collateral('MORE', '0901', BOND, 1, inFund);
    house.until('03-03T11:00');
    expect([house.status('OUT'), house.status('MORE'), paid(house, '0901', 'call')]).toEqual([
      'SETL',
      'CAND/INEL',
      [52_500, 47_500],
    ]);
  });

  // 100,000 × 13% / 365 = 35.616 a day.
  test.each([
    ['03-05T12:00', []],
    ['03-05T13:01', [35.62]],
    ['03-08T09:00', [106.85]],
    ['03-08T14:00', [106.85, 35.62]],
  ])("Friday's call, with the cash there at %s, bears %j, which the others share", (time, interest) => {
    const house = new TestClearingHouse(undefined, '2027-03-05T09:00');
    for (const member of ['0901', '0902', '0904']) join(house, member);
    house.until(time);
    house.give('0904', 'PLN', 101_000);
    house.until('03-08T19:00');
    expect([paid(house, '0904', 'call'), paid(house, '0904', 'late-interest')]).toEqual([
      [100_000],
      interest,
    ]);
    const [first, second, own] = ['0901', '0902', '0904'].map((member) =>
      house.registered(member, 'exchange'),
    );
    expect([own, Math.abs(first - second) < 0.015, house.ownPositions]).toEqual([0, true, {}]);
    expect(first + second).toBeCloseTo(interest.reduce((a, b) => a + b, 0));
  });

  test('cash that is just enough goes to the call, and not to its interest', () => {
    const house = new TestClearingHouse();
    join(house, '0904');
    house.until('03-02T09:00');
    house.give('0904', 'PLN', 100_000);
    house.until('03-02T11:00');
    expect([paid(house, '0904', 'call'), house.fundNotices('0904', 'late-interest').at(-1)]).toEqual([
      [100_000],
      '35.62 PENF',
    ]);
  });

  test('the clearing house owes interest on a refund that it pays late', () => {
    const house = fundedHouse();
    house.until('03-02T10:59');
    house.advance('2027-03-02T11:00');
    const answer = (status) => {
      for (const { message } of house.relayed.splice(0))
        house.receive('0001', { kind: 'cash-transfer-status', ref: 'A', relatedRef: message.ref, status });
    };
    for (const time of ['03-02T13:00', '03-02T19:00', '03-03T11:00']) {
      answer('REJT');
      house.advance(`2027-${time}`);
    }
    answer('SETL');
    // 200,000 × 13% / 365
    expect(house.messages('0901', 'colr.sgf').at(-1)).toMatchObject({
      event: 'late-interest',
      direction: 'credit',
      amount: { value: '71.23' },
    });
  });
});

describe('a default', () => {
  const use = (house, amount, buyer) =>
    house.command('use-fund', { member: '0904', part: 'exchange', amount, buyer });
  function inDefault(prepare = () => {}, edit) {
    const house = fundedHouse(edit);
    prepare(house);
    house.command('declare-default', { member: '0904' });
    return house;
  }

  test('stops new trades and releases; without one the fund is not used', () => {
    const house = inDefault((before) => expect(use(before, '1')).toBe('0904 is not in default.'));
    house.trade('T', '0901', '0904');
    house.collateral('C', '0904', 'PLN', -1, inFund);
    expect([house.status('T'), house.status('C')]).toEqual(['REJT/DFLT', 'CAND/DFLT']);
  });

  test('touches nobody else while its own contribution lasts', () => {
    const house = inDefault();
    use(house, '100000');
    expect([house.registered('0904', 'PRRG'), house.fundNotices('0901', 'use'), house.ownPositions]).toEqual([
      0,
      [],
      { PLN: 100_000 },
    ]);
  });

  test('the others replenish in proportion, from their reserve first', () => {
    const house = inDefault((before) => income(before, '5000'));
    use(house, '140000');
    expect([paid(house, '0901', 'replenishment'), paid(house, '0902', 'replenishment')]).toEqual([
      [27_000],
      [9000],
    ]);
    expect(['0901', '0902'].map((member) => house.registered(member, 'PRRG'))).toEqual([300_000, 100_000]);
  });

  test.each([
    [undefined, '700000', [150_000, 50_000], 0n],
    [undefined, '1000000', [330_000, 110_000], 6_000_000n],
    [null, '1000000', [375_000, 125_000], 0n],
  ])(
    'with the cap %s, a loss of %s brings additional contributions of %j the next day',
    (additionalCap, loss, additional, uncovered) => {
      const house = inDefault(undefined, ({ ccp }) => (ccp.fund.additionalCap = additionalCap));
      use(house, loss);
      house.until('19:00');
      expect(house.fundNotices('0901', 'additional')).toEqual([`${additional[0]} PEND`]);
      house.until('03-02T11:00');
      expect(['0901', '0902'].flatMap((member) => paid(house, member, 'additional'))).toEqual(additional);
      expect(house.rows('ccp_defaults')).toMatchObject([{ uncovered }]);
      // 0901's contribution has fallen to the minimum, but no refund is made while the fund is being restored.
      expect(house.fundNotices('0901', 'refund')).toEqual([]);
      house.until('03-03T11:00');
      expect(paid(house, '0901', 'refund')).toEqual([200_000]);
    },
  );

  test('securities are sold after the cash, in whole units, and those above the cap are left', () => {
    const house = new TestClearingHouse();
    house.give('0904', BOND, 120);
    house.give('0904', 'PLN', 10_000);
    join(house, '0904');
    house.collateral('C', '0904', BOND, 120, inFund);
    house.until('11:00');
    house.command('declare-default', { member: '0904' });
    expect([use(house, '500000'), house.registered('0904', 'PRRG')]).toEqual([
      expect.stringContaining('Name a buyer'),
      10_000,
    ]);
    use(house, '500000', '0901');
    // 90,000 takes 95 bonds at 950, and leaves 250.
    expect([
      house.registered('0904', 'PRRG', BOND),
      house.registered('0904', 'PRRG'),
      paid(house, '0901', 'sale'),
    ]).toEqual([25, 250, [90_250]]);
    expect([house.held('0901', BOND, 'AVAI'), house.held('0904', BOND, 'COLO'), house.ownPositions]).toEqual([
      195,
      25,
      { PLN: 100_000 },
    ]);
  });

  test.each([
    ['a buyer, at a loss', ['0902', '0904'], {}, { [SHARE]: '45' }, 99_500, 0],
    ['a seller, at a loss', ['0904', '0902'], {}, { [SHARE]: '58' }, 99_200, 0],
    ['a buyer, at a gain that it keeps', ['0902', '0904'], { price: '48' }, {}, 100_000, 200],
    [
      'a buyer in euro',
      ['0902', '0904'],
      { isin: EUROBOND, face: '10000', price: '100' },
      { [EUROBOND]: '99' },
      99_575,
      0,
    ],
  ])('closing out %s leaves the clearing house flat', (_, sides, terms, prices, contribution, cash) => {
    const house = inDefault((before) =>
      before.trade('T', ...sides, { settlementDate: '2027-03-01', ...terms }),
    );
    expect(
      house.command('close-out', { member: '0904', part: 'exchange', counterparty: '0903', prices }),
    ).toBeUndefined();
    house.until('13:00');
    expect([
      house.registered('0904', 'PRRG'),
      house.held('0904', 'PLN'),
      house.ownPositions,
      house.rows('ccp_nets'),
    ]).toEqual([contribution, cash, {}, []]);
  });

  test('what was advanced to pay the seller on time counts towards the loss, and the rest can go to the reserve', () => {
    const house = inDefault((before) => before.trade('T', '0902', '0904', { settlementDate: '2027-03-01' }));
    use(house, '5000');
    house.until('13:00');
    expect([house.held('0902', 'PLN'), house.ownPositions]).toEqual([4_905_000, { [SHARE]: 100 }]);
    house.command('close-out', {
      member: '0904',
      part: 'exchange',
      counterparty: '0903',
      prices: { [SHARE]: '45' },
    });
    house.until('15:30');
    expect([house.registered('0904', 'PRRG'), house.ownPositions]).toEqual([95_000, { PLN: 4500 }]);
    house.command('book-fund-income', { part: 'exchange', source: 'recovery', amount: '4500' });
    expect([house.registered('0901', 'exchange'), house.ownPositions]).toEqual([3375, {}]);
  });

  test('when it ends, the member settles what has not been closed out', () => {
    const house = inDefault((before) => before.trade('T', '0902', '0904', { settlementDate: '2027-03-01' }));
    house.give('0904', 'PLN', 5000);
    house.command('end-default', { member: '0904' });
    house.until('13:00');
    expect([house.held('0904', SHARE), house.ownPositions]).toEqual([100, {}]);
  });
});

describe('the reserve', () => {
  test('is shared out after the last business day of the quarter', () => {
    const house = fundedHouse(undefined, '2027-03-30T09:00');
    income(house, '1000');
    house.until('03-31T18:59');
    expect(house.fundNotices('0901', 'reserve')).toEqual([]);
    house.until('04-01T11:00');
    expect([
      ['0901', '0902', '0904'].flatMap((member) => paid(house, member, 'reserve')),
      house.ownPositions,
    ]).toEqual([[600, 200, 200], {}]);
  });

  test('joins the contributions instead while a replenishment is unpaid', () => {
    const house = fundedHouse(undefined, '2027-03-31T09:00');
    house.command('declare-default', { member: '0902' });
    house.command('use-fund', { member: '0902', part: 'exchange', amount: '140000' });
    income(house, '400', 'recovery');
    house.until('03-31T19:00');
    expect(house.fundNotices('0904', 'replenishment')).toEqual(['10000 PEND', '10000 PENF']);
    expect([house.fundNotices('0901', 'reserve'), house.registered('0901', 'PRRG')]).toEqual([[], 300_300]);
  });
});

describe('leaving', () => {
  const leave = (house, part = 'exchange', accruedIncome = '0') =>
    house.command('leave-fund', { member: '0902', part, accruedIncome });

  test('waits for the trades; then the contribution comes back within seven days, and the reserve at the quarter', () => {
    const house = fundedHouse(undefined, '2027-03-18T09:00');
    house.collateral('C', '0902', BOND, 10, inFund);
    income(house, '1000');
    house.trade('T', '0901', '0902', { settlementDate: '2027-03-18' });
    expect(leave(house)).toMatch(/unsettled trades/);
    house.until('03-18T13:00');
    leave(house, 'exchange', '80');
    house.until('03-25T10:59');
    expect([house.fundNotices('0902', 'leaving'), house.registered('0902', 'PRRG')]).toEqual([
      ['100240'],
      90_500,
    ]);
    house.until('04-01T11:00');
    expect([paid(house, '0902', 'refund'), house.held('0902', BOND, 'AVAI')]).toEqual([[9500, 90_500], 100]);
    // Half of the 80 comes from the others, 3:1.
    expect(['0901', '0902', '0904'].flatMap((member) => paid(house, member, 'reserve'))).toEqual([
      570, 240, 190,
    ]);
  });

  test('one part of two returns cash, and no securities', () => {
    const house = new TestClearingHouse(({ ccp }) => (ccp.members['0902'] = { fund: ['exchange', 'cto'] }));
    house.collateral('C', '0902', BOND, 10, inFund);
    house.until('11:00');
    leave(house, 'cto');
    house.until('03-08T11:00');
    expect([paid(house, '0902', 'refund'), house.registered('0902', 'PRRG', BOND)]).toEqual([[50_000], 10]);
  });
});
