import type { RequestOutcome } from './accounts.ts';
import type { Common, Quantity } from './settlement.ts';
import type { Marks } from './statements.ts';

export interface ReportedBalance {
  isin: string;
  quantity?: Quantity;
  /** What the member's own books hold in error. It is kept, and not compared. */
  errorQuantity?: Quantity;
  note?: string;
}

export interface BalanceReport extends Common {
  kind: 'balance-report';
  date: string;
  accounts: { account: string; balances?: ReportedBalance[] }[];
}

export interface ReportFault {
  isin: string;
  code: string;
  text?: string;
}

export interface BalanceReportStatus extends RequestOutcome {
  kind: 'balance-report-status';
  date: string;
  account?: string;
  faults?: (ReportFault & { account: string })[];
}

/** Held at the month's end; bought and sold outright, in repo and in sell/buy-back; held at its start. */
export const TREASURY_SECTIONS = ['HOLD', 'BUYD', 'BUYR', 'BUYS', 'SELD', 'SELR', 'SELS', 'OPEN'] as const;
export type TreasurySection = (typeof TREASURY_SECTIONS)[number];

/** Face amounts. A section that is left out is zero. */
export interface TreasuryFigures {
  isin: string;
  sections?: {
    section: TreasurySection;
    residents: string;
    nonResidents: string;
    groups?: { group: string; resident: boolean; face: string }[];
  }[];
}

export interface TreasuryReport extends Common {
  kind: 'treasury-report';
  /** `YYYY-MM`. */
  month: string;
  instruments?: TreasuryFigures[];
}

export interface TreasuryReportStatus extends RequestOutcome {
  kind: 'treasury-report-status';
  month: string;
  faults?: ReportFault[];
}

/** Whose securities an account holds. A group's account may hold both kinds. */
export type Residence = 'resident' | 'non-resident' | 'mixed';

/** The depository has its clerk compare a report with the books as they were. */
export interface ReportToCompare extends Common {
  kind: 'report-to-compare';
  reportId: number;
  member: string;
  marks: Marks;
  report:
    | { type: 'balances'; date: string; account: string; balances: ReportedBalance[] }
    | {
        type: 'treasury';
        month: string;
        residences: Record<string, Residence>;
        instruments: TreasuryFigures[];
      };
}

export interface ReportCompared extends Common {
  kind: 'report-compared';
  reportId: number;
  faults: ReportFault[];
}

export type ReportMessage =
  | BalanceReport
  | BalanceReportStatus
  | TreasuryReport
  | TreasuryReportStatus
  | ReportToCompare
  | ReportCompared;
