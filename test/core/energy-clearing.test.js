import { Calendar } from '../../dist/basics/calendar.js';
import {
  codeOfSchedule,
  kindOfDay,
  seriesNamed,
  seriesOf,
  volumeOf,
} from '../../dist/core/energy-clearing/series.js';
import { TestClearingHouse } from '../support/energy-clearing.js';
import { ofKind, verdict } from '../support/energy.js';

const APRIL = 'BASE_M-04-27';
const poland = new Calendar('poland');
const rich = ({ members }) => members.forEach((member) => (member.cash = '900000000'));
const to = (member, messages, kind) => ofKind(messages, kind).filter(({ recipient }) => recipient === member);
const blocked = (house, table, member) =>
  house
    .rows(table)
    .filter((row) => row.member === member)
    .map(({ goods, supplementary }) => [Number(goods) / 100, Number(supplementary) / 100]);
const cash = (house, member, amount) =>
  house.must({ kind: 'move-clearing-cash', member, amount: String(amount) });

test.each([
  ['BASE_M-03-27', 743],
  ['BASE_M-10-27', 745],
  ['BASE_W-43-27', 169],
  ['BASE_Q-1-28', 91 * 24 - 1],
  ['BASE_Y-28', 366 * 24],
  // May 2027 has 21 weekdays, of which the 3rd and Corpus Christi are holidays.
  ['PEAK_M-05-27', 19 * 15],
  ['OFFPEAK_M-05-27', 31 * 24 - 19 * 15],
  ['SPOT_31-10-2027_H02a', 1],
  [
    codeOfSchedule({ from: '2027-10-30', to: '2027-10-31', hours: { H03: '1.5', H20: '2' } }),
    3 * 1.5 + 2 * 2,
  ],
  [codeOfSchedule({ from: '2027-10-29', to: '2027-11-02', businessDaysOnly: true, hours: { H20: '2' } }), 4],
])('one unit of %s is %d MWh', (code, volume) =>
  expect(Number(volumeOf(poland, seriesOf(code))) / 100).toBe(volume),
);

test('weeks are those of ISO 8601, and a holiday on a Saturday is a holiday', () => {
  expect(['BASE_W-01-27', 'BASE_W-53-26', 'BASE_W-53-27'].map((code) => seriesNamed(code)?.from)).toEqual([
    '2027-01-04',
    '2026-12-28',
    undefined,
  ]);
  expect(
    ['2027-04-30', '2027-05-01', '2027-05-03', '2027-05-08', '2027-05-09'].map((day) =>
      kindOfDay(poland, day),
    ),
  ).toEqual(['business', 'holiday', 'holiday', 'saturday', 'holiday']);
});

