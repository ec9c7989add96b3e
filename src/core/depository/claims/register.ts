import type { Day } from '../../../basics/dates.ts';
import type { Hundredths } from '../../../basics/decimal.ts';
import { total } from '../../../basics/lists.ts';
import type { SettlementSystem } from '../../../messages/settlement.ts';
import { ClaimPeriods } from '../../claim-periods.ts';
import { Lookup } from '../../lookup.ts';
import { column, defineTable, type RowOf } from '../../table.ts';
import { Register, type Table, type UnitOfWork } from '../../unit-of-work.ts';
import type { Instruction } from '../instruction.ts';

export interface ClaimSide {
  readonly participant: string;
  readonly account: string;
  /** The member's reference for the trade. */
  readonly tradeRef?: string;
  readonly tradeId?: number;
  readonly hold?: boolean;
}

/** Who owes the proceeds of an event to whom. */
export interface ClaimParties {
  readonly payer: ClaimSide;
  readonly payee: ClaimSide;
  readonly tradeDate: Day;
  /** By default cash goes to the batches, and securities to RTGS. */
  readonly system?: SettlementSystem;
}

/** An ex trade, or a part of one, that has settled before a record date. It becomes a claim on that date. */
export const REVERSE_CLAIMS = defineTable({
  name: 'reverse_claims',
  key: ['id'],
  openUntil: { done: true },
  columns: {
    id: column.integer,
    eventId: column.text,
    trade: column.json<ClaimParties>(),
    balance: column.hundredths,
    /** It is ex by its own terms, whatever becomes of the ex date. */
    markedEx: column.boolean,
    done: column.boolean,
  },
});

/** Securities that one member holds for a time, by a repo, by a loan or as collateral, and whose income is another's. */
export const TEMPORARY_TRANSFERS = defineTable({
  name: 'temporary_transfers',
  key: ['id'],
  openUntil: { quantity: 0n },
  columns: {
    id: column.integer,
    owner: column.text,
    ownerAccount: column.text,
    holder: column.text,
    holderAccount: column.text,
    isin: column.text,
    quantity: column.hundredths,
    /** The loan or the tri-party repo, where the depository runs one. */
    agreement: column.text.orUndefined(),
  },
});
export type TemporaryTransfer = RowOf<typeof TEMPORARY_TRANSFERS>;

export const transferKey = (owner: string, holder: string, isin: string, agreement = ''): string =>
  `${owner} ${holder} ${isin} ${agreement}`;

const NONE: readonly string[] = [];
const changesDetails = (a: Instruction, b: Instruction): boolean => a.details !== b.details;

export class ClaimRegister extends Register {
  readonly periods = new ClaimPeriods(this.work);
  readonly reverse = this.work.table(REVERSE_CLAIMS);
  readonly reverseByEvent = new Lookup(this.reverse, ({ eventId }) => [eventId]);
  readonly transfers = this.work.table(TEMPORARY_TRANSFERS);
  /** By ISIN, by `transferKey`, and by agreement. */
  readonly transfersBy = new Lookup(
    this.transfers,
    ({ owner, holder, isin, agreement }) => [
      isin,
      transferKey(owner, holder, isin, agreement),
      ...(agreement ? [agreement] : []),
    ],
    (a, b) => a.isin !== b.isin,
  );
  /** Claims, by the number of the instruction whose hold they follow. */
  readonly byTrade: Lookup<Instruction>;

  constructor(work: UnitOfWork, instructions: Table<number, Instruction>) {
    super(work);
    const tradeOf = ({ details }: Instruction): readonly string[] =>
      details?.claim?.tradeId === undefined ? NONE : [String(details.claim.tradeId)];
    this.byTrade = new Lookup(instructions, tradeOf, changesDetails);
  }

  /** The quantity that is still lent under a loan. */
  lentUnder({ ref }: { readonly ref: string }): Hundredths {
    return total(this.transfersBy.get(ref), ({ quantity }) => quantity);
  }
}
