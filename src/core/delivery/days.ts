import { addDays, type Day, type Instant } from '../../basics/dates.ts';
import { deliveryDay, timeOn } from '../../basics/delivery.ts';
import type { Context } from '../institution.ts';
import type { Table } from '../unit-of-work.ts';

/** A time on the day before. */
export const eve = (day: Day, time: string): Instant => timeOn(addDays(day, -1), time);

/** Today if the time is still to come, and else tomorrow. */
export function nextDayFor({ businessDay: today, now }: Context, time: string): Day {
  return timeOn(today, time) > now ? today : addDays(today, 1);
}

export const nextTime = (context: Context, time: string): Instant => timeOn(nextDayFor(context, time), time);

/** Names the first of these hours that the day does not have, if there is one. */
export function faultOfHours(day: Day, byHour: readonly object[]): string | undefined {
  const unknown = byHour
    .flatMap(Object.keys)
    .find((name) => !deliveryDay(day).hours.some((hour) => hour.name === name));
  return unknown && `${day} has no hour ${unknown}.`;
}

/** What belongs to a day that is over leaves memory. */
export function closeRows<Row extends { day: Day; closed: boolean }>(
  table: Table<string, Row>,
  day: Day,
): void {
  for (const row of table.inOrder()) if (row.day === day) table.put({ ...row, closed: true });
}