describe('settlement prices', () => {
  test('the last five fixed-price trades, else the nearest earlier series, else an announcement', () => {
    const house = new TestClearingHouse(undefined, rich);
    expect(house.order('A', '0912', 'buy', APRIL, 1, 400)).toBe('REJT/GPRC');
    house.announce(APRIL, 400);
    house.announce('PEAK_M-06-27', 555);
    for (const [quantity, price] of [
      [9, 900],
      [1, 410],
      [1, 420],
      [2, 430],
      [3, 440],
      [3, 450],
      [9, 'poDeeK'],
    ])
      house.trade(APRIL, quantity, price);
    house.order('JUNE', '0912', 'buy', 'BASE_M-06-27', 1, 1);
    expect(house.priceOf(APRIL)).toBe(400);
    house.advance('14:30');
    // (410 + 420 + 860 + 1320 + 1350) / 10
    expect([APRIL, 'BASE_M-06-27', 'PEAK_M-06-27'].map((series) => house.priceOf(series))).toEqual([
      436, 436, 555,
    ]);
  });

  /** Every hour of each day trades at the day's price, until the end of trading for the last of them. */
  function withIndices(house, prices) {
    for (const [day, price] of Object.entries(prices)) {
      house.advance(Date.parse(`${day}T08:00Z`) - 86_400_000);
      const hours = Array.from(
        { length: 24 },
        (_, hour) => `SPOT_${day.split('-').reverse().join('-')}_H${String(hour + 1).padStart(2, '0')}`,
      );
      for (const series of hours) house.trade(series, 1, price);
    }
  }

  test('a series in delivery: the rest of the month by the three kinds of day, then months and quarters', () => {
    const house = new TestClearingHouse('2026-12-21T09:00', (section) => {
      rich(section);
      section.parameters = [{ from: '2026-01-01', indexDays: { business: 2, saturday: 1, holiday: 1 } }];
    });
    const listed = { 'BASE_Y-27': 400, 'BASE_M-02-27': 500, 'BASE_Q-2-27': 300 };
    for (const [series, price] of Object.entries(listed)) house.announce(series, price);
    house.trade('BASE_Y-27', 1, 400);
    withIndices(house, {
      '2027-01-23': 200,
      '2027-01-24': 100,
      '2027-01-26': 999,
      '2027-01-27': 600,
      '2027-01-28': 700,
    });
    house.advance('2027-01-27T14:30');
    // Thursday and Friday at 650, a Saturday and a Sunday; February, and March at its price; three quarters at the second's.
    const expected =
      (24 * (2 * 650 + 200 + 100) + (672 + 743) * 500 + (2184 + 2208 + 2209) * 300) / (96 + 1415 + 6601);
    expect(house.priceOf('BASE_Y-27')).toBe(Number(expected.toFixed(2)));
    house.trade({ from: '2027-02-05', to: '2027-02-06', hours: { H08: 1, H09: 2 } }, 1, 1);
    expect(house.priceOf('CUSTOM_2027-02-05_2027-02-06_all_H08=1_H09=2')).toBe((650 + 200) / 2);
  });

  test('an index-linked trade is paid at the weighted index, or at the morning fixing', () => {
    const house = new TestClearingHouse(undefined, rich);
    const schedule = { from: '2027-03-03', to: '2027-03-03', hours: { H08: 1, H09: 3 } };
    const spot = (day, hour, quantity, price, more) =>
      house.trade(`SPOT_${day}-03-2027_${hour}`, quantity, price, { buyer: '0913', seller: '0913', ...more });
    for (const hour of ['H08', 'H09']) spot('02', hour, 1, 50);
    house.advance('2027-03-02T09:00');
    for (const index of ['poDeeK', 'fixing']) house.trade(schedule, 1, index);
    // Only the second coefficient counts: 4 MWh x 21 x 1.23.
    expect(blocked(house, 'commodity_positions', '0912')[0]).toEqual([4 * 50 * 1.23, 103.32]);
    spot('03', 'H08', 1, 100, { morningFixing: true });
    spot('03', 'H08', 3, 200);
    spot('03', 'H09', 1, 300, { morningFixing: true });
    const [invoice] = to('0912', house.until('2027-03-03T14:00'), 'energy-invoice');
    expect(invoice.lines.map(({ net }) => net)).toEqual([`${175 + 3 * 300}.00`, `${100 + 3 * 300}.00`]);
  });
});

