import fc from 'fast-check';
import { outturnOf } from '../../dist/core/proceeds.js';
import { shareCash, shareSecurities } from '../../dist/core/ccp/clearing/proceeds.js';
import { converted } from '../../dist/core/splits.js';
import { BOND, collateralMessage, EUROBOND, MILLS, SHARE } from '../support/clearing-house.js';
import { announcement, DIVIDEND, NEW_SHARE, tender } from '../support/events.js';
import { readBack, translator } from '../support/institution.js';
import { outcomeOf, quietMarket } from '../support/market/march.js';

// 0901, 0902 and 0903 each hold 10,000 shares, 100 bonds of 1,000 and EUR 1,000,000 of the eurobond.
const HOLDERS = ['0901', '0902', '0903'];
const each = (amount) => Object.fromEntries(HOLDERS.map((code) => [code, amount]));
const DATES = { recordDate: '2027-03-03', paymentDate: '2027-03-04' };
const pln = (value) => ({ currency: 'PLN', value });
const stageOf = (market, id) =>
  market.rows('depository', 'corporate_actions').find(({ eventId }) => eventId === id).stage;

describe('a cash dividend', () => {
  test.each(['kdpw', '2024', '2025', '2026'])(
    'tells its rate, gross, tax and net in both standards, release %s',
    (release) => {
      const market = quietMarket((_, { '0903': broker }) => (broker.release = release));
      market.announce(DIVIDEND);
      market.until('03-05T07:00');

      // 10,000 × 2.50 = 25,000, of which 19% is 4,750.
      const rates = { grossRate: pln('2.5'), taxRate: '19', netRate: pln('2.025') };
      const amounts = {
        grossAmount: pln('25000'),
        taxAmount: pln('4750'),
        netAmount: pln('20250'),
        amount: pln('20250'),
      };
      for (const member of ['0902', '0903']) {
        expect(market.last(member, 'event-notification')).toMatchObject({
          exDate: '2027-03-02',
          options: [{ cash: [rates] }],
        });
        expect(market.last(member, 'entitlement-advice').options[0].cash).toMatchObject([
          { ...rates, ...amounts },
        ]);
        expect(market.last(member, 'event-confirmation').cash).toMatchObject([{ ...rates, ...amounts }]);
      }
      expect(market.gains()).toEqual(each(20250));
    },
  );

  test("rounds half up for each account, at the account's own rate, and debits the agent with the sum", () => {
    const market = quietMarket((_, { '0902': bank, '0940': agent }) => {
      bank.accounts[0].taxRate = '0';
      agent.cash = { PLN: '10000' };
    });
    market.give('0904', SHARE, 5);
    market.command('set-tax-rate', { participant: '0903', account: '09030001', rate: '15' });
    market.announce({ ...DIVIDEND, amountPerUnit: '0.105' }, '0940');
    market.until('03-05T07:00');

    // 10,000 shares get 1,050: less 199.50 at 19%, or 157.50 at 15%. 5 get 0.525, so 0.53, less 0.1007, so 0.10.
    expect(market.gains()).toEqual({
      '0901': 850.5,
      '0902': 1050,
      '0903': 892.5,
      '0904': 0.43,
      '0940': -3150.53,
    });
    const tax = market.rows('depository', 'balances').find(({ account }) => account === 'TAX');
    expect(tax.quantity).toBe(199_50n + 157_50n + 10n);
  });

  test.each([
    ['iso15022', 'kdpw'],
    ['iso20022', 'kdpw'],
    ['iso20022', '2026'],
  ])('is announced in %s of release %s', (format, release) => {
    const market = quietMarket();
    const { text } = translator.write(announcement({ ref: 'A', ...DIVIDEND }), {}, format, [], { release });
    market.send('0001', readBack(text));
    market.until('03-05T07:00');
    expect(market.gains()).toEqual(each(20250));
  });

  test("is announced by a custodian's MT564, with its rates on the option and one account's amounts", () => {
    const market = quietMarket();
    const fields = `:16R:GENL|:20C::CORP//DV7|:20C::SEME//M1|:23G:NEWM|:22F::CAEV//DVCA|:22F::CAMV//MAND|:25D::PROC//COMP|:16S:GENL
      :16R:USECU|:35B:ISIN ${SHARE}|:16R:ACCTINFO|:97A::SAFE//77|:93B::ELIG//UNIT/10,|:16S:ACCTINFO|:16S:USECU
      :16R:CADETL|:98A::RDTE//20270303|:16S:CADETL
      :16R:CAOPTN|:13A::CAON//001|:22F::CAOP//CASH|:17B::DFLT//Y|:92J::GRSS//TXBL/PLN1,2|:92A::TAXR//10,
      :16R:CASHMOVE|:22H::CRDB//CRED|:19B::ENTL//PLN10,8|:98A::PAYD//20270306|:16S:CASHMOVE|:16S:CAOPTN`;
    const block = fields.split(/\||\n */).join('\r\n');
    market.send('0001', readBack(`{1:F01BOSMPLPWAXXX0000000000}{2:I564KDPWPLPWXXXXN}{4:\r\n${block}\r\n-}`));
    const [notified] = market.last('0902', 'event-notification').options[0].cash;
    expect(notified).toEqual({
      direction: 'CRDT',
      grossRate: pln('1.2'),
      netRate: pln('1.08'),
      taxRate: '10',
      paymentDate: '2027-03-06',
      earliestPaymentDate: '2027-03-08',
    });

    market.until('03-07T12:00');
    expect(market.gains()).toEqual({});
    market.until('03-08T07:00');
    expect(market.gains()).toEqual(each(10_000 * 1.2 * 0.9));
  });

  test('waits for its cash, says so once, and is paid when the cash comes', () => {
    const market = quietMarket();
    market.announce(DIVIDEND, '0940');
    market.give('0940', 'PLN', '74999.99');
    market.until('03-08T10:00');
    const told = (member, kind) =>
      market.sent
        .filter((one) => one.recipient === member && one.kind === kind)
        .map((one) => outcomeOf([one]));
    expect(market.gains()).toEqual({ '0940': 74999.99 });
    expect(told('0902', 'event-status')).toEqual(['PEND/NPAY']);
    expect(market.last('0940', 'disclosure-status').statuses[0].reasons[0].text).toContain('PLN 75000.00');

    market.give('0940', 'PLN', '0.01');
    expect(market.gains()).toEqual(each(20250));
    expect(told('0903', 'event-status')).toEqual(['PEND/NPAY', 'COMP']);
    expect(told('0940', 'disclosure-status')).toEqual(['REJP/CA13', 'PACP']);
    expect(market.last('0902', 'event-confirmation').cash[0].postingDate).toBe('2027-03-08');
  });

  test('is paid at the next opening if its cash comes at night', () => {
    const market = quietMarket();
    market.announce(DIVIDEND, '0940');
    market.until('03-05T23:00');
    market.give('0940', 'PLN', 75000);
    expect(market.gains()).toEqual({ '0940': 75000 });
    market.until('03-08T06:00');
    expect(market.gains()).toEqual(each(20250));
  });

  test('is reversed whole or not at all, and only once', () => {
    const market = quietMarket();
    market.give('0904', SHARE, 100);
    market.give('0940', 'PLN', 80000);
    market.announce(DIVIDEND, '0940');
    const reverse = () =>
      market.command('reverse-payment', { eventId: 'DIVIDEND', reason: 'IRED', reasonText: 'A wrong rate' });
    expect(reverse()).toMatch(/announced, so it has no payment/);
    market.until('03-05T07:00');
    market.give('0904', 'PLN', '-0.01');
    expect(reverse()).toMatch(/^0904 lacks the 202.5 PLN/);
    expect(market.held('0901', 'PLN')).toBe(5_020_250);

    market.give('0904', 'PLN', '0.01');
    expect(reverse()).toBeUndefined();
    expect(market.gains()).toEqual({ '0940': 80000 });
    for (const member of ['0902', '0903'])
      expect(market.last(member, 'event-reversal')).toMatchObject({
        confirmationRef: market.last(member, 'event-confirmation').ref,
        reason: 'IRED',
        cash: [{ direction: 'DBIT', amount: pln('20250') }],
      });
    expect(reverse()).toMatch(/is reversed/);
  });

  test('is not reversed once its settled claims may have moved to the archive', () => {
    const market = quietMarket();
    market.announce(DIVIDEND);
    market.until('03-05T07:00');
    market.command('keep-books-from', { day: '2027-03-06' });
    expect(market.command('reverse-payment', { eventId: 'DIVIDEND', reason: 'IRED' })).toMatch(
      /payment date, 2027-03-05, have moved to the archive/,
    );
    expect(market.gains()).toEqual(each(20250));
  });

  test('to more accounts than one commit takes is paid in several, and all of it', () => {
    const market = quietMarket((_, { '0904': bank }) => {
      bank.format = 'iso15022';
      bank.statements = [];
      for (let index = 0; index < 600; index += 1)
        bank.accounts.push({ id: `C${index}`, holdings: { [SHARE]: 2 } });
    });
    market.announce({ ...DIVIDEND, taxRate: undefined });
    market.until('03-05T05:00');
    const { depository } = market.houses;
    depository.advance('2027-03-05T06:00');
    expect(depository.rows('entitlements')).toHaveLength(603 - 500);
    expect(depository.relayed.map(({ lane }) => lane)).toEqual(['depository-relay']);

    market.until('03-05T07:00');
    expect(market.gains()).toEqual({ ...each(25000), '0904': 600 * 5 });
    expect(stageOf(market, 'DIVIDEND')).toBe('done');
  });
});

