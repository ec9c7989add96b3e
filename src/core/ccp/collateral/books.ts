import type { Day } from '../../../basics/dates.ts';
import type { Hundredths } from '../../../basics/decimal.ts';
import { isCurrency } from '../../../basics/identifiers.ts';
import {
  type BalanceType,
  CLEARSTREAM,
  type CollateralTerms,
  EUROCLEAR,
} from '../../../messages/ccp/collateral.ts';
import { COLLATERAL } from '../../../messages/custody.ts';
import { type Balance, keyOf, type Ledger, OUTSIDE, type Position } from '../../ledger/ledger.ts';
import { Lookup } from '../../lookup.ts';
import type { Table, UnitOfWork } from '../../unit-of-work.ts';

/** A line of the register. */
export interface Holding {
  readonly member: string;
  readonly balanceType: BalanceType;
  /** A currency, an ISIN, or the triparty agent whose bonds cover an amount of euro. */
  readonly asset: string;
  /** The depository account in which securities are blocked. */
  readonly account?: string;
  readonly quantity: Hundredths;
}

export function kindOf(asset: string): 'cash' | 'triparty' | 'securities' {
  if (isCurrency(asset)) return 'cash';
  return asset === CLEARSTREAM || asset === EUROCLEAR ? 'triparty' : 'securities';
}

export function positionOf({ member, balanceType, asset, account }: Omit<Holding, 'quantity'>): Position {
  return {
    owner: member,
    account: account ? `${balanceType}/${account}` : balanceType,
    asset,
    status: COLLATERAL,
  };
}

export function holdingOf({ owner: member, account: place, asset, quantity }: Balance): Holding {
  const account = place.slice('MARI/'.length) || undefined;
  return { member, balanceType: place.slice(0, 4) as BalanceType, asset, account, quantity };
}

/** In złoty. The requirements of all sources on one balance type add up. */
export interface Requirement {
  readonly member: string;
  readonly balanceType: BalanceType;
  /** The department that sets it, or `operator`. */
  readonly source: string;
  readonly amount: Hundredths;
}

/** An instruction to post or release. A rejected one has no `change`. */
export interface Movement {
  readonly id: number;
  readonly member: string;
  readonly ref: string;
  /** As the member gave them, for the statuses to repeat. */
  readonly terms: CollateralTerms;
  readonly balanceType: BalanceType;
  readonly asset: string;
  readonly account: string | undefined;
  /** Negative for a release. */
  readonly change: Hundredths;
  readonly settlementDate: Day;
  readonly status: 'PEND' | 'PENF' | 'SETL' | 'CAND';
  readonly reason: string | undefined;
  readonly reasonText: string | undefined;
  /** Of the request to the depository. */
  readonly requestRef: string | undefined;
}

export type RejectedMovement = Pick<Movement, 'id' | 'member' | 'ref' | 'terms' | 'reason' | 'reasonText'> & {
  status: 'CAND';
};

/** Tells a triparty agent the whole amount of euro that a member's bonds must cover. */
export interface Exposure {
  readonly id: number;
  readonly member: string;
  readonly place: string;
  readonly agentId: string;
  readonly total: Hundredths;
  /** Not given when the bonds were used after a default. */
  readonly movementId: number | undefined;
  readonly day: Day;
  readonly status: 'PENF' | 'SETL' | 'CAND';
}

const requirementKey = ({ member, balanceType, source }: Requirement): string =>
  `${member} ${balanceType} ${source}`;

/** Rows by their owner, each owner's in the order of their keys. */
class ByMember<Row> {
  readonly #rows = new Map<string, Map<string, Row>>();

  set(member: string, key: string, row: Row | undefined): void {
    const own = this.#rows.get(member) ?? new Map<string, Row>();
    if (row) own.set(key, row);
    else own.delete(key);
    if (own.size > 0) this.#rows.set(member, own);
    else this.#rows.delete(member);
  }

  get(member: string): Row[] {
    return [...(this.#rows.get(member) ?? [])].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row);
  }

  members(): string[] {
    return [...this.#rows.keys()];
  }
}

export class CollateralBooks {
  readonly ledger: Ledger;
  readonly requirements: Table<string, Requirement>;
  readonly movements: Table<number, Movement>;
  readonly exposures: Table<number, Exposure>;
  readonly holdingsByMember = new ByMember<Holding>();
  readonly requirementsByMember = new ByMember<Requirement>();
  readonly movementsByRequest: Lookup<Movement>;
  /** Those that have been started, and not yet answered. */
  readonly underWay: Lookup<Movement>;

  constructor(work: UnitOfWork, ledger: Ledger) {
    this.ledger = ledger;
    this.requirements = work.table<string, Requirement>({
      name: 'ccp_requirements',
      keyOf: requirementKey,
      isOpen: ({ amount }) => amount !== 0n,
    });
    this.movements = work.numbered<Movement>(
      'ccp_collateral_instructions',
      ({ status }) => status === 'PEND' || status === 'PENF',
    );
    this.exposures = work.numbered<Exposure>('ccp_exposures', ({ status }) => status === 'PENF');
    const changes = (a: Movement, b: Movement): boolean => a.status !== b.status;
    this.movementsByRequest = new Lookup(
      this.movements,
      ({ requestRef }) => (requestRef ? [requestRef] : []),
      changes,
    );
    this.underWay = new Lookup(
      this.movements,
      ({ member, status }) => (status === 'PENF' ? [member] : []),
      changes,
    );
    ledger.observe((before, after) => {
      const balance = after ?? before;
      if (balance?.status === COLLATERAL && balance.owner !== OUTSIDE)
        this.holdingsByMember.set(balance.owner, keyOf(balance), after && holdingOf(after));
    });
    this.requirements.observe((before, after) => {
      const row = after ?? before;
      if (row) this.requirementsByMember.set(row.member, requirementKey(row), after);
    });
  }

  /** It is never open, so no rule meets a row without its terms. */
  keepRejected(row: RejectedMovement): void {
    this.movements.put(row as Movement);
  }
}
