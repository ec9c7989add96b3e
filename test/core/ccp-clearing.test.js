import fc from 'fast-check';
import { BOND, EUROBOND, MILLS, SHARE, TestClearingHouse, tradeMessage } from '../support/clearing-house.js';

const SETTLED = '03-03T10:30';

describe('novation', () => {
  test.each([
    ['R004', { isin: 'PLVSTLA00011' }],
    ['R005', { currency: 'USD' }],
    ['P015', { units: '1.5' }],
    ['P015', { units: 0 }],
    ['P015', { face: '100' }],
    ['D025', { isin: BOND, face: '1500' }],
    ['P012', { price: '0' }],
    ['P012', { units: 999999999999 }],
    ['PAST', { tradeDate: '2027-02-24' }],
    ['C001', { settlementDate: '2027-03-06' }],
    ['C002', { currency: 'EUR', settlementDate: '2027-03-26' }],
    ['C004', { tradeDate: '2027-02-28' }],
    ['C005', { settlementDate: '2029-03-05' }],
    ['C008', { tradeDate: '2027-03-02' }],
    ['R007', { buyer: { member: '0999' } }],
    ['P006', { seller: { member: '0960' } }],
    ['R009', { buyerAccount: 'NONE' }],
  ])('%s refuses %j, and no member hears of it', (code, terms) => {
    const house = new TestClearingHouse();
    house.trade('T', '0901', '0902', terms);
    expect([house.status('T'), house.sent.length, house.rows('ccp_legs')]).toEqual([`REJT/${code}`, 1, []]);
  });

  test('only a venue sends trades, and each once', () => {
    const house = new TestClearingHouse();
    house.send('0901', tradeMessage('OWN', '0901', '0902'));
    house.trade('T', '0901', '0902');
    house.trade('T', '0901', '0902');
    expect([house.status('OWN'), house.statuses('T')]).toEqual(['REJT/P003', ['NOVA', 'REJT/DUPL']]);
  });

  test('debt is confirmed as a face amount with a price in per cent, unless no percentage fits', () => {
    const house = new TestClearingHouse();
    house.trade('A', '0901', '0902', { isin: BOND, units: 3, price: '987.65', consideration: '3012.34' });
    house.trade('B', '0901', '0902', { isin: EUROBOND, face: '7000', price: '99.1255', tradeTime: '08:15' });
    house.trade('C', '0901', '0902', { isin: BOND, units: 3, price: '10000' });
    house.trade('D', '0901', '0902', { isin: BOND, units: 3, price: '230', currency: 'EUR' });
    expect(house.messages('0901', 'secl.001')).toMatchObject([
      // 987.65 for a nominal of 1,000.
      { quantity: { face: '3000' }, pricePercent: '98.765', amount: { value: '3012.34' } },
      // 7,000 × 99.1255% = 6,938.785, rounded half up.
      {
        pricePercent: '99.1255',
        amount: { currency: 'EUR', value: '6938.79' },
        tradedAt: '2027-03-01T08:15:00+01:00',
      },
      { quantity: { units: '3' }, price: { currency: 'PLN', value: '10000' } },
      { quantity: { units: '3' }, price: { currency: 'EUR', value: '230' } },
    ]);
  });

  test('a trade can be cancelled until its net closes', () => {
    const house = new TestClearingHouse();
    const cancel = (ref, tradeRef) => house.send('0950', { kind: 'venue-trade-cancellation', ref, tradeRef });
    house.trade('A', '0901', '0902');
    house.trade('B', '0901', '0903');
    cancel('X1', 'A');
    cancel('X2', 'A');
    house.until('03-02T19:00');
    cancel('X3', 'B');
    expect(['X1', 'X2', 'X3'].map((ref) => house.status(ref))).toEqual(['CAND', 'REJT/NRGN', 'REJT/LATE']);
    expect(
      house.sent.filter(({ recipient }) => recipient === '0902').map(({ type }) => type.slice(0, 8)),
    ).toEqual(['secl.001', 'secl.002']);
    expect(house.messages('0901', 'secl.010')[0].obligations).toMatchObject([{ quantity: { units: '100' } }]);
  });
});