describe('an announcement', () => {
  const SPLIT = { eventId: 'SPLIT', event: 'SPLR', isin: SHARE, ratio: { new: '1', old: '2' } };

  test.each([
    [{ amountPerUnit: 'UKWN' }, 'REJT/OTHR', /needs a rate or a price/],
    [{ currency: 'USD' }, 'REJT/OTHR', /USD is not a settlement currency/],
    [{ isin: BOND }, 'REJT/DSEC', /is debt/],
    [{ event: 'INTR' }, 'REJT/DSEC', /is not debt/],
    [{ exDate: '2027-03-08' }, 'REJT/OTHR', /ex date/],
    [{ amountPerUnit: '1234567.12345678' }, 'REJT/OTHR', /14 digits/],
    [{ event: 'PRED', isin: BOND, amountPerUnit: '1000' }, 'REJT/OTHR', /part of the nominal/],
    [{ event: 'TEND', deadline: '2027-03-05T12:00' }, 'REJT/OTHR', /deadline must be before/],
    [{ event: 'MRGR', newIsin: SHARE }, 'REJT/DSEC', /another ISIN/],
  ])('with %j is refused', (terms, outcome, text) => {
    const market = quietMarket();
    expect(market.announce({ ...DIVIDEND, ...terms })).toBe(outcome);
    expect(market.refusal).toMatch(text);
  });

  test('that would round fractions up is refused', () => {
    const market = quietMarket();
    const message = announcement({ ...SPLIT, ...DATES, ref: 'UP' });
    message.options[0].fractions = 'RDUP';
    expect(outcomeOf(market.send('0940', message))).toBe('REJT/OPTY');
  });

  test('of a second reorganisation is refused, and so is one between an ex date and its record date', () => {
    const market = quietMarket();
    expect(market.announce(DIVIDEND)).toBe('PACK');
    expect(market.announce({ ...SPLIT, recordDate: '2027-03-02', paymentDate: '2027-03-03' })).toBe(
      'REJT/DSEC',
    );
    expect(market.announce({ ...SPLIT, ...DATES })).toBe('PACK');
    expect(market.announce({ ...SPLIT, ...DATES, eventId: 'AGAIN' })).toBe('REJT/DSEC');

    // The dividend is paid on the shares of its record date.
    market.until('03-05T07:00');
    expect([market.gains(), market.held('0901', SHARE)]).toEqual([each(20250), 5000]);
  });

  test('changes the rate after the record date, but not the ex date', () => {
    const market = quietMarket();
    market.announce(DIVIDEND);
    market.until('03-04T09:00');
    expect(market.announce({ ...DIVIDEND, replace: true, exDate: '2027-03-01' })).toBe('REJT/OTHR');
    expect(market.announce({ ...DIVIDEND, replace: true, amountPerUnit: '1' })).toBe('PACK');
    expect(market.last('0902', 'entitlement-advice')).toMatchObject({
      notificationType: 'REPL',
      options: [{ cash: [{ amount: pln('8100') }] }],
    });
    market.until('03-05T07:00');
    expect(market.gains()).toEqual(each(8100));
  });
});

