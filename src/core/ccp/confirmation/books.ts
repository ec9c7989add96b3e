import type { Day } from '../../../basics/dates.ts';
import type { RepoConfirmationTerms } from '../../../messages/ccp/confirmation.ts';
import type { Money, Movement } from '../../../messages/settlement.ts';
import { Lookup } from '../../lookup.ts';
import type { Table, UnitOfWork } from '../../unit-of-work.ts';

export interface RepoParty {
  readonly trader: string;
  readonly clearer: string;
  /** The issuer always gives its own. */
  readonly account?: string;
}

/** Terms that have passed the checks, each in its one spelling, so that equal terms are equal text. */
export interface Repo {
  /** The issuer's, in the opening leg. */
  readonly movement: Movement;
  readonly repoType: string;
  readonly isin: string;
  /** As it is booked. */
  readonly quantity: string;
  readonly seller: RepoParty;
  readonly buyer: RepoParty;
  readonly tradeDate: Day;
  readonly settlementDate: Day;
  readonly amount: Money;
  readonly closingDate: Day;
  readonly closingAmount: Money;
  readonly commonRef?: string;
}

/** An instruction on the confirmation platform. */
interface Confirmation {
  readonly id: number;
  readonly member: string;
  readonly ref: string;
  readonly acceptedOn: Day;
  /** Neither is given if it was rejected. */
  readonly counterparty: string | undefined;
  readonly repo: Repo | undefined;
  readonly status: 'NMAT' | 'MACH' | 'CAND';
  readonly reason: string | undefined;
  readonly reasonText: string | undefined;
  readonly marketRef: string | undefined;
}

export type Accepted = Confirmation & { readonly repo: Repo; readonly counterparty: string };

export const PLATFORM_CODES = {
  placeOfTrade: 'OC',
  tradingMode: 'ZG',
  operation: 'RE',
} satisfies RepoConfirmationTerms;

/** All the criteria but two: the market is always OC, and an account counts only where it is given. */
export function matchingKey(repo: Repo, movement: Movement): string {
  const {
    repoType,
    isin,
    quantity,
    seller,
    buyer,
    tradeDate,
    settlementDate,
    amount,
    closingDate,
    closingAmount,
  } = repo;
  return [
    ...[
      movement,
      repoType,
      isin,
      quantity,
      seller.trader,
      buyer.trader,
      seller.clearer,
      buyer.clearer,
      tradeDate,
    ],
    ...[
      settlementDate,
      amount.currency,
      amount.value,
      closingDate,
      closingAmount.currency,
      closingAmount.value,
    ],
    repo.commonRef ?? '',
  ].join(' ');
}

export class ConfirmationBooks {
  /** Only the unmatched are open. */
  readonly instructions: Table<number, Accepted>;
  readonly byTerms: Lookup<Accepted>;
  readonly byRef: Lookup<Accepted>;

  constructor(work: UnitOfWork) {
    this.instructions = work.numbered<Accepted>('ccp_confirmations', ({ status }) => status === 'NMAT');
    this.byTerms = new Lookup(
      this.instructions,
      ({ repo }) => [matchingKey(repo, repo.movement)],
      (a, b) => a.repo !== b.repo,
    );
    this.byRef = new Lookup(this.instructions, ({ member, ref }) => [`${member} ${ref}`]);
  }

  /** It is never open, so no rule meets a row without terms. */
  keepRejected(row: Confirmation & { status: 'CAND' }): void {
    this.instructions.put(row as Accepted);
  }
}
