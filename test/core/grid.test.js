import { isEic } from '../../dist/basics/identifiers.js';
import { energiesOf, marketPrices } from '../../dist/core/grid/settlement.js';
import { ofKind, verdict } from '../support/energy.js';
import { FALA, LT, NURT, PL, SE, TestGrid } from '../support/grid.js';
import { readBack } from '../support/institution.js';

const textsOf = ([{ reasons }]) => reasons.slice(1).map(({ text }) => text);
const kinds = (messages) =>
  messages.map(({ kind, final }) => (final === false ? `preliminary ${kind}` : kind));

function withResults(edit) {
  const grid = new TestGrid(undefined, undefined, edit);
  grid.results();
  grid.advance('12:56');
  return grid;
}

test('published EICs pass, and a changed character does not', () => {
  expect(
    ['10YPL-AREA-----S', '10X1001A1001A450', '10YBE----------2', '10YPL-AREA-----T', '10YLP-AREA-----S'].map(
      isEic,
    ),
  ).toEqual([true, true, true, false, false]);
});

describe('results', () => {
  test.each([
    [['area', 'nurt', 'sweden', 'lithuania', 'import'], ['position of 19XGIELDA-FALA-7']],
    [
      ['nurt', 'fala', 'sweden'],
      ['position of the Polish area', 'flow on the border with 10YLT-1001A0008Q'],
    ],
  ])('with only the series %j, they are refused for what they lack', (only, lacking) => {
    const grid = new TestGrid();
    expect(textsOf(grid.results({}, { series: grid.series({}, only) }))).toEqual(
      lacking.map((name) => `The results give no ${name}.`),
    );
    expect(grid.results()[0].kind).toBe('results-accepted');
  });

  test('flows that add up to nothing stand for a position of zero', () => {
    const grid = new TestGrid();
    const series = grid.series({}, ['area', 'nurt', 'sweden', 'lithuania', 'import', 'inner', 'export']);
    expect(grid.results({}, { series })[0].kind).toBe('results-accepted');
  });

  const inH08 = (usual, other) => ({ 1: usual, 8: other, 9: usual });
  test.each([
    [{ inner: inH08(100, '100.1') }, ['Rule 2, H08', 'Rule 2, H08']],
    [
      {
        nurt: inH08(200, 201),
        inner: inH08(100, 99),
        export: inH08(100, 99),
        lithuania: inH08(100, 99),
        sweden: 300,
      },
      ['Rule 3, H08', 'Rule 4, H08'],
    ],
    [{ import: 601, sweden: 601, area: 501, nurt: 501 }, ['Rule 4, H01']],
    [{ sweden: inH08(300, 310), lithuania: inH08(100, 110) }, ['Rule 6, H08', 'Rule 6, H08']],
  ])('%j fails %j, and every exchange is told', (changes, rules) => {
    const answers = new TestGrid().results(changes);
    expect(textsOf(answers).map((text) => text.split(':')[0])).toEqual(rules);
    expect(answers.map(({ recipient, kind }) => `${recipient} ${kind}`)).toEqual(
      ['0921', '0922', '0923'].map((code) => `${code} results-refused`),
    );
  });

  test("the day's own capacities and allocation limits hold", () => {
    const grid = new TestGrid();
    grid.must({ kind: 'set-coupling-limits', day: grid.day, area: PL, import: { H20: '199.9' }, export: {} });
    grid.must({ kind: 'set-coupling-limits', day: grid.day, area: LT, import: {}, export: { H03: '50' } });
    expect(textsOf(grid.results())).toEqual([
      `Rule 4, H03: the export of 100 exceeds the capacity with ${LT} of 50.`,
      'Rule 5, H20: the import of 200 exceeds the allocation limit of 199.9.',
    ]);
  });

  test.each([
    [() => ({ from: FALA }), 'A78'],
    [() => ({ to: FALA }), 'A53'],
    [() => ({ area: SE }), 'A80'],
    [() => ({ end: '2027-03-02T22:00Z' }), 'A04'],
    [(grid) => ({ series: [{ ...grid.series()[1], inParty: PL }] }), 'A22'],
    [(grid) => ({ series: grid.series({ area: '200.05' }) }), 'A42'],
    [(grid) => ({ series: [{ ...grid.series()[0], curve: 'A01' }] }), 'A49'],
    [(grid) => ({ series: grid.series({ area: { 1: 200, 25: 200 } }) }), 'A49'],
    [(grid) => ({ series: [{ ...grid.series()[0], ...grid.curve(1, 30) }] }), 'A41'],
  ])('a fault of form, %#, is %2$s', (more, code) => {
    const grid = new TestGrid();
    expect(verdict(grid.results({}, more(grid)))).toBe(`A02/${code}`);
  });

  test('a stranger is answered alone', () => {
    const grid = new TestGrid();
    expect(
      grid.submit('0911', 'coupling-results', { series: [] }).map((each) => [each.recipient, each.reason]),
    ).toEqual([['0911', 'A05']]);
  });

  test.each([
    ['2027-03-27', '2027-03-28', 23, 'H04'],
    ['2027-10-30', '2027-10-31', 25, 'H02a'],
  ])('on %s, for a day of other length', (eve, day, hours, third) => {
    const grid = new TestGrid(`${eve}T12:42`, day);
    expect(textsOf(grid.results({ area: { 1: 200, 3: 0, 4: 200, [hours]: 200 } }))[0]).toMatch(
      `Rule 3, ${third}:`,
    );
    // 50 MWh in each quarter is 200 MW.
    const series = grid
      .series()
      .with(0, { ...grid.series()[0], unit: 'MWH', ...grid.curve({ 1: 50, [4 * hours]: 50 }, 15) });
    expect(verdict(grid.results({}, { series }))).toBe('A01');
  });

  test('the window, its extension, and rising versions', () => {
    const grid = new TestGrid('2027-03-01T12:41');
    const at = (time, version) => (
      grid.advance(`2027-03-01T${time}`),
      verdict(grid.results({}, { version }))
    );
    expect([at('12:41:59', 2), at('12:42', 2), at('12:43', 2), at('12:48:59', 3), at('12:49', 4)]).toEqual([
      'A02/A57',
      'A01',
      'A02/A51',
      'A01',
      'A02/A57',
    ]);
    const extend = (until) => grid.obey({ kind: 'extend-window', day: grid.day, window: 'results', until });
    expect([extend('12:53'), extend('12:52')]).toEqual([
      expect.stringContaining('can be extended to 12:52'),
      undefined,
    ]);
    expect(verdict(grid.submit('0922', 'coupling-results', { series: grid.series() }))).toBe('A02/A51');
    expect([at('12:50', 4), at('12:51', 5)]).toEqual(['A01', 'A02/A57']);
    expect(grid.until('12:52').map(({ kind, relatedVersion }) => [kind, relatedVersion])).toEqual(
      Array(3).fill(['results-confirmation', 4]),
    );
  });

  test('a rejection by the coupled operators voids them', () => {
    const grid = new TestGrid();
    const reject = () => verdict(grid.submit('0921', 'results-verdict', { reasons: [{ code: 'A02' }] }));
    grid.results();
    expect([reject(), (grid.advance('12:56'), reject()), verdict(grid.schedule())]).toEqual([
      'A02/A57',
      'A01',
      'A02/A28',
    ]);
  });
});