describe('securities', () => {
  test.each(['BONU', 'DVSE'])('%s gives more of the same, and cash for the fraction', (event) => {
    const market = quietMarket();
    market.announce({
      eventId: 'FREE',
      event,
      isin: SHARE,
      ratio: { new: '1', old: '3' },
      fractionPrice: '47',
      ...DATES,
    });
    market.until('03-04T07:00');

    // A third of 10,000 is 3,333, and a third of 47.00 is 15.67.
    expect([market.held('0902', SHARE), market.gains()]).toEqual([13333, each(15.67)]);
    for (const member of ['0902', '0903'])
      expect(market.last(member, 'event-confirmation')).toMatchObject({
        fractions: 'CINL',
        cash: [{ fractionAmount: pln('15.67') }],
      });

    market.command('reverse-payment', { eventId: 'FREE', reason: 'UPAY' });
    expect([market.held('0902', SHARE), market.gains()]).toEqual([10000, {}]);
    expect(market.last('0903', 'event-reversal').securities).toMatchObject([
      { direction: 'DBIT', quantity: { units: '3333' } },
    ]);
  });

  test('an exchange gives shares and cash, transforms a pending trade, and ends the old security', () => {
    const market = quietMarket();
    market.both('1', '0901', '0902', { units: 100, amount: '5000', settlementDate: '2027-03-05' });
    market.short('instruction', '0903', {
      ref: 'ALONE',
      isin: SHARE,
      units: 1,
      deliverTo: '0902',
      tradeDate: '2027-03-01',
      settlementDate: '2027-03-05',
    });
    market.announce({
      eventId: 'MERGER',
      event: 'MRGR',
      isin: SHARE,
      newIsin: MILLS,
      ratio: { new: '3', old: '1' },
      amountPerUnit: '10',
      ...DATES,
    });
    market.until('03-05T11:00');

    // The buyer gets 300 new shares, and pays 5,000 less the 1,000 that the seller had from the issuer.
    expect([SHARE, MILLS].map((isin) => market.held('0902', isin))).toEqual([0, 2000 + 30_000 + 300]);
    expect(market.gains()).toEqual({ '0901': 104_000, '0902': 96_000, '0903': 100_000 });
    expect(outcomeOf(market.sent.filter(({ relatedRef }) => relatedRef === 'ALONE'))).toBe('CAND/CANS');
    market.both('2', '0901', '0902', { units: 1, settlementDate: '2027-03-02' });
    expect(market.last('0902', 'settlement-status').statuses[0].reasons[0].text).toMatch(
      /A007 .* ended on 2027-03-04/,
    );
    expect(market.trade('T', '0901', '0902').at(-1)).toMatchObject({ status: 'REJT', reason: 'R004' });
  });

  test("a fund's units have the decimals of their instrument, in a trade and in an event", () => {
    const market = quietMarket((_, { [NEW_SHARE]: fund }) =>
      Object.assign(fund, { type: 'fund', unitDecimals: 2 }),
    );
    market.give('0901', NEW_SHARE, '10.55');
    market.both('1', '0901', '0902', { isin: NEW_SHARE, units: '0.25', settlementDate: '2027-03-01' });
    market.both('2', '0901', '0902', { isin: NEW_SHARE, units: '0.255', settlementDate: '2027-03-01' });
    expect(market.last('0902', 'settlement-status').statuses[0].reasons[0].text).toMatch(
      /not a multiple of 0.01/,
    );
    market.announce({
      eventId: 'UNITS',
      event: 'SPLF',
      isin: NEW_SHARE,
      ratio: { new: '3', old: '2' },
      ...DATES,
    });
    market.until('03-04T07:00');

    // 10.30 × 1.5 is 15.45, and 0.25 × 1.5 is 0.375.
    expect(['0901', '0902'].map((member) => market.held(member, NEW_SHARE))).toEqual([15.45, 0.37]);
  });
});

