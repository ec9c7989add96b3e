import fc from 'fast-check';
import { clearWithHighs } from '../../dist/clerks/exchange/highs.js';
import { summarise } from '../../dist/core/exchange/results/results.js';
import { marketPrices, quarterlyMarketPrices } from '../../dist/core/grid/settlement.js';
import { auctionOrdersFromCsv } from '../../dist/formats/energy/auction-orders-csv.js';
import { readPublishedPrices } from '../../dist/formats/energy/published-prices.js';
import { energyMarket, ofKind, verdict } from '../support/energy.js';
import { TestExchange } from '../support/exchange.js';
import { PL, SE, TestGrid } from '../support/grid.js';
import { readBack, translator } from '../support/institution.js';
import { WholeMarket } from '../support/market/whole-market.js';

const SESSION = { auction: 'SDAC', day: '2027-03-02' };
const curve = (period, ...points) => ({ curve: { [/H/.test(period) ? 'hour' : 'period']: period, points } });
const block = (price, volumes, more) => ({ block: { price, volumes, ...more } });

class TestAuction extends TestExchange {
  bid(member, ref, terms) {
    const portfolio = member === '0913' ? 'OWN' : undefined;
    return verdict(this.tell(member, 'ida-order', { ...SESSION, ref, portfolio, ...terms }));
  }

  /** In złoty. */
  get reserved() {
    return this.rows('ida_orders').reduce((sum, { reserved }) => sum + Number(reserved), 0) / 100;
  }

  /** Closes the gate, and returns the preliminary result. */
  async solve(eve = '2027-03-01') {
    this.advance(`${eve}T12:00`);
    const { message: task } = this.relayed.findLast(({ message }) => message.kind === 'ida-task');
    const solution = await clearWithHighs(task.book, 60);
    return this.during(() => this.receive('0020', { ...task, kind: 'ida-answer', solution }))[0];
  }
}

describe('orders', () => {
  test.each([
    ['2027-03-28', 92, 'H03'],
    ['2027-03-02', 96, 'H02a'],
    ['2027-10-31', 100, 'H25'],
  ])('%s has %i quarters, and no %s', (day, quarters, hour) => {
    const market = new TestAuction(`${day.slice(0, 8)}${String(day.slice(8) - 1).padStart(2, '0')}T11:59`);
    const verdicts = [quarters, quarters + 1, hour].map((period) =>
      market.bid('0912', `P${period}`, { day, ...curve(period, [0, '0.5'], [1, 0]) }),
    );
    expect(verdicts).toEqual(['ACTV', 'REJT/EQTY', 'REJT/EQTY']);
  });

  test('the extra hour of autumn is quarters 9 to 12, and an order by the hour trades in each', async () => {
    const market = new TestAuction('2027-10-30T09:00');
    market.bid('0912', 'BUY', { day: '2027-10-31', ...curve('H02a', [0, 10], [100, 0]) });
    market.bid('0911', 'SELL', { day: '2027-10-31', ...block(20, { H02a: -4 }) });
    const { prices, fills } = await market.solve('2027-10-30');
    expect(prices.slice(7, 13)).toEqual([null, '60.00', '60.00', '60.00', '60.00', null]);
    expect(fills.map(({ period, quantity }) => `${period} ${quantity}`)).toEqual([
      '9 4',
      '10 4',
      '11 4',
      '12 4',
    ]);
  });

  test('what does not fit is refused, and says why', () => {
    const market = new TestAuction(undefined, ({ exchange }) => {
      Object.assign(exchange.sdac, { lowestPrice: '-50', highestPrice: '900', blockVolume: '30' });
      exchange.members[2].markets = ['IDA', 'RDN'];
    });
    expect([
      market.bid('0912', 'A', curve(1, [-50, 1], [900, 0])),
      market.bid('0912', 'B', curve(1, ['-50.01', 1], [900, 0])),
      market.bid('0912', 'C', block(901, { 1: 1 })),
      market.bid('0912', 'D', block(9, { 1: 31 })),
      market.bid('0912', 'E', block(9, { H01: 1, 4: 1 })),
      market.bid('0912', 'F', { day: '2027-03-09', ...block(9, { 1: 1 }) }),
      market.bid('0913', 'G', block(9, { 1: 1 })),
    ]).toEqual(['ACTV', 'REJT/EQTY', 'REJT/EQTY', 'REJT/EMAX', 'REJT/EQTY', 'REJT/EPHA', 'REJT/EMEM']);
    market.advance('13:00');
    expect(market.bid('0912', 'H', { auction: 'IDA1', ...curve('H08', [0, 1], [1, 0]) })).toBe('REJT/ETYP');
  });

  test("a curve is flat out to the market's own limits, where it is curtailed", async () => {
    const market = new TestAuction(undefined, ({ exchange }) =>
      Object.assign(exchange.sdac, { lowestPrice: '-50', highestPrice: '900' }),
    );
    market.bid('0912', 'SHORT', curve(1, [0, 10], [100, 10]));
    market.bid('0911', 'LITTLE', curve(1, [0, 0], [100, -4]));
    market.bid('0912', 'SMALL', curve(2, [0, 3], [100, 0]));
    market.bid('0911', 'GLUT', curve(2, [0, -10], [100, -10]));
    const { prices, volumes, curtailedPeriods } = await market.solve();
    expect([prices.slice(0, 2), volumes.slice(0, 2), curtailedPeriods]).toEqual([
      ['900.00', '-50.00'],
      ['4', '3'],
      [1, 2],
    ]);
  });

  test('a child that gains carries a parent that loses', async () => {
    const market = new TestAuction();
    market.bid('0912', 'DEMAND', curve('H10', [100, 50], [100, 0]));
    market.bid('0911', 'PARENT', block(110, { H10: -10 }));
    market.bid('0911', 'CHILD', block(-20, { H10: -10 }, { parent: 'PARENT' }));
    expect((await market.solve()).volumes.slice(36, 41)).toEqual(['20', '20', '20', '20', '0']);
  });
});