describe('schedules', () => {
  const positionIn = ({ series }, hour) =>
    series.find(({ business }) => business === 'B09').periods[0].points[hour - 1].quantity;

  test('an agreed one is final, and an exchange that sent none has zero', () => {
    const grid = withResults();
    expect(verdict(grid.schedule({ fala: 1 }))).toBe('A02/A54');
    expect(verdict(grid.schedule({}, { series: grid.series() }))).toBe('A02/A22');
    expect(kinds(grid.schedule())).toEqual(['schedule-accepted', 'schedule-agreement']);
    expect(verdict(grid.schedule({}, { version: 2 }))).toBe('A02/A51');
    const [last, ...others] = grid.until('13:31');
    expect([last.recipient, last.reason, positionIn(last, 1), others]).toEqual(['0921', 'A28', '0', []]);
  });

  test('a difference allows a correction to the foreign figure, and to no other', () => {
    const grid = withResults();
    const corrected = (exported, version) =>
      grid.schedule(
        { export: { 1: 100, 8: exported, 9: 100 }, fala: { 1: 0, 8: 100 - exported, 9: 0 } },
        { version },
      );
    grid.foreignFigures({ H08: '-90' });
    expect(verdict(corrected(90, 1))).toBe('A02/A09');
    expect(kinds(grid.schedule())).toEqual([
      'schedule-accepted',
      'schedule-anomaly',
      'preliminary schedule-agreement',
    ]);
    expect([verdict(corrected(90, 1)), verdict(corrected(80, 2))]).toEqual(['A02/A51', 'A02/A09']);
    const [, final] = corrected(90, 2);
    expect([final.final, final.status, positionIn(final, 8)]).toEqual([true, 'A06', '10']);
  });

  test('an operator that refuses leaves its border at zero', () => {
    const grid = withResults(({ grid: { borders } }) => (borders[1].operator = 'refuses'));
    grid.schedule();
    expect(
      positionIn(
        grid.until('13:31').find(({ recipient }) => recipient === '0922'),
        24,
      ),
    ).toBe('100');
    expect(verdict(grid.schedule({}, { version: 2 }))).toBe('A02/A57');
  });
});

