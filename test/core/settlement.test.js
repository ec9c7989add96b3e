import fc from 'fast-check';
import { chooseSettlements } from '../../dist/core/depository/settlement/gridlock.js';
import { TestDepository, USUAL } from '../support/depository.js';
import { finish, isCovered, tightBatch, valueOf } from '../support/gridlock.js';
import { BOND, EURO_BOND, OTHER_SHARE, SHARE } from '../support/messages.js';

// 0901 to 0903 each start with 10,000 shares and PLN 5,000,000; 0904 has nothing.
const batch = { system: 'batch' };
const free = { amount: undefined, system: undefined };
let depository;
beforeEach(() => (depository = new TestDepository()));
const latest = (...refs) => refs.map((ref) => depository.status(ref));

describe('RTGS', () => {
  test('moves both legs, and tells each side of each status once', () => {
    depository.trade('A', '0901', '0902');
    expect([depository.statuses('DA'), depository.statuses('RA')]).toEqual([
      ['PACK', 'NMAT/CMIS', 'MACH', 'STLD'],
      ['PACK', 'MACH', 'STLD'],
    ]);
    expect(
      ['0901', '0902'].flatMap((member) => [SHARE, 'PLN'].map((asset) => depository.holding(member, asset))),
    ).toEqual(['9900', '5005000', '10100', '4995000']);
  });

  test('moves neither leg while one is short, and retries as each resource arrives', () => {
    depository.trade('A', '0904', '0902', { amount: 6_000_000 });
    expect(latest('DA', 'RA')).toEqual(['PEND/LACK', 'PEND/CLAC']);
    depository.give('0904', SHARE, 100);
    expect(latest('DA', 'RA')).toEqual(['PEND/CMON', 'PEND/MONY']);
    expect(depository.holding('0904', SHARE)).toBe('100');
    depository.give('0902', 'PLN', '999999.99');
    expect(latest('RA')).toEqual(['PEND/MONY']);
    depository.give('0902', 'PLN', '0.01');
    expect(latest('DA', 'RA')).toEqual(['STLD', 'STLD']);
  });

  test('a credit goes to the oldest that it is enough for, and on down the chain', () => {
    depository.trade('BIG', '0904', '0901', { units: 500 });
    depository.trade('OLD', '0904', '0902', { units: 100 });
    depository.trade('NEW', '0904', '0903', { units: 60 });
    depository.trade('ON', '0902', '0903', { units: 10_100, amount: 1 });
    depository.trade('IN', '0901', '0904', free);
    expect(latest('DBIG', 'DOLD', 'DNEW', 'DON')).toEqual(['PEND/LACK', 'STLD', 'PEND/LACK', 'STLD']);
  });

  test('one credit frees however many wait for it', () => {
    for (let index = 0; index < 150; index += 1)
      depository.trade(index, '0904', '0902', { ...free, units: 1 });
    depository.give('0904', SHARE, 140);
    expect([depository.holding('0904', SHARE), depository.rows('instructions').length]).toEqual(['0', 20]);
  });

  test('waits for its date and its hours; euro stops at 16:00', () => {
    depository.trade('TOMORROW', '0901', '0902', { settlementDate: '2027-03-02' });
    depository.advance('16:00');
    depository.trade('EUR', '0901', '0902', { currency: 'EUR' });
    depository.trade('PLN', '0901', '0903');
    depository.advance('2027-03-02T07:59');
    expect(latest('DTOMORROW', 'DEUR', 'DPLN')).toEqual(['PEND/FUTU', 'PENF/CYCL', 'STLD']);
    depository.advance('2027-03-02T08:00');
    expect(latest('DTOMORROW', 'DEUR')).toEqual(['STLD', 'STLD']);
  });

  test('euro is not paid on Good Friday, though the depository is open', () => {
    depository.advance('2027-03-25T20:00');
    for (const currency of ['EUR', 'PLN'])
      depository.trade(currency, '0901', '0902', { ...batch, currency, settlementDate: '2027-03-25' });
    depository.advance('2027-03-30T10:30');
    expect(['DEUR', 'DPLN'].map((ref) => depository.about(ref).at(-1).effectiveDate)).toEqual([
      '2027-03-30',
      '2027-03-26',
    ]);
  });
});

