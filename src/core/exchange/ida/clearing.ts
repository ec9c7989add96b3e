import type { IdaBook, IdaSolution } from '../../../messages/energy/ida.ts';
import { type CurveOrder, gainOf, marketOf } from './market.ts';
import type { Optimiser } from './programme.ts';
import { isEligible, withBlocksAtTheMoney } from './repair.ts';
import { selectBlocks } from './selection.ts';
import { formatCents, formatTenths, type PriceRange, rangeOf, volumesAt, WELFARE_A_UNIT } from './units.ts';

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Whole numbers with the given sum. The largest fractions are rounded up. */
function roundedTo(total: number, values: readonly number[]): number[] {
  const floors = values.map((value) => Math.floor(value + 1e-7));
  const fraction = (index: number): number => (values[index] ?? 0) - (floors[index] ?? 0);
  const raised = new Set(
    [...values.keys()].sort((a, b) => fraction(b) - fraction(a)).slice(0, total - sum(floors)),
  );
  return floors.map((floor, index) => floor + Number(raised.has(index)));
}

/** Steps at the price share what is left in proportion. If that is not enough, curves are curtailed, and priority orders last. */
function allocate(
  curves: readonly CurveOrder[],
  price: number,
  demand: number,
  { lowest, highest }: PriceRange,
): { volumes: number[]; curtailed: boolean } {
  const ranges = curves.map(({ points }) => volumesAt(points, price));
  let volumes = ranges.map(([least]) => least);
  const shift = (rooms: readonly number[]): boolean => {
    const share = Math.max(0, Math.min(1, (-demand - sum(volumes)) / (sum(rooms) || Infinity)));
    volumes = volumes.map((volume, index) => volume + share * (rooms[index] ?? 0));
    return share > 1e-9;
  };
  shift(ranges.map(([least, most]) => most - least));
  const long = price === highest ? 1 : price === lowest ? -1 : 0;
  const cuts = [false, true].map((tier) =>
    shift(
      volumes.map((volume, index) =>
        volume * long > 0 && curves[index]?.hasPriority === tier ? -volume : 0,
      ),
    ),
  );
  return { volumes: roundedTo(-demand, volumes), curtailed: cuts.includes(true) };
}

/** Clears an auction, for a book that `faultOfBook` has passed. */
export function clear(book: IdaBook, optimiser: Optimiser): IdaSolution {
  const market = marketOf(book);
  const { best: found, gap } = selectBlocks(market, optimiser);
  const best = withBlocksAtTheMoney(market, found, optimiser);
  const { selection, demands, prices } = best;
  const accepted = market.blocks.filter((block) => selection.has(block));
  const fills = accepted.flatMap(({ id, legs }) => legs.map((leg) => ({ id, ...leg })));
  const curtailedPeriods: number[] = [];
  for (const [period, curves] of market.curves.entries()) {
    const demand = demands[period] ?? 0;
    // Volumes are read off the curves before the price is rounded, since only there do they balance.
    const [low = 0, high = 0] = market.periods[period]?.prices(demand) ?? [];
    const { volumes, curtailed } = allocate(
      curves,
      Math.max(low, Math.min(high, prices[period] ?? 0)),
      demand,
      rangeOf(book.limits),
    );
    for (const [index, { id }] of curves.entries()) fills.push({ id, period, volume: volumes[index] ?? 0 });
    if (curtailed) curtailedPeriods.push(period + 1);
  }
  const bought = prices.map(() => 0);
  for (const { period, volume } of fills) bought[period] = (bought[period] ?? 0) + Math.max(0, volume);
  const quoted = new Set(
    [...fills, ...market.blocks.flatMap(({ legs }) => legs)].map(({ period }) => period),
  );
  const passedOver = market.blocks.filter(
    (block) => !selection.has(block) && isEligible(block, selection) && gainOf(block, prices) >= 0,
  );
  return {
    prices: prices.map((price, period) => (quoted.has(period) ? formatCents(price) : null)),
    volumes: bought.map(formatTenths),
    fills: fills
      .filter(({ volume }) => volume !== 0)
      .map(({ id, period, volume }) => ({ id, period: period + 1, quantity: formatTenths(volume) })),
    acceptedBlocks: accepted.map(({ id }) => id),
    paradoxicallyRejected: passedOver.map(({ id }) => id),
    curtailedPeriods,
    welfare: formatCents((100 * best.welfare) / WELFARE_A_UNIT),
    gap: formatCents((100 * gap) / WELFARE_A_UNIT),
  };
}
