import { addDays, type Day, type Instant, warsawDay, warsawInstant } from './dates.ts';
import { memoised } from './memo.ts';

export const MINUTE = 60_000;
export const QUARTER = 15 * MINUTE;
export const HOUR = 60 * MINUTE;

/** From `start`, included, to `end`, excluded. */
export interface Span {
  readonly start: Instant;
  readonly end: Instant;
}

export interface DeliveryHour extends Span {
  /** Named by its end: `H01` to `H24`. `H02a` is the extra hour of autumn, and spring has no `H03`. */
  readonly name: string;
  /** What a Warsaw clock shows at its start, from 0 to 23. */
  readonly clock: number;
}

export interface DeliveryDay extends Span {
  readonly hours: readonly DeliveryHour[];
  /** 92, 96 or 100. */
  readonly quarters: number;
}

export const twoDigits = (value: number): string => String(value).padStart(2, '0');

const instantsAt = memoised((time) => memoised((day) => warsawInstant(day, time)));
/** `warsawInstant` for the times of a timetable, which are asked for again and again. */
export const timeOn = (day: Day, time: string): Instant => instantsAt(time)(day);

export const deliveryDay: (day: Day) => DeliveryDay = memoised((day) => {
  const start = timeOn(day, '00:00');
  const end = timeOn(addDays(day, 1), '00:00');
  const count = Math.round((end - start) / HOUR);
  const hours = Array.from({ length: count }, (_, index) => {
    // The clocks change at 02:00 in spring, and at 03:00 in autumn.
    const clock = index < (count > 24 ? 3 : 2) ? index : index + 24 - count;
    const name = count > 24 && index === 2 ? 'H02a' : `H${twoDigits(clock + 1)}`;
    return { name, clock, start: start + index * HOUR, end: start + (index + 1) * HOUR };
  });
  return { start, end, hours, quarters: 4 * count };
});

const daysByHour = memoised((hour) => warsawDay(Number(hour) * HOUR));
export const dayOf = (instant: Instant): Day => daysByHour(String(Math.floor(instant / HOUR)));

/** H08 to H22. */
export const isPeak = ({ clock }: DeliveryHour): boolean => clock >= 7 && clock < 22;

export const overlap = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;

export interface DayPart {
  readonly day: Day;
  /** Quarters of the day, counted from 0; `to` is excluded. */
  readonly from: number;
  readonly to: number;
}

/** A span cut at each midnight. */
export function dayParts({ start, end }: Span): DayPart[] {
  const parts: DayPart[] = [];
  for (let from = start; from < end;) {
    const day = dayOf(from);
    const whole = deliveryDay(day);
    const to = Math.min(end, whole.end);
    parts.push({ day, from: (from - whole.start) / QUARTER, to: (to - whole.start) / QUARTER });
    from = to;
  }
  return parts;
}

/** Counted from 0. */
export function quarterOf(day: Day, index: number): Span {
  const start = deliveryDay(day).start + index * QUARTER;
  return { start, end: start + QUARTER };
}

/** `2027-03-01T17:00Z`. */
export const utcMinute = (instant: Instant): string => `${new Date(instant).toISOString().slice(0, 16)}Z`;

export function daysFrom(first: Day, last: Day): Day[] {
  const days: Day[] = [];
  for (let day = first; day <= last; day = addDays(day, 1)) days.push(day);
  return days;
}
