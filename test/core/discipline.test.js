import { formatMoney } from '../../dist/basics/decimal.js';
import { TestClearingHouse } from '../support/clearing-house.js';
import { TestDepository } from '../support/depository.js';
import { BOND, EURO_BOND, OTHER_SHARE, SHARE } from '../support/messages.js';

let depository;
beforeEach(() => {
  depository = new TestDepository();
});

const withShare = (terms) => new TestDepository(({ instruments }) => Object.assign(instruments[0], terms));
const penalties = () =>
  depository.work.tables
    .find(({ name }) => name === 'penalties')
    .finished()
    .map(
      ({ type, payer, method, amount, currency }) =>
        `${type} ${payer} ${method} ${formatMoney(amount)} ${currency}`,
    );
const setPrice = (day, price, isin = SHARE) =>
  depository.obey({ kind: 'set-prices', prices: [{ isin, day, price }] });

describe('a day of failing', () => {
  // 20,000 at 50.00 is 1,000,000, whatever the trade's amount; one basis point of it is 100.00.
  test.each([
    [{}, '100.00'],
    [{ liquid: false }, '50.00'],
    [{ smeGrowthMarket: true }, '25.00'],
    [{ type: 'debt', issuer: 'public' }, '10.00'],
    [{ type: 'debt' }, '20.00'],
    [{ type: 'debt', smeGrowthMarket: true }, '15.00'],
    [{ type: 'fund' }, '50.00'],
  ])('in an instrument like %j costs %s', (terms, amount) => {
    depository = withShare(terms);
    depository.trade('A', '0902', '0903', { units: 20_000, amount: '1' });
    depository.advance('22:00');
    expect(penalties()).toEqual([`SEFP 0902 SECU ${amount} PLN`]);
  });

  // The rate for cash is 4.5% ÷ 360, which is 1.25 basis points; for the euro 2.4% ÷ 360.
  test.each([
    ['the buyer lacks cash', ['0902', '0904', { units: 2000 }], ['SEFP 0904 MIXE 12.50 PLN']],
    [
      'a free delivery is short',
      ['0904', '0902', { units: 2000, amount: undefined }],
      ['SEFP 0904 SECU 10.00 PLN'],
    ],
    ['the buyer holds', ['0902', '0903', { units: 2000 }, {}, { hold: true }], ['SEFP 0903 MIXE 12.50 PLN']],
    [
      'both hold',
      ['0902', '0903', { units: 2000, hold: true }],
      ['SEFP 0902 SECU 10.00 PLN', 'SEFP 0903 MIXE 12.50 PLN'],
    ],
    ['half has settled', ['0902', '0903', { units: 20_000, partial: true }], ['SEFP 0902 SECU 50.00 PLN']],
    // 8,500 × 50.00 ÷ 4.25 = EUR 100,000.
    ['it is paid in euro', ['0902', '0904', { units: 8500, currency: 'EUR' }], ['SEFP 0904 MIXE 6.67 EUR']],
    [
      'the instrument has no price',
      ['0904', '0902', { isin: EURO_BOND, units: undefined, face: 1000, amount: undefined }],
      ['SEFP 0904 SECU 0.00 EUR'],
    ],
    ['it is not yet due', ['0904', '0902', { settlementDate: '2027-03-02' }], []],
  ])('when %s', (_, trade, expected) => {
    depository.trade('A', ...trade);
    depository.advance('22:00');
    expect(penalties()).toEqual(expected);
  });

  test('is judged at the cut-off, so a release after it spares nothing', () => {
    depository.trade('A', '0902', '0903', { system: 'batch' }, { hold: true });
    depository.advance('15:31');
    depository.send('change', '0902', { ref: 'GO', instructionRef: 'DA', hold: false });
    depository.advance('2027-03-02T22:00');
    expect([penalties(), depository.status('DA')]).toEqual([['SEFP 0902 SECU 0.50 PLN'], 'STLD']);
  });

  test('costs nothing where the market file says so', () => {
    depository = new TestDepository((market) =>
      Object.assign(market.depository.penalties, { enabled: false }),
    );
    depository.trade('A', '0904', '0902');
    depository.advance('22:00');
    expect(penalties()).toEqual([]);
  });
});

test.each([
  ['16:59', '30.00'],
  ['17:00', '40.00'],
])("matching at %s two business days late costs the later side each day's price", (time, amount) => {
  // 2,000 shares at 1 bp: Thursday at 100.00, Friday and Monday at 50.00.
  setPrice('2027-02-25', '100');
  setPrice('2027-02-26', '50');
  const terms = { units: 2000, amount: undefined, settlementDate: '2027-02-25' };
  depository.instruct('0902', { ...terms, ref: 'D', deliverTo: '0903' });
  depository.advance(time);
  depository.instruct('0903', { ...terms, ref: 'R', receiveFrom: '0902' });
  expect(penalties()).toEqual([`LMFP 0903 SECU ${amount} PLN`]);
});

