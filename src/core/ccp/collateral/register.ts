import type { Hundredths } from '../../../basics/decimal.ts';
import { sum } from '../../../basics/fraction.ts';
import type { BalanceType } from '../../../messages/ccp/collateral.ts';
import { OUTSIDE } from '../../ledger/ledger.ts';
import type { Scope } from '../books.ts';
import { type Holding, positionOf, type Requirement } from './books.ts';
import { type Cover, coverBy, type Prices } from './valuation.ts';

// What other departments need of the collateral register.

export function pricesIn({ directory, businessDay: day, books }: Scope): Prices {
  return { directory, day, parameter: (name) => books.parameters.get(name)?.value };
}

/** Replaces what this source asked of the member before. Zero lifts it. */
export function setRequirement({ books }: Scope, requirement: Requirement): void {
  const { member, balanceType, source, amount } = requirement;
  const before = books.collateral.requirementsByMember
    .get(member)
    .find((each) => each.balanceType === balanceType && each.source === source);
  if ((before?.amount ?? 0n) !== amount)
    books.collateral.requirements.put({ member, balanceType, source, amount });
}

export function requiredOf({ books }: Scope, member: string, balanceType: BalanceType): Hundredths {
  const all = books.collateral.requirementsByMember.get(member);
  return sum(all.filter((each) => each.balanceType === balanceType).map(({ amount }) => amount));
}

/** The member's collateral, less what is on its way back to it. */
export function holdingsOf({ books }: Scope, member: string, balanceType: BalanceType): Holding[] {
  const { holdingsByMember, underWay } = books.collateral;
  const releases = underWay
    .get(member)
    .filter((each) => each.balanceType === balanceType && each.change < 0n);
  return holdingsByMember
    .get(member)
    .filter((holding) => holding.balanceType === balanceType)
    .map((holding) => {
      const leaving = releases.filter(
        ({ asset, account }) => asset === holding.asset && account === holding.account,
      );
      return { ...holding, quantity: holding.quantity + sum(leaving.map(({ change }) => change)) };
    })
    .filter(({ quantity }) => quantity > 0n);
}

/** The requirement, what covers it in złoty (`result`), and how. */
export function coverOf(scope: Scope, member: string, balanceType: BalanceType): Cover {
  return coverBy(
    pricesIn(scope),
    balanceType,
    holdingsOf(scope, member, balanceType),
    requiredOf(scope, member, balanceType),
  );
}

/** Adds the holding to the register; a negative quantity takes it out. The caller sees to the assets themselves. */
export function register(
  { books, now, businessDay }: Scope,
  holding: Holding,
  cause: string,
  ref?: string,
): void {
  const { ledger } = books.collateral;
  if (holding.quantity === 0n) return;
  const to = positionOf(holding);
  const from = { ...to, owner: OUTSIDE, account: 'CUSTODY' };
  ledger.post([{ from, to, quantity: holding.quantity }], { at: now, day: businessDay, cause, ref });
  ledger.assertCovered();
}
