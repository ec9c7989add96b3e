import type { Day } from '../../../basics/dates.ts';
import type { Hundredths } from '../../../basics/decimal.ts';
import type { BalanceType } from '../../../messages/ccp/collateral.ts';
import {
  type DerivativesDay,
  FUND_PARTS,
  type FundPart,
  type PaymentKind,
} from '../../../messages/ccp/fund.ts';
import type { Ledger, Position } from '../../ledger/ledger.ts';
import { Lookup } from '../../lookup.ts';
import type { Table, UnitOfWork } from '../../unit-of-work.ts';

/** A member's assets for all four parts are one pool in the collateral register. */
export const FUND_BALANCE: BalanceType = 'PRRG';
export const RESERVE = 'RSRV';

/** A member's place in one part of the fund. */
export interface Contribution {
  readonly member: string;
  readonly part: FundPart;
  /** To the basic resource, as last updated. */
  readonly required: Hundredths;
  readonly status: 'active' | 'leaving' | 'left';
  readonly leavesOn: Day | undefined;
  /** The inputs of annex 2. */
  readonly derivativesDays: readonly DerivativesDay[];
}

/** Collateral that has been used, and goes to its buyer once that has paid. Numbers are decimal text. */
export interface Sale {
  readonly owner: string;
  readonly balanceType: BalanceType;
  readonly asset: string;
  readonly account?: string;
  readonly quantity: string;
  /** What whole lots bring beyond the need. It stays the owner's. */
  readonly surplus: string;
}

export interface Payment {
  readonly id: number;
  readonly member: string;
  readonly kind: PaymentKind;
  readonly part: FundPart | undefined;
  /** Positive when the member pays. */
  readonly amount: Hundredths;
  readonly dueOn: Day;
  readonly sale: Sale | undefined;
  readonly calculationId: number;
  /** PENF once an attempt has failed. */
  readonly status: 'PEND' | 'PENF' | 'SETL' | 'CAND';
  /** Given while the depository has yet to answer. */
  readonly requestRef: string | undefined;
  /** At the latest attempt. */
  readonly daysLate: number;
}

export function reserveShare(member: string, part: FundPart): Position {
  return { owner: member, account: part, asset: 'PLN', status: RESERVE };
}

export class FundBooks {
  readonly ledger: Ledger;
  readonly contributions: Table<string, Contribution>;
  readonly payments: Table<number, Payment>;
  readonly paymentsByRequest: Lookup<Payment>;
  readonly paymentsByMember: Lookup<Payment>;

  constructor(work: UnitOfWork, ledger: Ledger) {
    this.ledger = ledger;
    this.contributions = work.table<string, Contribution>({
      name: 'ccp_contributions',
      keyOf: ({ member, part }) => `${member} ${part}`,
    });
    this.payments = work.numbered<Payment>(
      'ccp_fund_payments',
      ({ status }) => status === 'PEND' || status === 'PENF',
    );
    this.paymentsByRequest = new Lookup(
      this.payments,
      ({ requestRef }) => (requestRef ? [requestRef] : []),
      (a, b) => a.requestRef !== b.requestRef,
    );
    this.paymentsByMember = new Lookup(this.payments, ({ member }) => [member]);
  }

  contribution(member: string, part: FundPart): Contribution | undefined {
    return this.contributions.get(`${member} ${part}`);
  }

  /** The parts that the member has not left. */
  partsOf(member: string): Contribution[] {
    return FUND_PARTS.flatMap((part) => this.contribution(member, part) ?? []).filter(
      ({ status }) => status !== 'left',
    );
  }

  membersOf(part: FundPart): Contribution[] {
    return this.contributions.inOrder().filter((each) => each.part === part && each.status !== 'left');
  }

  /** While any is unpaid, nothing is refunded or shared out (§ 9.6, § 14). */
  get isBeingRestored(): boolean {
    return [...this.payments.values()].some(({ kind }) => kind === 'replenishment' || kind === 'additional');
  }
}