describe('a bond', () => {
  const REDEMPTION = { eventId: 'END', event: 'REDM', isin: BOND, ...DATES };
  const COUPON = { eventId: 'COUPON', event: 'INTR', isin: BOND, percent: '2.5', ...DATES };

  test('pays its last coupon and its nominal together, and a pending buyer gets both', () => {
    const market = quietMarket((_, { [BOND]: bond }) => (bond.expiresOn = '2027-03-04'));
    market.both(
      '1',
      '0901',
      '0902',
      { isin: BOND, face: 10000, amount: '9900', settlementDate: '2027-03-02' },
      { hold: true },
    );
    market.both('2', '0903', '0902', {
      isin: BOND,
      face: 1000,
      amount: '1030',
      settlementDate: '2027-03-04',
    });
    expect([COUPON, REDEMPTION].map((terms) => market.announce(terms))).toEqual(['PACK', 'PACK']);
    market.until('03-04T11:00');
    expect(market.held('0901', BOND)).toBe(0);
    expect(market.last('0902', 'event-confirmation')).toMatchObject({
      securities: [{ direction: 'DBIT', quantity: { face: '100000' } }],
      cash: [{ amount: pln('100000'), offerPrice: { percent: '100' } }],
    });

    // The second trade was due after the record date, so its coupon stays with its seller. Its buyer owes 1,030 − 1,000.
    expect(market.gains()).toEqual({ '0901': 102_500, '0902': 102_470, '0903': 102_530 });
    for (const { ref, id } of market.houses.depository.rows('instructions').filter(({ hold }) => hold))
      market.short('change', '0901', { ref: `FREE${id}`, instructionRef: ref, hold: false });
    market.until('03-04T14:00');
    // The first one's seller owes the coupon of 250, and 10,000 − 9,900.
    expect(market.gains()).toEqual({ '0901': 102_150, '0902': 102_820, '0903': 102_530 });
    expect(market.houses.depository.rows('instructions')).toEqual([]);
  });

  test.each([
    ['PRED', { amountPerUnit: '250' }],
    ['PCAL', { redeemedPercent: '25' }],
  ])('in units keeps them in a %s, at a lower nominal and price', (event, terms) => {
    const market = quietMarket();
    market.send('0902', collateralMessage('C', '0902', BOND, 10, { settlementDate: '2027-03-01' }));
    market.announce({ eventId: 'PART', event, isin: BOND, ...terms, ...DATES });
    market.until('03-04T09:00');
    expect([market.held('0901', BOND), market.gains()]).toEqual([100, each(25_000)]);

    market.both('1', '0901', '0903', { isin: BOND, face: 1500, settlementDate: '2027-03-04' });
    expect(market.held('0903', BOND)).toBe(102);
    market.trade('T', '0901', '0903', {
      isin: BOND,
      face: '750',
      price: '751',
      settlementDate: '2027-03-05',
    });
    market.until('03-05T11:00');
    expect(market.held('0903', BOND)).toBe(103);
    expect(market.last('0902', 'collateral-statement').holdings).toMatchObject([{ marketPrice: '750' }]);
  });

  test('in face amount is debited in a partial redemption, to whole lots, and so is a pending trade', () => {
    const market = quietMarket();
    market.both('1', '0901', '0902', {
      isin: EUROBOND,
      face: 10000,
      amount: '9900',
      currency: 'EUR',
      settlementDate: '2027-03-05',
    });
    market.announce({
      eventId: 'PART',
      event: 'PCAL',
      isin: EUROBOND,
      redeemedPercent: '25',
      percent: '102',
      ...DATES,
    });
    market.until('03-05T11:00');
    expect(market.last('0903', 'event-confirmation').securities).toMatchObject([
      { direction: 'DBIT', quantity: { face: '250000' } },
    ]);

    // Of 10,000, 7,000 remain. The other 3,000 bring 3,060, so the buyer pays 6,840.
    expect(market.held('0902', EUROBOND)).toBe(757_000);
    expect(market.gains('EUR')).toEqual({ '0901': 261_840, '0902': 248_160, '0903': 255_000 });
  });

  test('that is redeemed leaves its cash with the clearing house in place of collateral', () => {
    const market = quietMarket();
    market.send('0902', collateralMessage('C', '0902', BOND, 10, { settlementDate: '2027-03-01' }));
    market.announce(REDEMPTION);
    market.until('03-04T09:00');
    expect([market.gains()['0902'], market.held('0010', 'PLN', 'COLO')]).toEqual([90_000, 10_000]);
    const register = market.houses.ccp.rows('balances').filter(({ owner }) => owner === '0902');
    expect(register).toMatchObject([{ account: 'MARS', asset: 'PLN', quantity: 10_000_00n }]);
  });

  test('that is redeemed ends its cleared trades and their buy-in in cash, with the clearing house flat', () => {
    const market = quietMarket(({ depository }) => (depository.buyIn = { enabled: true }));
    market.trade('T1', '0904', '0902', { isin: BOND, units: 7, price: '990', settlementDate: '2027-03-02' });
    market.give('0904', 'PLN', 100);
    market.announce({ ...REDEMPTION, recordDate: '2027-03-10', paymentDate: '2027-03-11' });
    market.until('03-10T09:00');
    expect(market.houses.ccp.rows('ccp_buy_ins')).toMatchObject([{ stage: 'started' }]);
    market.until('03-12T09:00');

    // The buyer pays 990 and gets 1,000 for each of 7.
    expect(market.gains()).toEqual({ ...each(100_000), '0902': 100_070, '0904': 30 });
    expect([
      market.nets,
      market.houses.ccp.rows('ccp_buy_ins'),
      market.houses.depository.rows('buy_ins'),
    ]).toEqual([[], [], []]);
  });

  test('with a schedule announces and pays its coupons, an instalment and its redemption, across a holiday', () => {
    const market = quietMarket((_, { [BOND]: bond }) =>
      Object.assign(bond, {
        taxRate: '10',
        coupons: [
          { paymentDate: '2027-02-26', percent: '2' },
          { paymentDate: '2027-03-02', percent: '2' },
          // Easter Monday.
          { paymentDate: '2027-03-29', percent: '2' },
          { paymentDate: '2027-04-15', recordDate: '2027-04-12', amountPerUnit: '9' },
        ],
        nominalChanges: [{ from: '2027-03-02', nominal: '600' }],
        maturesOn: '2027-04-15',
      }),
    );
    const gainBy = (time) => {
      market.until(time);
      return market.gains()['0902'];
    };
    // 2% of 100,000 less a tenth, and 400 of each bond.
    expect(gainBy('03-02T07:00')).toBe(1800 + 40_000);
    market.until('03-11T22:00');
    expect(market.houses.depository.rows('corporate_actions')).toEqual([]);
    market.until('03-12T07:00');
    expect(market.last('0902', 'event-notification')).toMatchObject({
      eventType: 'INTR',
      recordDate: '2027-03-26',
    });
    expect(gainBy('03-29T12:00')).toBe(41_800);
    expect(gainBy('03-30T07:00')).toBe(41_800 + 1080);
    expect(gainBy('04-30T07:00')).toBe(42_880 + 810 + 60_000);
    expect(market.rows('depository', 'corporate_actions').map(({ eventId }) => eventId)).toEqual([
      'INTR.1',
      'PRED.2',
      'INTR.3',
      'INTR.4',
      'REDM.5',
    ]);
  });
});

