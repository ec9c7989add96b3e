import { formatMoney, type Hundredths } from '../../../basics/decimal.ts';
import { greatest } from '../../../basics/fraction.ts';
import type { AccountView } from '../../../messages/energy/clearing.ts';
import { available, CASH_ACCOUNT, type Position } from '../../ledger/ledger.ts';
import type { Account, Cover, Scope } from '../books.ts';

export const cashAccount = (member: string): Position => available(member, CASH_ACCOUNT, 'PLN');

/** All that decides whether a member is covered. */
export interface Funds extends Cover {
  readonly account: Account;
  readonly cash: Hundredths;
  readonly arrears: Hundredths;
  readonly pledged: Hundredths;
}

export function fundsOf({ books: { accounts, ledger, totals } }: Scope, member: string): Funds {
  return {
    account: accounts.require(member),
    cash: ledger.balance(cashAccount(member)),
    arrears: totals.arrears.of(member),
    pledged: totals.pledged.of(member),
    goods: totals.goods.of(member),
    supplementary: totals.supplementary.of(member),
  };
}

const beyondGoods = ({ account, cash, arrears, goods }: Funds): Hundredths =>
  cash + arrears - goods - account.settlementMargin;

/** Pledges count for the supplementary parts alone, and are used for them before cash is. */
export function freeOf(funds: Funds): Hundredths {
  return (
    beyondGoods(funds) - greatest(0n, funds.supplementary + funds.account.supplementaryMargin - funds.pledged)
  );
}

/** Cash goes to the settlement margin first. */
export function shortfallsOf(funds: Funds): Record<'settlement' | 'supplementary', Hundredths> {
  const settlement = greatest(0n, -beyondGoods(funds));
  return { settlement, supplementary: greatest(0n, -freeOf(funds)) - settlement };
}

export function viewOfFunds(funds: Funds): AccountView {
  return {
    standing: funds.account.standing,
    cash: formatMoney(funds.cash),
    arrears: formatMoney(funds.arrears),
    pledged: formatMoney(funds.pledged),
    goodsCover: formatMoney(funds.goods),
    supplementaryCover: formatMoney(funds.supplementary),
    settlementMargin: formatMoney(funds.account.settlementMargin),
    supplementaryMargin: formatMoney(funds.account.supplementaryMargin),
    free: formatMoney(freeOf(funds)),
  };
}
