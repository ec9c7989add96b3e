import type { Day, Instant } from '../../basics/dates.ts';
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
import { Agenda } from '../agenda/agenda.ts';
import type { Context } from '../institution.ts';
import { Ledger } from '../ledger/ledger.ts';
import { Lookup } from '../lookup.ts';
import { Totals } from '../totals/totals.ts';
import type { Table, UnitOfWork } from '../unit-of-work.ts';

/** In the order in which they are done when they fall due together. */
const TASKS = [
  'invoice-year',
  'value-pledges',
  'check-calls',
  'settle',
  'close-out',
  'end-trading',
  'compute-margins',
  'invoice-month',
] as const;
export type Task = (typeof TASKS)[number];

/** What an order or a new trade blocks: the goods in cash, and the supplementary part in cash or pledges. */
export interface Cover {
  readonly goods: Hundredths;
  readonly supplementary: Hundredths;
}

export interface Terms {
  readonly series: string;
  readonly side: Side;
  /** Units. */
  readonly quantity: number;
  /** For an index-linked one, the settlement price when its order came. */
  readonly price: Hundredths;
  readonly priceIndex?: PriceIndex;
}

interface Held extends Terms, Cover {
  readonly id: number;
  /** The venue's. */
  readonly ref: string;
  readonly member: string;
  readonly client?: string;
}

export interface CoveredOrder extends Held {
  /** The settlement price when it came. */
  readonly marketPrice: Hundredths;
  readonly status: 'open' | 'filled' | 'cancelled';
}

/** One side of a trade. */
export interface Position extends Held {
  readonly tradedOn: Day;
  readonly status: 'open' | 'delivered' | 'closed' | 'cancelled';
}

/** Leads the reference of a unit that the house has taken over from a defaulter. */
export const TAKEN_OVER = 'CLOSED-';
export const isTakenOver = ({ ref }: Position): boolean => ref.startsWith(TAKEN_OVER);

export interface Account {
  readonly member: string;
  /** In order; called; or, past a call's deadline, withheld from and barred until it is reinstated. */
  readonly standing: 'good' | 'called' | 'default';
  readonly settlementMargin: Hundredths;
  readonly supplementaryMargin: Hundredths;
  readonly settlementDueAt?: Instant;
  readonly supplementaryDueAt?: Instant;
  /** MWh settled since the last invoice for fees. */
  readonly feeVolume: Hundredths;
}

export interface Payment {
  readonly id: number;
  readonly member: string;
  readonly client?: string;
  readonly purpose: 'delivery' | 'closing' | 'fee' | 'interest' | 'correction';
  readonly subject: string;
  /** Positive if the house pays. */
  readonly amount: Hundredths;
  readonly dueOn: Day;
  /** Not yet due; withheld; unpaid; paid. */
  readonly status: 'PLAN' | 'WHLD' | 'UNPD' | 'PAID';
}

export interface Pledge {
  readonly id: number;
  readonly member: string;
  readonly kind: PledgeKind;
  /** Tonnes, or for a guarantee złoty. */
  readonly quantity: Hundredths;
  readonly bank?: string;
  readonly validFrom: Day;
  readonly expiresOn: Day;
  readonly value: Hundredths;
  readonly status: 'held' | 'realising' | 'returned' | 'realised';
}

export interface SeriesState {
  readonly series: string;
  /** The last five at a fixed price, oldest first. */
  readonly trades: readonly { readonly ref: string; readonly price: string; readonly quantity: number }[];
  readonly price?: Hundredths;
  readonly announced?: Hundredths;
  readonly closed: boolean;
}

/** The spot market's trades for one delivery day, by hour. The turnover is in grosz times MW. */
export interface IndexDay {
  readonly day: Day;
  readonly hours: Readonly<
    Record<string, { readonly turnover: string; readonly volume: number; readonly fixing?: string }>
  >;
  readonly published: boolean;
  readonly closed: boolean;
}

