import { fromScaled, type Hundredths } from '../../../basics/decimal.ts';
import { sum } from '../../../basics/fraction.ts';
import { UNIT } from '../../../messages/quantities.ts';

/** Each gets its share, rounded down. The lots that this leaves go one each to the largest, and then the oldest. */
export function prorate(wanted: readonly Hundredths[], supply: Hundredths, lot = UNIT): Hundredths[] {
  const demand = sum(wanted);
  if (demand <= supply) return [...wanted];
  const shares = wanted.map((each) => ((each * supply) / demand / lot) * lot);
  const order = wanted
    .map((size, index) => ({ size, index }))
    .sort((a, b) => (a.size === b.size ? a.index - b.index : a.size > b.size ? -1 : 1));
  const favoured = new Set(order.slice(0, Number((supply - sum(shares)) / lot)).map(({ index }) => index));
  return shares.map((share, index) => (favoured.has(index) ? share + lot : share));
}

/** In per cent, and undefined where everybody gets all. */
export function prorationRate(wanted: readonly Hundredths[], supply: Hundredths): string | undefined {
  const demand = sum(wanted);
  return demand > supply ? fromScaled((supply * 10n ** 10n) / demand, 8) : undefined;
}
