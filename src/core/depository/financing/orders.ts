import { type Day, daysBetween, isDay } from '../../../basics/dates.ts';
import { toScaled } from '../../../basics/decimal.ts';
import { type Checked, Rejection } from '../../rejection.ts';
import { asStored } from '../as-stored.ts';
import type { Scope } from '../books.ts';
import { accountFor, checkAccountState, holdsAccounts } from '../checks/parties.ts';
import type { FinancingOrder } from './register.ts';

// The checks that loans and repos share.

const MOST_DAYS_AHEAD = 31;

/** What a request does once it has been answered. */
export interface Action {
  readonly carryOut: () => void;
}

export function checkMember({ directory }: Scope, code: string): Rejection | undefined {
  const member = directory.participants.get(code);
  if (!member || !holdsAccounts(member))
    return new Rejection('R007', `${code} is not a member of the depository.`);
  return member.status === 'active' ? undefined : new Rejection('A005', `${code} is suspended.`);
}

/** Securities go both ways, so the account must be able to receive. */
export function checkOwnAccount(scope: Scope, sender: string, given: string | undefined): Checked<string> {
  const account = checkMember(scope, sender) ?? accountFor(scope, sender, given);
  if (account instanceof Rejection) return account;
  return checkAccountState(scope, sender, account, 'receive', scope.businessDay) ?? account;
}

export function checkCurrency({ directory }: Scope, currency: string): Rejection | undefined {
  return directory.settings.depository.currencies.includes(currency)
    ? undefined
    : new Rejection('D028', `${currency} is not a settlement currency.`);
}

export function checkTerm(
  { directory, businessDay }: Scope,
  currency: string,
  opensOn: Day,
  closesOn: Day | undefined,
): Rejection | undefined {
  const closed = [opensOn, closesOn ?? opensOn].find(
    (day) => !isDay(day) || !directory.settlementDays(currency).isBusinessDay(day),
  );
  if (closed !== undefined) return new Rejection('C001', `${currency} does not settle on ${closed}.`);
  if (opensOn < businessDay || daysBetween(businessDay, opensOn) > MOST_DAYS_AHEAD)
    return new Rejection('C005', `The opening date must be from today to ${MOST_DAYS_AHEAD} days ahead.`);
  return closesOn !== undefined && closesOn <= opensOn
    ? new Rejection('TR07', 'The closing date must be after the opening date.')
    : undefined;
}

export function checkRate(rate: string | undefined): Rejection | undefined {
  const scaled = toScaled(rate ?? '', 6);
  return scaled !== undefined && scaled >= 0n && scaled <= 100_000_000n
    ? undefined
    : new Rejection('RATE', 'The rate must be from 0 to 100 per cent a year, with at most 6 decimals.');
}

export function enterOrder(
  { books, businessDay }: Scope,
  order: Omit<FinancingOrder, 'id' | 'receivedOn' | 'status'>,
): FinancingOrder {
  const id = books.work.next('financing order');
  const terms = asStored(order.terms);
  return books.financing.orders.put({ ...order, id, terms, receivedOn: businessDay, status: 'open' });
}
