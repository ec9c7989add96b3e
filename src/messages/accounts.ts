import type { Common, Status } from './settlement.ts';

export interface ClientClass {
  type: string;
  value: string;
}

export interface ClientTerms {
  /** G for a group of clients, I for one. */
  clientType?: string;
  classes?: ClientClass[];
  nip?: string;
  regon?: string;
  lei?: string;
  country?: string;
}

/** A member's formal account is named by its ownership, participation and agreement, and holds regular accounts. */
export interface AccountTerms {
  /** Two letters for what is done (CR, CG, SU, RE, LQ, CL), then FA for a formal account or RA for a regular one. */
  operation?: string;
  effectiveDate?: string;
  owner?: string;
  ownership?: string;
  participation?: string;
  agreement?: string;
  legalBasis?: string;
  accountType?: string;
  portfolio?: string;
  account?: string;
  name?: string;
}

export interface DatedRequest extends Common {
  /** It takes back the request `previousRef`, whose day has not come. */
  withdrawal?: boolean;
  previousRef?: string;
}

export interface RequestOutcome extends Common {
  relatedRef?: string;
  statuses: Status[];
}

export interface SettlementAccountTerms extends AccountTerms, ClientTerms {
  partialSettlement?: boolean;
}

export interface AccountRequest extends DatedRequest, SettlementAccountTerms {
  kind: 'account-request';
}

export interface AccountStatus extends RequestOutcome, SettlementAccountTerms {
  kind: 'account-status';
}

export type AccountMessage = AccountRequest | AccountStatus;