describe("a month's penalties", () => {
  const bills = () =>
    Object.fromEntries(
      depository
        .rows('penalty_bills')
        .map(({ participant, credit, debit, paid }) => [
          participant,
          [formatMoney(credit - debit), formatMoney(paid)],
        ]),
    );
  const amend = (removed) => depository.obey({ kind: 'amend-penalty', id: 1, removed, reason: 'Appeal' });
  beforeEach(() => {
    depository.trade('A', '0904', '0902', { units: 20_000 });
    depository.trade('B', '0902', '0903', { units: 12_000 });
    depository.advance('18:00');
    for (const id of [1, 3]) depository.obey({ kind: 'cancel-instruction', id });
  });

  test('are netted along a chain, and change with a price or a removal until they are reported', () => {
    expect(bills()).toMatchObject({
      '0904': ['-100.00', '0.00'],
      '0902': ['40.00', '0.00'],
      '0903': ['60.00', '0.00'],
    });
    setPrice('2027-03-01', '25');
    expect([amend(true), amend(true), bills()['0902'][0]]).toEqual([
      undefined,
      'Penalty 1 is already removed.',
      '-30.00',
    ]);
    expect([amend(false), bills()['0902'][0]]).toEqual([undefined, '20.00']);
    depository.advance('2027-04-20T09:00');
    setPrice('2027-03-01', '70');
    expect([amend(true), bills()['0902'][0]]).toEqual([
      'Penalty 1 has been in a monthly report, and is final.',
      '20.00',
    ]);
  });

  test('are paid out only as far as they have been collected', () => {
    depository.give('0904', 'PLN', 70);
    depository.advance('2027-04-22T22:00');
    expect(depository.holding('0904', 'PLN')).toBe('70');
    depository.advance('2027-04-23T09:00');
    expect(bills()).toEqual({ '0904': ['-100.00', '70.00'], '0903': ['60.00', '30.00'] });
    depository.give('0904', 'PLN', 50);
    depository.advance('2027-04-26T09:00');
    expect([
      bills(),
      ...['0902', '0903', '0904', '0001'].map((member) => depository.holding(member, 'PLN')),
    ]).toEqual([{}, '5000040', '5000060', '20', '0']);
  });
});

