import { Calendar } from '../../dist/basics/calendar.js';
import { daysFrom } from '../../dist/basics/delivery.js';
import { readMarket } from '../../dist/formats/market-file.js';
import { price, validate } from '../../dist/index.js';
import { dealMessage, POLSTR_SWAP, SWAP, TestOtc } from '../support/otc.js';

const FLAT = [
  ['2027-01-04', 1],
  ['2035-01-04', 1],
];
const rates = (more) =>
  JSON.stringify({
    asOf: '2027-01-04',
    discount: { PLN: FLAT },
    projection: { 'WIBOR-3M': FLAT, POLSTR: FLAT },
    ...more,
  });
const edited = (xml, edits) => edits.reduce((text, [from, to]) => text.replaceAll(from, to), xml);
const flowsOf = async (xml, kind, inputs) =>
  (await price(xml, { curves: rates(), ...inputs })).cashflows.filter((flow) => flow.kind === kind);

/** The sample swap on other dates. Its floating leg is quarterly. */
const dated = (start, end, roll, stub) =>
  edited(SWAP, [
    ['2026-12-04', start],
    ['2028-12-04', end],
    ['<rollConvention>4<', `<rollConvention>${roll}<`],
    [
      '<calculationPeriodFrequency>',
      `${stub ? `<stubPeriodType>${stub}</stubPeriodType>` : ''}<calculationPeriodFrequency>`,
    ],
  ]);

test.each([
  // As the Bank of England and the Federal Reserve list them.
  ['london', 2022, '01-03 04-15 04-18 05-02 06-02 06-03 08-29 09-19 12-26 12-27'],
  ['london', 2027, '01-01 03-26 03-29 05-03 05-31 08-30 12-27 12-28'],
  ['newYork', 2021, '01-01 01-18 02-15 05-31 07-05 09-06 10-11 11-11 11-25'],
  ['newYork', 2023, '01-02 01-16 02-20 05-29 06-19 07-04 09-04 10-09 11-23 12-25'],
  ['poland', 2018, '01-01 04-02 05-01 05-03 05-31 08-15 11-01 11-12 12-25 12-26'],
])('the weekdays on which %s is closed in %i', (name, year, expected) => {
  const calendar = new Calendar(name);
  const closed = daysFrom(`${year}-01-01`, `${year}-12-31`).filter(
    (day) => new Date(day).getUTCDay() % 6 !== 0 && !calendar.isBusinessDay(day),
  );
  expect(closed.map((day) => day.slice(5)).join(' ')).toBe(expected);
});

test.each([
  [
    'a start that is already adjusted',
    ['2027-07-30', '2028-07-31', 'EOM'],
    '2027-07-30 2027-10-29 2028-01-31 2028-04-28 2028-07-31',
  ],
  [
    'an end that is already adjusted',
    ['2027-04-15', '2028-04-18', 15],
    '2027-04-15 2027-07-15 2027-10-15 2028-01-17 2028-04-18',
  ],
  [
    'a short initial stub',
    ['2027-04-01', '2027-11-10', 10, 'ShortInitial'],
    '2027-04-01 2027-05-10 2027-08-10 2027-11-10',
  ],
  [
    'a long initial stub',
    ['2027-04-01', '2027-11-10', 'NONE', 'LongInitial'],
    '2027-04-01 2027-08-10 2027-11-10',
  ],
  [
    'a short final stub',
    ['2027-04-01', '2027-11-10', 1, 'ShortFinal'],
    '2027-04-01 2027-07-01 2027-10-01 2027-11-10',
  ],
  ['a long final stub', ['2027-04-01', '2027-11-10', 1, 'LongFinal'], '2027-04-01 2027-07-01 2027-11-10'],
  [
    'a type of stub where none is needed',
    ['2027-05-10', '2027-11-10', 10, 'LongInitial'],
    '2027-05-10 2027-08-10 2027-11-10',
  ],
])('%s', async (_, terms, boundaries) => {
  const flows = await flowsOf(dated(...terms), 'floating');
  expect([flows[0].startDate, ...flows.map(({ paymentDate }) => paymentDate)].join(' ')).toBe(boundaries);
});

