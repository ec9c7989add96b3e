import type { Hundredths } from '../../../basics/decimal.ts';
import { greatest, least } from '../../../basics/fraction.ts';
import type { Side } from '../../../messages/energy/exchange/trading.ts';
import type { Scope } from '../books.ts';
import { costOf } from '../clearing/cover.ts';
import { type Flow, flowBetween, useCapacity } from '../intraday/borders.ts';
import { DEFINITIONS } from '../markets/definitions.ts';
import type { Instrument } from '../markets/instruments.ts';
import { byPriceAndTime, crosses, opposite, type OrderBook } from './order-book.ts';
import type { LimitOrder, Order } from './order.ts';
import type { Execution } from './trade.ts';

/** Stores an order with the cash that it now ties up. */
export function keep(scope: Scope, instrument: Instrument, order: Order): Order {
  const { status, side, price, remaining } = order;
  const ties =
    status === 'ACTV' && side === 'buy' && price !== undefined && DEFINITIONS[instrument.market].covered;
  const reserved = ties ? costOf(scope, instrument, remaining, price) : 0n;
  return scope.books.orders.table.put(reserved === order.reserved ? order : { ...order, reserved });
}

export const visible = ({ shown, remaining }: Order): Hundredths => shown ?? remaining;

/** An iceberg whose slice is used up shows the next, at the back of the queue and moved by its delta. */
function nextSlice({ books }: Scope, order: Order, peak: Hundredths): Order {
  const [lowest, highest] = DEFINITIONS[order.market].prices;
  const price = least(highest, greatest(lowest, (order.price ?? 0n) + (order.delta ?? 0n)));
  return { ...order, price, shown: least(peak, order.remaining), priority: books.work.next('priority') };
}

export function fill(scope: Scope, instrument: Instrument, order: Order, quantity: Hundredths): Order {
  const remaining = order.remaining - quantity;
  const shown = order.shown === undefined ? undefined : greatest(0n, order.shown - quantity);
  const status = remaining === 0n ? 'FILL' : order.status;
  const filled: Order = { ...order, remaining, filled: order.filled + quantity, shown, status };
  return keep(
    scope,
    instrument,
    order.peak && shown === 0n && remaining > 0n ? nextSlice(scope, filled, order.peak) : filled,
  );
}

/** A block of the intraday market trades whole, with another of its size. */
export const isAllOrNothing = ({ market, isBlock }: Instrument): boolean =>
  market === 'XBID' && isBlock === true;

function firstFor(book: OrderBook<LimitOrder>, order: Order, whole: boolean): LimitOrder | undefined {
  const side = opposite(order.side);
  if (!whole) return book.best(side);
  for (const resting of book.orders(side))
    if (!crosses(resting, order.price) || resting.remaining === order.remaining) return resting;
  return undefined;
}

export interface Match {
  readonly resting: LimitOrder;
  readonly flow: Flow;
}

/** The best order that `order` can trade with, in its own area or in any to which the borders have room. */
export function bestMatch(
  scope: Scope,
  instrument: Instrument,
  order: Order,
  sizeOf: (order: Order) => Hundredths = visible,
): Match | undefined {
  const whole = isAllOrNothing(instrument);
  const candidates: LimitOrder[] = [];
  for (const book of scope.books.orders.booksOf(instrument.code)) {
    const first = firstFor(book, order, whole);
    if (first && crosses(first, order.price)) candidates.push(first);
  }
  for (const resting of candidates.sort(byPriceAndTime)) {
    const [buy, sell] = order.side === 'buy' ? [order, resting] : [resting, order];
    const wanted = least(sizeOf(order), sizeOf(resting));
    const flow = flowBetween(scope, instrument, sell.area, buy.area, wanted);
    if (whole ? flow.quantity === wanted : flow.quantity > 0n) return { resting, flow };
  }
  return undefined;
}

/** Takes a match out of both orders and the borders. The trade itself is not yet concluded. */
export function execute(
  scope: Scope,
  instrument: Instrument,
  order: Order,
  { resting, flow }: Match,
): Execution & Record<Side, Order> {
  const { quantity } = flow;
  useCapacity(scope, instrument, flow);
  const own = fill(scope, instrument, order, quantity);
  const other = fill(scope, instrument, resting, quantity);
  const [buy, sell] = order.side === 'buy' ? [own, other] : [other, own];
  return { buy, sell, quantity, price: resting.price };
}

/**
 * The most trades that one order makes at once. Icebergs let a few orders hold a great many slices, and the exchange
 * does nothing else while it trades them. The limit is twice the slices that one iceberg may have.
 */
export const MOST_TRADES = 2000;

export interface Matching {
  readonly order: Order;
  readonly executions: Execution[];
  /** It could have traded more, but has reached the limit. */
  readonly isCutShort?: boolean;
}

/** Continuous trading: by price, then time, at the price of the order that was there first. */
export function match(scope: Scope, instrument: Instrument, incoming: Order): Matching {
  const executions: Execution[] = [];
  let order = incoming;
  while (order.remaining > 0n) {
    const found = bestMatch(scope, instrument, order);
    if (!found) break;
    if (executions.length === MOST_TRADES) return { order, executions, isCutShort: true };
    const execution = execute(scope, instrument, order, found);
    executions.push(execution);
    order = execution[order.side];
  }
  return { order, executions };
}