describe('cover', () => {
  test('an order ignores a gain, a trade counts it, and a partial trade leaves the rest its cover', () => {
    const house = new TestClearingHouse(undefined, rich);
    house.announce(APRIL, 430);
    house.order('B', '0912', 'buy', APRIL, 5, 460);
    house.order('S', '0911', 'sell', APRIL, 5, 440);
    // 840 x 460 x 1.23; (30 x 1.2 + 21) x 3600 x 1.23; 21 x 3600 x 1.23.
    expect(['0912', '0911'].flatMap((member) => blocked(house, 'commodity_orders', member))).toEqual([
      [475272, 252396],
      [0, 92988],
    ]);
    const trade = (ref, quantity, price) =>
      verdict(house.tell('0950', 'commodity-trade', { ref, buyOrder: 'B', sellOrder: 'S', quantity, price }));
    expect([trade('X', 6, 450), trade('X', 2, 461), trade('X', 2, 450), trade('X', 1, 450)]).toEqual([
      'REJT/GTRD',
      'REJT/GTRD',
      'TRAD',
      'REJT/GREF',
    ]);
    expect(blocked(house, 'commodity_orders', '0912')).toEqual([[285163.2, 151437.6]]);
    expect(['0912', '0911'].flatMap((member) => blocked(house, 'commodity_positions', member))).toEqual([
      [185976, 79704],
      [0, 1771.2],
    ]);
    house.tell('0950', 'commodity-cancellation', { orderRef: 'B' });
    house.advance('15:30');
    house.tell('0950', 'commodity-cancellation', { tradeRef: 'X' });
    expect([
      house.rows('commodity_orders').length,
      house.rows('commodity_accounts').map((account) => account.supplementaryMargin),
    ]).toEqual([1, [0n, 0n, 0n]]);
  });

  test('who and what is refused', () => {
    const house = new TestClearingHouse('2027-03-01T14:30');
    expect([
      house.order('A', '0921', 'buy', 'SPOT_03-03-2027_H08', 1, 1),
      house.order('A', '0913/WEST', 'buy', 'SPOT_03-03-2027_H08', 1, 1),
      house.order('A', '0912', 'buy', 'SPOT_02-03-2027_H08', 1, 1),
      house.order('A', '0912', 'buy', 'SPOT_03-03-2027_H08', 1, 'poDeeK'),
      house.order('A', '0912', 'buy', 'SPOT_03-03-2027_H08', 1000, '487.81'),
      house.order('A', '0912', 'buy', 'SPOT_03-03-2027_H08', 1000, '487.80'),
      verdict(house.tell('0912', 'commodity-cancellation', { orderRef: 'A' })),
    ]).toEqual(['REJT/GMEM', 'REJT/GMEM', 'REJT/GSER', 'REJT/GSER', 'REJT/GCOV', 'COVD', 'REJT/GMEM']);
    expect(to('0950', house.until('2027-03-02T14:30'), 'cover-status')).toMatchObject([
      { relatedRef: 'A', status: 'RLSD' },
    ]);
  });

  test('pledges cover only the supplementary part, and stop counting before they expire', () => {
    const house = new TestClearingHouse(undefined, ({ members }) => (members[1].cash = '0'));
    const pledge = (more) =>
      house.obey({ kind: 'accept-pledge', member: '0912', expiresOn: '2027-04-20', ...more });
    const values = (time) => (
      house.advance(time),
      house.rows('commodity_pledges').map(({ value }) => Number(value) / 100)
    );
    house.announce('BASE_M-09-27', 400);
    house.must({ kind: 'quote-allowances', CER: '10.50', euroRate: '4.2' });
    expect(pledge({ pledge: 'guarantee', quantity: '900000', bank: 'Nobody' })).toMatch(/accepts/);
    pledge({ pledge: 'guarantee', quantity: '900000', bank: 'Bursztyn Bank' });
    pledge({ pledge: 'CER', quantity: '100' });
    expect(['buy', 'sell'].map((side) => house.order(side, '0912', side, 'BASE_M-09-27', 1, 400))).toEqual([
      'REJT/GCOV',
      'COVD',
    ]);
    expect(
      verdict(house.tell('0912', 'clearing-member-request', { action: 'return-pledge', pledgeId: 1 })),
    ).toBe('REJT/GCOV');
    // Thirty business days before 20 April, with Easter Monday among them, is 8 March.
    expect(
      [
        '2027-03-01T12:00',
        '2027-03-08T12:00',
        '2027-03-09T12:00',
        '2027-04-15T12:00',
        '2027-04-16T12:00',
      ].map(values),
    ).toEqual([
      [900000, 0],
      [900000, 2205],
      [900000, 0],
      [900000, 0],
      [0, 0],
    ]);
  });
});

describe('settlement', () => {
  test.each([
    [false, ['NORTH -123.00', 'SOUTH 123.00'], '123.00'],
    [true, ['undefined 0.00'], '0.00'],
  ])('settled jointly: %s', (jointSettlement, payments, margin) => {
    const house = new TestClearingHouse(undefined, ({ members }) =>
      Object.assign(members[2], { jointSettlement }),
    );
    house.trade('SPOT_02-03-2027_H08', 1, 100, { buyer: '0913/NORTH', seller: '0913/SOUTH' });
    const sent = house.until('2027-03-02T14:00');
    expect([
      to('0913', sent, 'energy-payment')
        .map(({ client, amount }) => `${client} ${amount.value}`)
        .sort(),
      to('0913', sent, 'energy-margin-report')[0].settlementMargin,
    ]).toEqual([payments, margin]);
  });

  test("VAT is rounded for each daily delivery, at that day's rate", () => {
    const house = new TestClearingHouse('2027-03-05T09:00', (section) =>
      section.parameters.push({ from: '2027-03-07', vatPercent: '8' }),
    );
    for (const day of ['06', '06', '07']) house.trade(`SPOT_${day}-03-2027_H08`, 1, '100.02');
    // 23.0046 twice would be 46.01 together.
    expect(
      to('0912', house.until('2027-03-08T14:00'), 'energy-invoice').map(({ vat, issuedOn }) => [
        vat,
        issuedOn,
      ]),
    ).toEqual([
      ['46.00', '2027-03-08'],
      ['8.00', '2027-03-08'],
    ]);
  });

  test('the annual fee is in proportion at first, and one that is late bears interest', () => {
    const house = new TestClearingHouse('2027-12-02T09:00', (section) => {
      section.parameters.push({ from: '2027-01-01', annualFee: '36500' });
      section.members[1].cash = '0';
    });
    const payments = (time) =>
      to('0912', house.until(time), 'energy-payment').map(
        ({ purpose, amount, status }) => `${purpose} ${amount.value} ${status}`,
      );
    expect(payments('2027-12-21T09:00')).toEqual(['fee -3690.00 UNPD']);
    cash(house, '0912', 50000);
    // 3690 at 10% for the five days from 16 December.
    expect(payments('2027-12-21T14:00')).toEqual(['fee -3690.00 PAID', 'interest -5.05 PAID']);
    expect(to('0912', house.until('2028-01-10T00:00'), 'energy-invoice')).toMatchObject([
      { net: '36500.00', issuedOn: '2028-01-03', dueOn: '2028-01-17' },
    ]);
  });

  test('a correction of what was rightly paid moves no money, and a difference in VAT is evened out by the 25th', () => {
    const house = new TestClearingHouse();
    const invoice = {
      number: 'X',
      member: '0911',
      category: 'sales',
      periodFrom: '2027-02-26',
      periodTo: '2027-02-26',
    };
    expect(
      house.must({
        kind: 'correct-energy-invoice',
        invoice,
        net: '10',
        text: 'A slip',
        paidOn: '2027-02-26',
      }),
    ).toMatchObject([{ dueOn: '2027-02-26', seller: '0911' }]);
    house.must({ kind: 'settle-vat-difference', member: '0911', month: '2027-03', amount: '0.02' });
    expect(house.until('2027-04-30T00:00')).toMatchObject([
      { amount: { value: '0.02' }, dueOn: '2027-04-23', status: 'PAID' },
    ]);
  });
});

