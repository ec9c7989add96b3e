import { least, shareOut, sum } from '../../../basics/fraction.ts';
import type { Hundredths } from '../../../basics/decimal.ts';
import type { FundPart } from '../../../messages/ccp/fund.ts';
import { OUTSIDE } from '../../ledger/ledger.ts';
import type { Scope } from '../books.ts';
import { coverOf, register, setRequirement } from '../collateral/register.ts';
import { type Contribution, FUND_BALANCE, reserveShare } from './books.ts';

/** Keeps the contribution, and the register's requirement in step with it. */
export function saveContribution(scope: Scope, contribution: Contribution): void {
  const { fund } = scope.books;
  const { member } = fund.contributions.put(contribution);
  const amount = sum(fund.partsOf(member).map(({ required }) => required));
  setRequirement(scope, { member, balanceType: FUND_BALANCE, source: 'fund', amount });
}

/** Changes the member's cash in the basic resource. */
export function enterBasic(scope: Scope, member: string, quantity: Hundredths, cause: string): void {
  register(scope, { member, balanceType: FUND_BALANCE, asset: 'PLN', quantity }, cause);
}

/** What the member has paid in counts towards its parts in proportion to what each requires (§ 5.2). */
export function heldIn(scope: Scope, member: string, part: FundPart): Hundredths {
  const shares = shareOut(
    coverOf(scope, member, FUND_BALANCE).result,
    scope.books.fund.partsOf(member),
    ({ required }) => required,
  );
  return shares.find(([each]) => each.part === part)?.[1] ?? 0n;
}

export function reserveOf({ books }: Scope, member: string, part: FundPart): Hundredths {
  return books.fund.ledger.balance(reserveShare(member, part));
}

/** Changes the member's share in a part's reserve resource. */
export function enterReserve(
  scope: Scope,
  member: string,
  part: FundPart,
  quantity: Hundredths,
  cause: string,
): void {
  const to = reserveShare(member, part);
  const from = { ...to, owner: OUTSIDE };
  if (quantity !== 0n)
    scope.books.fund.ledger.post([{ from, to, quantity }], { at: scope.now, day: scope.businessDay, cause });
}

/** Counts the member's share in the reserve towards what it owes the basic resource. Returns how much that was. */
export function drawOnReserve(scope: Scope, member: string, part: FundPart, owed: Hundredths): Hundredths {
  const drawn = least(reserveOf(scope, member, part), owed);
  enterReserve(scope, member, part, -drawn, 'reserve');
  enterBasic(scope, member, drawn, 'reserve');
  return drawn;
}