test.each([
  ['a start that no roll date moves to', dated('2027-07-29', '2028-07-31', 'EOM'), /FEAT.*no stub is given/],
  [
    'an initial stub with an end off the roll',
    dated('2027-04-01', '2027-11-10', 1, 'ShortInitial'),
    /FEAT.*2027-11-10 is no roll date/,
  ],
  ['an unknown centre', SWAP.replace('PLWA', 'JPTO'), /FEAT: The business centre JPTO is not known/],
  ['a rule that passes zero', POLSTR_SWAP.replace('>-1000000<', '>-2000000<'), /FEAT.*to -1000000.00/],
  [
    'a rule between the periods',
    POLSTR_SWAP.replace('StepDate>2027-12-04', 'StepDate>2027-11-04'),
    /FEAT.*not at the start of a period/,
  ],
  [
    'steps that are not those of the rule',
    POLSTR_SWAP.replace(
      '<currency>',
      '<step><stepDate>2027-12-04</stepDate><stepValue>5</stepValue></step><currency>',
    ),
    /FEAT.*do not follow its rule/,
  ],
  ['POLSTR with a tenor', SWAP.replace('PLN-WIBOR-WIBO', 'PLN-POLSTR'), /INDX.*PLN-POLSTR 3M/],
])('%s is refused', async (_, xml, reason) => {
  await expect(price(xml, { curves: rates() })).rejects.toThrow(reason);
});

test.each([
  ['<notionalStepAmount>-1000000</notionalStepAmount>', [3_000_000, 2_000_000, 1_000_000]],
  [
    '<notionalStepRate>-0.1</notionalStepRate><stepRelativeTo>Initial</stepRelativeTo>',
    [3_000_000, 2_700_000, 2_400_000],
  ],
  [
    '<notionalStepRate>0.1</notionalStepRate><stepRelativeTo>Previous</stepRelativeTo>',
    [3_000_000, 3_300_000, 3_630_000],
  ],
])('a notional follows %s', async (rule, notionals) => {
  const flows = await flowsOf(
    POLSTR_SWAP.replaceAll('<notionalStepAmount>-1000000</notionalStepAmount>', rule),
    'fixed',
  );
  expect(flows.map(({ notional }) => Number(notional))).toEqual(notionals);
});

test('without resetDates, WIBOR is fixed two Warsaw business days before the period', async () => {
  const xml = SWAP.replace(/<resetDates.*<\/resetDates>/s, '');
  const [{ rate }] = await flowsOf(xml, 'floating', {
    fixings: 'date,index,rate\n2026-12-02,WIBOR-3M,3.65\n2026-12-04,WIBOR-3M,9',
  });
  expect(rate).toBe('0.03650000');
});

test.each(['PLN-POLSTR', 'PLN-POLSTR-OIS Compound', 'PLN-POLSTR-OIS-COMPOUND'])(
  '%s compounds over a weekend, on 365 days',
  async (name) => {
    // From Tuesday 4 May, valued on the Monday after, with nothing projected.
    const fixings = {
      POLSTR: Object.fromEntries(['04', '05', '06', '07'].map((day) => [`2027-05-${day}`, 0.0365])),
    };
    const [{ amount }] = await flowsOf(POLSTR_SWAP.replace('PLN-POLSTR-OIS Compound', name), 'floating', {
      curves: rates({ asOf: '2027-05-10', fixings }),
    });
    expect(amount).toBe((3_000_000 * (1.0001 ** 3 * 1.0003 - 1)).toFixed(2));
  },
);

