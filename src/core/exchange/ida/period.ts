import type { Point, PriceRange } from './units.ts';

const TOLERANCE = 1e-6;

interface Corner extends Point {
  welfare: number;
}

interface Turn {
  step: number;
  slope: number;
  sloping: number;
}

/** What a curve's seller asks for all that it would sell at the highest price. */
function costOfSales(points: readonly Point[], lowest: number): number {
  let previous = { price: lowest, volume: points[0]?.volume ?? 0 };
  let cost = lowest * Math.max(0, -previous.volume);
  for (const point of points) {
    const sold = Math.max(0, -point.volume) - Math.max(0, -previous.volume);
    const buying = previous.volume > 0 ? previous.volume / (previous.volume - point.volume) : 0;
    if (sold > 0)
      cost += (sold * (previous.price + buying * (point.price - previous.price) + point.price)) / 2;
    previous = point;
  }
  return cost;
}

function turnsOf(curves: readonly (readonly Point[])[]): [number, Turn][] {
  const turns = new Map<number, Turn>();
  const add = (price: number, step: number, slope: number, sloping: number): void => {
    const turn = turns.get(price) ?? { step: 0, slope: 0, sloping: 0 };
    turns.set(price, { step: turn.step + step, slope: turn.slope + slope, sloping: turn.sloping + sloping });
  };
  for (const points of curves) {
    for (const [index, right] of points.entries()) {
      const left = points[index - 1];
      if (!left || left.volume === right.volume) continue;
      const slope = (right.volume - left.volume) / (right.price - left.price);
      if (left.price === right.price) add(left.price, right.volume - left.volume, 0, 0);
      else {
        add(left.price, 0, slope, 1);
        add(right.price, 0, -slope, -1);
      }
    }
  }
  return [...turns].sort(([a], [b]) => a - b);
}

/** The sum of the curves, by rising price. At each price limit it goes on straight down, which is curtailment. */
function cornersOf(curves: readonly (readonly Point[])[], { lowest, highest }: PriceRange): Corner[] {
  const sum = (valueOf: (points: readonly Point[]) => number): number =>
    curves.reduce((total, each) => total + valueOf(each), 0);
  let price = lowest;
  let volume = sum((points) => points[0]?.volume ?? 0);
  let slope = 0;
  let sloping = 0;
  const corners = [
    { price, volume: sum((points) => Math.max(0, points[0]?.volume ?? 0)) },
    { price, volume },
  ];
  for (const [at, turn] of turnsOf(curves)) {
    volume += slope * (at - price);
    price = at;
    slope += turn.slope;
    sloping += turn.sloping;
    // Where no curve slopes, the sum is a whole number, so rounding it removes the error that has built up.
    if (sloping === 0) {
      volume = Math.round(volume);
      slope = 0;
    }
    corners.push({ price, volume });
    if (turn.step !== 0) corners.push({ price, volume: (volume += turn.step) });
  }
  const sold = sum((points) => Math.min(0, points.at(-1)?.volume ?? 0));
  corners.push({ price: highest, volume }, { price: highest, volume: sold });

  let next = { price: highest, volume: sold, welfare: -sum((points) => costOfSales(points, lowest)) };
  const valued = corners.reverse().map((corner) => {
    const gain = ((corner.volume - next.volume) * (corner.price + next.price)) / 2;
    return (next = { ...corner, welfare: next.welfare + gain });
  });
  return valued.reverse();
}

/** One period's curves, as a function of `demand`: what the accepted blocks buy in it, less what they sell. */
export class Period {
  /** The demands that the curves can balance. */
  readonly least: number;
  readonly most: number;
  readonly #corners: readonly Corner[];

  constructor(curves: readonly (readonly Point[])[], range: PriceRange) {
    this.#corners = cornersOf(curves, range);
    this.least = -this.#corner(0).volume;
    this.most = -this.#corner(Infinity).volume;
  }

  /** The lowest and the highest price that balances it. They differ where the sum is flat. */
  prices(demand: number): [number, number] {
    const first = this.#firstBelow(TOLERANCE - demand);
    const beyond = this.#firstBelow(-TOLERANCE - demand);
    if (first < beyond) return [this.#corner(first).price, this.#corner(beyond - 1).price];
    const left = this.#corner(first - 1);
    const right = this.#corner(first);
    const price =
      left.price + ((right.price - left.price) * (left.volume + demand)) / (left.volume - right.volume || 1);
    return [price, price];
  }

  /** Of the curves alone. It is concave, and falls at the rate of the price. */
  welfare(demand: number): number {
    const right = this.#corner(this.#firstBelow(-demand));
    return right.welfare + ((-demand - right.volume) * (this.prices(demand)[1] + right.price)) / 2;
  }

  #corner(index: number): Corner {
    const corner = this.#corners[Math.max(0, Math.min(index, this.#corners.length - 1))];
    if (!corner) throw new Error('A period has at least four corners.');
    return corner;
  }

  #firstBelow(volume: number): number {
    let low = 0;
    let high = this.#corners.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#corner(middle).volume >= volume) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
