import { parseInstant } from '../../dist/basics/dates.js';
import { instrumentOf, instrumentsAround } from '../../dist/core/exchange/markets/instruments.js';
import { sessionsUnder } from '../../dist/core/exchange/markets/sessions.js';
import { lineOf } from '../../dist/core/exchange/registry/registry.js';
import { summarise } from '../../dist/core/exchange/results/results.js';
import { readMarket } from '../../dist/formats/market-file.js';
import { energyMarket, ofKind, tradesIn, verdict } from '../support/energy.js';
import { H08, TestExchange } from '../support/exchange.js';

const rights = (clock, instrument = 'PMOZE_A') => Object.assign(new TestExchange(clock), { instrument });
const lapsed = (messages) =>
  messages.filter(({ status }) => status === 'EXPD').map(({ relatedRef }) => relatedRef);

describe('instruments', () => {
  const sessions = sessionsUnder(new TestExchange().directory.poland);
  const listed = (time, pattern) =>
    instrumentsAround(time.slice(0, 10))
      .filter((each) => pattern.test(each.code) && sessions.isListed(each, parseInstant(time)))
      .map(({ code }) => code);

  test('the days of the clock changes have 23 and 25 hours', () => {
    const hours = (time, pattern) => listed(time, pattern).map((code) => code.split('_')[2]);
    expect(hours('2027-03-26T09:00', /^RDN7/).slice(0, 3)).toEqual(['H01', 'H02', 'H04']);
    expect(hours('2027-10-29T09:00', /^RDN7/).slice(0, 4)).toEqual(['H01', 'H02', 'H02a', 'H03']);
    const sizes = (day) =>
      ['BASE', 'PEAK', 'OFFPEAK'].map((name) => Number(instrumentOf(`${name}_${day}`).size) / 1000);
    expect(['28-03-2027', '01-06-2027', '31-10-2027'].map(sizes)).toEqual([
      [23, 15, 8],
      [24, 15, 9],
      [25, 15, 10],
    ]);
  });

  test.each([
    ['2027-03-31T12:00', /^PM[GE]/, ['PMGM', 'PMGM-2027', 'PMEC', 'PMEC-2027']],
    ['2027-04-01T12:00', /^PM[GE]/, ['PMGM', 'PMEC']],
    ['2028-04-30T12:00', /^CO2/, ['CO2-2027', 'CO2-2032']],
    ['2028-05-01T12:00', /^CO2/, ['CO2-2032']],
    ['2027-03-01T07:29', /^RDB1.*H1[1-3]/, ['RDB1_01-03-2027_H12', 'RDB1_01-03-2027_H13']],
    ['2027-03-01T07:30', /^RDB1.*H1[1-3]/, ['RDB1_01-03-2027_H13']],
    ['2027-03-01T11:30', /^BASE/, ['BASE_03-03-2027']],
  ])('at %s, of %s are listed %j', (time, pattern, codes) => expect(listed(time, pattern)).toEqual(codes));

  test('a holiday cancels a session of rights, and moves one of allowances', () => {
    const next = (code) =>
      new Date(sessions.coming(instrumentOf(code), parseInstant('2027-11-10T15:00')).end).toISOString();
    expect([next('PMOZE'), next('CO2-2027')]).toEqual([
      '2027-11-16T10:00:00.000Z',
      '2027-11-12T11:01:00.000Z',
    ]);
  });

  test.each([
    ['renewable', '2009-02-28', '2027-03-01', 'PMOZE'],
    ['renewable', '2009-03-01', '2027-03-01', 'PMOZE_A'],
    ['agricultural-biogas', '2016-06-30', '2027-03-01', 'PMOZE_A'],
    ['agricultural-biogas', '2016-07-01', '2027-03-01', 'PMOZE-BIO'],
    ['gas-cogeneration', '2026-12-01', '2027-03-01', 'PMGM'],
    ['gas-cogeneration', '2027-01-01', '2027-03-01', 'PMGM-2027'],
    ['other-cogeneration', '2027-01-01', '2027-04-01', 'PMEC'],
  ])('%s from %s, issued on %s, is %s', (source, from, day, line) =>
    expect(lineOf(source, from, parseInstant(day))).toBe(line),
  );
});