describe('netting', () => {
  test('is by account, ISIN and settlement date, across trade dates', () => {
    const house = new TestClearingHouse();
    house.trade('A', '0902', '0901');
    house.trade('B', '0902', '0901', { buyerAccount: '09010002' });
    house.trade('C', '0902', '0901', { isin: MILLS });
    house.trade('D', '0902', '0901', { settlementDate: '2027-03-04' });
    house.until('03-02T09:00');
    house.trade('E', '0902', '0901', { settlementDate: '2027-03-03', units: 5 });
    house.until('03-02T19:00');
    const reported = house
      .messages('0901', 'secl.010')
      .map(({ settlementAccount, obligations }) => [
        settlementAccount,
        obligations.map(({ isin, quantity }) => `${quantity.units} ${isin}`),
      ]);
    expect(reported).toEqual([
      ['09010001', [`105 ${SHARE}`, `100 ${MILLS}`]],
      ['09010002', [`100 ${SHARE}`]],
    ]);
  });

  // 0902 buys from 0901 and sells to 0903.
  test.each([
    ['cash only, received', [100, '50'], [100, '51'], 0, 100],
    ['cash only, paid', [100, '51'], [100, '50'], 0, -100],
    ['securities only', [100, '50'], [80, '62.5'], 20, 0],
    ['both received', [100, '50'], [90, '60'], 10, 400],
    ['both given', [90, '60'], [100, '50'], -10, -400],
    ['nothing at all', [100, '50'], [100, '50'], 0, 0],
  ])('an odd net settles: %s', (_, [bought, paid], [sold, got], shares, cash) => {
    const house = new TestClearingHouse();
    house.trade('IN', '0901', '0902', { units: bought, price: paid });
    house.trade('OUT', '0902', '0903', { units: sold, price: got });
    house.until(SETTLED);
    expect([house.held('0902', SHARE) - 10_000, house.held('0902', 'PLN') - 5_000_000]).toEqual([
      shares,
      cash,
    ]);
    expect(house.messages('0902', 'semt.nta.002')).toMatchObject([
      { trades: [{ status: 'STLD' }, { status: 'STLD' }] },
    ]);
    expect([house.ownPositions, house.rows('ccp_nets'), house.rows('ccp_legs')]).toEqual([{}, [], []]);
  });

  test('a net whose deliverer also pays reaches a member on kdpw XML with its amount', () => {
    const house = new TestClearingHouse();
    house.trade('IN', '0902', '0901', { units: 90, price: '60' });
    house.trade('OUT', '0901', '0903', { units: 100, price: '50' });
    house.until(SETTLED);
    const confirmations = house.depository.sent.filter(
      ({ recipient, type }) => recipient === '0901' && type.startsWith('sese.025'),
    );
    // It pays 90 × 60 and gets 100 × 50.
    expect(confirmations.map(({ body }) => body)).toEqual([
      expect.stringMatching(/>DELI<.*>400.00<\/Amt><CdtDbtInd>DBIT</s),
    ]);
  });

  test('whatever is traded, each member gets what its trades add up to, and the clearing house ends flat', () => {
    const member = fc.constantFrom('0901', '0902', '0903');
    const trade = fc.tuple(member, member, fc.integer({ min: 1, max: 3 }), fc.constantFrom(40, 60, 120));
    const property = fc.property(fc.array(trade, { maxLength: 8 }), (trades) => {
      const house = new TestClearingHouse();
      const expected = Object.fromEntries(
        ['0901', '0902', '0903'].map((code) => [code, [10_000, 5_000_000]]),
      );
      for (const [index, [seller, buyer, units, price]] of trades.entries()) {
        house.trade(`T${index}`, seller, buyer, { units, price: String(price) });
        for (const [code, sign] of [
          [buyer, 1],
          [seller, -1],
        ])
          expected[code] = [expected[code][0] + sign * units, expected[code][1] - sign * units * price];
      }
      house.until(SETTLED);
      for (const code in expected)
        expect([house.held(code, SHARE), house.held(code, 'PLN')]).toEqual(expected[code]);
      expect([house.ownPositions, house.rows('ccp_nets')]).toEqual([{}, []]);
    });
    fc.assert(property, { seed: 8, numRuns: 25 });
  });

  test("a trade that has missed its date's run settles gross, and is still in the day's statement", () => {
    const house = new TestClearingHouse();
    house.trade('TODAY', '0901', '0902', { settlementDate: '2027-03-01' });
    house.until('19:00');
    expect(house.messages('0902', 'secl.001')).toMatchObject([{ netting: 'GROS' }]);
    expect(house.messages('0902', 'secl.003')).toMatchObject([{ legs: [{ executionRef: 'TODAY' }] }]);
    expect([house.held('0902', SHARE), house.rows('ccp_legs')]).toEqual([10_100, []]);
  });

  test('long reports come in pages', () => {
    const house = new TestClearingHouse();
    for (let index = 0; index < 501; index += 1) house.trade(`T${index}`, '0901', '0902', { units: 1 });
    house.until('19:00');
    expect(
      house.messages('0902', 'secl.003').map(({ page, lastPage, legs }) => [page, lastPage, legs.length]),
    ).toEqual([
      ['1', false, 500],
      ['2', true, 1],
    ]);
  });
});

