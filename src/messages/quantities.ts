import type { Day } from '../basics/dates.ts';
import { formatQuantity, type Hundredths, hundredths } from '../basics/decimal.ts';
import type { Directory } from './directory.ts';
import type { Instrument } from './reference.ts';
import type { Quantity } from './settlement.ts';

/** One whole unit, as quantities are booked. */
export const UNIT = 100n;

/** The smallest quantity that can be held or settled. */
export function lotOf({ registeredIn, minimumLot, unitDecimals }: Instrument): Hundredths {
  if (registeredIn === 'face') return hundredths(minimumLot ?? '0.01');
  return unitDecimals ? UNIT / 10n ** BigInt(unitDecimals) : UNIT;
}

/** The nominal of one unit of debt on a day; undefined where units and face amounts do not convert. */
export function nominalOn(
  { type, registeredIn, nominal, nominalChanges }: Instrument,
  day: Day,
): Hundredths | undefined {
  if (type !== 'debt' || registeredIn === 'face' || nominal === undefined) return undefined;
  const inForce = nominalChanges
    .filter(({ from }) => from <= day)
    .sort((a, b) => a.from.localeCompare(b.from));
  return hundredths(inForce.at(-1)?.nominal ?? nominal);
}

/** Face amounts are given at the nominal of its day. */
export interface Viewpoint {
  readonly directory: Directory;
  readonly businessDay: Day;
}

/** A booked quantity as messages state it: debt as a face amount, with its units where it has any. */
export function stated(
  { directory, businessDay }: Viewpoint,
  isin: string,
  booked: Hundredths,
  day = businessDay,
): Quantity {
  const instrument = directory.listed(isin);
  if (instrument.registeredIn === 'face') return { face: formatQuantity(booked) };
  const nominal = nominalOn(instrument, day);
  const units = formatQuantity(booked);
  return nominal === undefined ? { units } : { units, face: formatQuantity((booked / UNIT) * nominal) };
}
