import type { Common, InstructionReference, Quantity, SettlementTerms, Status } from './settlement.ts';

export const STATEMENTS = ['holdings', 'postings', 'pending'] as const;
export type StatementKind = (typeof STATEMENTS)[number];

export interface Page {
  number: number;
  last: boolean;
}

/** Both days are included. */
export interface Period {
  from: string;
  to: string;
}

export interface Heading extends Common {
  relatedRef?: string;
  /** The same on all its pages. */
  statementNumber?: string;
  page: Page;
  frequency?: string;
  account?: string;
  /** False when there is nothing to list. */
  active?: boolean;
}

export interface Holding {
  isin?: string;
  description?: string;
  quantity?: Quantity;
  available?: Quantity;
  notAvailable?: Quantity;
  breakdown?: { status: string; quantity: Quantity }[];
}

export interface HoldingsStatement extends Heading {
  kind: 'holdings-statement';
  date?: string;
  holdings?: Holding[];
}

interface Transaction extends InstructionReference, SettlementTerms {
  /** SETT, CORP or COLL. */
  activity?: string;
}

export interface Posting extends Transaction {
  eventId?: string;
  eventType?: string;
  effectiveDate?: string;
  note?: string;
}

/** Where an instrument runs over pages, its balance is carried forward from one and brought forward to the next. */
export interface Movements {
  isin?: string;
  description?: string;
  opening?: Quantity;
  broughtForward?: Quantity;
  closing?: Quantity;
  carriedForward?: Quantity;
  postings?: Posting[];
}

export interface PostingsStatement extends Heading {
  kind: 'postings-statement';
  period?: Period;
  instruments?: Movements[];
}

export interface PendingInstruction extends Transaction {
  statuses: Status[];
}

export interface PendingStatement extends Heading {
  kind: 'pending-statement';
  date?: string;
  instructions?: PendingInstruction[];
}

export interface StatementRequest extends Common {
  kind: 'statement-request';
  statement?: StatementKind;
  date?: string;
  period?: Period;
  owner?: string;
  account?: string;
  isin?: string;
  assetStatus?: string;
}

/** Without instructions, it asks about all that are open on the account. */
export interface StatusQuery extends Common {
  kind: 'status-query';
  owner?: string;
  account?: string;
  instructions?: InstructionReference[];
}

/** The last ledger entry, history entry and instruction at one moment. What a clerk reads up to them never changes. */
export interface Marks {
  entry: number;
  history: number;
  instruction: number;
}

/** From the depository to its clerk. Without a request, it is for every statement of the day that has closed. */
export interface StatementOrder extends Common {
  kind: 'statement-order';
  number: number;
  period: Period;
  marks: Marks;
  request?: {
    ref: string;
    recipient: string;
    statement: StatementKind;
    owner: string;
    accounts: string[];
    isin?: string;
    assetStatus?: string;
  };
}

export type StatementMessage =
  HoldingsStatement | PostingsStatement | PendingStatement | StatementRequest | StatusQuery | StatementOrder;