describe('orders', () => {
  test.each([
    ['0921', 'buy 1 @ 1', {}, 'EMEM'],
    ['0911', 'buy 1 @ 1', { instrument: 'RDN4_03-03-2027_H08' }, 'EINS'],
    ['0911', 'buy 1 @ 1', { instrument: 'RDN4_04-03-2027_H08' }, 'EINS'],
    ['0913', 'buy 1 @ 1', { portfolio: undefined }, 'EPOR'],
    ['0913', 'buy 1 @ 1', { portfolio: 'SWEDEN' }, 'EPOR'],
    ['0911', 'buy 1.5 @ 1', {}, 'EQTY'],
    ['0911', 'buy 1 @ 0', {}, 'ELIM'],
    ['0911', 'buy 1', { validity: 'fill-or-kill' }, 'ELIM'],
    ['0911', 'buy 1 @ 1', { validity: 'session' }, 'EVAL'],
    ['0911', 'buy 1 @ 1', { validity: 'auction-only' }, 'EVAL'],
    ['0911', 'buy 1 @ 1', { validity: 'timed', until: '2027-03-02T08:00' }, 'EVAL'],
    ['0911', 'buy 9 @ 1', { iceberg: { peak: 1 } }, 'ETYP'],
  ])('%s: %s with %j is refused with %s', (from, terms, more, reason) => {
    const market = new TestExchange();
    expect([verdict(market.order(from, 'A', terms, more)), market.openRefs()]).toEqual([
      `REJT/${reason}`,
      [],
    ]);
  });

  test('each validity lapses at its time, and the rest carry over', () => {
    const market = new TestExchange();
    market.order('0911', 'TIMED', 'sell 1 @ 9', { validity: 'timed', until: '10:00' });
    market.order('0911', 'DAY', 'sell 1 @ 9');
    market.order('0911', 'DATE', 'sell 1 @ 9', {
      validity: 'good-until-date',
      until: '2027-03-01',
      local: true,
    });
    market.order('0911', 'EXPIRY', 'sell 1 @ 9', { validity: 'good-until-expiry' });
    expect([
      lapsed(market.until('09:59')),
      lapsed(market.until('10:00')),
      lapsed(market.until('14:30')),
    ]).toEqual([[], ['TIMED'], ['DAY', 'DATE']]);
    market.advance('2027-03-02T08:30');
    expect(tradesIn(market.order('0912', 'AUCTION', 'buy 3 @ 9', { validity: 'auction-only' }))).toEqual([]);
    market.order('0911', 'LAST', 'sell 1 @ 99', { validity: 'good-until-date', until: '9999-12-31' });
    const auction = market.until('2027-03-02T10:30');
    expect([tradesIn(auction), lapsed(auction), lapsed(market.until('2027-03-02T11:30'))]).toEqual([
      ['AUCTION EXPIRY 1 9.00'],
      ['AUCTION'],
      ['LAST'],
    ]);
  });

  test('a session order ends with its phase, and a timed one for renewable rights waits for continuous trading', () => {
    const market = rights('2027-03-02T10:00');
    market.order('0911', 'SESSION', 'sell 1 @ 9', { validity: 'session' });
    expect(verdict(market.order('0911', 'TIMED', 'sell 1 @ 9', { validity: 'timed', until: '12:00' }))).toBe(
      'REJT/EPHA',
    );
    expect(lapsed(market.until('2027-03-02T11:00'))).toEqual(['SESSION']);
  });

  test('a suspended order comes back at the end of the queue, and only its member can touch it', () => {
    const market = new TestExchange();
    for (const ref of ['FIRST', 'SECOND']) market.order('0911', ref, 'sell 1 @ 9');
    expect(verdict(market.tell('0912', 'exchange-order-change', { orderId: 1, action: 'cancel' }))).toBe(
      'REJT/EORD',
    );
    expect(['suspend', 'activate'].map((action) => verdict(market.change('0911', 'FIRST', action)))).toEqual([
      'LOCL',
      'ACTV',
    ]);
    expect(tradesIn(market.order('0912', 'BUY', 'buy 2 @ 9'))).toEqual([
      'BUY SECOND 1 9.00',
      'BUY FIRST 1 9.00',
    ]);
  });

  test('a suspension skips the auction, and what was collected trades when it ends', () => {
    const market = new TestExchange('2027-03-02T07:30');
    market.order('0911', 'SELL', 'sell 1 @ 9');
    market.order('0912', 'BUY', 'buy 1 @ 11');
    market.must({ kind: 'suspend-trading', instrument: H08, reason: 'A fault', until: '2027-03-02T09:00' });
    expect([tradesIn(market.until('2027-03-02T08:59')), tradesIn(market.until('2027-03-02T09:00'))]).toEqual([
      [],
      ['BUY SELL 1 9.00'],
    ]);
    expect(market.obey({ kind: 'add-entry-phase', instrument: H08, minutes: 5 })).toMatch(/after an auction/);
  });

  test('members hear that trading resumes only when the last suspension ends', () => {
    const market = new TestExchange();
    const suspend = (subject, until) =>
      market.must({ kind: 'suspend-trading', ...subject, reason: 'A fault', until });
    suspend({ instrument: H08 }, '2027-03-01T10:00');
    suspend({ market: 'RDN' }, '2027-03-01T11:00');
    suspend({ market: 'RDN' }, '2027-03-01T12:00');
    const heard = (time) =>
      market
        .until(`2027-03-01T${time}`)
        .filter(({ recipient }) => recipient === '0911')
        .map(({ status, subject }) => `${status} ${subject}`);
    expect([heard('11:59'), heard('12:00')]).toEqual([[], ['RSUM RDN']]);
  });

  test('a suspension without an end can be ended after its instrument has expired', () => {
    const market = new TestExchange();
    market.must({ kind: 'suspend-trading', instrument: H08, reason: 'A fault' });
    market.until('2027-03-04T09:00');
    market.must({ kind: 'resume-trading', instrument: H08 });
    expect(market.rows('exchange_restrictions')).toEqual([]);
  });
});

