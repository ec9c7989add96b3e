import type { Common, Money } from '../settlement.ts';

/** The first two are updated by annex 1 of the fund's rules, the others by annex 2. */
const CASH_MARKET_PARTS = ['exchange', 'cto'] as const;
export const DERIVATIVES_PARTS = ['exchange-derivatives', 'cto-derivatives'] as const;
export const FUND_PARTS = [...CASH_MARKET_PARTS, ...DERIVATIVES_PARTS] as const;
export type FundPart = (typeof FUND_PARTS)[number];

/** Rates and shares are in per cent. */
export interface FundSettings {
  minimums: Record<FundPart, string>;
  band: string;
  threshold: string;
  /** R of annex 1, by ISIN or type of instrument, else `other`. */
  risk: Record<string, string>;
  /** g of annex 2. */
  marginWeight: string;
  /** The places of trade that the part `cto` guarantees. */
  ctoMarkets: string[];
  /** The ISINs that the funds take; by default the Treasury's. */
  eligible?: string[];
  securitiesCap: string;
  /** Null where additional contributions have no limit. */
  additionalCap: string | null;
  lateInterest: string;
  adjustmentAt: string;
  deadline: string;
}

export type PaymentKind =
  | 'call'
  | 'refund'
  | 'late-interest'
  | 'replenishment'
  | 'additional'
  | 'reserve'
  | 'sale'
  | 'investment-income'
  | 'recovery';

interface FundNotice extends Common {
  kind: 'fund-notice';
  event: PaymentKind | 'update' | 'use' | 'leaving';
  member: string;
  part?: string;
  amount: Money;
  /** For a payment: whether the member is debited or credited. */
  direction?: 'debit' | 'credit';
  paymentId?: string;
  dueAt?: string;
  /** For a payment: PEND, PENF or SETL; CAND for a call that a new one replaces. */
  status?: string;
  /** `GET /v1/ccp/calculations/{id}` has the amount's inputs and steps. */
  calculationId: string;
}

export type FundMessage = FundNotice;

export interface DerivativesDay {
  day: string;
  margin: string;
  /** Premiums of the day's purchases and sales. */
  bought: string;
  sold: string;
}

export type FundCommand =
  | { kind: 'open-fund'; members: { member: string; part: FundPart }[] }
  | { kind: 'join-fund'; member: string; part: FundPart; contribution?: string }
  | { kind: 'leave-fund'; member: string; part: FundPart; accruedIncome: string }
  | { kind: 'set-risk-parameter'; isin: string; percent: string }
  | { kind: 'report-derivatives'; member: string; part: FundPart; days: DerivativesDay[] }
  | {
      kind: 'book-fund-income';
      part: FundPart;
      source: 'investment-income' | 'recovery';
      amount: string;
      payer?: string;
    };