describe('a tender offer', () => {
  const OFFER = {
    eventId: 'OFFER',
    event: 'TEND',
    isin: SHARE,
    amountPerUnit: '60',
    maxQuantity: '1000',
    deadline: '2027-03-02T15:00',
    paymentDate: '2027-03-04',
  };

  test('blocks what is tendered, takes it pro rata, and frees the rest', () => {
    const market = quietMarket();
    market.announce(OFFER);
    const answers = [
      ['0901', 'A', 700],
      ['0901', 'B', 301],
      ['0902', 'C', 499],
      ['0903', 'GONE', 5000],
      ['0904', 'SHORT', 1],
      ['0903', 'HALF', '0.5'],
      ['0901', 'A', 1],
    ].map(([member, ...terms]) => outcomeOf(market.send(member, tender(member, ...terms))));
    expect(answers).toEqual(['PACK', 'PACK', 'PACK', 'PACK', 'PEND/LACK', 'REJT/DQUA', 'REJT/OTHR']);
    market.send('0903', {
      ...tender('0903', 'X', 5000),
      kind: 'election-cancellation',
      instructionRef: 'GONE',
    });
    expect(HOLDERS.map((member) => market.held(member, SHARE, 'BLCA'))).toEqual([1001, 499, 0]);
    market.until('03-03T09:00');
    expect(outcomeOf(market.send('0903', tender('0903', 'LATE', 10)))).toBe('PEND/ADEA');
    market.until('03-04T07:00');

    // Two thirds of 700, 301 and 499 are 466, 200 and 332. The two shares that are left go to the two largest.
    expect(HOLDERS.map((member) => market.held(member, SHARE))).toEqual([10_000 - 667, 10_000 - 333, 10_000]);
    expect(market.gains()).toEqual({ '0901': 667 * 60, '0902': 333 * 60 });
    expect(market.last('0902', 'event-confirmation')).toMatchObject({
      relatedRef: 'C',
      prorationRate: '66.66666666',
    });
    expect(['0903', '0904'].map((member) => outcomeOf([market.last(member, 'election-status')]))).toEqual([
      'REJT/LATE',
      'REJT/LACK',
    ]);
  });

  test('for a bond is in face amount and per cent, and a withdrawal while it waits for cash frees everything', () => {
    const market = quietMarket();
    market.announce(
      { ...OFFER, isin: BOND, amountPerUnit: undefined, percent: '101.5', maxQuantity: undefined },
      '0940',
    );
    market.send('0902', tender('0902', 'A', { face: '20000' }));
    market.until('03-04T09:00');
    expect(market.last('0902', 'entitlement-advice').options[0].cash[0].amount).toEqual(pln('20300'));
    expect([market.held('0902', BOND, 'BLCA'), outcomeOf([market.last('0902', 'event-status')])]).toEqual([
      20,
      'PEND/NPAY',
    ]);

    market.send('0940', {
      kind: 'event-withdrawal',
      ref: 'W',
      eventId: 'OFFER',
      eventType: 'TEND',
      reason: 'WITH',
    });
    market.give('0940', 'PLN', 30000);
    expect([market.held('0902', BOND), market.gains()]).toEqual([100, { '0940': 30000 }]);
  });
});