describe('cover', () => {
  // Each is the dearest price times volume, for a quarter of an hour, with 23% VAT.
  test.each([
    ['a purchase on a slope, at its middle', curve(1, [0, 40], [200, 0]), (100 * 20) / 4],
    ['a purchase at any price, at the upper limit', curve(1, [0, 1], [1, 1]), 17_000 / 4],
    ['a purchase that only gets paid', curve(1, [-100, 40], [0, 0]), 0],
    ['a sale above zero', curve(1, [0, 0], [100, -40]), 0],
    ['a sale below zero', curve(1, [-100, 0], [-100, -40]), (100 * 40) / 4],
    ['a sale at any price, at the lower limit', curve(1, [0, -4], [1, -4]), 2125],
    ['an hour', curve('H01', [300, 2], [300, 0]), 600],
    ['a block that sells below zero', block(-30, { H01: -10, H02: -20 }), 900],
  ])('%s', (_, terms, net) => {
    const market = new TestAuction();
    expect([market.bid('0912', 'A', terms), market.reserved]).toEqual(['ACTV', Math.round(123 * net) / 100]);
  });

  test('no price makes a curve cost more than it reserves, and some price comes close', () => {
    const market = new TestAuction();
    market.bid('0912', 'A', curve(1, [0, 0], [1, 0]));
    const values = (most) => fc.array(fc.integer({ min: -most, max: most }), { minLength: 3, maxLength: 3 });
    const holds = (prices, volumes) => {
      const [p0, p1, p2] = prices.toSorted((a, b) => a - b);
      const [v0, v1, v2] = volumes.toSorted((a, b) => b - a);
      market.bid('0912', 'B', { replaces: 'A', ...curve(1, [p0, v0], [p1, v1], [p2, v2]) });
      const corners = [
        [-2125, v0],
        [p0, v0],
        [p1, v1],
        [p2, v2],
        [17_000, v2],
      ];
      const costs = corners.slice(1).flatMap(([price, volume], at) =>
        Array.from({ length: 1001 }, (_, step) => {
          const between = (from, to) => from + ((to - from) * step) / 1000;
          return (1.23 * between(corners[at][0], price) * between(corners[at][1], volume)) / 4;
        }),
      );
      expect(market.reserved - Math.max(0, ...costs)).toBeGreaterThan(-0.006);
      expect(market.reserved - Math.max(0, ...costs)).toBeLessThan(0.03);
    };
    fc.assert(fc.property(values(500), values(20), holds), { seed: 1, numRuns: 60 });
  });

  test('a group reserves for its dearest block, also after that is cancelled', () => {
    const market = new TestAuction();
    for (const price of [100, 300, 200])
      market.bid('0912', `B${price}`, block(price, { H01: 1 }, { group: 'G' }));
    expect(market.reserved).toBe(369);
    market.tell('0912', 'ida-cancellation', { ...SESSION, orderRef: 'B300' });
    expect(market.reserved).toBe(246);
  });

  test('it is shared with the other markets, goes when cash is withdrawn, and binds once the gate has closed', async () => {
    // 0913 has 100,000.00, and each of these ties up 49,200.00.
    const market = new TestAuction();
    const bid = (ref) => market.bid('0913', ref, block(400, { H01: 100 }));
    expect(['A', 'B', 'C'].map(bid)).toEqual(['ACTV', 'ACTV', 'REJT/ECSH']);
    expect(verdict(market.order('0913', 'RDN', 'buy 10 @ 200'))).toBe('REJT/ECSH');
    const withdraw = (amount) => ({ kind: 'move-exchange-cash', member: '0913', amount });
    expect(market.must(withdraw('-2000'))).toMatchObject([
      { relatedRef: 'B', status: 'CNCL', reason: 'ECSH' },
    ]);
    await market.solve();
    expect(market.obey(withdraw('-48800.01'))).toBe('0913 can withdraw at most 48800.00 PLN.');
    market.advance('13:00');
    expect(market.obey(withdraw('-98000'))).toBeUndefined();
  });
});