describe('default', () => {
  const closed = (messages) =>
    to('0912', messages, 'energy-clearing-notice')
      .filter(({ status }) => status === 'CLSD')
      .map(({ subject }) => subject);

  /** 0912 has sold a week, and bought two months, a quarter, and the week that is about to start. All its cash then goes. */
  function stretched(keep, parameters) {
    const house = new TestClearingHouse('2027-03-03T09:00', rich);
    for (const series of ['BASE_Q-3-27', 'BASE_M-05-27', APRIL, 'BASE_W-12-27', 'BASE_W-10-27']) {
      house.announce(series, 100);
      house.trade(series, 1, 100, series === 'BASE_W-12-27' ? { buyer: '0911', seller: '0912' } : {});
    }
    house.must({
      kind: 'accept-pledge',
      member: '0912',
      pledge: 'guarantee',
      quantity: keep.pledged,
      bank: 'Bursztyn Bank',
      expiresOn: '2028-01-01',
    });
    house.advance('2027-03-04T09:00');
    const free = Number(
      /at most ([\d.]+)/.exec(
        house.obey({ kind: 'move-clearing-cash', member: '0912', amount: '-900000000' }),
      )[1],
    );
    cash(house, '0912', (keep.cash - free).toFixed(2));
    if (parameters) house.must({ kind: 'announce-parameters', from: '2027-03-04', ...parameters });
    return house;
  }

  test('for the supplementary margin: weeks, months, quarters, the nearest first, and none that starts within seven days', () => {
    const house = stretched(
      { cash: 3000, pledged: '1' },
      { coefficients: { default: { fs1: '1', fs2: '900', fk1: '1', fk2: '900' } } },
    );
    expect(closed(house.until('2027-03-05T14:01'))).toEqual([
      'BASE_W-12-27',
      APRIL,
      'BASE_M-05-27',
      'BASE_Q-3-27',
    ]);
  });

  test('for the settlement margin: first the series in which it pays, and at last its pledges are realised', () => {
    const house = stretched({ cash: 0, pledged: '5000000' });
    expect(to('0912', house.until('2027-03-04T15:30'), 'energy-margin-report')[0].calls).toEqual([
      { margin: 'settlement', amount: '2952.00', dueBy: '2027-03-05T14:00:00+01:00' },
    ]);
    expect(closed(house.until('2027-03-05T14:01'))).toEqual([
      APRIL,
      'BASE_M-05-27',
      'BASE_Q-3-27',
      'BASE_W-12-27',
    ]);
    house.must({ kind: 'realise-pledge', pledgeId: 1, quantity: '20000', proceeds: '20000' });
    expect(verdict(house.tell('0912', 'clearing-member-request', { action: 'reinstate' }))).toBe('DONE');
    expect(house.rows('commodity_pledges')).toMatchObject([{ status: 'held', value: 498000000n }]);
  });

  test('a loss is charged as each unit is closed, and a member that pays in time keeps the rest', () => {
    const play = (payment) => {
      const house = new TestClearingHouse();
      house.announce(APRIL, 450);
      house.trade(APRIL, 5, 450);
      for (let count = 0; count < 5; count += 1)
        house.trade(APRIL, 1, 350, { buyer: '0913', seller: '0913' });
      house.advance('2027-03-02T13:00');
      cash(house, '0912', payment);
      house.tell('0912', 'clearing-member-request', { action: 'reinstate' });
      return [closed(house.until('2027-03-02T14:01')).length, house.holding('0912', 'PLN')];
    };
    // The margin is (100 x 1.2 + 21) x 3600 x 1.23 = 624348. A unit frees a fifth of it, and costs 72000.
    expect([play('24347.99'), play('24348')]).toEqual([
      [1, '552347.99'],
      [0, '624348'],
    ]);
  });
});

