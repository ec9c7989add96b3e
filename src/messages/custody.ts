import type {
  Common,
  ComplexTradeTerms,
  InstructionReference,
  Money,
  Quantity,
  SettlementTerms,
} from './settlement.ts';

/** What a member may set on its own holdings. Only AVAI settles. */
export const MEMBER_STATUSES = ['AVAI', 'BLOK', 'PLED', 'RSTR'];
/** Blocked as collateral. Only the clearing house sets it or lifts it. */
export const COLLATERAL = 'COLO';
/** Blocked by an instruction for a corporate action. */
export const BLOCKED_FOR_EVENT = 'BLCA';

interface StatusTerms {
  account?: string;
  isin?: string;
  description?: string;
  quantity?: Quantity;
  fromStatus?: string;
  toStatus?: string;
  settlementDate?: string;
}

/** Answered by a confirmation, or by a settlement status REJT. */
export interface AssetStatusChange extends Common, StatusTerms {
  kind: 'asset-status-change';
  /** From the clearing house: the member whose holding it is. */
  owner?: string;
  /** From the clearing house: the securities leave for this member's account, as when collateral is used. */
  transferTo?: { member: string; account?: string };
}

export interface AssetStatusConfirmation extends Common, StatusTerms {
  kind: 'asset-status-confirmation';
  relatedRef?: string;
}

/** The clearing house moves cash between two members of the depository, of which it is one. All or nothing, at once. */
export interface CashTransfer extends Common {
  kind: 'cash-transfer';
  payer: string;
  payee: string;
  /** On its own side, the clearing house keeps cash collateral as COLO, out of reach of settlement. */
  payerStatus?: string;
  payeeStatus?: string;
  amount: Money;
}

export interface CashTransferStatus extends Common {
  kind: 'cash-transfer-status';
  relatedRef: string;
  status: 'SETL' | 'REJT';
  /** MONY where the payer lacks it. */
  reason?: string;
}

/** Tells the clearing house that a corporate action has replaced collateral. Quantities are as they are booked. */
export interface CollateralTransformed extends Common {
  kind: 'collateral-transformed';
  eventId: string;
  member: string;
  account: string;
  oldIsin: string;
  oldQuantity: string;
  newIsin: string;
  newQuantity: string;
}

/** Without a quantity, a delivery takes whatever is free on the account. */
export interface StandingOrderTerms extends SettlementTerms {
  assetStatus?: string;
  startDate?: string;
  endDate?: string;
  /** 1 is Monday. Without it, every business day. */
  weekday?: string;
}

export interface StandingOrderRequest extends Common, StandingOrderTerms {
  kind: 'standing-order-request';
  operation?: 'NEWO' | 'CANC' | 'LIST';
  previousRef?: string;
}

export interface StandingOrderList extends Common {
  kind: 'standing-order-list';
  relatedRef?: string;
  orders?: (StandingOrderTerms & { orderRef: string; servicerRef: string })[];
}

export interface Enrichment
  extends
    Common,
    InstructionReference,
    Omit<ComplexTradeTerms, 'links'>,
    Pick<SettlementTerms, 'marketRef' | 'placeOfClearing' | 'tradingMode' | 'seller' | 'buyer'> {
  kind: 'enrichment';
}

/** So many `newUnits` for so many `oldUnits`, both whole numbers. */
export interface SplitTerms {
  readonly eventId: string;
  /** The day on which it is booked, which is the first in the new shares. */
  readonly day: string;
  readonly oldIsin: string;
  readonly newIsin: string;
  readonly newUnits: string;
  readonly oldUnits: string;
  /** The old ISIN's figures as the reference data had them then. */
  readonly price?: string;
  readonly nominal?: string;
}

/** To the clearing house, when a split is booked. Its instructions in the security wait for its answer. */
export interface SecuritySplit extends Common, SplitTerms {
  kind: 'security-split';
}

/** The clearing house's answer: what remains of each of its instructions, in the new shares. */
export interface NetsTransformed extends Common {
  kind: 'nets-transformed';
  eventId: string;
  /** By the reference of the instruction. */
  quantities: Record<string, string>;
}

/** To the clearing house, once the instructions in lapsed rights have been cancelled. */
export interface RightsLapsed extends Common {
  kind: 'rights-lapsed';
  eventId: string;
  isin: string;
}

export type CustodyMessage =
  | RightsLapsed
  | SecuritySplit
  | NetsTransformed
  | StandingOrderRequest
  | StandingOrderList
  | Enrichment
  | AssetStatusChange
  | AssetStatusConfirmation
  | CashTransfer
  | CashTransferStatus
  | CollateralTransformed;
