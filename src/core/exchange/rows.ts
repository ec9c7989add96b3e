import type { Day, Instant } from '../../basics/dates.ts';
import type { Hundredths } from '../../basics/decimal.ts';
import type { MarketName, ScheduleMarket } from '../../messages/energy/exchange/markets.ts';
import type { Block, Curve, IdaSession, IdaSolution, PriorityOrder } from '../../messages/energy/ida.ts';

export interface Restriction {
  readonly id: number;
  /** `unit` and `period` are the grid operator's, and their times are those of delivery. */
  readonly kind: 'suspension' | 'entry-phase' | 'unit' | 'period';
  /** A market, an instrument or a unit. */
  readonly subject?: string;
  readonly startsAt: Instant;
  readonly endsAt?: Instant;
  readonly reason: string;
  readonly closed: boolean;
}

/** An off-session trade, from its entry to its acceptance. */
export interface Deal {
  readonly id: number;
  readonly market: MarketName;
  readonly instrument: string;
  readonly initiator: string;
  readonly buyer: string;
  readonly buyerRef?: string;
  readonly buyerPortfolio?: string;
  readonly seller: string;
  readonly sellerRef?: string;
  readonly sellerPortfolio?: string;
  readonly quantity: Hundredths;
  readonly price: Hundredths;
  readonly cleared: boolean;
  /** Its turn at the acceptance. */
  readonly turn: number;
  readonly acceptAt: Instant;
  readonly status: 'ENTD' | 'CNFD' | 'FILL' | 'CNCL';
  readonly reason?: string;
  readonly text?: string;
}

export interface RegistryOperation {
  readonly id: number;
  readonly member: string;
  readonly action: string;
  readonly instrument: string;
  readonly quantity: Hundredths;
  /** The number of the certificate, or the reference of the member's request. */
  readonly ref?: string;
  readonly at: Instant;
  readonly status: 'DONE' | 'WAIT';
}

/** Rights or allowances that trades have yet to bring a member, or, if negative, to take from it. */
export interface Delivery {
  readonly member: string;
  readonly instrument: string;
  readonly quantity: Hundredths;
  /** For a seller: the highest price of the sales behind it, at which a shortfall's money is withheld. */
  readonly price?: Hundredths;
  /** The day of the first settlement that could not complete it. */
  readonly suspendedOn?: Day;
}

/** Hundredths of a MW in each quarter of a day. They are whole numbers, and so exact. */
export type Profile = readonly number[];

export interface Schedule {
  readonly day: Day;
  readonly market: ScheduleMarket;
  readonly member: string;
  readonly unit: string;
  /** Purchases less sales. */
  readonly quantities: Profile;
  /** As last notified. */
  readonly notified?: Profile;
  readonly closed: boolean;
}

export interface BorderCapacity {
  readonly day: Day;
  readonly fromArea: string;
  readonly toArea: string;
  readonly available: Profile;
  readonly closed: boolean;
}

export interface IdaOrder extends Readonly<IdaSession> {
  readonly id: number;
  readonly member: string;
  readonly ref: string;
  readonly portfolio?: string;
  readonly curve?: Curve;
  /** Its `parent` is the number of an order. */
  readonly block?: Block;
  readonly priority?: PriorityOrder;
  readonly status: 'ACTV' | 'FILL' | 'CNCL' | 'EXPD';
  readonly reason?: string;
}

export const isLive = ({ status }: IdaOrder): boolean => status === 'ACTV';

export interface IdaRun extends Readonly<IdaSession> {
  /** Being solved; preliminary; final; cancelled. */
  readonly status: 'SOLV' | 'PREL' | 'FINL' | 'CNCL';
  readonly attempt: number;
  readonly solution?: IdaSolution;
  readonly text?: string;
  readonly closed: boolean;
}