describe('notifications', () => {
  test('versions rise, units must be known, and a near quarter stays as it was', () => {
    const grid = new TestGrid();
    const stranger = [{ unit: 'JB_NOBODY0000001', operator: 'OR_NOBODY0000001', quantities: [] }];
    expect(
      [{}, {}, { version: 2, series: stranger }, { version: 2, unit: 'JB_FALA000000001' }].map((more) =>
        verdict(grid.notify('5', more)),
      ),
    ).toEqual(['P', 'O', 'O', 'O']);
    grid.advance('2027-03-01T23:30');
    const [{ status, series }] = grid.notify('7.125', { version: 2 });
    expect([status, series[0].quantities.slice(0, 3)]).toEqual(['PZ', ['5', '7.125', '7.125']]);
    const units = energiesOf(grid.market.grid, grid.day, {
      notifications: grid.rows('grid_notifications'),
      filings: [],
    });
    // (5 + 3 x 7.125) / 4
    expect(
      units
        .filter(({ corrected }) => corrected[0] !== '0.000')
        .map(({ unit, corrected }) => [unit, corrected[0]]),
    ).toEqual([
      ['JB_PILICA0000001', '6.594'],
      ['JB_NURT000000001', '-6.594'],
    ]);
  });

  test('a suspension is obeyed, and passed on to the exchange', () => {
    const grid = new TestGrid();
    const restrict = (more) => grid.must({ kind: 'restrict-notifications', lifted: false, ...more });
    restrict({ from: '2027-03-02T00:15', until: '2027-03-02T00:30' });
    expect(grid.notify('5')[0].series[0].quantities.slice(0, 3)).toEqual(['5', '0', '5']);
    restrict({ unit: 'JB_NURT000000001', from: '2027-03-02' });
    expect(grid.notify('5', { version: 2 })[0].remarks).toEqual(['JB_NURT000000001 is suspended.']);
    restrict({ unit: 'JB_NURT000000001', from: '2027-03-02', lifted: true });
    expect([
      verdict(grid.notify('5', { version: 2 })),
      grid.relayed.map(({ message }) => message.lifted),
    ]).toEqual(['PZ', [false, false, true]]);
  });

  test.each([
    ['<P>96</P>', '<P>95</P>', 'The positions must count from 1'],
    ['<Q>5</Q>', '<Q>5.0001</Q>', 'fractionDigits'],
    ['<W>1</W>', '', 'USE needs W'],
    ['<data>2027-03-02', '<data>2027-03-03', 'The document is for 2027-03-02'],
  ])('with %s as %s, it is a formal error', (from, to, text) => {
    const grid = new TestGrid();
    grid.notify('5');
    expect(() => readBack(grid.written[0].replace(from, to))).toThrow(text);
  });
});

test('prices need their window, euro and the Polish area', () => {
  const grid = new TestGrid();
  const send = (more) => {
    const periods = [{ ...grid.interval, minutes: 15, points: [{ position: 1, price: '-4.5' }] }];
    return verdict(
      ofKind(
        grid.submit('0921', 'price-document', {
          from: NURT,
          series: [{ id: '1', inArea: PL, currency: 'EUR', curve: 'A03', periods, ...more }],
        }),
        'document-receipt',
      ),
    );
  };
  expect([send(), (grid.advance('12:56'), send()), send({ currency: 'PLN' }), send({ inArea: SE })]).toEqual([
    'A02/A57',
    'A01',
    'A02/A42',
    'A02/A80',
  ]);
});

test('the market price falls back when a rate is missing, also for the extra hour', () => {
  const session = (day, currency, heldOn) => ({
    day,
    hour: 'H02',
    currency,
    heldOn,
    price: 10000n,
    volume: 100n,
  });
  const prices = marketPrices(
    '2027-10-31',
    [session('2027-10-31', 'EUR', '2027-10-30'), session('2027-10-30', 'PLN', '2027-10-29')],
    [{ day: '2027-10-31', rate: '4' }],
  );
  expect(prices.slice(0, 3)).toEqual([
    { hour: 'H01', price: null, from: null },
    { hour: 'H02', price: '100.00', from: '2027-10-30' },
    { hour: 'H02a', price: '100.00', from: '2027-10-30' },
  ]);
});
