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

export interface ClearingAccountTerms extends AccountTerms {
  /** The NKK of the client whose account it is. */
  clientNumber?: string;
  /** The clearing house may report the account's trades. */
  reporting?: boolean;
  /** NETT or GROS. */
  netting?: string;
  /** In the depository. */
  settlementAccount?: string;
  settlementOwner?: string;
}

export interface ClientNumberTerms extends ClientTerms, Pick<AccountTerms, 'effectiveDate' | 'owner'> {
  /** CRNK gives a client a number, and CGNK changes what is known of it. */
  operation?: string;
  clientNumber?: string;
}

export type ClearingAccountRequest = DatedRequest &
  ClearingAccountTerms & { kind: 'clearing-account-request' };
export type ClientNumberRequest = DatedRequest & ClientNumberTerms & { kind: 'client-number-request' };

export type AccountMessage =
  | AccountRequest
  | AccountStatus
  | ClearingAccountRequest
  | (RequestOutcome & ClearingAccountTerms & { kind: 'clearing-account-status' })
  | ClientNumberRequest
  | (RequestOutcome & ClientNumberTerms & { kind: 'client-number-status' });
