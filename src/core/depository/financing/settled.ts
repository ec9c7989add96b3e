import type { Hundredths } from '../../../basics/decimal.ts';
import type { Scope } from '../books.ts';
import { agreementIn, type Pair } from '../instruction.ts';

/**
 * Records the cash that a settlement has moved under a loan or a repo, if it belongs to one. `followSettlements` does
 * the rest at the end of the step.
 */
export function noteFinanced(
  { books: { financing }, cascade, businessDay }: Scope,
  pair: Pair,
  amount: Hundredths,
): void {
  const ref = agreementIn(pair);
  const agreement = ref === undefined ? undefined : financing.open(ref);
  if (!agreement) return;
  const cash = agreement.cash + (pair.delivery.participant === agreement.owner ? amount : -amount);
  const opened = agreement.status !== 'OPEN' && ({ status: 'OPEN', valuedOn: businessDay } as const);
  financing.update(agreement, { cash, ...opened });
  cascade.agreements.add(agreement.ref);
}