describe('stop orders', () => {
  const trade = (market, price) => [
    ...market.order('0911', 'S', `sell 1 @ ${price}`),
    ...market.order('0912', 'B', `buy 1 @ ${price}`),
  ];
  test.each([
    [{ trigger: 'last-at-or-below' }, (market, hit) => trade(market, hit ? 50 : 51)],
    [{ trigger: 'last-at-or-above' }, (market, hit) => trade(market, hit ? 50 : 49)],
    [
      { trigger: 'order-at-or-below', side: 'sell' },
      (market, hit) => market.order('0911', 'S', `sell 1 @ ${hit ? 50 : 51}`),
    ],
    [
      { trigger: 'order-at-or-above', side: 'buy' },
      (market, hit) => market.order('0912', 'B', `buy 1 @ ${hit ? 50 : 49}`),
    ],
  ])('%j, on another instrument', (condition, act) => {
    const market = rights('2027-03-02T12:00');
    market.order('0913', 'STOP', 'buy 1 @ 5', {
      instrument: 'PMOZE',
      stop: { ...condition, price: 50, instrument: 'PMOZE_A' },
    });
    act(market, false);
    expect(market.status('STOP')).toBe('STOP');
    act(market, true);
    expect(market.status('STOP')).toBe('ACTV');
  });

  test('an order that trades at once is no trigger; stops go in turn, are covered only then, and do not outlast the session', () => {
    const market = rights('2027-03-02T12:00');
    const last = { stop: { trigger: 'last-at-or-above', price: 50 } };
    market.order('0913', 'RESTING', 'buy 1 @ 1', {
      stop: { trigger: 'order-at-or-above', side: 'buy', price: 50 },
      validity: 'good-until-expiry',
    });
    market.order('0913', 'UNCOVERED', 'buy 9000000 @ 50', last);
    market.order('0912', 'FIRST', 'buy 1 @ 50', last);
    market.order('0913', 'SECOND', 'buy 1 @ 60', last);
    market.order('0911', 'SELL', 'sell 3 @ 50');
    expect(tradesIn(market.order('0912', 'BUY', 'buy 1 @ 50')).map((each) => each.split(' ')[0])).toEqual([
      'BUY',
      'FIRST',
      'SECOND',
    ]);
    expect([market.status('UNCOVERED'), lapsed(market.until('2027-03-02T13:30'))]).toEqual([
      'CNCL/ECSH',
      ['RESTING'],
    ]);
  });
});

