import type { CcpSettings } from '../../messages/ccp/index.ts';
import type { Context } from '../institution.ts';
import { Ledger } from '../ledger/ledger.ts';
import { SplitRegister } from '../splits.ts';
import type { Table, UnitOfWork } from '../unit-of-work.ts';
import { AccountBooks } from './accounts/books.ts';
import { ClearingBooks } from './clearing/books.ts';
import { CollateralBooks } from './collateral/books.ts';
import { ConfirmationBooks } from './confirmation/books.ts';
import { type Default, defaultsTable } from './defaults/books.ts';
import { DisciplineBooks } from './discipline/books.ts';
import { FundBooks } from './fund/books.ts';
import { OtcBooks } from './otc/books.ts';

/** What the operator has set while the hub runs. It takes the place of the market file's value. */
export interface Parameter {
  readonly name: string;
  readonly value: string;
}

/** The open state of all departments. */
export class Books {
  readonly work: UnitOfWork;
  readonly parameters: Table<string, Parameter>;
  readonly splits: SplitRegister;
  readonly accounts: AccountBooks;
  readonly discipline: DisciplineBooks;
  readonly clearing: ClearingBooks;
  readonly confirmation: ConfirmationBooks;
  readonly collateral: CollateralBooks;
  readonly fund: FundBooks;
  readonly otc: OtcBooks;
  readonly defaults: Table<string, Default>;

  constructor(work: UnitOfWork) {
    const ledger = new Ledger(work);
    this.work = work;
    this.parameters = work.table<string, Parameter>({ name: 'ccp_parameters', keyOf: ({ name }) => name });
    this.splits = new SplitRegister(work);
    this.accounts = new AccountBooks(work);
    this.discipline = new DisciplineBooks(work);
    this.clearing = new ClearingBooks(work);
    this.confirmation = new ConfirmationBooks(work);
    this.collateral = new CollateralBooks(work, ledger);
    this.fund = new FundBooks(work, ledger);
    this.otc = new OtcBooks(work);
    this.defaults = defaultsTable(work);
  }
}

/** Its `directory` has prices and nominals that have followed the splits. */
export interface Scope extends Context {
  readonly books: Books;
  readonly settings: CcpSettings;
}
