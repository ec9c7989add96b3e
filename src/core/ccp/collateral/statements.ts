import { formatMoney } from '../../../basics/decimal.ts';
import { BALANCE_TYPES } from '../../../messages/ccp/collateral.ts';
import type { Steps } from '../../institution.ts';
import type { Scope } from '../books.ts';
import { keepCalculation } from '../calculations.ts';
import { coverOf } from './register.ts';
import { statedHolding } from './valuation.ts';

/** colr.sm1, to every member that has collateral or a requirement. */
export function* reportCollateral(scope: Scope): Steps {
  const { holdingsByMember, requirementsByMember } = scope.books.collateral;
  for (const member of [
    ...new Set([...holdingsByMember.members(), ...requirementsByMember.members()]),
  ].sort()) {
    const covers = BALANCE_TYPES.map((balanceType) => ({
      balanceType,
      cover: coverOf(scope, member, balanceType),
    })).filter(({ cover }) => cover.required > 0n || cover.holdings.length > 0);
    scope.send(member, {
      kind: 'collateral-statement',
      day: scope.businessDay,
      member,
      holdings: covers.flatMap(({ cover }) => cover.holdings.map(statedHolding)),
      requirements: covers.map(({ balanceType, cover }) => ({
        balanceType,
        required: formatMoney(cover.required),
        covered: formatMoney(cover.result),
        calculationId: String(keepCalculation(scope, { member, kind: 'cover', subject: balanceType }, cover)),
      })),
    });
    yield;
  }
}