describe('cover', () => {
  test('cash with VAT is shared by the markets, and a sale adds to it', () => {
    const market = new TestExchange('2027-03-01T10:00');
    // 0913 has 100000. 813 x 100 x 1.23 is 99999.
    expect(verdict(market.order('0913', 'POWER', 'buy 813 @ 100'))).toBe('ACTV');
    const green = () =>
      verdict(
        market.order('0913', 'GREEN', 'buy 1000 @ 1', {
          instrument: 'PMOZE_A',
          validity: 'good-until-expiry',
        }),
      );
    expect(green()).toBe('REJT/ECSH');
    market.order('0912', 'BID', 'buy 1 @ 200');
    market.order('0913', 'SALE', 'sell 1 @ 200');
    expect(green()).toBe('ACTV');
  });

  test('a purchase without a limit is covered at the prices that it would pay, or changes nothing', () => {
    const market = new TestExchange();
    market.order('0911', 'CHEAP', 'sell 800 @ 100');
    market.order('0911', 'DEAR', 'sell 10 @ 1000');
    expect(verdict(market.order('0913', 'ALL', 'buy 802', { validity: 'fill-and-kill' }))).toBe('REJT/ECSH');
    expect(tradesIn(market.order('0913', 'LESS', 'buy 801', { validity: 'fill-and-kill' }))).toEqual([
      'LESS CHEAP 800 100.00',
      'LESS DEAR 1 1000.00',
    ]);
  });

  test('an order that is carried over is checked again, after fees and withdrawals', () => {
    const market = new TestExchange();
    market.order('0911', 'SELL', 'sell 400 @ 100');
    market.order('0913', 'TRADED', 'buy 400 @ 100');
    for (const ref of ['OLD', 'NEW'])
      market.order('0913', ref, 'buy 413 @ 50', { validity: 'good-until-expiry' });
    market.advance('2027-03-02T07:14');
    expect(market.openRefs()).toEqual(['OLD', 'NEW']);
    market.advance('2027-03-02T07:15');
    expect([market.openRefs(), market.status('NEW')]).toEqual([['OLD'], 'CNCL/ECSH']);
    // The trade took 49200, and its fee 32 with 7.36 of VAT.
    expect(market.obey({ kind: 'move-exchange-cash', member: '0913', amount: '-50760.65' })).toBe(
      '0913 can withdraw at most 50760.64 PLN.',
    );
    market.must({ kind: 'move-exchange-cash', member: '0913', amount: '-50760.64' });
    expect(market.openRefs()).toEqual([]);
  });

  test('rights that are offered cannot be blocked, and blocked ones cannot be sold', () => {
    const market = rights('2027-03-02T12:00');
    const block = (quantity, action = 'block') =>
      verdict(market.tell('0911', 'registry-request', { action, instrument: 'PMOZE_A', quantity }));
    market.order('0911', 'SELL', 'sell 400000 @ 9');
    expect([
      block(100001),
      block(100000),
      verdict(market.order('0911', 'MORE', 'sell 1 @ 9')),
      block(1, 'unblock'),
      block(1, 'transfer-out'),
    ]).toEqual(['REJT/EHLD', 'DONE', 'REJT/EHLD', 'DONE', 'REJT/ETYP']);
  });
});