describe('with the grid operator', () => {
  /** Demand is 30 - p/10 MW and supply p/10 MW: 150.00 alone, and 100.00 with the import of 10. */
  function coupled() {
    const market = new WholeMarket(energyMarket(), '2027-03-01T09:00');
    market.tell('0912', 'ida-order', { ...SESSION, ref: 'BUY', ...curve(1, [0, 30], [300, 0]) });
    market.tell('0911', 'ida-order', { ...SESSION, ref: 'SELL', ...curve(1, [0, 0], [300, -30]) });
    market.command('place-priority-orders', { ...SESSION, border: SE, volumes: { 1: '-10' } });
    return market;
  }
  const outcomeIn = (market) => {
    market.until('03-01T14:00');
    const [{ status, solution, coupling }] = market.rows('exchange', 'ida_runs');
    return [
      status,
      solution?.prices[0],
      coupling.results,
      coupling.schedule,
      market.rows('grid', 'grid_days')[0].status,
    ];
  };

  test('a flow needs a border, and must fit its capacity', () => {
    const place = (border, volume) =>
      coupled().command('place-priority-orders', { ...SESSION, border, volumes: { 1: volume } });
    expect(place(undefined, '1')).toMatch(/^Name a border/);
    expect(place(SE, '600.1')).toBe('The capacity for export on that border is 600 MW.');
  });

  test("flows beyond the day's limit are refused, and the auction is solved again without them", () => {
    const market = coupled();
    market.command('set-coupling-limits', { day: SESSION.day, area: SE, import: { H01: '9' }, export: {} });
    expect(outcomeIn(market)).toEqual(['FINL', '150.00', 'accepted', 'agreed', 'agreed']);
    const told = market.sent.filter(({ recipient, kind }) => recipient === '0912' && kind === 'ida-result');
    expect(told.map(({ status, prices }) => `${status} ${prices[0]}`)).toEqual([
      'PREL 100.00',
      'PREL 150.00',
      'FINL 150.00',
    ]);
  });

  test("a foreign operator's other figure changes the schedule, and not the trades", () => {
    const market = coupled();
    const flow = { area: SE, exchange: '19XVISTULA-NEMOA', counterpart: '46XBALTIC-HUB--J' };
    market.command('set-foreign-figures', { day: SESSION.day, ...flow, imports: { H01: '7' } });
    expect(outcomeIn(market)).toEqual(['FINL', '100.00', 'accepted', 'changed', 'agreed']);
  });

  test('an auction that is cancelled after its ZWMC is voided', () => {
    const market = coupled();
    market.until('03-01T12:50');
    market.command('cancel-ida', { ...SESSION, reason: 'A fault' });
    expect(outcomeIn(market)).toEqual(['CNCL', undefined, 'accepted', undefined, 'voided']);
    expect(market.rows('exchange', 'exchange_trades')).toEqual([]);
  });

  test('RCE weighs each quarter with the sessions of its hour, and falls back quarter by quarter', () => {
    const grid = new TestGrid();
    const session = (name, day, heldOn, terms) =>
      verdict(grid.tell('0921', 'session-prices', { day, session: name, heldOn, currency: 'PLN', ...terms }));
    expect([
      session('A', '2027-03-02', '2027-03-01', { hours: { H01: { price: 100, volume: 10 } } }),
      session('B', '2027-03-02', '2027-03-01', {
        quarters: { 1: { price: -20, volume: 30 }, 5: { price: 7, volume: 1 } },
      }),
      session('B', '2027-03-01', '2027-02-28', { quarters: { 6: { price: 9, volume: 1 } } }),
      session('C', '2027-03-02', '2027-03-01', { quarters: { 97: { price: 9, volume: 1 } } }),
      session('C', '2027-03-02', '2027-03-01', {
        hours: { H01: { price: 1, volume: 1 } },
        quarters: { 4: { price: 9, volume: 1 } },
      }),
    ]).toEqual(['A01', 'A01', 'A01', 'A02/A04', 'A02/A04']);
    const rows = grid.work.takeChanges().get('grid_sessions');
    const prices = (of) => of('2027-03-02', [...rows], []).map(({ price }) => price);
    // (100 x 10 - 20 x 30) / 40 for the quarter, and (4 x 100 x 10 - 20 x 30) / 70 for the hour.
    expect(prices(quarterlyMarketPrices).slice(0, 7)).toEqual([
      '10.00',
      '100.00',
      '100.00',
      '100.00',
      '7.00',
      '9.00',
      null,
    ]);
    expect(prices(marketPrices).slice(0, 3)).toEqual(['48.57', '7.00', null]);
  });

  test.each([
    ['its own day', '03-05T15:00', '2027-03-05', 440],
    ["a Saturday, at Friday's", '03-06T15:00', '2027-03-05', 440],
    ["a day without one, at the market file's", '03-05T15:00', '2027-03-04', 425],
  ])('a trade in euro converts at the rate of %s', (_, time, day, zloty) => {
    const market = new WholeMarket(energyMarket(), `2027-${time}`);
    market.command('set-euro-rate', { day, rate: '4.4' });
    for (const [member, side] of [
      ['0911', 'sell'],
      ['0912', 'buy'],
    ])
      market.tell(member, 'exchange-order', {
        ref: 'X',
        instrument: '20-21_XB',
        side,
        quantity: 1,
        price: 100,
      });
    expect(market.rows('exchange', 'exchange_accruals').find(({ member }) => member === '0911').sales).toBe(
      BigInt(100 * zloty),
    );
  });

  test('at a negative price the seller pays, with VAT, on invoices that are not negative', () => {
    const market = new WholeMarket(energyMarket(), '2027-03-01T09:00');
    market.tell('0912', 'ida-order', { ...SESSION, ref: 'BUY', ...curve('H13', [-50, 20], [-50, 0]) });
    market.tell('0911', 'ida-order', { ...SESSION, ref: 'SELL', ...curve('H13', [-80, 0], [-80, -10]) });
    market.until('03-11T15:00');
    const invoices = ofKind(market.sent, 'energy-invoice').map(
      ({ recipient, category, net, vat }) => `${recipient} ${category} ${net} ${vat}`,
    );
    expect(invoices.sort()).toEqual([
      '0911 fees 0.80 0.18',
      '0911 purchases 500.00 115.00',
      '0912 fees 0.80 0.18',
      '0912 sales 500.00 115.00',
    ]);
    expect(['0911', '0912'].map((member) => market.houses.exchange.holding(member, 'PLN'))).toEqual([
      '999384.02',
      '1000614.02',
    ]);
  });
});