describe('results', () => {
  test('a part is spread over the trades, oldest first, and the rest fails until the shares come', () => {
    const house = new TestClearingHouse();
    house.give('0010', 'PLN', 1500);
    house.give('0904', SHARE, 30);
    house.trade('S1', '0904', '0902', { units: 40 });
    house.trade('B1', '0902', '0904', { units: 20 });
    house.trade('S2', '0904', '0902', { units: 60 });
    house.until('03-04T09:00');
    const progress = ({ trades }) =>
      trades.map(
        ({ executionRef, settledQuantity, status }) => `${executionRef} ${settledQuantity.units} ${status}`,
      );
    // 30 delivered and 20 set off make 50.
    expect(house.messages('0904', 'semt.nta.002').map(progress)).toEqual([
      ['B1 20 STLD', 'S1 40 STLD', 'S2 10 PART'],
    ]);
    expect(house.messages('0904', 'semt.nta.001').at(-1).statuses).toEqual([
      { code: 'PENF', reasons: [{ code: 'LACK' }] },
    ]);
    expect(house.messages('0902', 'semt.nta.001').at(-1).statuses[0].reasons).toEqual([{ code: 'CLAC' }]);
    house.give('0904', SHARE, 50);
    house.until('03-04T10:30');
    expect(progress(house.messages('0904', 'semt.nta.002').at(-1))).toEqual(['S2 60 STLD']);
    expect([house.held('0904', 'PLN'), house.ownPositions]).toEqual([4000, { PLN: 1500 }]);
  });

  test('after a split, a part of the new shares counts in proportion', () => {
    const house = new TestClearingHouse();
    house.trade('T', '0901', '0902', { settlementDate: '2027-03-01' });
    const { instructionRef: relatedRef } = house.rows('ccp_nets').find(({ member }) => member === '0902');
    const part = {
      part: 'PAIN',
      isin: MILLS,
      quantity: { units: '50' },
      remainingQuantity: { units: '150' },
    };
    house.receive('0001', {
      kind: 'settlement-confirmation',
      ref: 'C',
      relatedRef,
      ...part,
      amount: { currency: 'PLN', value: '1250' },
    });
    expect(house.messages('0902', 'semt.nta.002')).toMatchObject([
      { trades: [{ settledQuantity: { units: '25' } }] },
    ]);
  });

  test("a split converts a defaulter's net that has not been instructed, as it does the other side's", () => {
    const house = new TestClearingHouse();
    house.trade('T', '0901', '0902');
    house.command('declare-default', { member: '0902' });
    const split = { oldIsin: SHARE, newIsin: MILLS, newUnits: '2', oldUnits: '1' };
    house.receive('0001', { kind: 'security-split', ref: 'S', ...split });
    const nets = house
      .rows('ccp_nets')
      .map(({ status, isin, quantity }) => [status, isin, Number(quantity) / 100]);
    expect(nets).toEqual([
      ['DFLT', MILLS, 200],
      ['OPEN', MILLS, -200],
    ]);
  });

  test('a net that the depository refuses is still owed, and the operator can send it again', () => {
    const house = new TestClearingHouse(({ ccp }) => delete ccp.members['0901']);
    house.trade('T', '0902', '0901');
    house.until('03-02T19:00');
    const [{ netId, statuses }] = house.messages('0901', 'semt.nta.001');
    expect(statuses).toMatchObject([{ code: 'REJT', reasons: [{ text: expect.stringContaining('D021') }] }]);
    expect(house.command('reinstruct-net', { id: Number(netId) + 1 })).toMatch(
      /not one that the depository has rejected/,
    );
    house.command('reinstruct-net', { id: Number(netId), settlementAccount: '09010002' });
    house.until(SETTLED);
    expect([house.depository.holding('0901', SHARE, '09010002'), house.ownPositions]).toEqual(['100', {}]);
  });
});
