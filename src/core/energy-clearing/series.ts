import { type BusinessDays, type Calendar, mondayOf, weekday } from '../../basics/calendar.ts';
import { addDays, type Day, isDay, lastDayOf } from '../../basics/dates.ts';
import { canonicalDecimal, hundredths, type Hundredths } from '../../basics/decimal.ts';
import { daysFrom, deliveryDay, type DeliveryHour, isPeak, twoDigits } from '../../basics/delivery.ts';
import { total } from '../../basics/lists.ts';
import { memoised } from '../../basics/memo.ts';
import type { CustomSchedule, DayKind, LOADS, TENORS } from '../../messages/energy/clearing.ts';

export interface Series {
  readonly code: string;
  readonly tenor: (typeof TENORS)[number] | 'spot' | 'custom';
  readonly load?: (typeof LOADS)[number];
  readonly from: Day;
  readonly to: Day;
  /** What one unit delivers in an hour, in hundredths of a MW. */
  powerIn(hour: DeliveryHour, isBusinessDay: boolean): Hundredths;
}

const MEGAWATT = 100n;
const STANDARD = /^(BASE|PEAK|OFFPEAK)_(?:W-(\d\d)|M-(0[1-9]|1[0-2])|Q-([1-4])|Y)-(\d\d)$/;
const SPOT = /^SPOT_(\d\d)-(\d\d)-(2\d{3})_(H\d\da?)$/;

/** Months count from 1, and may run past the year. */
const firstOfMonth = (year: number, month: number): Day =>
  new Date(Date.UTC(year, month - 1, 1)).toISOString().slice(0, 10);
export const endOfMonth = (day: Day): Day => lastDayOf(day.slice(0, 7));

function periodOf(
  year: number,
  week?: string,
  month?: string,
  quarter?: string,
): Pick<Series, 'tenor' | 'from' | 'to'> | undefined {
  if (week) {
    // A week belongs to the year of its Thursday.
    const from = addDays(mondayOf(`${year}-01-04`), 7 * (Number(week) - 1));
    return addDays(from, 3).startsWith(String(year))
      ? { tenor: 'week', from, to: addDays(from, 6) }
      : undefined;
  }
  const [tenor, first, length] = month
    ? (['month', Number(month), 1] as const)
    : quarter
      ? (['quarter', 3 * Number(quarter) - 2, 3] as const)
      : (['year', 1, 12] as const);
  return { tenor, from: firstOfMonth(year, first), to: addDays(firstOfMonth(year, first + length), -1) };
}

function standard(code: string): Series | undefined {
  const [, name, week, month, quarter, year] = STANDARD.exec(code) ?? [];
  const period = name ? periodOf(2000 + Number(year), week, month, quarter) : undefined;
  const load = name?.toLowerCase() as Series['load'];
  const powerIn: Series['powerIn'] = (hour, isBusinessDay) =>
    load === 'base' || (isBusinessDay && isPeak(hour)) === (load === 'peak') ? MEGAWATT : 0n;
  return period && { code, load, ...period, powerIn };
}

function spot(code: string): Series | undefined {
  const [, date = '', month = '', year = '', name] = SPOT.exec(code) ?? [];
  const day = `${year}-${month}-${date}`;
  if (!isDay(day) || !deliveryDay(day).hours.some((hour) => hour.name === name)) return undefined;
  return { code, tenor: 'spot', from: day, to: day, powerIn: (hour) => (hour.name === name ? MEGAWATT : 0n) };
}

/** The code holds the whole schedule, so equal schedules are one series. */
export function codeOfSchedule({ from, to, businessDaysOnly, hours }: CustomSchedule): string {
  const powers = Object.entries(hours).map(([name, power]) => `${name}=${canonicalDecimal(power) ?? ''}`);
  return ['CUSTOM', from, to, businessDaysOnly ? 'business' : 'all', ...powers.sort()].join('_');
}

function custom(code: string): Series | undefined {
  const [name, from = '', to = '', days, ...hours] = code.split('_');
  if (name !== 'CUSTOM') return undefined;
  const powers = new Map(
    hours.map((each) => each.split('=')).map(([hour, power = '0']) => [hour, hundredths(power)]),
  );
  // The extra hour of autumn, unless it is named, is like the one that the clock shows again.
  const powerIn: Series['powerIn'] = (hour, isBusinessDay) =>
    isBusinessDay || days === 'all'
      ? (powers.get(hour.name) ?? powers.get(`H${twoDigits(hour.clock + 1)}`) ?? 0n)
      : 0n;
  return { code, tenor: 'custom', from, to, powerIn };
}

export const seriesNamed = memoised((code) => standard(code) ?? spot(code));

/** For a code that is stored, or made from a checked schedule. */
export const seriesOf = memoised((code): Series => {
  const series = seriesNamed(code) ?? custom(code);
  if (!series) throw new Error(`There is no series ${code}.`);
  return series;
});

export const standardOf = ({ tenor, load }: Series): string => (load ? `${tenor}-${load}` : tenor);

export function kindOfDay(calendar: Calendar, day: Day): DayKind {
  if (calendar.isBusinessDay(day)) return 'business';
  return weekday(day) === 6 && !calendar.isHoliday(day) ? 'saturday' : 'holiday';
}

/** One unit's power in each hour of a day, which is also its energy. */
export function hoursOf(
  calendar: BusinessDays,
  series: Series,
  day: Day,
): { name: string; power: Hundredths }[] {
  const delivers = day >= series.from && day <= series.to;
  return deliveryDay(day).hours.map((hour) => ({
    name: hour.name,
    power: delivers ? series.powerIn(hour, calendar.isBusinessDay(day)) : 0n,
  }));
}

const volumes = new WeakMap<BusinessDays, (key: string) => Hundredths>();

/** One unit's MWh from one day to another, both included. */
export function volumeOf(
  calendar: BusinessDays,
  series: Series,
  first = series.from,
  last = series.to,
): Hundredths {
  const known =
    volumes.get(calendar) ??
    memoised((key) =>
      total(daysFrom(key.slice(0, 10), key.slice(10, 20)), (day) =>
        total(hoursOf(calendar, seriesOf(key.slice(20)), day), ({ power }) => power),
      ),
    );
  volumes.set(calendar, known);
  return known(
    (first > series.from ? first : series.from) + (last < series.to ? last : series.to) + series.code,
  );
}