describe('batches', () => {
  test('take DvP by default, and the last takes only free deliveries', () => {
    depository.trade('A', '0901', '0902', { system: undefined });
    depository.advance('10:29');
    expect(latest('DA')).toEqual(['PEND/FUTU']);
    depository.advance('15:30');
    depository.trade('PAID', '0901', '0902', batch);
    depository.trade('FREE', '0901', '0902', { ...batch, amount: undefined });
    depository.advance('18:30');
    expect(latest('DA', 'DPAID', 'DFREE')).toEqual(['STLD', 'PEND/FUTU', 'STLD']);
  });

  test('settle a circle that no trade of which could settle alone, beside one that is dead', () => {
    const circle = { ...batch, units: 50_000, amount: 9_000_000 };
    depository.trade('A', '0901', '0902', circle);
    depository.trade('DEAD', '0902', '0904', { ...circle, isin: OTHER_SHARE, amount: 99_000_000 });
    depository.trade('B', '0902', '0903', circle);
    depository.trade('C', '0903', '0901', circle);
    depository.advance('13:00');
    expect(latest('DA', 'DB', 'DC')).toEqual(['STLD', 'STLD', 'STLD']);
    expect(depository.statuses('DDEAD').slice(2)).toEqual(['MACH', 'PEND/FUTU', 'PEND/LACK']);
  });

  test('choose the most value, and the older of equals', () => {
    // 6,000 + 4,000 shares are worth more than the oldest trade's 7,000.
    for (const [name, units] of [
      ['SEVEN', 7000],
      ['SIX', 6000],
      ['FOUR', 4000],
      ['TWIN', 4000],
    ])
      depository.trade(name, '0901', '0902', { ...batch, units, amount: units * 50 });
    depository.advance('10:30');
    expect(latest('DSEVEN', 'DSIX', 'DFOUR', 'DTWIN')).toEqual(['PEND/LACK', 'STLD', 'STLD', 'PEND/LACK']);
  });

  test('find the best of all subsets in small tight batches, the same way each time', () => {
    for (let seed = 1; seed <= 25; seed += 1) {
      const tight = tightBatch(seed, 11, { members: 3, instruments: 2, cover: 0.7 });
      const subsets = Array.from({ length: 2 ** 11 }, (_, bits) =>
        tight.candidates.map((__, index) => Boolean(bits & (1 << index))),
      );
      const best = Math.max(
        ...subsets
          .filter((subset) => isCovered(tight, subset))
          .map((subset) => valueOf(tight.candidates, subset)),
      );
      const chosen = finish(chooseSettlements(tight.balances, tight.candidates));
      expect([seed, isCovered(tight, chosen), valueOf(tight.candidates, chosen)]).toEqual([seed, true, best]);
      expect(finish(chooseSettlements(tight.balances, tight.candidates))).toEqual(chosen);
    }
  });

  test('overdraw nothing where floats would', () => {
    const candidate = (effect) => ({ value: 1, effects: new Map([[0, effect]]) });
    expect(finish(chooseSettlements([2n ** 60n], [candidate(-(2n ** 60n) - 1n)]))).toEqual([false]);
  });
});

describe('partial settlement', () => {
  const partial = { partial: true };
  const parts = (ref) => depository.about(ref).filter(({ kind }) => kind === 'settlement-confirmation');

  test('confirms what settled and what remains', () => {
    depository.trade('A', '0904', '0903', { ...partial, units: 3, amount: 100 });
    for (let unit = 0; unit < 3; unit += 1) depository.give('0904', SHARE, 1);
    // The running totals 33.33, 66.67 and 100.00 are rounded, not the parts.
    expect(
      parts('RA').map(({ part, amount, previousAmount, remainingAmount, remainingQuantity }) => [
        part,
        amount.value,
        previousAmount.value,
        remainingAmount.value,
        remainingQuantity.units,
      ]),
    ).toEqual([
      ['PAIN', '33.33', '0', '66.67', '2'],
      ['PAIN', '33.34', '33.33', '33.33', '1'],
      ['PARC', '33.33', '66.67', '0', '0'],
    ]);
  });

  test('parts always add up to the grosz', () => {
    fc.assert(
      fc.property(
        fc.array(fc.integer({ min: 1, max: 500 }), { minLength: 2, maxLength: 8 }),
        fc.integer({ min: 1, max: 99_999_999 }),
        (steps, grosz) => {
          depository = new TestDepository();
          depository.trade('A', '0904', '0903', {
            ...partial,
            units: steps.reduce((sum, step) => sum + step),
            amount: (grosz / 100).toFixed(2),
          });
          for (const step of steps) depository.give('0904', SHARE, step);
          expect([parts('DA').length, Number(depository.holding('0904', 'PLN'))]).toEqual([
            steps.length,
            grosz / 100,
          ]);
        },
      ),
      { seed: 8, numRuns: 30 },
    );
  });

  test("needs both sides' consent, from the instruction or else the account", () => {
    depository.give('0901', SHARE, 10, '09010002');
    const fromConsenting = { account: '09010002' };
    depository.trade('ONE', '0901', '0902', {}, fromConsenting);
    depository.trade('NO', '0901', '0903', {}, { ...fromConsenting, partial: false }, partial);
    expect(depository.holding('0901', SHARE, '09010002')).toBe('10');
    depository.trade('BOTH', '0901', '0903', {}, fromConsenting, partial);
    expect(parts('DBOTH').map(({ quantity }) => quantity)).toEqual([{ units: '10' }]);
  });

  test('is limited by the cash, but lack of cash alone never splits', () => {
    depository.give('0904', 'PLN', 1020);
    depository.trade('CASH', '0901', '0904', partial);
    expect([parts('DCASH'), depository.status('RCASH')]).toEqual([[], 'PEND/MONY']);
    depository.trade('BOTH', '0902', '0904', { ...partial, units: 20_000, amount: 1_000_000 });
    expect(parts('DBOTH')).toMatchObject([{ quantity: { units: '20' }, amount: { value: '1000' } }]);
  });

  test('leaves a triparty repo whole', () => {
    depository.trade(
      'A',
      '0901',
      '0902',
      { ...partial, units: 15_000 },
      { transactionType: 'TRPO' },
      { transactionType: 'TRVO' },
    );
    expect([parts('DA'), depository.status('DA')]).toEqual([[], 'PEND/LACK']);
  });

  test('of a face amount is in whole lots', () => {
    depository.give('0904', EURO_BOND, 2500);
    depository.trade('A', '0904', '0902', {
      ...partial,
      isin: EURO_BOND,
      units: undefined,
      face: 5000,
      currency: 'EUR',
    });
    expect(parts('DA')).toMatchObject([{ quantity: { face: '2000' }, remainingQuantity: { face: '3000' } }]);
  });

  test('does not loop when two members hand one share back and forth, or a member trades with itself', () => {
    const million = { ...partial, ...free, isin: OTHER_SHARE, units: 1_000_000 };
    depository.trade('THERE', '0902', '0904', million);
    depository.trade('BACK', '0904', '0902', million);
    depository.trade(
      'SELF',
      '0901',
      '0901',
      { ...partial, units: 20_000, amount: 9_000_000 },
      {},
      { account: '09010002' },
    );
    expect([parts('DTHERE').length, parts('DBACK').length]).toEqual([2, 1]);
    expect([depository.holding('0901', SHARE, '09010002'), depository.holding('0901', 'PLN')]).toEqual([
      '10000',
      '5000000',
    ]);
  });
});

