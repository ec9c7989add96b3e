import { formatMoney, type Hundredths } from '../../basics/decimal.ts';
import type {
  Announcement,
  ClearingMember,
  ClearingNotice,
  EnergyClearingSettings,
  PledgeKind,
  PriceIndex,
} from '../../messages/energy/clearing.ts';
import type { Side } from '../../messages/energy/exchange/trading.ts';
import { Agenda } from '../agenda.ts';
import type { Context } from '../institution.ts';
import { Ledger } from '../ledger/ledger.ts';
import { Lookup } from '../lookup.ts';
import { column, defineTable, type RowOf } from '../table.ts';
import { Totals } from '../totals/totals.ts';
import { Register } from '../unit-of-work.ts';

export type Task =
  | 'invoice-year'
  | 'value-pledges'
  | 'check-calls'
  | 'settle'
  | 'close-out'
  | 'end-trading'
  | 'compute-margins'
  | 'invoice-month';

/** What an order or a new trade blocks: the goods in cash, and the supplementary part in cash or pledges. */
const COVER = {
  goods: column.hundredths,
  supplementary: column.hundredths,
};
export type Cover = RowOf<typeof COVER>;

const TERMS = {
  series: column.text,
  side: column.oneOf<Side>(),
  /** Units. */
  quantity: column.integer,
  /** For an index-linked one, the settlement price when its order came. */
  price: column.hundredths,
  priceIndex: column.oneOf<PriceIndex>().optional(),
};
export type Terms = RowOf<typeof TERMS>;

const HELD = {
  id: column.integer,
  /** The venue's. */
  ref: column.text,
  member: column.text,
  client: column.text.optional(),
  ...TERMS,
  ...COVER,
};
type Held = RowOf<typeof HELD>;

export const COVERED_ORDERS = defineTable({
  name: 'commodity_orders',
  key: ['id'],
  openWhile: { status: 'open' },
  columns: {
    ...HELD,
    /** The settlement price when it came. */
    marketPrice: column.hundredths,
    status: column.oneOf<'open' | 'filled' | 'cancelled'>(),
  },
});
export type CoveredOrder = RowOf<typeof COVERED_ORDERS>;

/** One side of a trade. */
export const POSITIONS = defineTable({
  name: 'commodity_positions',
  key: ['id'],
  openWhile: { status: 'open' },
  columns: {
    ...HELD,
    tradedOn: column.day,
    status: column.oneOf<'open' | 'delivered' | 'closed' | 'cancelled'>(),
  },
});
export type Position = RowOf<typeof POSITIONS>;

/** Leads the reference of a unit that the house has taken over from a defaulter. */
export const TAKEN_OVER = 'CLOSED-';
export const isTakenOver = ({ ref }: Position): boolean => ref.startsWith(TAKEN_OVER);

export const MEMBER_ACCOUNTS = defineTable({
  name: 'commodity_accounts',
  key: ['member'],
  columns: {
    member: column.text,
    /**
     * `called` after a margin call. In `default`, after a missed call, its credits are withheld and its orders refused
     * until it is reinstated.
     */
    standing: column.oneOf<'good' | 'called' | 'default'>(),
    settlementMargin: column.hundredths,
    supplementaryMargin: column.hundredths,
    settlementDueAt: column.instant.optional(),
    supplementaryDueAt: column.instant.optional(),
    /** MWh settled since the last invoice for fees. */
    feeVolume: column.hundredths,
  },
});
export type Account = RowOf<typeof MEMBER_ACCOUNTS>;

export const PAYMENTS = defineTable({
  name: 'commodity_payments',
  key: ['id'],
  openUntil: { status: 'PAID' },
  columns: {
    id: column.integer,
    member: column.text,
    client: column.text.optional(),
    purpose: column.oneOf<'delivery' | 'closing' | 'fee' | 'interest' | 'correction'>(),
    subject: column.text,
    /** Positive if the house pays. */
    amount: column.hundredths,
    dueOn: column.day,
    /** Not yet due; withheld; unpaid; paid. */
    status: column.oneOf<'PLAN' | 'WHLD' | 'UNPD' | 'PAID'>(),
  },
});
export type Payment = RowOf<typeof PAYMENTS>;

export const PLEDGES = defineTable({
  name: 'commodity_pledges',
  key: ['id'],
  openWhile: { status: ['held', 'realising'] },
  columns: {
    id: column.integer,
    member: column.text,
    kind: column.oneOf<PledgeKind>(),
    /** Tonnes, or for a guarantee złoty. */
    quantity: column.hundredths,
    bank: column.text.optional(),
    validFrom: column.day,
    expiresOn: column.day,
    value: column.hundredths,
    status: column.oneOf<'held' | 'realising' | 'returned' | 'realised'>(),
  },
});
export type Pledge = RowOf<typeof PLEDGES>;

