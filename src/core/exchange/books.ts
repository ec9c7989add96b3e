import type { Day, Instant } from '../../basics/dates.ts';
import type { Hundredths } from '../../basics/decimal.ts';
import type { ExchangeSettings } from '../../messages/energy/exchange/markets.ts';
import { Agenda } from '../agenda/agenda.ts';
import type { Context } from '../institution.ts';
import { Ledger } from '../ledger/ledger.ts';
import { Lookup } from '../lookup.ts';
import { Totals } from '../totals/totals.ts';
import type { Table, UnitOfWork } from '../unit-of-work.ts';
import { type Accrual, balanceOf, coverFrom, type Statement } from './clearing/accounts.ts';
import type { Sessions } from './markets/sessions.ts';
import {
  type BorderCapacity,
  type Deal,
  type Delivery,
  type IdaOrder,
  type IdaRun,
  isLive,
  type RegistryOperation,
  type Restriction,
  type Schedule,
} from './rows.ts';
import { Orders } from './trading/orders.ts';

/** In the order in which they are done when they fall due together. */
const TASKS = [
  'end-phase',
  'expire-orders',
  'end-restriction',
  'start-phase',
  'accept-deals',
  'close-ida',
  'finalise-ida',
  'close-positions',
  'move-positions',
  'notify-schedules',
  'publish-results',
  'settle-day',
  'merge-line',
  'transfer-out',
  'invoice-week',
  'collect-debits',
  'set-credits-aside',
  'pay-credits',
  'close-day',
] as const;
export type Task = (typeof TASKS)[number];

/** What is kept of an instrument's trading on one day, beside its trades. */
export interface Quote {
  readonly instrument: string;
  readonly day: Day;
  readonly deliveryDay: Day;
  readonly lastPrice?: Hundredths;
  readonly closingBid?: Hundredths;
  readonly closingAsk?: Hundredths;
  readonly closed: boolean;
}

/** The exchange's open state. */
export class Books {
  readonly work: UnitOfWork;
  readonly ledger: Ledger;
  readonly agenda: Agenda<Task>;
  readonly orders: Orders;
  readonly quotes: Table<string, Quote>;
  readonly restrictions: Table<number, Restriction>;
  readonly deals: Table<number, Deal>;
  readonly registry: Table<number, RegistryOperation>;
  readonly deliveries: Table<string, Delivery>;
  readonly schedules: Table<string, Schedule>;
  readonly capacities: Table<string, BorderCapacity>;
  readonly idaRuns: Table<string, IdaRun>;
  readonly idaOrders: Table<number, IdaOrder>;
  /** By `auction day`, and with ` member ref` or ` blocks portfolio` after it. */
  readonly idaLookup: Lookup<IdaOrder>;
  readonly accruals: Table<string, Accrual>;
  readonly statements: Table<string, Statement>;
  /** What trades that are not yet paid for add to each member's cover. */
  readonly unsettled: Totals;

  constructor(work: UnitOfWork) {
    const keyed = <Row extends object>(
      name: string,
      keyOf: (row: Row) => string,
      isOpen: (row: Row) => boolean,
    ): Table<string, Row> => work.table<string, Row>({ name, keyOf, isOpen });
    const isUnclosed = ({ closed }: { closed: boolean }): boolean => !closed;

    this.work = work;
    this.ledger = new Ledger(work);
    this.agenda = new Agenda(work, TASKS);
    this.orders = new Orders(work);
    this.quotes = keyed<Quote>('exchange_quotes', (row) => `${row.instrument} ${row.day}`, isUnclosed);
    this.restrictions = work.numbered<Restriction>('exchange_restrictions', isUnclosed);
    this.deals = work.numbered<Deal>(
      'exchange_deals',
      ({ status }) => status === 'ENTD' || status === 'CNFD',
    );
    this.registry = work.numbered<RegistryOperation>('exchange_registry', ({ status }) => status === 'WAIT');
    this.deliveries = keyed<Delivery>(
      'exchange_deliveries',
      (row) => `${row.member} ${row.instrument}`,
      ({ quantity }) => quantity !== 0n,
    );
    this.schedules = keyed<Schedule>(
      'exchange_schedules',
      (row) => `${row.day} ${row.market} ${row.member} ${row.unit}`,
      isUnclosed,
    );
    this.capacities = keyed<BorderCapacity>(
      'exchange_capacities',
      (row) => `${row.day} ${row.fromArea} ${row.toArea}`,
      isUnclosed,
    );
    this.idaRuns = keyed<IdaRun>('ida_runs', (row) => `${row.auction} ${row.day}`, isUnclosed);
    this.idaOrders = work.numbered<IdaOrder>('ida_orders', isLive);
    this.idaLookup = new Lookup(
      this.idaOrders,
      ({ auction, day, member, ref, portfolio = '', block }) => [
        `${auction} ${day}`,
        `${auction} ${day} ${member} ${ref}`,
        ...(block ? [`${auction} ${day} blocks ${member} ${portfolio}`] : []),
      ],
      (a, b) => a.ref !== b.ref,
    );
    this.accruals = keyed<Accrual>(
      'exchange_accruals',
      (row) => `${row.week} ${row.member} ${row.market}`,
      isUnclosed,
    );
    this.statements = keyed<Statement>(
      'exchange_statements',
      (row) => `${row.week} ${row.member}`,
      ({ outstanding }) => outstanding !== 0n,
    );
    this.unsettled = new Totals()
      .follow(this.accruals, ({ member }) => member, balanceOf)
      .follow(this.statements, ({ member }) => member, coverFrom);
  }
}

export interface Scope extends Context {
  readonly books: Books;
  readonly settings: ExchangeSettings;
  readonly sessions: Sessions;
}

export function later({ books, now }: Scope, at: Instant, task: Task, subject?: string): void {
  books.agenda.book(now, at, task, subject);
}
