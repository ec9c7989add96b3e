import fc from 'fast-check';
import { Calendar } from '../../dist/basics/calendar.js';
import { addDays, isDay, parseInstant, warsawTime } from '../../dist/basics/dates.js';
import {
  canonicalDecimal,
  divideHalfUp,
  formatMoney,
  formatQuantity,
  hundredths,
  toScaled,
} from '../../dist/basics/decimal.js';
import { isIsin, isLei } from '../../dist/basics/identifiers.js';
import { Timetable } from '../../dist/basics/timetable.js';

describe('decimals', () => {
  test.each([
    ['+05.10', '5.1'],
    ['.5', '0.5'],
    ['7.', '7'],
    ['-0.00', '0'],
    ['1e3', undefined],
    ['.', undefined],
    ['1,5', undefined],
  ])('%s reads as %s', (text, expected) => {
    expect(canonicalDecimal(text)).toBe(expected);
  });

  test('19.99 is 1999 grosz, and a third decimal is never rounded away', () => {
    expect([hundredths('19.99'), hundredths('-0.05'), toScaled('19.991', 2)]).toEqual([
      1999n,
      -5n,
      undefined,
    ]);
  });

  test('any booked value survives being written and read', () => {
    const survives = (value) =>
      hundredths(formatMoney(value)) === value && hundredths(formatQuantity(value)) === value;
    fc.assert(fc.property(fc.bigInt(-(10n ** 20n), 10n ** 20n), survives), { seed: 1 });
  });

  test('halves round up', () => {
    expect([divideHalfUp(5n, 2n), divideHalfUp(7n, 3n), divideHalfUp(8n, 3n)]).toEqual([3n, 2n, 3n]);
  });
});

describe('calendars', () => {
  const closedWeekdays = (calendar, year) =>
    Array.from({ length: 365 }, (_, offset) => addDays(`${year}-01-01`, offset))
      .filter((day) => new Date(day).getUTCDay() % 6 !== 0 && !calendar.isBusinessDay(day))
      .map((day) => day.slice(5));

  test('Poland in 2027: Easter is on 28 March, and Corpus Christi 60 days later', () => {
    expect(closedWeekdays(new Calendar('poland'), 2027)).toEqual([
      '01-01',
      '01-06',
      '03-29',
      '05-03',
      '05-27',
      '11-01',
      '11-11',
      '12-24',
    ]);
  });

  test('TARGET in 2026: Easter is on 5 April', () => {
    expect(closedWeekdays(new Calendar('target'), 2026)).toEqual([
      '01-01',
      '04-03',
      '04-06',
      '05-01',
      '12-25',
    ]);
  });

  test('24 December is a holiday from 2025', () => {
    expect(['2024-12-24', '2025-12-24'].map((day) => new Calendar('poland').isBusinessDay(day))).toEqual([
      true,
      false,
    ]);
  });

  test('overrides close and open days, and counting skips what is closed', () => {
    const calendar = new Calendar('poland', { closed: ['2027-03-26'], open: ['2027-03-27'] });
    expect([1, 2].map((count) => calendar.addBusinessDays('2027-03-25', count))).toEqual([
      '2027-03-27',
      '2027-03-30',
    ]);
    expect(calendar.addBusinessDays('2027-03-30', -2)).toBe('2027-03-25');
  });

  test('only real days are days', () => {
    expect(['2028-02-29', '2027-02-29', '2100-02-29', '2027-13-01', '27-01-01'].map(isDay)).toEqual([
      true,
      false,
      false,
      false,
      false,
    ]);
  });
});

describe('a timetable', () => {
  const timetable = new Timetable(new Calendar('poland'), { from: '06:00', to: '21:00' }, [
    { at: '21:00', name: 'close' },
    { at: '10:30', name: 'batch' },
  ]);
  const next = (time) =>
    timetable.eventsAfter(parseInstant(time)).map(({ at, name }) => `${name} ${warsawTime(at)}`);

  test('keeps Warsaw time over Easter and the change to summer time', () => {
    expect(next('2027-03-26T10:30')).toEqual(['close 2027-03-26T21:00:00+01:00']);
    expect(next('2027-03-26T21:00')).toEqual(['batch 2027-03-30T10:30:00+02:00']);
    expect(next('2027-03-26T09:29:59Z')).toEqual(['batch 2027-03-26T10:30:00+01:00']);
  });

  test('opens at 06:00 and is closed from 21:00', () => {
    const opening = (time) => warsawTime(timetable.openFrom(parseInstant(time))).slice(0, 16);
    expect(['2027-03-05T05:59', '2027-03-05T20:59', '2027-03-05T21:00'].map(opening)).toEqual([
      '2027-03-05T06:00',
      '2027-03-05T20:59',
      '2027-03-08T06:00',
    ]);
  });
});

test('check digits of published identifiers', () => {
  // PKO Bank Polski's and Apple's shares, and the LEI of the GLEIF itself.
  expect(['PLPKO0000016', 'US0378331005', 'PLPKO0000017'].map(isIsin)).toEqual([true, true, false]);
  expect(['506700GE1G29325QX363', '506700GE1G29325QX364'].map(isLei)).toEqual([true, false]);
});
