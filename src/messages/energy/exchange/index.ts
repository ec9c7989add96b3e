import type { Day } from '../../../basics/dates.ts';
import type { ExchangeMember, MarketName } from './markets.ts';
import type {
  CertificateSource,
  Reallocation,
  RegistryAdvice,
  RegistryRequest,
  WeeklyStatement,
  WorkSchedule,
} from './post-trade.ts';
import type { ResultsReport, ResultsRequest } from './results.ts';
import type {
  ExchangeNotice,
  ExchangeReply,
  OffSessionChange,
  OffSessionOrder,
  OffSessionStatus,
  OrderChange,
  OrderEntry,
  OrderStatus,
  TradeReport,
} from './trading.ts';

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
