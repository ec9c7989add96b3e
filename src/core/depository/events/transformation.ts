import type { Steps } from '../../institution.ts';
import type { Scope } from '../books.ts';
import { type Instruction, remainingAmount, remainingQuantity } from '../instruction.ts';
import { enter } from '../lifecycle/acceptance.ts';
import { cancel } from '../lifecycle/cancellation.ts';
import { match, pairUp } from '../matching/matching.ts';
import type { Cascade } from '../settlement/rtgs.ts';
import type { CorporateAction } from './register.ts';
import { converted, termsOf } from './terms.ts';

/** The open instructions that move a security: each pair, and each unmatched one. */
function tradesIn({ books }: Scope, isin: string): Instruction[][] {
  const ids = books.select(
    (each) => each.isin === isin && each.quantity > 0n && each.id < (each.counterpartId ?? Infinity),
  );
  return Array.from(ids, (id) => {
    const first = books.instructions.require(id);
    return first.counterpartId === undefined
      ? [first]
      : [first, books.instructions.require(first.counterpartId)];
  });
}

export function* cancelTradesIn(scope: Scope, { isin, eventId }: CorporateAction, cascade: Cascade): Steps {
  for (const [first] of tradesIn(scope, isin)) {
    if (first) cancel(scope, first, 'CANS', cascade, `The rights have lapsed in ${eventId}`);
    yield;
  }
}

/**
 * What remains of each instruction is cancelled, and entered again in the new shares for the same cash. It keeps its
 * reference, its dates and whatever waits on it. All are cancelled first, so that no old one can match a new one.
 */
export function* transformInstructions(scope: Scope, event: CorporateAction, cascade: Cascade): Steps {
  const { books } = scope;
  const { newIsin: isin = '', ratio } = termsOf(event.definition, scope.directory);
  const [newUnits, oldUnits] = [String(ratio?.[0]), String(ratio?.[1])];
  scope.send(scope.directory.settings.ccp.code, {
    kind: 'security-split',
    oldIsin: event.isin,
    newIsin: isin,
    newUnits,
    oldUnits,
  });
  const trades = tradesIn(scope, event.isin);
  for (const sides of trades) {
    for (const side of sides) books.update(side, { cancellationRef: undefined });
    if (sides[0]) cancel(scope, sides[0], 'CANT', cascade, `Transformed by ${event.eventId}`);
    yield;
  }
  for (const sides of trades) {
    const successors = sides.flatMap((old) => {
      const quantity = converted(remainingQuantity(old), ratio);
      if (quantity === 0n) return [];
      const entered = enter(
        scope,
        { ...old, isin, quantity, amount: remainingAmount(old) },
        old.messageId,
        old.acceptedOn,
      );
      return books.update(entered, { awaits: old.awaits, cancellationRef: old.cancellationRef });
    });
    const [first, second] = successors;
    if (first && second) pairUp(scope, first, second, first.amount, sides[0]?.matchedOn);
    else if (first) match(scope, first);
    const entered = first && books.instructions.get(first.id);
    if (entered) cascade.touch(entered);
    yield;
  }
}