describe('off-session trades', () => {
  const offer = (market, instrument, counterparty, quantity, more) =>
    market.tell('0911', 'off-session-order', {
      instrument,
      side: 'sell',
      counterparty,
      quantity,
      price: 10,
      ...more,
    });
  const answer = (market, from, dealId, action, more) =>
    verdict(market.tell(from, 'off-session-change', { dealId, action, ...more }));

  test.each([
    ['PMOZE_A', 400000, '0912'],
    ['PMGM', 150000, '0913'],
  ])('of two sales of %s that do not both fit, the right one is accepted', (instrument, quantity, winner) => {
    const market = new TestExchange('2027-03-01T10:00');
    for (const buyer of ['0912', '0913']) offer(market, instrument, buyer, quantity);
    answer(market, '0913', 2, 'confirm');
    answer(market, '0912', 1, 'confirm');
    const outcomes = ofKind(market.until('13:30'), 'off-session-status').filter(
      ({ recipient }) => recipient === '0911',
    );
    expect(outcomes.map(({ status, buyer }) => [status, buyer === winner])).toEqual([
      ['FILL', true],
      ['CNCL', false],
    ]);
  });

  test('who may enter, amend, confirm and withdraw', () => {
    const market = new TestExchange('2027-03-01T10:00');
    expect(
      [{ side: 'buy' }, { counterparty: '0911' }].map((more) =>
        verdict(offer(market, 'PMGM', '0912', 1, more)),
      ),
    ).toEqual(['REJT/ETYP', 'REJT/ECPY']);
    for (const line of ['PMGM', 'PMOZE_A']) offer(market, line, '0912', 5);
    expect([
      answer(market, '0913', 1, 'confirm'),
      answer(market, '0911', 1, 'confirm'),
      answer(market, '0911', 1, 'amend', { price: 11 }),
      answer(market, '0912', 1, 'confirm', { price: 10 }),
      ...[1, 2].flatMap((id) => [
        answer(market, '0912', id, 'confirm'),
        answer(market, '0912', id, 'withdraw'),
      ]),
      verdict(offer(market, 'PMOZE_A', '0912', 500001)),
      verdict(offer(market, H08, '0912', 1, { cleared: false })),
    ]).toEqual([
      'REJT/EORD',
      'REJT/EORD',
      'ENTD',
      'REJT/ECPY',
      'CNFD',
      'REJT/EORD',
      'CNFD',
      'CNCL/EOWN',
      'REJT/EHLD',
      'REJT/ETYP',
    ]);
  });

  test('one for power that misses the first acceptance has a second', () => {
    const market = new TestExchange();
    offer(market, H08, '0912', 5);
    market.advance('2027-03-02T09:00');
    answer(market, '0912', 1, 'confirm', { ref: 'LATE' });
    expect(tradesIn(market.until('2027-03-02T11:15'))).toEqual(['LATE REQUEST 5 10.00']);
  });
});

describe('a suspended unit', () => {
  const suspend = (market, unit) =>
    market.receive('0030', {
      kind: 'grid-restriction',
      unit,
      from: '2027-03-03T00:00:00+01:00',
      lifted: false,
    });
  const notified = (market) =>
    ofKind(market.until('2027-03-02T13:00'), 'work-schedule').map(
      ({ recipient, unit, quantities }) => `${recipient} ${unit} ${quantities[28]}`,
    );

  test('can only be closed, and the exchange closes what is left at 09:00', () => {
    const market = new TestExchange();
    market.order('0911', 'SELL', 'sell 12 @ 100');
    market.order('0912', 'BUY', 'buy 10 @ 100');
    suspend(market, 'JB_BYSTRZYCA0001');
    const verdicts = ['sell 1 @ 1', 'buy 11 @ 1', 'buy 10 @ 1'].map((terms) =>
      verdict(market.order('0911', 'NEW', terms)),
    );
    expect([market.status('SELL'), ...verdicts]).toEqual(['CNCL/EUNT', 'REJT/EUNT', 'REJT/EUNT', 'ACTV']);
    market.order('0913', 'OFFER', 'sell 50 @ 130', { validity: 'good-until-expiry' });
    expect(tradesIn(market.until('2027-03-02T09:00'))).toEqual(['CLOSE-OUT OFFER 10 130.00']);
    expect(notified(market)).toEqual(['0912 JB_PILICA0000001 10', '0913 JB_ROZLEWISKO001 -10']);
  });

  test('is emptied into a shared one at 12:15', () => {
    const market = new TestExchange();
    market.order('0911', 'SELL', 'sell 10 @ 100');
    market.order('0913', 'BUY', 'buy 10 @ 100');
    const move = (H08) =>
      verdict(
        market.tell('0913', 'schedule-reallocation', {
          market: 'RDN',
          day: '2027-03-03',
          fromUnit: 'JB_ROZLEWISKO001',
          toUnit: 'JB_PILICA0000001',
          quantities: { H08 },
        }),
      );
    expect([11, -1, 3].map(move)).toEqual(['REJT/EQTY', 'REJT/EQTY', 'DONE']);
    suspend(market, 'JB_ROZLEWISKO001');
    expect(notified(market)).toEqual(['0911 JB_BYSTRZYCA0001 -10', '0913 JB_PILICA0000001 10']);
  });
});

