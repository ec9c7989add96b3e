import type { Day } from '../../basics/dates.ts';
import type { Common } from '../settlement.ts';

export const MARKETS = ['RDN', 'RDB', 'RPM-OZE', 'RPM-CHP', 'RUE', 'XBID', 'IDA'] as const;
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
/** XBID and IDA share the schedules of the intraday market, `IDM`. */
export const SCHEDULE_MARKETS = ['RDN', 'RDB', 'IDM'] as const;
export const CERTIFICATE_SOURCES = [
  'renewable',
  'agricultural-biogas',
  'gas-cogeneration',
  'other-cogeneration',
] as const;

export type MarketName = (typeof MARKETS)[number];
export type Side = (typeof SIDES)[number];
export type Validity = (typeof VALIDITIES)[number];
export type TradeKind = (typeof TRADE_KINDS)[number];
export type ScheduleMarket = (typeof SCHEDULE_MARKETS)[number];
export type CertificateSource = (typeof CERTIFICATE_SOURCES)[number];

export interface Portfolio {
  id: string;
  /** The scheduling unit to which its power is delivered. */
  unit?: string;
  /** The member that owns the unit, if this one only has the use of it. */
  sharedBy?: string;
  area: string;
}

export interface ExchangeMember {
  code: string;
  markets: MarketName[];
  /** Names it as the counterparty of a cleared off-session trade. */
  otcCode?: string;
  portfolios: Portfolio[];
  cash: string;
  holdings: Record<string, string>;
}

export interface IdaLimits {
  curvePoints: number;
  blockVolume: string;
  blocks: number;
  linkLevels: number;
  linkChildren: number;
  groups: number;
  groupBlocks: number;
  solverSeconds: number;
  finalAfterMinutes: number;
}

export interface ExchangeSettings {
  code: string;
  vatPercent: string;
  /** In złoty for each MWh or tonne, from each side. */
  fees: Record<MarketName, string>;
  /** Of the draws that break an auction's ties. */
  seed: number;
  /** Delivery areas of the intraday market. The first is the exchange's own. */
  areas: string[];
  ida: IdaLimits;
  members: ExchangeMember[];
}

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

export interface RegistryRequest extends Common {
  kind: 'registry-request';
  action: 'block' | 'unblock' | 'transfer-out';
  instrument: string;
  quantity: string;
}

export interface RegistryAdvice extends Common {
  kind: 'registry-advice';
  relatedRef?: string;
  action: string;
  instrument: string;
  quantity: string;
  status: string;
}

export interface Reallocation extends Common {
  kind: 'schedule-reallocation';
  market: ScheduleMarket;
  day: Day;
  fromUnit: string;
  toUnit: string;
  /** MW by hour (`H08`) or by the number of a quarter (`29`). Purchases are positive. */
  quantities: Record<string, string>;
}

export interface ScheduleView {
  market: ScheduleMarket;
  day: Day;
  unit: string;
  /** Net MW in each quarter of the day. Purchases are positive. */
  quantities: string[];
}

export interface WorkSchedule extends Common, ScheduleView, Outcome {
  kind: 'work-schedule';
}

export interface PriceStatistics {
  trades: number;
  volume: string;
  low: string;
  high: string;
  /** Weighted by volume. */
  average: string;
  /** Arithmetic. */
  mean: string;
}

export interface InstrumentResult {
  instrument: string;
  session?: PriceStatistics;
  continuous?: PriceStatistics;
  offSession?: PriceStatistics & { cleared: number; uncleared: number };
  auctions: { at: string; price: string; volume: string; rule: string; seed?: number }[];
  closingBid?: string;
  closingAsk?: string;
}

export interface DayResults {
  market: MarketName;
  day: Day;
  indices: Record<string, string>;
  instruments: InstrumentResult[];
}

export interface ResultsReport extends Common, DayResults {
  kind: 'exchange-results';
}

/** From the exchange to its clerk. */
export interface ResultsRequest extends Common {
  kind: 'exchange-results-request';
  market: MarketName;
  day: Day;
}

export interface StatementView {
  /** Its Monday. */
  week: Day;
  /** Positive if the exchange owes it. */
  balance: string;
  outstanding: string;
  dueOn: Day;
  status: string;
}

export interface WeeklyStatement extends Common, StatementView {
  kind: 'exchange-statement';
}

export interface ExchangeNotice extends Common {
  kind: 'exchange-notice';
  status: string;
  subject: string;
  until?: string;
  text: string;
}

export type ExchangeMessage =
  | OrderEntry
  | OrderChange
  | OrderStatus
  | ExchangeReply
  | TradeReport
  | OffSessionOrder
  | OffSessionChange
  | OffSessionStatus
  | RegistryRequest
  | RegistryAdvice
  | Reallocation
  | WorkSchedule
  | ResultsReport
  | ResultsRequest
  | WeeklyStatement
  | ExchangeNotice;

/** A whole market, or one instrument. */
export interface TradingSubject {
  market?: MarketName;
  instrument?: string;
}

/** The grid operator stops taking a unit's schedules from a day on, or anybody's for a period. */
export interface GridRestriction {
  unit?: string;
  from: string;
  until?: string;
  lifted: boolean;
}

/** What may still flow from one area to another in a period, in MW. */
export interface CapacityOffer {
  from: string;
  to: string;
  start: string;
  end: string;
  capacity: string;
}

export type ExchangeCommand =
  | { kind: 'open-exchange-accounts'; members: Pick<ExchangeMember, 'code' | 'cash' | 'holdings'>[] }
  | { kind: 'move-exchange-cash'; member: string; amount: string }
  | ({ kind: 'suspend-trading'; reason: string; until?: string; byBoard: boolean } & TradingSubject)
  | ({ kind: 'resume-trading' } & TradingSubject)
  | { kind: 'cancel-session'; market: MarketName; reason: string }
  | { kind: 'add-entry-phase'; instrument: string; minutes: number }
  | { kind: 'cancel-exchange-order'; orderId: number; reason: string }
  | {
      kind: 'issue-certificate';
      certificate: string;
      member: string;
      source: CertificateSource;
      producedFrom: Day;
      kilowattHours: string;
    }
  | {
      kind: 'change-registry';
      action: 'redeem' | 'revoke' | 'transfer-in';
      member: string;
      instrument: string;
      quantity: string;
    }
  | { kind: 'buy-in'; instrument: string; buyer: string; seller: string; quantity: string; price: string }
  | { kind: 'offer-capacity'; offers: CapacityOffer[] };
