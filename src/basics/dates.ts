import { DateTime } from 'luxon';
import { memoised } from './memo.ts';

/** A calendar day, `YYYY-MM-DD`. Days compare as text. */
export type Day = string;
/** Milliseconds since 1970, UTC. */
export type Instant = number;
/** Days since 1970. */
export type Serial = number;

const ZONE = 'Europe/Warsaw';
export const DAY_MS = 86_400_000;

export const isDay = (text: string): boolean => text.length === 10 && isInCalendar(text);

const isInCalendar = memoised((text): boolean => {
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) return false;
  const year = Number(text.slice(0, 4));
  const month = Number(text.slice(5, 7));
  const day = Number(text.slice(8));
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const length = [31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
  return year > 0 && day >= 1 && day <= length;
});

export const serialOf: (day: Day) => Serial = memoised((day) => Date.parse(day) / DAY_MS, 20_000);
export const dayOf = (serial: Serial): Day => new Date(serial * DAY_MS).toISOString().slice(0, 10);
export const addDays = (day: Day, count: number): Day => dayOf(serialOf(day) + count);
export const daysBetween = (from: Day, to: Day): number => serialOf(to) - serialOf(from);

export function isWeekend(day: Day): boolean {
  return new Date(day).getUTCDay() % 6 === 0;
}

// Zone arithmetic is slow, and nearly every call asks about the same second as the one before.
let latest = { second: NaN, text: '', day: '' };

function inWarsaw(instant: Instant): typeof latest {
  const second = Math.floor(instant / 1000);
  if (second !== latest.second) {
    const text = DateTime.fromSeconds(second, { zone: ZONE }).toISO({ suppressMilliseconds: true }) ?? '';
    latest = { second, text, day: text.slice(0, 10) };
  }
  return latest;
}

/** The instant on a Warsaw wall clock, with its offset: `2027-03-01T09:00:00+01:00`. */
export const warsawTime = (instant: Instant): string => inWarsaw(instant).text;
export const warsawDay = (instant: Instant): Day => inWarsaw(instant).day;

/** The instant at which a Warsaw clock shows `HH:MM` on that day. */
export function warsawInstant(day: Day, time: string): Instant {
  return DateTime.fromISO(`${day}T${time}`, { zone: ZONE }).toMillis();
}

/** Reads an ISO 8601 date and time. Without an offset it is Warsaw time. */
export function parseInstant(text: string): Instant | undefined {
  if (!/^[1-9]\d{3}-\d\d-\d\d/.test(text)) return undefined;
  const instant = /T.*(Z|[+-]\d\d:\d\d)$/.test(text)
    ? Date.parse(text)
    : DateTime.fromISO(text, { zone: ZONE }).toMillis();
  return Number.isNaN(instant) || !isDay(text.slice(0, 10)) ? undefined : instant;
}

/** `YYYY-MM`. */
export type Month = string;

export const monthBefore = (day: Day): Month => addDays(`${day.slice(0, 7)}-01`, -1).slice(0, 7);
export const lastDayOf = (month: Month): Day => addDays(`${addDays(`${month}-01`, 31).slice(0, 7)}-01`, -1);
