import { addDays, type Day, isWeekend } from './dates.ts';
import { memoised } from './memo.ts';

export interface CalendarOverrides {
  readonly closed: readonly Day[];
  readonly open: readonly Day[];
}

/** Gregorian Easter Sunday, by the algorithm of Meeus, Jones and Butcher. */
function easterSunday(year: number): Day {
  const golden = year % 19;
  const century = Math.floor(year / 100);
  const lunarShift = Math.floor((century - Math.floor((century + 8) / 25) + 1) / 3);
  const toFullMoon = (19 * golden + century - Math.floor(century / 4) - lunarShift + 15) % 30;
  const toSunday = (32 + 2 * (century % 4) + 2 * Math.floor((year % 100) / 4) - toFullMoon - (year % 4)) % 7;
  const correction = Math.floor((golden + 11 * toFullMoon + 22 * toSunday) / 451);
  return addDays(`${String(year).padStart(4, '0')}-03-22`, toFullMoon + toSunday - 7 * correction);
}

const fromEaster = (year: number, days: number): string => addDays(easterSunday(year), days).slice(5);

/** Holidays that can fall on a weekday, as `MM-DD`. */
const HOLIDAYS = {
  poland: (year: number): string[] => [
    ...['01-01', '05-01', '05-03', '08-15', '11-01', '11-11', '12-25', '12-26'],
    fromEaster(year, 1),
    fromEaster(year, 60),
    ...(year >= 2011 ? ['01-06'] : []),
    ...(year >= 2025 ? ['12-24'] : []),
  ],
  target: (year: number): string[] => [
    ...['01-01', '05-01', '12-25', '12-26'],
    fromEaster(year, -2),
    fromEaster(year, 1),
  ],
};

export type CalendarName = keyof typeof HOLIDAYS;

export class Calendar {
  readonly #name: CalendarName;
  readonly #overrides: CalendarOverrides;
  readonly #isOpen = memoised((day) => this.#compute(day));

  constructor(name: CalendarName, overrides: CalendarOverrides = { closed: [], open: [] }) {
    this.#name = name;
    this.#overrides = overrides;
  }

  isBusinessDay(day: Day): boolean {
    return this.#isOpen(day);
  }

  /** A public holiday, on whatever day of the week. */
  isHoliday(day: Day): boolean {
    return HOLIDAYS[this.#name](Number(day.slice(0, 4))).includes(day.slice(5));
  }

  /** Counts backwards when `count` is negative. */
  addBusinessDays(day: Day, count: number): Day {
    let reached = day;
    for (let left = Math.abs(count); left > 0;) {
      reached = addDays(reached, Math.sign(count));
      if (this.isBusinessDay(reached)) left -= 1;
    }
    return reached;
  }

  #compute(day: Day): boolean {
    if (this.#overrides.open.includes(day)) return true;
    if (this.#overrides.closed.includes(day) || isWeekend(day)) return false;
    return !this.isHoliday(day);
  }
}

export type BusinessDays = Pick<Calendar, 'isBusinessDay' | 'addBusinessDays'>;

/** Power is traded and delivered on every day. */
export const EVERY_DAY: BusinessDays = { isBusinessDay: () => true, addBusinessDays: addDays };

/** The day itself if it is a business day, else the next one. */
export function following(calendar: BusinessDays, day: Day): Day {
  return calendar.isBusinessDay(day) ? day : calendar.addBusinessDays(day, 1);
}

/** From 1 for Monday to 7 for Sunday. */
export function weekday(day: Day): number {
  return new Date(day).getUTCDay() || 7;
}

export function mondayOf(day: Day): Day {
  return addDays(day, 1 - weekday(day));
}
