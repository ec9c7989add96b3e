import { z } from 'zod';
import { day, eic, hourName, instant, label, signed, unitCode } from '../../../../formats/energy/values.ts';
import { decimal, time } from '../../../../formats/values.ts';
import { commandAt } from '../../commands.ts';

const megawattsByHour = z.record(hourName, decimal(1)).default({});
const readings = z.record(label, z.record(hourName, signed(3)));

export const gridOperatorRoutes = [
  commandAt(
    'grid/windows',
    'extend-window',
    "Extends a day's window for results, or for schedules and prices",
    z.strictObject({ day, window: z.enum(['results', 'schedules']), until: time }),
  ),
  commandAt(
    'grid/limits',
    'set-coupling-limits',
    "Sets a border's capacity, or with the Polish area its allocation limits, for some hours of a day",
    z.strictObject({ day, area: eic, import: megawattsByHour, export: megawattsByHour }),
  ),
  commandAt(
    'grid/foreign-figures',
    'set-foreign-figures',
    'Gives a foreign operator figures of its own for a flow. Exports are negative',
    z.strictObject({
      day,
      area: eic,
      exchange: eic,
      counterpart: eic,
      imports: z.record(hourName, signed(1)),
    }),
  ),
  commandAt(
    'grid/suspensions',
    'restrict-notifications',
    'Suspends notifications for a unit from a delivery day, or for a delivery period; or lifts that',
    z.strictObject({
      unit: unitCode.optional(),
      from: instant,
      until: instant.optional(),
      lifted: z.boolean().default(false),
    }),
  ),
  commandAt(
    'grid/rates',
    'set-euro-rate',
    "Records the central bank's euro rate of a day",
    z.strictObject({ day, rate: decimal(4).refine((rate) => Number(rate) > 0, 'must be above zero') }),
  ),
  commandAt(
    'grid/metering',
    'record-metering',
    "Records a day's metered imports at the border points, and the agreed parallel exchange of each unit",
    z.strictObject({ day, points: readings, parallelExchange: readings.default({}) }),
  ),
];
