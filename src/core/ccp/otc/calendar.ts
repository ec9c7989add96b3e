import { addDays, type Day, type Instant, warsawDay, warsawInstant } from '../../../basics/dates.ts';
import { Timetable, type TimetableEntry, type TimetableEvent } from '../../../basics/timetable.ts';
import type { Directory } from '../../../messages/directory.ts';
import type { Books, Scope } from '../books.ts';

/** The counters that hold when the next valuation and the next payment session are. */
export const VALUATION = 'otc-valuation';
export const SESSION = 'otc-session';

/** Not `businessDay`, which passes over a Polish holiday on which the euro is cleared. */
export const todayOf = ({ now }: Scope): Day => warsawDay(now);

export const isCleared = (scope: Scope, currency: string): boolean =>
  scope.directory.currencyCalendar(currency).isBusinessDay(todayOf(scope));

function nextAt({ directory, now }: Scope, time: string): Instant {
  for (let day = warsawDay(now); ; day = addDays(day, 1)) {
    const isOpen = directory.poland.isBusinessDay(day) || directory.target.isBusinessDay(day);
    if (isOpen && warsawInstant(day, time) > now) return warsawInstant(day, time);
  }
}

/** The day runs on alarms, so it costs nothing while there is no business. */
export function keepAwake(scope: Scope): void {
  const { books, settings, now } = scope;
  if (books.work.count(VALUATION) <= now)
    books.work.setCount(VALUATION, nextAt(scope, settings.otc.valuationAt));
  if (books.work.count(SESSION) <= now) books.work.setCount(SESSION, nextAt(scope, settings.otc.sessionAt));
}

export function alarmAfter({ work, otc }: Books, time: Instant): Instant | undefined {
  const times = [work.count(VALUATION), work.count(SESSION)];
  for (const { startsAt, closesAt, lapsesAt } of otc.auctions.values())
    times.push(startsAt, closesAt, lapsesAt);
  const first = Math.min(...times.filter((at) => at > time));
  return first === Infinity ? undefined : first;
}

/** The Polish business day, but messages are also taken when only TARGET is open, and `euroEntries` happen then too. */
export class TwoCalendarTimetable extends Timetable {
  readonly #euro: Timetable;

  constructor(
    directory: Directory,
    entries: readonly TimetableEntry[],
    euroEntries: readonly TimetableEntry[],
  ) {
    const { poland, target, settings } = directory;
    super(poland, settings.ccp.hours, entries);
    this.#euro = new Timetable(target, settings.ccp.hours, euroEntries);
  }

  override eventsAfter(instant: Instant): readonly TimetableEvent[] {
    const polish = super.eventsAfter(instant);
    const euro = this.#euro.eventsAfter(instant);
    return (euro[0]?.at ?? Infinity) < (polish[0]?.at ?? Infinity) ? euro : polish;
  }

  override openFrom(instant: Instant): Instant {
    return Math.min(super.openFrom(instant), this.#euro.openFrom(instant));
  }
}
