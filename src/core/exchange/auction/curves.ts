import { formatMoney, formatQuantity, type Hundredths } from '../../../basics/decimal.ts';
import type { Candidate } from './fixing.ts';

/** All that would be bought, and all that would be sold, at one price. */
export interface CurvePoint {
  readonly price: string;
  readonly demand: string;
  readonly supply: string;
}

/** How many limit prices on each side of the auction's are all kept, and how many more at even steps. */
const NEAR = 25;
const FAR = 25;

/** `outwards` starts next to the auction's price. Its far end is kept, as that has a side's whole volume. */
function thinned(outwards: readonly Candidate[]): Candidate[] {
  const step = Math.ceil((outwards.length - NEAR) / FAR);
  return outwards.filter((_, at) => at < NEAR || (outwards.length - 1 - at) % step === 0);
}

/** An auction's curves as they are published, lowest price first: 100 points at most. */
export function curvesOf(candidates: readonly Candidate[], price: Hundredths): CurvePoint[] {
  const below = candidates.filter((candidate) => candidate.price < price);
  const above = candidates.slice(below.length);
  return [...thinned(below.reverse()).reverse(), ...thinned(above)].map((candidate) => ({
    price: formatMoney(candidate.price),
    demand: formatQuantity(candidate.demand),
    supply: formatQuantity(candidate.supply),
  }));
}
