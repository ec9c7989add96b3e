import type { Day, Instant } from '../../basics/dates.ts';
import type { Hundredths } from '../../basics/decimal.ts';
import { deliveryDay, MINUTE } from '../../basics/delivery.ts';
import type { ByHour, GridSettings, Series, UnitSeries } from '../../messages/energy/grid.ts';
import { Agenda } from '../agenda/agenda.ts';
import { closeRows, eve } from '../delivery/days.ts';
import type { Context } from '../institution.ts';
import type { Table, UnitOfWork } from '../unit-of-work.ts';
import type { Balance } from './balance.ts';

const TASKS = ['confirm-results', 'close-schedules', 'end-restriction', 'close-day'] as const;

export interface CouplingDay {
  readonly day: Day;
  /** The last minute of each window, as `HH:MM` on the day before. */
  readonly resultsUntil: string;
  readonly schedulesUntil: string;
  /** The exchange whose results were accepted. */
  readonly resultsFrom?: string;
  /** Awaited; accepted; confirmed; upheld or voided by the coupled operators; schedules agreed. */
  readonly status: 'awaited' | 'accepted' | 'confirmed' | 'upheld' | 'voided' | 'agreed';
  /** By `import area` and `export area`, where they differ from the market file's. */
  readonly limits: Readonly<Record<string, ByHour>>;
  /** The foreign operators' own figures, by the key of a flow. */
  readonly foreignFigures: Readonly<Record<string, ByHour>>;
  readonly closed: boolean;
}

/** An exchange's latest accepted document of one type. */
export interface Filing {
  readonly day: Day;
  readonly type: 'ZWMC' | 'ZGMC';
  /** Its EIC. */
  readonly exchange: string;
  /** Who sent it: the exchange or its clearing house. */
  readonly sender: string;
  readonly ref?: string;
  readonly wireId?: string;
  readonly version: number;
  readonly series: readonly Series[];
  readonly balance: Balance;
  readonly agreed?: Balance;
  readonly status: 'accepted' | 'disputed' | 'final';
  readonly closed: boolean;
}

export interface AcceptedNotification {
  readonly day: Day;
  readonly unit: string;
  readonly participant: string;
  readonly ref: string;
  readonly version: number;
  readonly series: readonly UnitSeries[];
  readonly closed: boolean;
}

export interface Suspension {
  readonly id: number;
  readonly unit?: string;
  readonly startsAt: Instant;
  readonly endsAt?: Instant;
  readonly closed: boolean;
}

export interface SessionHour {
  readonly day: Day;
  readonly hour: string;
  readonly sender: string;
  readonly session: string;
  readonly heldOn: Day;
  readonly currency: string;
  readonly price: Hundredths;
  readonly volume: Hundredths;
}

export interface AreaPrices {
  readonly day: Day;
  readonly area: string;
  /** Euro for each quarter. */
  readonly prices: readonly string[];
}

export interface EuroRate {
  readonly day: Day;
  readonly rate: string;
}

export interface Metering {
  readonly day: Day;
  readonly points: Readonly<Record<string, ByHour>>;
  readonly parallelExchange: Readonly<Record<string, ByHour>>;
}

/** The grid operator's open state. Prices, rates and meters are only written: the routes compute from them. */
export class Books {
  readonly work: UnitOfWork;
  readonly agenda: Agenda<(typeof TASKS)[number]>;
  readonly days: Table<string, CouplingDay>;
  readonly filings: Table<string, Filing>;
  readonly notifications: Table<string, AcceptedNotification>;
  readonly suspensions: Table<number, Suspension>;
  readonly sessions: Table<string, SessionHour>;
  readonly prices: Table<string, AreaPrices>;
  readonly rates: Table<string, EuroRate>;
  readonly metering: Table<string, Metering>;

  constructor(work: UnitOfWork) {
    const isOpen = ({ closed }: { closed: boolean }): boolean => !closed;
    const never = (): boolean => false;
    this.work = work;
    this.agenda = new Agenda(work, TASKS);
    this.days = work.table<string, CouplingDay>({ name: 'grid_days', keyOf: ({ day }) => day, isOpen });
    this.filings = work.table<string, Filing>({
      name: 'grid_filings',
      keyOf: (row) => `${row.day} ${row.type} ${row.exchange}`,
      isOpen,
    });
    this.notifications = work.table<string, AcceptedNotification>({
      name: 'grid_notifications',
      keyOf: (row) => `${row.day} ${row.unit}`,
      isOpen,
    });
    this.suspensions = work.numbered<Suspension>('grid_suspensions', isOpen);
    this.sessions = work.table({
      name: 'grid_sessions',
      keyOf: (row) => `${row.day} ${row.hour} ${row.sender} ${row.session}`,
      isOpen: never,
    });
    this.prices = work.table({
      name: 'grid_prices',
      keyOf: (row) => `${row.day} ${row.area}`,
      isOpen: never,
    });
    this.rates = work.table({ name: 'grid_rates', keyOf: ({ day }) => day, isOpen: never });
    this.metering = work.table({ name: 'grid_metering', keyOf: ({ day }) => day, isOpen: never });
  }
}

export interface Scope extends Context {
  readonly books: Books;
  readonly settings: GridSettings;
}

/** Tables 3.7 and 3.8: when each window opens, its last minute, and how far the operator may extend that. */
export const WINDOWS = {
  results: { from: '12:42', until: '12:48', latest: '12:52' },
  verdicts: { from: '12:52', until: '12:56' },
  schedules: { from: '12:56', until: '13:30', latest: '13:50' },
} as const;

/** A window includes its last minute. */
export const closeOf = (day: Day, until: string): Instant => eve(day, until) + MINUTE;

export function couplingDay({ books }: Scope, day: Day): CouplingDay {
  const windows = { resultsUntil: WINDOWS.results.until, schedulesUntil: WINDOWS.schedules.until };
  return (
    books.days.get(day) ?? {
      day,
      ...windows,
      status: 'awaited',
      limits: {},
      foreignFigures: {},
      closed: false,
    }
  );
}

export function keepDay({ books, now }: Scope, row: CouplingDay): void {
  books.days.put(row);
  books.agenda.book(now, deliveryDay(row.day).end, 'close-day', row.day);
}

export function closeDay({ books }: Scope, day: Day): void {
  closeRows(books.days, day);
  closeRows(books.filings, day);
  closeRows(books.notifications, day);
}
