import { hundredths } from '../../../basics/decimal.ts';
import type { StopCondition } from '../../../messages/energy/exchange/trading.ts';
import type { Scope } from '../books.ts';
import { instrumentOf } from '../markets/instruments.ts';
import { Rejection } from '../../rejection.ts';
import { stateOf } from '../restrictions.ts';
import type { Order } from './order.ts';
import { place, type Signal, withdraw } from './placing.ts';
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
function activate(scope: Scope, waiting: Order): Signal[] {
  const instrument = instrumentOf(waiting.instrument);
  if (stateOf(scope, instrument) !== 'continuous') return [];
  const order = withExpiry(scope, instrument, { ...waiting, status: 'ACTV' });
  const outcome = order instanceof Rejection ? order : place(scope, instrument, order);
  if (!(outcome instanceof Rejection)) return outcome;
  withdraw(scope, waiting, outcome);
  return [];
}

/** Activates, oldest first, the stop orders that these signals meet, and then those that they in turn set off. */
export function triggerStops(scope: Scope, first: readonly Signal[]): void {
  const { stops } = scope.books.orders;
  for (let signals = first; signals.some(({ instrument }) => stops.has(instrument));) {
    const triggered = [...new Set(signals.map(({ instrument }) => instrument))].flatMap((watched) =>
      stops
        .get(watched)
        .filter(({ stop }) =>
          signals.some((signal) => signal.instrument === watched && stop && isMet(stop, signal)),
        ),
    );
    signals = triggered.sort((a, b) => a.id - b.id).flatMap((order) => activate(scope, order));
  }
}
