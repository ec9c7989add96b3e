import type { Day } from '../../basics/dates.ts';
import { formatQuantity } from '../../basics/decimal.ts';
import type { Context } from '../institution.ts';
import type { UnitOfWork } from '../unit-of-work.ts';

interface Delivered {
  readonly unit: string;
  /** Hundredths of a MW that it takes in each quarter. */
  readonly quantities: readonly number[];
}

/**
 * Sends the grid operator a ZUSE: an institution's whole balance for a day, with each unit. An institution that has no
 * unit of its own in the market file notifies nothing.
 */
export function notifyGrid(
  work: UnitOfWork,
  { directory, send }: Context,
  sender: string,
  day: Day,
  deliveries: readonly Delivered[],
): void {
  const { code, units } = directory.settings.grid;
  const own = units.find(({ participant }) => participant === sender);
  if (!own || deliveries.length === 0) return;
  const sums = new Map<string, number[]>();
  for (const { unit, quantities } of deliveries)
    sums.set(
      unit,
      quantities.map((quantity, quarter) => quantity + (sums.get(unit)?.[quarter] ?? 0)),
    );
  const series = [...sums].map(([unit, quantities]) => ({
    unit,
    operator: units.find((each) => each.unit === unit)?.operator ?? own.operator,
    quantities: quantities.map((quantity) => formatQuantity(BigInt(quantity))),
  }));
  const { unit, operator, party } = own;
  send(code, {
    kind: 'schedule-notification',
    day,
    unit,
    operator,
    party,
    version: work.next('notification'),
    series,
  });
}
