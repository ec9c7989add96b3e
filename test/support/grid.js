import { deliveryDay, utcMinute } from '../../dist/basics/delivery.js';
import { grid } from '../../dist/core/grid/grid.js';
import { energyMarket, TestEnergy } from './energy.js';
import { readBack, translator } from './institution.js';

const settings = energyMarket().grid;
export const PL = settings.area;
export const [NURT, FALA] = settings.exchanges.map(({ eic }) => eic);
export const [SE, LT] = settings.borders.map(({ area }) => area);
export const [NORTH, EAST] = settings.borders.map(({ exchanges }) => exchanges[0]);

/** The grid operator, spoken to in WIRE about one delivery day. */
export class TestGrid extends TestEnergy {
  /** What the exchanges sent, as XML. */
  written = [];

  constructor(clock = '2027-03-01T12:42', day = '2027-03-02', edit = undefined) {
    super(grid, clock, edit);
    this.day = day;
  }

  get interval() {
    const { start, end } = deliveryDay(this.day);
    return { start: utcMinute(start), end: utcMinute(end) };
  }

  /** A flat day, or `{ position: quantity }` with repeats left out. */
  curve(values, minutes = 60) {
    const points = Object.entries(typeof values === 'object' ? values : { 1: values });
    return {
      curve: 'A03',
      periods: [
        {
          ...this.interval,
          minutes,
          points: points.map(([position, quantity]) => ({ position: +position, quantity: String(quantity) })),
        },
      ],
    };
  }

  /** Nurt imports 300 from Sweden, keeps 200, and passes 100 to Fala, which exports it to Lithuania. */
  series(changes = {}, only = undefined) {
    const all = {
      area: [200, { business: 'B09', inArea: PL }],
      nurt: [200, { business: 'B09', inArea: PL, inParty: NURT }],
      fala: [0, { business: 'B09', inArea: PL, inParty: FALA }],
      sweden: [300, { inArea: PL, outArea: SE }],
      lithuania: [100, { inArea: LT, outArea: PL }],
      import: [300, { inArea: PL, inParty: NURT, outArea: SE, outParty: NORTH }],
      inner: [100, { inArea: PL, inParty: FALA, outArea: PL, outParty: NURT }],
      export: [100, { inArea: LT, inParty: EAST, outArea: PL, outParty: FALA }],
    };
    return Object.entries(all)
      .filter(([id]) => !only || only.includes(id))
      .map(([id, [usual, ends]]) => ({ id, ...ends, ...this.curve(changes[id] ?? usual) }));
  }

  submit(sender, kind, fields) {
    const head = {
      ref: 'DOC',
      createdAt: '2027-03-01T11:00:00Z',
      day: this.day,
      version: 1,
      area: PL,
      to: settings.eic,
      from: sender === '0922' ? FALA : NURT,
    };
    const { text } = translator.write(
      { kind, ...head, ...this.interval, ...fields },
      { sender: { code: sender } },
      'native',
    );
    this.written.push(text);
    return this.during(() => this.receive(sender, readBack(text)));
  }

  results(changes, more) {
    return this.submit('0921', 'coupling-results', { series: this.series(changes), ...more });
  }

  /** Fala's. */
  schedule(changes, more) {
    return this.submit('0922', 'coupling-schedule', {
      series: this.series(changes, ['fala', 'inner', 'export']),
      ...more,
    });
  }

  /** Nurt's unit delivers so much in every quarter to a member's. */
  notify(quantity, more) {
    const series = [
      {
        unit: 'JB_PILICA0000001',
        operator: 'OR_PILICA0000001',
        quantities: Array(deliveryDay(this.day).quarters).fill(quantity),
      },
    ];
    return this.submit('0921', 'schedule-notification', {
      unit: 'JB_NURT000000001',
      operator: 'OR_NURT000000001',
      party: 'PO_NURT000000001',
      series,
      ...more,
    });
  }

  foreignFigures(imports) {
    return this.must({
      kind: 'set-foreign-figures',
      day: this.day,
      area: LT,
      exchange: FALA,
      counterpart: EAST,
      imports,
    });
  }
}
