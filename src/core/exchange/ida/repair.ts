import {
  type BlockOrder,
  demandsOf,
  gainOf,
  type Market,
  type Outcome,
  outcomeOf,
  type Selection,
} from './market.ts';
import type { Optimiser } from './programme.ts';

/** A block that adds to a demand which the curves cannot balance, if there is one. */
function excessIn(market: Market, selection: Selection): BlockOrder | undefined {
  const demands = demandsOf(market, () => 1, selection);
  const excesses = market.periods.map(({ least, most }, period) => {
    const demand = demands[period] ?? 0;
    return demand - Math.max(least, Math.min(most, demand));
  });
  return [...selection].findLast(({ legs }) =>
    legs.some(({ period, volume }) => volume * (excesses[period] ?? 0) > 0),
  );
}

export function isEligible({ parent, group }: BlockOrder, selection: Selection): boolean {
  return (
    (!parent || selection.has(parent)) &&
    (group === undefined || ![...selection].some((other) => other.group === group))
  );
}

/** A lawful result near a selection: drops blocks until none loses, then adds those that gain while that helps. */
export function repaired(market: Market, wanted: Selection, optimiser: Optimiser): Outcome {
  const selection = new Set(wanted);
  let best: Outcome | undefined;
  while (!best) {
    const excess = excessIn(market, selection);
    const outcome = excess ? undefined : outcomeOf(market, selection, optimiser);
    const worst = excess ?? outcome?.losers[0];
    if (worst) for (const block of worst.family) selection.delete(block);
    else best = outcome;
  }
  const { prices } = best;
  const gaining = market.blocks.filter((block) => !selection.has(block) && gainOf(block, prices) > 0);
  for (const block of gaining.sort((a, b) => gainOf(b, prices) - gainOf(a, prices))) {
    const larger: Selection = new Set([...best.selection, block]);
    if (!isEligible(block, best.selection) || excessIn(market, larger) || optimiser.isTimeUp()) continue;
    const outcome = outcomeOf(market, larger, optimiser);
    if (outcome.losers.length === 0 && outcome.welfare > best.welfare) best = outcome;
  }
  return best;
}

/** Far less than a cent, in the solver's units. */
const SAME_WELFARE = 1;

/**
 * § 46: a block that is at or in the money is executed unless that would move a price against a block. The search for
 * welfare is indifferent to one that is exactly at the price, so those are added here: each alone, or else all
 * together, since a purchase and a sale may only fit as a pair.
 */
export function withBlocksAtTheMoney(market: Market, given: Outcome, optimiser: Optimiser): Outcome {
  let best = given;
  const isAtTheMoney = (block: BlockOrder, selection: Selection): boolean =>
    !selection.has(block) && gainOf(block, best.prices) === 0 && isEligible(block, selection);
  const tryWith = (blocks: readonly BlockOrder[]): boolean => {
    const larger = new Set(best.selection);
    for (const block of blocks) if (isAtTheMoney(block, larger)) larger.add(block);
    if (larger.size === best.selection.size || excessIn(market, larger)) return false;
    const outcome = outcomeOf(market, larger, optimiser);
    if (outcome.losers.length > 0 || outcome.welfare < given.welfare - SAME_WELFARE) return false;
    best = outcome;
    return true;
  };

  // An added block may make its child eligible, or another block fit.
  for (let hasGrown = market.blocks.length > 0; hasGrown && !optimiser.isTimeUp();)
    hasGrown = market.blocks.filter((block) => tryWith([block])).length > 0 || tryWith(market.blocks);
  return best;
}
