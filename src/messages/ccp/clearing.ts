import type { Common, Money, Movement, Payment, Quantity, Status } from '../settlement.ts';

// Amounts that the clearing house sends are signed from the member's side: positive when the member is paid.

export interface ClearingSettings {
  /** Business days from trade to settlement, where the venue gives no date. */
  cycle: number;
  partialSettlement: boolean;
}

interface TradeSide {
  member: string;
  account?: string;
}

/** Its `ref` is the venue's number for the trade. */
export interface VenueTrade extends Common {
  kind: 'venue-trade';
  placeOfTrade: string;
  isin: string;
  quantity: Quantity;
  /** Of one unit; in per cent for debt that is registered in face amount. */
  price: string;
  /** Where it is not quantity times price, as with accrued interest. */
  consideration?: string;
  currency?: string;
  tradeDate?: string;
  tradeTime?: string;
  settlementDate?: string;
  buyer: TradeSide;
  seller: TradeSide;
}

export interface VenueTradeCancellation extends Common {
  kind: 'venue-trade-cancellation';
  tradeRef: string;
}

interface VenueTradeStatus extends Common {
  kind: 'venue-trade-status';
  relatedRef: string;
  status: 'NOVA' | 'CAND' | 'REJT';
  tradeId?: string;
  reason?: string;
  text?: string;
}

export interface TradeLegTerms {
  legId: string;
  tradeId: string;
  /** The venue's number for the trade, or the confirmation platform's. */
  executionRef: string;
  tradedAt: string;
  settlementDate: string;
  isin: string;
  side: 'buy' | 'sell';
  quantity: Quantity;
  price?: Money;
  pricePercent?: string;
  placeOfTrade: string;
  /** LKTR for a venue's trade, OFBK for a confirmed repo. */
  tradeType: string;
  trader: string;
  amount: Money;
}

interface AccountOfMember {
  member: string;
  account: string;
  accountType: string;
}

interface TradeLegNotice<Kind> extends Common, AccountOfMember, TradeLegTerms {
  kind: Kind;
  netting: 'NETT' | 'GROS';
}

export interface Page {
  /** The same on every page of one report. */
  reportId: string;
  day: string;
  page: string;
  lastPage: boolean;
}

interface TradeLegStatement extends Common, Page, AccountOfMember {
  kind: 'trade-leg-statement';
  legs: TradeLegTerms[];
}

/** The movement is the member's. */
export interface NetTerms {
  isin: string;
  settlementDate: string;
  movement: Movement;
  quantity: Quantity;
  amount: Money;
}

interface NetPositionReport extends Common, Page {
  kind: 'net-position-report';
  member: string;
  positions: (NetTerms & { account: string; accountType: string; depository: string })[];
}

interface ObligationReport extends Common, Page {
  kind: 'obligation-report';
  member: string;
  settlementAccount: string;
  obligations: (NetTerms & { netId: string; placeOfTrade: string; payment: Payment; accountType: string })[];
}

export interface Component {
  legId: string;
  executionRef: string;
  /** The member's own reference, for a confirmed repo. */
  orderRef?: string;
  side: 'buy' | 'sell';
  quantity: Quantity;
  settledQuantity: Quantity;
  status: string;
}

/** What has become of a net, and of the trades inside it. */
interface NetResult<Kind> extends Common, Page {
  kind: Kind;
  netId: string;
  /** The clearing house's reference for its instruction, which the depository's messages carry too. */
  instructionRef?: string;
  account: string;
  isin: string;
  settlementDate: string;
  statuses: Status[];
  trades: Component[];
}

export type ClearingMessage =
  | VenueTrade
  | VenueTradeCancellation
  | VenueTradeStatus
  | TradeLegNotice<'trade-leg-notification'>
  | TradeLegNotice<'trade-leg-cancellation'>
  | TradeLegStatement
  | NetPositionReport
  | ObligationReport
  | NetResult<'net-status'>
  | NetResult<'net-settlement'>;

export interface ClearingCommand {
  kind: 'reinstruct-net';
  id: number;
  settlementAccount?: string;
}
