import type { Day } from '../../../basics/dates.ts';
import type { Hundredths } from '../../../basics/decimal.ts';
import { Lookup } from '../../lookup.ts';
import { column, defineTable, type RowOf } from '../../table.ts';
import { Register, type Table, type UnitOfWork } from '../../unit-of-work.ts';
import type { Instruction } from '../instruction.ts';

/** A loan has one security in its basket, and its size is a quantity of that. A repo's size is an amount. */
export interface OrderTerms {
  readonly basket: readonly [string, ...string[]];
  readonly size: string;
  readonly currency: string;
  readonly rate?: string;
  readonly opensOn: Day;
  readonly closesOn?: Day;
  readonly ownInstructions?: boolean;
  readonly counterparty?: string;
}

/** A demand for a loan, an offer on one, or one side of a tri-party repo that waits for the other. */
export const FINANCING_ORDERS = defineTable({
  name: 'financing_orders',
  key: ['id'],
  openWhile: { status: 'open' },
  columns: {
    id: column.integer,
    kind: column.oneOf<'demand' | 'offer' | 'seller' | 'buyer'>(),
    participant: column.text,
    account: column.text,
    ref: column.text,
    demandId: column.integer.orUndefined(),
    terms: column.json<OrderTerms>(),
    receivedOn: column.day,
    status: column.oneOf<'open' | 'agreed' | 'cancelled'>(),
  },
});
export type FinancingOrder = RowOf<typeof FINANCING_ORDERS>;

/**
 * A loan or a tri-party repo. In both, the owner of securities gives them to a holder for a time, and receives cash in
 * return. The securities that are out are kept as the agreement's temporary transfers.
 */
export const AGREEMENTS = defineTable({
  name: 'agreements',
  key: ['id'],
  openUntil: { status: ['CLSD', 'CAND'] },
  columns: {
    id: column.integer,
    ref: column.text,
    service: column.oneOf<'loan' | 'triparty'>(),
    isAutomatic: column.boolean,
    /** The lender, or the seller. */
    owner: column.text,
    ownerAccount: column.text,
    /** The reference of the message by which it agreed. */
    ownerRef: column.text.orUndefined(),
    /** The borrower, or the buyer. */
    holder: column.text,
    holderAccount: column.text,
    holderRef: column.text.orUndefined(),
    basket: column.json<OrderTerms['basket']>(),
    size: column.hundredths,
    currency: column.text,
    /** The fee of a loan, or the interest of a repo, in per cent a year. */
    rate: column.text,
    opensOn: column.day,
    closesOn: column.day.orUndefined(),
    ownInstructions: column.boolean,
    /** `mappings/codes/financing-status.tsv` explains each. */
    status: column.oneOf<'MACH' | 'PEND' | 'OPEN' | 'CLSD' | 'CAND'>(),
    /** What the owner has had from the holder, less what it has paid back. */
    cash: column.hundredths,
    /** What the owner owes on top of `cash`. A loan's fee is owed to the owner, and so is negative. */
    accrued: column.hundredths,
    /** Of the securities, and for a repo after haircuts. */
    value: column.hundredths,
    valuedOn: column.day,
    /** How many instructions the depository has entered for it. */
    legs: column.integer,
  },
});
export type Agreement = RowOf<typeof AGREEMENTS>;

export const LOAN_REF = /^LOAN\.\d+$/;
export const loanRefOf = ({ id }: { readonly id: number }): string => `LOAN.${id}`;

/** What the owner must pay to end it. */
export const owedUnder = ({ cash, accrued }: Agreement): Hundredths => cash + accrued;

/** It changes the collateral, and neither opens nor closes. */
export const isMargin = ({ transactionType }: Instruction): boolean =>
  transactionType === 'COLO' || transactionType === 'COLI';

const NONE: readonly string[] = [];

export class FinancingRegister extends Register {
  readonly orders = this.work.table(FINANCING_ORDERS);
  /** Demands and their offers by the loan's reference, and the sides of repos by their two members. */
  readonly ordersBy = new Lookup(this.orders, ({ id, kind, participant, demandId, terms }) =>
    kind === 'demand' || kind === 'offer'
      ? [loanRefOf({ id: demandId ?? id })]
      : [participant, `${participant} ${terms.counterparty ?? ''}`],
  );
  readonly agreements = this.work.table(AGREEMENTS);
  readonly #byRef = new Lookup(this.agreements, ({ ref }) => [ref]);
  /** Open instructions, by the reference of their agreement. */
  readonly legsOf: Lookup<Instruction>;

  constructor(work: UnitOfWork, instructions: Table<number, Instruction>) {
    super(work);
    this.legsOf = new Lookup(instructions, ({ details }) =>
      details?.agreement === undefined ? NONE : [details.agreement],
    );
  }

  open(ref: string): Agreement | undefined {
    return this.#byRef.get(ref)[0];
  }

  /** Also one that is finished, if the batch has recalled it. */
  find(ref: string): Agreement | undefined {
    return this.open(ref) ?? this.agreements.finished().find((each) => each.ref === ref);
  }

  /** Changes the agreement as it stands now, which may be later than the caller's copy. */
  update({ id }: Agreement, changes: Partial<Agreement>): Agreement {
    return this.agreements.put({ ...this.agreements.require(id), ...changes });
  }
}