test('TGeBase is the plain mean of the quarters, and TGePeak of those from 07:00 to 22:00', () => {
  const traded = (start, end, price, volume) => ({
    instrument: `2027-03-02T${start}Z/2027-03-02T${end}Z`,
    kind: 'auction',
    trades: 1,
    volume,
    weighted: price * volume,
    priceSum: price,
    low: price,
    high: price,
  });
  const turnover = [
    traded('05:45', '06:00', 1000n, 900n),
    traded('06:00', '06:15', -2000n, 100n),
    traded('20:45', '21:00', 5000n, 700n),
    traded('21:00', '21:15', 8000n, 100n),
  ];
  const indicesOf = (market) =>
    summarise(market, '2027-03-02', { turnover, auctions: [], quotes: [] }).indices;
  expect([indicesOf('SDAC'), indicesOf('IDA')]).toEqual([{ TGeBase: '30.00', TGePeak: '15.00' }, {}]);
});

describe('published prices', () => {
  const list = (times) =>
    JSON.stringify({ unit: 'PLN/MWh', prices: times.map((time, at) => ({ time, price: at - 0.1 })) });
  const hours = (start, count) =>
    Array.from({ length: count }, (_, at) => new Date(Date.parse(start) + at * 3_600_000).toISOString());
  const read = (text, choice) => readPublishedPrices(Buffer.from(text), translator, { home: PL, ...choice });
  const SPRING = hours('2027-03-27T23:00Z', 23);

  test('an hourly list fills each quarter of its day', () => {
    const { day, prices } = read(list(SPRING));
    expect([day, prices.length, prices[3], prices[4], prices[91]]).toEqual([
      '2027-03-28',
      92,
      '-0.1',
      '0.9',
      '21.9',
    ]);
  });

  test.each([
    [list(SPRING.toSpliced(5, 1)), /no price for 2027-03-28T06:00/],
    [list([...SPRING, SPRING[0]]), /two prices for 2027-03-28T00:00/],
    [list(hours('2027-03-01T23:00Z', 48)), /with the parameter from. The file has: 2027-03-02, 2027-03-03/],
    [list(['2027-03-28 00:07:00+01:00']), /start of a quarter/],
    [list(SPRING).replace('-0.1', '-0.101'), /at most 2 decimals/],
    ['time,price', /neither XML nor JSON/],
    ['<a/>', /X003/],
  ])('a file is refused with its fault: %#', (text, fault) => {
    expect(() => read(text)).toThrow(fault);
  });

  test('a trader moves the price by the impact, and prices in euro are converted', async () => {
    const market = new TestAuction();
    const load = {
      kind: 'load-published-prices',
      day: SESSION.day,
      currency: 'EUR',
      volume: '100',
      impact: '40',
    };
    expect(market.obey({ ...load, prices: Array(92).fill('1') })).toBe(
      '2027-03-02 has 96 quarters, but the prices are for 92.',
    );
    expect(market.obey({ ...load, prices: Array(96).fill('-500') })).toMatch(
      /^Quarter 1 would be offered from -2165.00/,
    );
    market.must({ ...load, prices: Array(96).fill('7') });
    market.must({ ...load, prices: Array(96).fill('100') });
    market.bid('0912', 'BUY', curve(2, [500, 25], [500, 0]));
    const { prices, volumes } = await market.solve();
    expect([prices.slice(0, 3), volumes.slice(0, 3)]).toEqual([
      ['425.00', '435.00', '425.00'],
      ['100', '125', '100'],
    ]);
  });
});