describe('a buy-in', () => {
  let count = 0;
  const request = (step, fields, sender = '0903') => {
    const ref = `B${(count += 1)}`;
    depository.receive(sender, { kind: 'buy-in-request', ref, instructionRef: 'RA', step, ...fields });
    return depository.status(ref);
  };
  const open = () => depository.rows('buy_ins').map(({ kind, stage }) => `${kind} ${stage}`);
  const purchase = (name, units, amount, terms) =>
    depository.trade(name, '0901', '0903', {
      units,
      amount,
      tradeDate: '2027-03-08',
      settlementDate: '2027-03-08',
      ...terms,
    });
  const repo = { isin: BOND, amount: '99000' };
  const sides = [{ transactionType: 'REPU' }, { transactionType: 'RVPO' }];

  test.each([
    ['a trade', [{}], '03-05', ['other due']],
    ['a trade on a venue', [{ placeOfTrade: 'XWAR' }], '03-05', ['venue due']],
    ['a repo of 31 days', [{ ...repo, closingDate: '2027-04-01' }, ...sides], '03-05', ['other due']],
    ['a repo of 30 days', [{ ...repo, closingDate: '2027-03-31' }, ...sides], '03-05', []],
    ["a trade on the buyer's hold", [{}, {}, { hold: true }], '03-05', []],
    ['a trade with 15 days of extension', [{}], '03-22', ['other due'], { extensionDays: 15 }],
  ])('of %s', (_, trade, lastDay, expected, terms = {}) => {
    depository = withShare(terms);
    depository.trade('A', '0904', '0903', ...trade);
    depository.advance(`2027-${lastDay}T20:00`);
    expect([open(), request('start')]).toEqual([[], 'REJT/NDUE']);
    depository.advance(depository.timetable.openFrom(depository.now + 3_600_000));
    expect(open()).toEqual(expected);
  });

  test('and the compulsory part before it can be switched off; a hold also keeps the part back', () => {
    for (const [enabled, hold, held] of [
      [true, false, '20000'],
      [true, true, '10000'],
      [false, false, '10000'],
    ]) {
      depository = new TestDepository((market) => Object.assign(market.depository.buyIn, { enabled }));
      depository.trade('A', '0902', '0903', { units: 12_000, system: 'batch' }, { hold });
      depository.advance('2027-03-08T09:00');
      expect([depository.holding('0903', SHARE), open().length]).toEqual([held, Number(enabled)]);
    }
  });

  describe('that has started', () => {
    const start = (terms) => {
      depository.trade('A', '0904', '0903', terms);
      depository.advance('2027-03-08T09:00');
      expect([request('finish'), request('start', {}, '0904'), request('start')]).toEqual([
        'REJT/STEP',
        'REJT/REFE',
        'PACK',
      ]);
    };

    test('lets the seller deliver only what was not bought', () => {
      start();
      depository.give('0904', SHARE, 100);
      depository.give('0904', 'PLN', 1000);
      purchase('P', 40, '2100');
      expect(request('finish', { purchaseRef: 'RP' })).toBe('PACK');
      // 2,100 − 40% of 5,000 is the difference. The other 60 shares settle for 3,000.
      expect([
        depository.holding('0903', SHARE),
        depository.holding('0903', 'PLN'),
        depository.holding('0904', 'PLN'),
      ]).toEqual(['10100', '4995000', '3900']);
      expect(penalties().filter((each) => each.startsWith('LMFP'))).toEqual([]);
    });

    test('takes only a settled purchase of the same security, and each once', () => {
      depository.trade('B', '0904', '0903');
      start();
      request('start', { instructionRef: 'RB' });
      purchase('MILLS', 100, '1240', { isin: OTHER_SHARE });
      purchase('HELD', 100, '4000', { hold: true });
      purchase('P', 100, '4000');
      const answers = ['RMILLS', 'RHELD', 'NONE', 'RP'].map((purchaseRef) =>
        request('finish', { purchaseRef }),
      );
      expect([...answers, request('finish', { instructionRef: 'RB', purchaseRef: 'RP' })]).toEqual([
        'REJT/PURC',
        'REJT/PURC',
        'REJT/PURC',
        'PACK',
        'REJT/PURC',
      ]);
      // It was cheaper, and the seller gains nothing from that.
      expect(depository.holding('0904', 'PLN')).toBe('0');
    });

    // V.4, for 100 shares: the value on the day before the payment, less the amount or the value on the trade date.
    test.each([
      ['5000', '53', 300],
      ['5000', '47', 0],
      [undefined, '53', 500],
    ])('at its deadline, for the amount %s and the price %s, pays %s', (amount, price, compensation) => {
      setPrice('2027-02-25', '48');
      start({ amount });
      setPrice('2027-03-11', price);
      setPrice('2027-03-12', '99');
      depository.give('0904', 'PLN', 1000);
      depository.advance('2027-03-12T09:00');
      expect([Number(depository.holding('0904', 'PLN')), depository.status('RA')]).toEqual([
        1000 - compensation,
        'CAND/CANS',
      ]);
    });

    test('stays held until the seller can pay the compensation', () => {
      start({ amount: '4000' });
      expect([request('finish'), open(), depository.status('RA')]).toEqual([
        'PACK',
        ['other compensating'],
        'PENF/PRCY',
      ]);
      depository.give('0904', 'PLN', 1000);
      depository.advance('2027-03-09T09:00');
      expect([open(), depository.holding('0903', 'PLN')]).toEqual([[], '5001000']);
    });
  });

  test('by the clearing house compensates several buyers at the highest price agreed, and ends flat', () => {
    const house = new TestClearingHouse();
    house.give('0902', SHARE, -10_000);
    house.trade('A', '0902', '0901', { units: 100, price: '49' });
    house.trade('B', '0902', '0903', { units: 300, price: '51' });
    house.until('03-10T09:00');
    const refusals = [
      { seller: '0902', quantity: '1' },
      { seller: '0901', quantity: '401' },
    ].map((each) => house.command('finish-buy-in', { id: 1, purchase: { ...each, price: '50' } }));
    expect(refusals).toEqual(['0902 is the member that fails.', expect.stringContaining('at most 400')]);
    house.until('03-16T22:00');
    // At 51.00, 0901 is owed 100 × 2.00 and 0903 nothing.
    expect(['0901', '0902', '0903'].map((member) => house.held(member, 'PLN') - 5_000_000)).toEqual([
      200, -200, 0,
    ]);
    expect([house.rows('ccp_nets'), house.depository.rows('instructions'), house.ownPositions]).toEqual([
      [],
      [],
      {},
    ]);
  });
});
