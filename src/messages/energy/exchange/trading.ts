import type { Day } from '../../../basics/dates.ts';
import type { Common } from '../../settlement.ts';
import type { MarketName } from './markets.ts';

export const SIDES = ['buy', 'sell'] as const;
export const VALIDITIES = [
  'rest-of-day',
  'good-until-expiry',
  'good-until-date',
  'timed',
  'session',
  'auction-only',
  'fill-and-kill',
  'fill-or-kill',
] as const;
export const TRIGGERS = [
  'last-at-or-below',
  'last-at-or-above',
  'order-at-or-below',
  'order-at-or-above',
] as const;
export const TRADE_KINDS = ['auction', 'continuous', 'cross-border', 'cleared', 'uncleared'] as const;
export type Side = (typeof SIDES)[number];
export type Validity = (typeof VALIDITIES)[number];
export type TradeKind = (typeof TRADE_KINDS)[number];

export interface StopCondition {
  trigger: (typeof TRIGGERS)[number];
  price: string;
  /** What is watched, if not the order's own instrument. */
  instrument?: string;
  /** For the `order-` triggers: the side that is watched. */
  side?: Side;
}

export interface Iceberg {
  peak: string;
  delta: string;
}

export interface OrderEntry extends Common {
  kind: 'exchange-order';
  instrument: string;
  /** Only with a Sapri number as the instrument. */
  day?: Day;
  side: Side;
  quantity: string;
  price?: string;
  portfolio?: string;
  validity?: Validity;
  /** A day for `good-until-date`, a time for `timed`. */
  until?: string;
  local?: boolean;
  stop?: StopCondition;
  iceberg?: Iceberg;
}

export interface OrderChange extends Common {
  kind: 'exchange-order-change';
  action: 'amend' | 'cancel' | 'activate' | 'suspend';
  orderId?: number;
  orderRef?: string;
  /** What is to remain open. */
  quantity?: string;
  price?: string;
  validity?: Validity;
  until?: string;
  /** Null makes an iceberg a regular order. */
  iceberg?: Iceberg | null;
}

export interface Outcome {
  status: string;
  reason?: string;
  text?: string;
}

export interface OrderView extends Outcome {
  orderId: number;
  orderRef: string;
  instrument: string;
  side: Side;
  price?: string;
  remaining: string;
  filled: string;
  validity: Validity;
  portfolio?: string;
  expiresAt?: string;
}

export interface OrderStatus extends Common, OrderView {
  kind: 'exchange-order-status';
  relatedRef: string;
}

/** The answer to a request that has no status message of its own, and to any that is refused. */
export interface ExchangeReply extends Common, Outcome {
  kind: 'exchange-reply';
  relatedRef: string;
}

export interface TradeView {
  tradeId: number;
  market: MarketName;
  instrument: string;
  /** For the intraday market: the instruments under which it is cleared. */
  clearedAs?: string[];
  tradeKind: TradeKind;
  tradedAt: string;
  deliveryDay: Day;
  side: Side;
  portfolio?: string;
  quantity: string;
  price: string;
  currency: string;
  value: string;
}

export interface TradeReport extends Common, TradeView {
  kind: 'exchange-trade';
  relatedRef: string;
  /** `FILL` if nothing is left of the order, else `PFIL`. */
  status: string;
}

export interface OffSessionOrder extends Common {
  kind: 'off-session-order';
  instrument: string;
  side: Side;
  /** A member's code, or its OTC code. */
  counterparty: string;
  quantity: string;
  price: string;
  portfolio?: string;
  cleared: boolean;
}

export interface OffSessionChange extends Common {
  kind: 'off-session-change';
  dealId: number;
  action: 'confirm' | 'amend' | 'withdraw';
  /** New terms for `amend`. With `confirm`, the terms that the confirmer believes it confirms. */
  quantity?: string;
  price?: string;
  portfolio?: string;
}

export interface DealView extends Outcome {
  dealId: number;
  instrument: string;
  buyer: string;
  seller: string;
  quantity: string;
  price: string;
  cleared: boolean;
}

export interface OffSessionStatus extends Common, DealView {
  kind: 'off-session-status';
  relatedRef?: string;
}

export interface ExchangeNotice extends Common {
  kind: 'exchange-notice';
  status: string;
  subject: string;
  until?: string;
  text: string;
}
