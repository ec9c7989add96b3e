import { hundredths } from '../../../basics/decimal.ts';
import { groupedBy } from '../../../basics/lists.ts';
import type { StopCondition } from '../../../messages/energy/exchange/trading.ts';
import type { Scope } from '../books.ts';
import { instrumentOf } from '../markets/instruments.ts';
import { Rejection } from '../../rejection.ts';
import { stateOf } from '../restrictions.ts';
import { MOST_TRADES } from './matching.ts';
import type { Order } from './order.ts';
import { place, type Placing, type Signal, withdraw } from './placing.ts';
import { withExpiry } from './terms.ts';

function isMet({ trigger, price, side }: StopCondition, signal: Signal): boolean {
  if (signal.side !== (trigger.startsWith('order') ? side : undefined)) return false;
  return trigger.endsWith('below') ? signal.price <= hundredths(price) : signal.price >= hundredths(price);
}

/** Today's last price, as the signal that it was. */
export function lastPriceOf({ books, businessDay }: Scope, instrument: string): Signal[] {
  const price = books.quotes.get(`${instrument} ${businessDay}`)?.lastPrice;
  return price === undefined ? [] : [{ instrument, price }];
}

/** Its cover is checked only now. */
function activate(scope: Scope, waiting: Order, placing: Placing): Signal[] {
  const instrument = instrumentOf(waiting.instrument);
  if (stateOf(scope, instrument) !== 'continuous') return [];
  const order = withExpiry(scope, instrument, { ...waiting, status: 'ACTV' });
  const outcome = order instanceof Rejection ? order : place(scope, instrument, order, placing);
  if (!(outcome instanceof Rejection)) return outcome;
  withdraw(scope, waiting, outcome);
  return [];
}

/** Of many trades' prices, only the lowest and the highest can meet a condition that the others do not. */
function extremesOf(signals: readonly Signal[]): Signal[] {
  const alike = groupedBy(signals, ({ instrument, side }) => `${instrument} ${side ?? ''}`);
  return [...alike.values()].flatMap((each) => [
    each.reduce((lowest, signal) => (signal.price < lowest.price ? signal : lowest)),
    each.reduce((highest, signal) => (signal.price > highest.price ? signal : highest)),
  ]);
}

function stopsMetBy({ books }: Scope, all: readonly Signal[]): Order[] {
  const signals = extremesOf(all);
  const triggered = [...new Set(signals.map(({ instrument }) => instrument))].flatMap((watched) =>
    books.orders.stops
      .get(watched)
      .filter(({ stop }) =>
        signals.some((signal) => signal.instrument === watched && stop && isMet(stop, signal)),
      ),
  );
  return triggered.sort((a, b) => a.id - b.id);
}

/**
 * Activates, oldest first, the stop orders that these signals meet, and then those that they in turn set off. Once
 * they have made as many trades as one order may, the rest go on waiting, for the next signal that meets them.
 */
export function triggerStops(scope: Scope, first: readonly Signal[]): void {
  const { stops } = scope.books.orders;
  let made = 0;
  const placing = { onMatched: (trades: number) => (made += trades) };
  for (let signals = first; signals.some(({ instrument }) => stops.has(instrument));)
    signals = stopsMetBy(scope, signals).flatMap((order) =>
      made < MOST_TRADES ? activate(scope, order, placing) : [],
    );
}
