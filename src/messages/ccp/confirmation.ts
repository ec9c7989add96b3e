import type { Common, Money, Movement, Party, Payment, Quantity, Status } from '../settlement.ts';

export interface ConfirmationSettings {
  /** For a repo that opens on the same day. */
  cutOff: string;
}

/** Seller and buyer are those of the opening leg. A clearing member's `account` is its clearing account. */
export interface RepoConfirmationTerms {
  movement?: Movement;
  payment?: Payment;
  commonRef?: string;
  placeOfTrade?: string;
  tradingMode?: string;
  operation?: string;
  /** R1 for a repo, R4 for a buy/sell-back. */
  repoType?: string;
  isin?: string;
  quantity?: Quantity;
  seller?: Party;
  sellerClearer?: Party;
  sellerAccountType?: string;
  buyer?: Party;
  buyerClearer?: Party;
  buyerAccountType?: string;
  tradeDate?: string;
  settlementDate?: string;
  amount?: Money;
  closingDate?: string;
  closingAmount?: Money;
}

export interface RepoInstruction extends Common, RepoConfirmationTerms {
  kind: 'repo-instruction';
  /** Asks to cancel the instruction that `instructionRef` or `servicerRef` names. */
  cancels?: boolean;
  instructionRef?: string;
  servicerRef?: string;
}

interface RepoStatus extends Common, RepoConfirmationTerms {
  kind: 'repo-status';
  /** The issuer's reference. The other side is not given it. */
  relatedRef?: string;
  /** The platform's reference for the instruction. */
  servicerRef?: string;
  /** The platform's reference for the matched trade. */
  marketRef?: string;
  /** The request to cancel that this answers. */
  requestRef?: string;
  statuses: Status[];
}

export type ConfirmationMessage = RepoInstruction | RepoStatus;

export interface ConfirmationCommand {
  kind: 'cancel-repo-instruction';
  id: number;
}