describe('margin is released once', () => {
  const free = (house, member) =>
    Number(
      /at most ([\d.]+)/.exec(house.obey({ kind: 'move-clearing-cash', member, amount: '-900000000' }))[1],
    );
  const annul = (house, tradeRef) => house.tell('0950', 'commodity-cancellation', { tradeRef });

  test("an annulment releases its own trade's part, and not that of a delivery which is due today", () => {
    const house = new TestClearingHouse('2027-03-01T09:00');
    house.trade('SPOT_02-03-2027_H08', 100, 500);
    const later = house.trade('SPOT_04-03-2027_H08', 10, 500);
    house.until('2027-03-02T09:00');
    expect(free(house, '0912')).toBe(600_000 - 61_500 - 6150);
    annul(house, later);
    expect(free(house, '0912')).toBe(600_000 - 61_500);
  });

  test('an annulment on a Saturday leaves the margin of the weekend, and the cover of a newer trade', () => {
    const house = new TestClearingHouse('2027-03-05T09:00');
    house.trade('SPOT_06-03-2027_H08', 100, 500);
    const later = house.trade('SPOT_09-03-2027_H08', 10, 500);
    house.until('2027-03-06T09:00');
    house.trade('SPOT_20-03-2027_H08', 20, 500);
    annul(house, later);
    expect(free(house, '0912')).toBe(600_000 - 61_500 - 12_300);
  });

  test("a purchase made at the weekend is paid from its own cover, and leaves Friday's margin for Tuesday", () => {
    const house = new TestClearingHouse('2027-03-05T09:00');
    house.trade('SPOT_09-03-2027_H08', 100, 500);
    house.until('2027-03-06T09:00');
    house.trade('SPOT_07-03-2027_H08', 80, 500);
    house.until('2027-03-08T14:05');
    expect(free(house, '0912')).toBe(600_000 - 49_200 - 61_500);
  });

  test('after an annulment the settlement price still averages five trades', () => {
    const house = new TestClearingHouse('2027-03-01T09:00', rich);
    house.announce(APRIL, 400);
    const refs = [100, 200, 300, 400, 500, 600, 700].map((price) => house.trade(APRIL, 1, price));
    annul(house, refs[6]);
    annul(house, refs[3]);
    house.until('2027-03-01T14:31');
    expect(house.priceOf(APRIL)).toBe((100 + 200 + 300 + 500 + 600) / 5);
  });
});

test.each([
  // A unit's margin is (50 × 1.2 + 21) × 720 × 1.23 = 71,733.60, and closing it loses 36,000.
  ['400000', 5],
  ['360000', 4],
])('a member whose cover is a guarantee for %s keeps %i of its six units', (guarantee, kept) => {
  const house = new TestClearingHouse('2027-03-01T09:00', ({ members }) => {
    rich({ members });
    members[0].cash = '0';
  });
  house.announce(APRIL, 400);
  house.must({
    kind: 'accept-pledge',
    member: '0911',
    pledge: 'guarantee',
    quantity: guarantee,
    bank: 'Bursztyn Bank',
    expiresOn: '2028-01-01',
  });
  house.trade(APRIL, 6, 400);
  for (let count = 0; count < 5; count += 1) house.trade(APRIL, 1, 450, { seller: '0913' });
  // Its losses wait for the guarantee to be realised, and nothing more is closed meanwhile.
  house.until('2027-03-04T16:00');
  expect(house.rows('commodity_positions').find(({ member }) => member === '0911').quantity).toBe(kept);
  expect(house.rows('commodity_pledges')).toMatchObject([{ status: 'realising' }]);
});