describe('orders as CSV', () => {
  const read = (...rows) =>
    auctionOrdersFromCsv(
      Buffer.from(
        [
          'ref,day,type,period,lastPeriod,side,price,volume',
          ...rows.map((row) => `A,2027-03-02,${row}`),
        ].join('\n'),
      ),
    )
      .toString()
      .split('\n')
      .map(readBack);

  test('one row is a limit order, and the rows of a curve may come in any order', () => {
    expect(read(',h8,,sell,10,2')[0].curve).toEqual({
      hour: 'H08',
      points: [
        ['10', '0'],
        ['10', '-2'],
      ],
    });
    expect(read(',Q03,,,90,-1', ',3,,,-5,2')[0].curve).toEqual({
      period: 3,
      points: [
        ['-5', '2'],
        ['90', '-1'],
      ],
    });
  });

  test.each([
    [[',1,,,5,1', ',2,,,6,0'], 'Line 3: the period differs from that on line 2'],
    [['block,1,4,,5,1', 'block,H01,,,5,1'], 'Line 3: an earlier row of this block already covers quarter 1'],
    [['block,1,,,5,1', 'block,2,,,6,1'], 'Line 3: the price differs from that on line 2'],
    [['block,H02a,,,5,1'], 'Line 2: 2027-03-02 has no periods from H02a'],
    [[',1,4,,5,1'], 'Line 2: only a block has a lastPeriod'],
    [[',1,,sell,5,-1'], 'Line 2: the volume cannot be negative in a row that has a side'],
  ])('%j is refused', (rows, fault) => {
    expect(() => read(...rows)).toThrow(fault);
  });
});
