import { type Instant, warsawTime } from '../../../basics/dates.ts';
import { formatMoney, formatQuantity, type Hundredths } from '../../../basics/decimal.ts';
import { memoised } from '../../../basics/memo.ts';
import type { MarketName } from '../../../messages/energy/exchange/markets.ts';
import type { OrderView, Side, StopCondition, Validity } from '../../../messages/energy/exchange/trading.ts';

export interface Order {
  readonly id: number;
  readonly member: string;
  readonly ref: string;
  readonly market: MarketName;
  readonly instrument: string;
  readonly portfolio?: string;
  readonly area: string;
  readonly side: Side;
  readonly price?: Hundredths;
  readonly remaining: Hundredths;
  readonly filled: Hundredths;
  readonly validity: Validity;
  readonly until?: string;
  readonly expiresAt?: Instant;
  /** Its turn among the orders at its price. */
  readonly priority: number;
  /** The cash, with VAT, that it ties up while it is on the market. */
  readonly reserved: Hundredths;
  readonly stop?: StopCondition;
  /** An iceberg's slices, how their price moves, and what is left of the present one. */
  readonly peak?: Hundredths;
  readonly delta?: Hundredths;
  readonly shown?: Hundredths;
  readonly enteredAt: Instant;
  /** Open on the market, held by its member, or waiting for its trigger; or finished. */
  readonly status: 'ACTV' | 'LOCL' | 'STOP' | 'FILL' | 'CNCL' | 'EXPD';
  readonly reason?: string;
  readonly text?: string;
}

export type LimitOrder = Order & { readonly price: Hundredths };

export const isOpen = ({ status }: Order): boolean =>
  status === 'ACTV' || status === 'LOCL' || status === 'STOP';

export const isImmediate = ({ validity }: Pick<Order, 'validity'>): boolean =>
  validity === 'fill-and-kill' || validity === 'fill-or-kill';

export const isOnMarket = (order: Order): order is LimitOrder =>
  order.status === 'ACTV' && order.price !== undefined && !isImmediate(order);

/** An order for the auction alone stays out of continuous trading. */
export const isInBook = (order: Order): order is LimitOrder =>
  isOnMarket(order) && order.validity !== 'auction-only';

export function viewOfOrder(order: Order): OrderView {
  return {
    orderId: order.id,
    orderRef: order.ref,
    status: order.status,
    reason: order.reason,
    text: order.text,
    instrument: order.instrument,
    side: order.side,
    price: order.price === undefined ? undefined : formatMoney(order.price),
    remaining: formatQuantity(order.remaining),
    filled: formatQuantity(order.filled),
    validity: order.validity,
    portfolio: order.portfolio,
    expiresAt: order.expiresAt === undefined ? undefined : expiryText(String(order.expiresAt)),
  };
}

// Many orders share an expiry, and zone arithmetic is slow.
const expiryText = memoised((instant) => warsawTime(Number(instant)));
