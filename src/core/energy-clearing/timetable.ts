import { following } from '../../basics/calendar.ts';
import type { Day, Instant } from '../../basics/dates.ts';
import { timeOn } from '../../basics/delivery.ts';
import { eve, nextDayFor, nextTime } from '../delivery/days.ts';
import type { Scope, Task } from './books.ts';

export const TIMES = {
  invoicing: '09:00',
  valuation: '10:00',
  supplementaryCall: '12:30',
  settlement: '14:00',
  endOfTrading: '14:30',
  margins: '15:30',
  monthEnd: '23:00',
} as const;

/** Trading in a series ends on the day before its first delivery. */
export const endOfTrading = (firstDay: Day): Instant => eve(firstDay, TIMES.endOfTrading);

function nextOnBusinessDay(scope: Scope, time: string): Instant {
  return timeOn(following(scope.directory.poland, nextDayFor(scope, time)), time);
}

const hasRows = (table: { values(): Iterable<unknown> }): boolean =>
  table.values()[Symbol.iterator]().next().done !== true;

/** Books the next of each daily task that the open state calls for. */
export function planAhead(scope: Scope): void {
  const { books, now } = scope;
  const book = (task: Task, at: Instant): void => {
    books.agenda.book(now, at, task);
  };
  const hasPositions = hasRows(books.positions);
  const hasMargins = (): boolean =>
    books.accounts.inOrder().some((account) => account.settlementMargin + account.supplementaryMargin > 0n);
  if (hasPositions || hasRows(books.orders) || hasRows(books.series))
    book('end-trading', nextTime(scope, TIMES.endOfTrading));
  if (hasPositions || hasRows(books.payments)) book('settle', nextOnBusinessDay(scope, TIMES.settlement));
  if (hasPositions || hasMargins()) book('compute-margins', nextOnBusinessDay(scope, TIMES.margins));
  if (hasRows(books.pledges)) book('value-pledges', nextOnBusinessDay(scope, TIMES.valuation));
}