test('the intraday market of 2010 notifies at 17:00, and on the day every half past', () => {
  const market = Object.assign(new TestExchange('2027-03-01T12:30'), { instrument: 'RDB2_02-03-2027_H20' });
  const sales = () =>
    market.relayed
      .map(({ message }) => [message.createdAt.slice(8, 16), message.series[0].quantities[76]])
      .filter(Boolean);
  for (const time of ['2027-03-01T12:30', '2027-03-02T09:10']) {
    market.advance(time);
    market.order('0911', 'SELL', 'sell 5 @ 100');
    market.order('0912', 'BUY', 'buy 5 @ 100');
  }
  market.advance('2027-03-02T12:00');
  market.relayed = market.relayed.filter(({ lane }) => lane.startsWith('grid'));
  expect(sales()).toEqual([
    ['01T17:00', '-5'],
    ['02T09:30', '-10'],
  ]);
  const refusal = market.during(() =>
    market.receive('0030', { kind: 'notification-refused', day: '2027-03-02', remarks: [] }),
  );
  expect(refusal.map(({ recipient, status }) => [recipient, status])).toEqual([
    ['0911', 'REJT'],
    ['0912', 'REJT'],
  ]);
});

test('payments move off a holiday, and a seller that has not delivered is paid only after its buy-in', () => {
  const market = rights('2027-11-02T12:00');
  const statements = (time) =>
    ofKind(market.until(time), 'exchange-statement').map(
      ({ recipient, status, createdAt }) => `${recipient} ${status} ${createdAt.slice(8, 10)}`,
    );
  market.must({
    kind: 'issue-certificate',
    certificate: 'C1',
    member: '0913',
    source: 'renewable',
    producedFrom: '2027-01-01',
    kilowattHours: '1000',
  });
  market.order('0913', 'SELL', 'sell 1000 @ 100');
  market.order('0912', 'BUY', 'buy 1000 @ 100');
  market.must({
    kind: 'change-registry',
    action: 'revoke',
    member: '0913',
    instrument: 'PMOZE_A',
    quantity: '400',
  });
  // Thursday 11 November is Independence Day.
  expect(statements('2027-11-16T12:00')).toEqual([
    '0912 ISSD 08',
    '0913 ISSD 08',
    '0912 PAID 10',
    '0913 SETA 10',
    '0913 WHLD 12',
  ]);
  expect(market.holding('0912', 'PMOZE_A')).toBe('600');
  market.order('0911', 'OFFER', 'sell 400 @ 120');
  market.order('0913', 'BUY-IN', 'buy 400 @ 120');
  expect([statements('2027-11-17T15:00'), market.holding('0912', 'PMOZE_A')]).toEqual([
    ['0913 PAID 16'],
    '1000',
  ]);
});

test.each([
  [
    'RPM-OZE',
    ['PMOZE', 'PMOZE_A', 'PMOZE-BIO'],
    {
      TGEoze: '17.50',
      TGEozeTP: '7.00',
      TGEozea: '35.00',
      TGEozeaTP: '14.00',
      TGEozebio: '52.50',
      TGEozebioTP: '21.00',
    },
  ],
  ['RPM-CHP', ['PMGM', 'PMEC', 'PMEC-2027'], { KGMX: '17.50', KECX: '43.75' }],
  // H07 is outside the peak, and a block is outside every index.
  [
    'RDN',
    ['RDN3_03-03-2027_H07', H08, 'RDN3_03-03-2027_H22', 'BASE_03-03-2027'],
    { IRDN: '35.00', sIRDN: '43.75', IRDN24: '35.00', 'IRDN8.22': '43.75' },
  ],
])('the indices of %s', (market, instruments, indices) => {
  // The n-th instrument trades 1 at 10n, 3 at 20n, and off the session 2 at 7n.
  const turnover = instruments.flatMap((instrument, index) =>
    [
      ['auction', 1n, 1000n],
      ['continuous', 3n, 2000n],
      ['cleared', 2n, 700n],
    ].map(([kind, units, base]) => {
      const price = base * BigInt(index + 1);
      const volume = 100n * units;
      return {
        instrument,
        kind,
        trades: 1,
        volume,
        weighted: price * volume,
        priceSum: price,
        low: price,
        high: price,
      };
    }),
  );
  const results = summarise(market, '2027-03-03', { turnover, auctions: [], quotes: [] });
  expect(results.indices).toEqual(indices);
  expect(results.instruments.find(({ instrument }) => instrument === instruments[0]).session).toEqual({
    trades: 2,
    volume: '4',
    low: '10.00',
    high: '20.00',
    average: '17.50',
    mean: '15.00',
  });
});