test('POLSTR discounts where it is the only overnight curve', async () => {
  const curves = JSON.stringify({
    asOf: '2027-05-04',
    projection: {
      POLSTR: [
        ['2027-05-04', 1],
        ['2027-12-06', 0.98],
      ],
    },
  });
  expect((await flowsOf(POLSTR_SWAP, 'fixed', { curves }))[0].discountFactor).toBe('0.9800000000');
});

describe("a market file's own conventions", () => {
  const own = { currency: 'PLN', centre: 'CHZU', months: 3, basis: 360, fixingDays: 1, fpml: ['PLN-OWN'] };
  const otc = {
    centres: { CHZU: { holidays: [{ date: '06-04' }] }, GBLO: { closed: ['2027-09-06'] } },
    indices: { 'OWN-3M': own },
  };
  const xml = edited(dated('2027-03-04', '2028-03-04', 4), [
    ['PLN-WIBOR-WIBO', 'PLN-OWN'],
    ['>PLWA<', '>CHZU</businessCenter><businessCenter>GBLO</businessCenter><businessCenter>USNY<'],
  ]);

  test('price uses them', async () => {
    const flows = await flowsOf(xml, 'floating', {
      market: { ccp: { otc } },
      curves: rates({ projection: { 'OWN-3M': FLAT } }),
    });
    expect(flows.slice(0, 2).map(({ paymentDate }) => paymentDate)).toEqual(['2027-06-07', '2027-09-07']);
    await expect(price(xml, { curves: rates() })).rejects.toThrow(/INDX.*PLN-OWN 3M/);
  });

  test('the clearing house clears and values a swap on them', () => {
    const house = new TestOtc({
      edit: (settings) => Object.assign(settings, otc).curves.push({ name: 'OWN-3M', factors: FLAT }),
    });
    expect(house.submit(dealMessage('OWN', '0901', '0902', xml))).toBe('Accepted');
    house.advance('19:00');
    expect(house.notices('0901', 'REPORT').at(-1).row).toMatchObject([{ product: 'IRS', index: 'OWN-3M' }]);
    // The projected rate is zero, so the payer of 4% owes about a year's coupon.
    expect(house.rows('otc_trades')[0].mark / 1_000_000n).toBe(38n);
  });

  test.each([
    [{ indices: { 'OWN-3M': own } }, /centre: must be one of PLWA, EUTA, GBLO, USNY/],
    [{ ...otc, indices: { POLSTR: own } }, /POLSTR: is a built-in name/],
    [
      { ...otc, indices: { 'OWN-3M': { ...own, fpml: ['pln-wibor'] } } },
      /has a name that the index WIBOR-3M has too/,
    ],
    [{ centres: { PLWA: {} } }, /Change its days under calendars/],
    [{ overnight: { PLN: 'ESTR' } }, /must be an overnight index of PLN/],
    [{ fixings: { 'WIBOR-9M': {} } }, /WIBOR-9M: must be one of POLONIA/],
  ])('%j is refused', (given, fault) => {
    expect(() => readMarket({ ccp: { otc: given } })).toThrow(fault);
  });
});

test('validate knows a dataDocument, and finds a fault in any of its trades', async () => {
  const [trade] = /<trade>.*<\/trade>/s.exec(SWAP);
  const [parties] = /<party .*<\/party>/s.exec(SWAP);
  const verdictOn = async (second) =>
    (
      await validate(
        `<dataDocument xmlns="http://www.fpml.org/FpML-5/confirmation" fpmlVersion="5-10">${trade}${second}${parties}</dataDocument>`,
      )
    ).messages[0];
  expect(await verdictOn('')).toMatchObject({ type: 'dataDocument', ref: 'DEAL-1', valid: true });
  expect((await verdictOn(trade.replace('2028-12-04', '2028-13-04'))).errors).toMatchObject([
    { code: 'X008' },
  ]);
  expect((await verdictOn('<trade/>')).errors).toMatchObject([{ text: 'The trade has no tradeHeader.' }]);
});