export const SERIES_STATES = defineTable({
  name: 'commodity_series',
  key: ['series'],
  openUntil: { closed: true },
  columns: {
    series: column.text,
    /** The last five at a fixed price, oldest first. */
    trades: column.json<readonly Readonly<{ ref: string; price: string; quantity: number }>[]>(),
    price: column.hundredths.optional(),
    announced: column.hundredths.optional(),
    closed: column.boolean,
  },
});
export type SeriesState = RowOf<typeof SERIES_STATES>;

/** The turnover is in grosz times MW. */
type IndexHour = Readonly<{ turnover: string; volume: number; fixing?: string }>;

/** The spot market's trades for one delivery day, by hour. */
export const INDEX_DAYS = defineTable({
  name: 'commodity_indices',
  key: ['day'],
  openUntil: { closed: true },
  columns: {
    day: column.day,
    hours: column.json<Readonly<Record<string, IndexHour>>>(),
    published: column.boolean,
    closed: column.boolean,
  },
});
export type IndexDay = RowOf<typeof INDEX_DAYS>;

export const ANNOUNCEMENTS = defineTable({
  name: 'commodity_announcements',
  key: ['id'],
  columns: { id: column.integer, content: column.json<Announcement>() },
});

export const ALLOWANCE_QUOTES = defineTable({
  name: 'commodity_quotes',
  key: ['name'],
  columns: { name: column.text, value: column.text },
});

/** A figure with how it came about. One without a member is public. */
export const FIGURES = defineTable({
  name: 'commodity_figures',
  columns: {
    id: column.integer,
    day: column.day,
    member: column.text.optional(),
    kind: column.text,
    subject: column.text.optional(),
    value: column.hundredths,
    steps: column.json<readonly string[]>(),
  },
});
type Figure = RowOf<typeof FIGURES>;

export type Explained = Pick<Figure, 'value' | 'steps'>;

export const arrearsOf = ({ status, amount }: Payment): Hundredths =>
  status === 'WHLD' || status === 'UNPD' ? amount : 0n;

const ownerOf = ({ member }: { member: string }): string => member;
const keysOf = ({ ref, member }: Held): string[] => [`ref ${ref}`, `member ${member}`];

/** The commodity clearing house's open state. */
export class Books extends Register {
  readonly ledger = new Ledger(this.work);
  readonly agenda = new Agenda<Task>(this.work);
  readonly accounts = this.work.table(MEMBER_ACCOUNTS);
  readonly orders = this.work.table(COVERED_ORDERS);
  readonly positions = this.work.table(POSITIONS);
  /** Both by `ref REF` and by `member MEMBER`. */
  readonly orderLookup = new Lookup(this.orders, keysOf);
  readonly positionLookup = new Lookup(this.positions, keysOf);
  readonly payments = this.work.table(PAYMENTS);
  readonly pledges = this.work.table(PLEDGES);
  readonly series = this.work.table(SERIES_STATES);
  readonly indices = this.work.table(INDEX_DAYS);
  readonly announcements = this.work.table(ANNOUNCEMENTS);
  readonly quotes = this.work.table(ALLOWANCE_QUOTES);
  /** By member. */
  readonly totals = {
    goods: this.#cover('goods'),
    supplementary: this.#cover('supplementary'),
    arrears: new Totals().follow(this.payments, ownerOf, arrearsOf),
    pledged: new Totals().follow(this.pledges, ownerOf, ({ value }) => value),
  };

  #cover(part: keyof Cover): Totals {
    return new Totals()
      .follow(this.orders, ownerOf, (row) => row[part])
      .follow(this.positions, ownerOf, (row) => row[part]);
  }
}

export interface Scope extends Context {
  readonly books: Books;
  readonly settings: EnergyClearingSettings;
}

export const memberOf = ({ settings }: Scope, code: string): ClearingMember | undefined =>
  settings.members.find((member) => member.code === code);

export function recordFigure({ books, businessDay }: Scope, figure: Omit<Figure, 'id' | 'day'>): void {
  books.work.append(FIGURES, { ...figure, id: books.work.next('figure'), day: businessDay });
}

export function notify(
  { send }: Scope,
  recipient: string,
  notice: Omit<ClearingNotice, 'kind' | 'ref'>,
): void {
  send(recipient, { kind: 'energy-clearing-notice', ...notice });
}

/** The last line of a calculation. */
export const concluded = (steps: readonly string[], what: string, value: Hundredths): Explained => ({
  value,
  steps: [...steps, `${what}: ${formatMoney(value)}`],
});