/** A figure with how it came about. One without a member is public. */
interface Figure {
  readonly id: number;
  readonly day: Day;
  readonly member?: string;
  readonly kind: string;
  readonly subject?: string;
  readonly value: Hundredths;
  readonly steps: readonly string[];
}

export type Explained = Pick<Figure, 'value' | 'steps'>;

export const arrearsOf = ({ status, amount }: Payment): Hundredths =>
  status === 'WHLD' || status === 'UNPD' ? amount : 0n;

/** The commodity clearing house's open state. */
export class Books {
  readonly work: UnitOfWork;
  readonly ledger: Ledger;
  readonly agenda: Agenda<Task>;
  readonly accounts: Table<string, Account>;
  readonly orders: Table<number, CoveredOrder>;
  readonly positions: Table<number, Position>;
  /** Both by `ref REF` and by `member MEMBER`. */
  readonly orderLookup: Lookup<CoveredOrder>;
  readonly positionLookup: Lookup<Position>;
  readonly payments: Table<number, Payment>;
  readonly pledges: Table<number, Pledge>;
  readonly series: Table<string, SeriesState>;
  readonly indices: Table<string, IndexDay>;
  readonly announcements: Table<number, { readonly id: number; readonly content: Announcement }>;
  readonly quotes: Table<string, { readonly name: string; readonly value: string }>;
  /** By member. */
  readonly totals: Readonly<Record<keyof Cover | 'arrears' | 'pledged', Totals>>;

  constructor(work: UnitOfWork) {
    const isOpen = ({ status }: { status: string }): boolean => status === 'open';
    const isUnclosed = ({ closed }: { closed: boolean }): boolean => !closed;
    const memberOf = ({ member }: { member: string }): string => member;
    const keysOf = ({ ref, member }: Held): string[] => [`ref ${ref}`, `member ${member}`];
    this.work = work;
    this.ledger = new Ledger(work);
    this.agenda = new Agenda(work, TASKS);
    this.accounts = work.table<string, Account>({ name: 'commodity_accounts', keyOf: memberOf });
    this.orders = work.numbered<CoveredOrder>('commodity_orders', isOpen);
    this.positions = work.numbered<Position>('commodity_positions', isOpen);
    this.orderLookup = new Lookup(this.orders, keysOf);
    this.positionLookup = new Lookup(this.positions, keysOf);
    this.payments = work.numbered<Payment>('commodity_payments', ({ status }) => status !== 'PAID');
    this.pledges = work.numbered<Pledge>(
      'commodity_pledges',
      ({ status }) => status === 'held' || status === 'realising',
    );
    this.series = work.table<string, SeriesState>({
      name: 'commodity_series',
      keyOf: ({ series }) => series,
      isOpen: isUnclosed,
    });
    this.indices = work.table<string, IndexDay>({
      name: 'commodity_indices',
      keyOf: ({ day }) => day,
      isOpen: isUnclosed,
    });
    this.announcements = work.numbered('commodity_announcements');
    this.quotes = work.table({ name: 'commodity_quotes', keyOf: ({ name }) => name });
    const cover = (part: keyof Cover): Totals =>
      new Totals()
        .follow(this.orders, memberOf, (row) => row[part])
        .follow(this.positions, memberOf, (row) => row[part]);
    this.totals = {
      goods: cover('goods'),
      supplementary: cover('supplementary'),
      arrears: new Totals().follow(this.payments, memberOf, arrearsOf),
      pledged: new Totals().follow(this.pledges, memberOf, ({ value }) => value),
    };
  }
}

export interface Scope extends Context {
  readonly books: Books;
  readonly settings: EnergyClearingSettings;
}

export const memberOf = ({ settings }: Scope, code: string): ClearingMember | undefined =>
  settings.members.find((member) => member.code === code);

export function recordFigure({ books, businessDay }: Scope, figure: Omit<Figure, 'id' | 'day'>): void {
  books.work.append('commodity_figures', { ...figure, id: books.work.next('figure'), day: businessDay });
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