test('whatever its members are owed, the clearing house passes on exactly what its own holding brings', () => {
  const decimal = (most) => fc.integer({ min: 0, max: most }).map((value) => (value / 1000).toFixed(3));
  const units = fc.integer({ min: 1, max: 12 }).map(String);
  const proceeds = fc.record({
    newUnits: units,
    oldUnits: units,
    cashPerUnit: decimal(9000),
    taxRate: decimal(100_000),
    fractionPrice: decimal(90_000),
  });
  const balances = fc.array(
    fc.bigInt({ min: -5000n, max: 5000n }).map((whole) => 100n * whole),
    { maxLength: 8 },
  );
  const sum = (values) => values.reduce((total, value) => total + value, 0n);
  fc.assert(
    fc.property(proceeds, balances, (terms, given) => {
      const owed = sum(given) < 0n ? [...given, -sum(given)] : given;
      const held = sum(owed);
      const shares = shareCash(
        shareSecurities(owed, (each) => each, converted(held, terms), terms),
        terms,
      );
      const { credit, cash } = outturnOf(terms, held);
      expect([sum(shares.map((one) => one.credit)), sum(shares.map((one) => one.cash))]).toEqual([
        credit,
        cash,
      ]);
    }),
    { seed: 29, numRuns: 300 },
  );
});