test.each([
  [
    ({ exchange }) => (exchange.members[0].code = '0921'),
    'exchange.members[0].code: must be a participant with the role exchange-member',
  ],
  [
    ({ exchange }) => delete exchange.members[2].portfolios[1].sharedBy,
    'sharedBy: must name the other member',
  ],
  [
    ({ exchange }) => (exchange.members[0].holdings = { 'CO2-2026': 1 }),
    'is not an instrument of property rights or allowances',
  ],
  [
    ({ grid }) => (grid.exchanges[0].eic = '10YPL-AREA-----T'),
    'grid.exchanges[0].eic: is not an EIC with a correct check character',
  ],
  [({ grid }) => grid.units.splice(1, 1), 'grid.units: lacks JB_BYSTRZYCA0001'],
])('a market file is refused: %#', (edit, text) =>
  expect(() => readMarket(energyMarket(edit))).toThrow(text),
);

describe('a weekly credit', () => {
  const mostToWithdraw = (market) =>
    Number(
      /at most ([\d.]+)/.exec(
        market.obey({ kind: 'move-exchange-cash', member: '0911', amount: '-9000000' }),
      )[1],
    );

  /** 0911 sells power for 49,200.00 and rights for 12,300.00, with VAT, and pays fees of 65.19. */
  function sellerWith(revoked) {
    const market = new TestExchange('2027-03-01T09:00');
    market.order('0911', 'POWER', 'sell 100 @ 400');
    market.order('0912', 'POWER', 'buy 100 @ 400');
    market.until('2027-03-02T12:00');
    market.order('0911', 'RIGHTS', 'sell 100000 @ 100', { instrument: 'PMOZE_A' });
    market.order('0912', 'RIGHTS', 'buy 100000 @ 100', { instrument: 'PMOZE_A' });
    if (revoked)
      market.must({
        kind: 'change-registry',
        action: 'revoke',
        member: '0911',
        instrument: 'PMOZE_A',
        quantity: revoked,
      });
    return market;
  }

  test('is withheld only as far as it pays for rights that were not delivered', () => {
    // Of its 500,000 rights, 70,000 are left to deliver: 30 MWh × 100.00 × 1.23 = 3,690.00 is withheld.
    const market = sellerWith('430000');
    const statements = ofKind(market.until('2027-03-15T16:00'), 'exchange-statement').filter(
      ({ recipient }) => recipient === '0911',
    );
    expect(statements.map(({ status, outstanding }) => `${status} ${Number(outstanding)}`)).toEqual([
      'ISSD 61434.81',
      'SETA 61434.81',
      'WHLD 3690',
    ]);
    expect(mostToWithdraw(market)).toBe(1_057_744.81);
  });

  test("is cover until Wednesday's trading has ended", () => {
    const market = sellerWith();
    market.must({ kind: 'move-exchange-cash', member: '0911', amount: '-1000000' });
    market.until('2027-03-10T14:29');
    const purchase = { instrument: 'RDN5_12-03-2027_H08' };
    expect(verdict(market.order('0911', 'BUY', 'buy 100 @ 400', purchase))).toBe('ACTV');
    expect(ofKind(market.until('2027-03-10T14:30'), 'exchange-statement')).toMatchObject([
      { recipient: '0911', status: 'SETA' },
    ]);
  });
});
