import type { Day } from '../../basics/dates.ts';
import type { Common, Money } from '../settlement.ts';
import type { Outcome, Side } from './exchange/trading.ts';
import type { InvoiceCategory } from './invoice.ts';

export const TENORS = ['week', 'month', 'quarter', 'year'] as const;
export const LOADS = ['base', 'peak', 'offpeak'] as const;
export const PRICE_INDICES = ['poDeeK', 'fixing'] as const;
export const PLEDGE_KINDS = ['EUA', 'CER', 'guarantee'] as const;

export type PriceIndex = (typeof PRICE_INDICES)[number];
export type PledgeKind = (typeof PLEDGE_KINDS)[number];
export type DayKind = 'business' | 'saturday' | 'holiday';

/** FS for sales and FK for purchases. The first multiplies a loss; the second is złoty for each MWh. */
export type Coefficients = Record<'fs1' | 'fs2' | 'fk1' | 'fk2', string>;

export interface Parameters {
  vatPercent: string;
  /** By standard, such as `month-base`, `custom` or `indexed-month-base`, and `default` for the rest. */
  coefficients: Record<string, Coefficients>;
  recognition: Record<'EUA' | 'CER', string>;
  /** How many of the latest indices of each kind of day are averaged. */
  indexDays: Record<DayKind, number>;
  acceptedBanks: string[];
  /** For each MWh. */
  clearingFee: string;
  annualFee: string;
  lateInterestPercent: string;
}

/** What changes from a day on. */
export type Announcement = Partial<Parameters> & { from: Day };

export interface ClearingMember {
  code: string;
  /** Where its power is delivered. */
  unit: string;
  cash: string;
  clients: string[];
  jointSettlement: boolean;
}

export interface EnergyClearingSettings {
  code: string;
  /** The participant that sends the orders and trades. */
  venue?: string;
  parameters: Announcement[];
  members: ClearingMember[];
}

/** A delivery that fits no standard: so many MW in each named hour, for each unit of quantity. */
export interface CustomSchedule {
  from: Day;
  to: Day;
  businessDaysOnly: boolean;
  hours: Record<string, string>;
}

export interface OrderTerms {
  series?: string;
  schedule?: CustomSchedule;
  side: Side;
  /** Units of the series, each 1 MW for a standard one. */
  quantity: number;
  price?: string;
  index?: PriceIndex;
}

export interface CommodityOrder extends Common, OrderTerms {
  kind: 'commodity-order';
  member: string;
  client?: string;
}

export interface CommodityTrade extends Common {
  kind: 'commodity-trade';
  buyOrder: string;
  sellOrder: string;
  quantity: number;
  price?: string;
  /** It was made at the morning fixing of the spot market. */
  morningFixing?: boolean;
}

export interface CommodityCancellation extends Common {
  kind: 'commodity-cancellation';
  orderRef?: string;
  tradeRef?: string;
}

export interface CoverQuery extends Common, OrderTerms {
  kind: 'cover-query';
}

interface MemberRequest extends Common {
  kind: 'clearing-member-request';
  action: 'reinstate' | 'return-pledge';
  pledgeId?: number;
}

/** Only its member gets the amounts. */
interface CoverStatus extends Common, Outcome {
  kind: 'cover-status';
  relatedRef: string;
  goods?: string;
  supplementary?: string;
  steps?: string[];
}

export interface AccountView {
  standing: string;
  cash: string;
  /** Withheld credits, less unpaid debits. */
  arrears: string;
  pledged: string;
  /** Of orders, and of trades that no margin has taken in yet. */
  goodsCover: string;
  supplementaryCover: string;
  settlementMargin: string;
  supplementaryMargin: string;
  /** Negative if it falls short. */
  free: string;
}

interface MarginReport extends Common, AccountView {
  kind: 'energy-margin-report';
  day: Day;
  /** `CALL` or `COVD`. */
  status: string;
  /** The next seven days' net payments. A debit is negative. */
  plan: { day: Day; client?: string; amount: string }[];
  calls: { margin: string; amount: string; dueBy: string }[];
}

export interface PaymentView {
  id: number;
  purpose: string;
  subject: string;
  client?: string;
  /** Negative if the member pays. */
  amount: Money;
  dueOn: Day;
  status: string;
}

interface PaymentAdvice extends Common, PaymentView {
  kind: 'energy-payment';
}

export interface ClearingNotice extends Common {
  kind: 'energy-clearing-notice';
  status: string;
  subject?: string;
  side?: Side;
  quantity?: number;
  price?: string;
  text: string;
}

export type ClearingMessage =
  | CommodityOrder
  | CommodityTrade
  | CommodityCancellation
  | CoverQuery
  | MemberRequest
  | CoverStatus
  | MarginReport
  | PaymentAdvice
  | ClearingNotice;

interface CorrectedInvoice {
  number: string;
  member: string;
  category: InvoiceCategory;
  periodFrom: Day;
  periodTo: Day;
}

export type ClearingCommand =
  | { kind: 'open-clearing-accounts'; members: Pick<ClearingMember, 'code' | 'cash'>[] }
  | { kind: 'move-clearing-cash'; member: string; amount: string }
  | ({ kind: 'announce-parameters' } & Announcement)
  | { kind: 'announce-settlement-price'; series: string; price: string }
  | { kind: 'quote-allowances'; EUA?: string; CER?: string; euroRate?: string }
  | {
      kind: 'accept-pledge';
      member: string;
      pledge: PledgeKind;
      quantity: string;
      expiresOn: Day;
      bank?: string;
    }
  | { kind: 'realise-pledge'; pledgeId: number; quantity: string; proceeds: string }
  | { kind: 'correct-energy-invoice'; invoice: CorrectedInvoice; net: string; text: string; paidOn?: Day }
  | { kind: 'settle-vat-difference'; member: string; month: string; amount: string };