describe('face amounts', () => {
  const quantities = () => ['DA', 'RA'].map((ref) => depository.about(ref).at(-1).quantity);

  test.each([
    [
      'debt in units',
      { isin: BOND, units: 11 },
      { units: undefined, face: 11_000 },
      [{ units: '11', face: '11000' }, { face: '11000' }],
    ],
    [
      'debt in face amount',
      { isin: EURO_BOND, units: undefined, face: 11_000 },
      {},
      [{ face: '11000' }, { face: '11000' }],
    ],
    ['a share', { units: 11 }, {}, [{ units: '11' }, { units: '11' }]],
  ])('%s, in kdpw XML and in ISO', (_, terms, buyerSays, expected) => {
    for (const buyer of ['0902', '0903']) {
      depository = new TestDepository();
      depository.trade('A', '0901', buyer, terms, {}, buyerSays);
      expect([depository.status('DA'), quantities()]).toEqual(['STLD', expected]);
    }
  });

  test('count in the nominal of the day on which settlement is expected; an indexed price changes nothing', () => {
    depository = new TestDepository((market) =>
      Object.assign(market.instruments[2], {
        price: '1087.40',
        nominalChanges: [{ from: '2027-03-03', nominal: '600' }],
      }),
    );
    depository.trade(
      'A',
      '0901',
      '0902',
      { isin: BOND, units: 10, settlementDate: '2027-03-03' },
      {},
      { units: undefined, face: 6000 },
    );
    depository.trade('LATE', '0904', '0902', { isin: BOND, units: undefined, face: 10_000 });
    depository.advance('2027-03-03T09:00');
    depository.give('0904', BOND, 10);
    expect(quantities()).toEqual([{ units: '10', face: '6000' }, { face: '6000' }]);
    expect([depository.about('DLATE').at(0).quantity, depository.about('DLATE').at(-1).quantity]).toEqual([
      { face: '10000' },
      { face: '6000' },
    ]);
  });
});

test('the operator cannot withdraw more than there is, and a refused command changes nothing', () => {
  const adjustments = [
    { participant: '0904', asset: 'PLN', quantity: '5' },
    { participant: '0902', asset: SHARE, quantity: '-10001' },
  ];
  expect(depository.obey({ kind: 'adjust-balances', adjustments })).toBe(
    `0902 has only 10000 of ${SHARE} on 09020001.`,
  );
  expect(depository.holding('0904', 'PLN')).toBe('0');
});

test("the central bank instructs both sides of its own repo, whichever it is on, and nobody else's", () => {
  const depository = new TestDepository((market, { '0902': bank }) => bank.roles.push('central-bank'));
  const both = { alreadyMatched: true, transactionType: 'REPU' };
  depository.instruct('0902', { ref: 'RECEIVES', onBehalfOf: '0903', deliverTo: '0902', ...both });
  depository.instruct('0902', { ref: 'DELIVERS', deliverTo: '0903', ...both, units: 30 });
  depository.instruct('0902', { ref: 'OTHERS', onBehalfOf: '0903', deliverTo: '0904', ...both });
  expect(['RECEIVES', 'DELIVERS', 'OTHERS'].map((ref) => depository.statuses(ref, '0902').at(-1))).toEqual([
    'STLD',
    'STLD',
    'REJT/ICAG',
  ]);
  expect(depository.holding('0902', USUAL.isin)).toBe('10070');
});
