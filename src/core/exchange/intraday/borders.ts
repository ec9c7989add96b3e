import type { Day } from '../../../basics/dates.ts';
import type { Hundredths } from '../../../basics/decimal.ts';
import { type DayPart, dayParts, deliveryDay } from '../../../basics/delivery.ts';
import { later, type Scope } from '../books.ts';
import type { Instrument } from '../markets/instruments.ts';
import type { BorderCapacity } from '../rows.ts';

/** How much can get from one area to another, and what it takes on each border. */
export interface Flow {
  readonly quantity: Hundredths;
  readonly legs: readonly { readonly from: string; readonly to: string; readonly quantity: number }[];
}

const partsOf = ({ delivery }: Instrument): DayPart[] => delivery?.spans.flatMap(dayParts) ?? [];

function capacityOn({ books }: Scope, day: Day, fromArea: string, toArea: string): BorderCapacity {
  const known = books.capacities.get(`${day} ${fromArea} ${toArea}`);
  return (
    known ?? {
      day,
      fromArea,
      toArea,
      available: Array<number>(deliveryDay(day).quarters).fill(0),
      closed: false,
    }
  );
}

/** A period has the room of its fullest quarter. */
function roomOn({ books }: Scope, parts: readonly DayPart[], from: string, to: string): number {
  const quarters = parts.flatMap(
    (part) => books.capacities.get(`${part.day} ${from} ${to}`)?.available.slice(part.from, part.to) ?? [0],
  );
  return Math.min(...quarters);
}

/** The borders of a route with room that crosses the fewest. */
function shortestRoute(
  areas: readonly string[],
  from: string,
  to: string,
  room: (from: string, to: string) => number,
): [string, string][] | undefined {
  const routes = new Map<string, [string, string][]>([[from, []]]);
  for (const [area, route] of routes)
    for (const next of areas)
      if (!routes.has(next) && room(area, next) > 0) routes.set(next, [...route, [area, next]]);
  return routes.get(to);
}

/** As much of `wanted` as all routes together can carry, by the method of Edmonds and Karp. */
export function flowBetween(
  scope: Scope,
  instrument: Instrument,
  from: string,
  to: string,
  wanted: Hundredths,
): Flow {
  if (from === to) return { quantity: wanted, legs: [] };
  const { areas } = scope.settings;
  const parts = partsOf(instrument);
  const flows = new Map<string, number>();
  const flowOn = (a: string, b: string): number => flows.get(`${a} ${b}`) ?? 0;
  const room = (a: string, b: string): number => roomOn(scope, parts, a, b) - flowOn(a, b);
  let left = Number(wanted);
  for (let route; left > 0 && (route = shortestRoute(areas, from, to, room));) {
    const sent = Math.min(left, ...route.map(([a, b]) => room(a, b)));
    for (const [a, b] of route)
      flows.set(`${a} ${b}`, flowOn(a, b) + sent).set(`${b} ${a}`, flowOn(b, a) - sent);
    left -= sent;
  }
  const legs = areas.flatMap((a) => areas.map((b) => ({ from: a, to: b, quantity: flowOn(a, b) })));
  return { quantity: wanted - BigInt(left), legs: legs.filter(({ quantity }) => quantity > 0) };
}

/** Returns whether any quarter has more room than before. */
export function changeCapacity(
  scope: Scope,
  { day, from, to }: DayPart,
  fromArea: string,
  toArea: string,
  change: (available: number) => number,
): boolean {
  const known = capacityOn(scope, day, fromArea, toArea);
  const available = known.available.map((room, index) => (index >= from && index < to ? change(room) : room));
  scope.books.capacities.put({ ...known, available });
  later(scope, deliveryDay(day).end, 'close-day', day);
  return available.some((room, index) => room > (known.available[index] ?? 0));
}

export function useCapacity(scope: Scope, instrument: Instrument, { legs }: Flow): void {
  for (const { from, to, quantity } of legs)
    for (const part of partsOf(instrument)) changeCapacity(scope, part, from, to, (room) => room - quantity);
}
