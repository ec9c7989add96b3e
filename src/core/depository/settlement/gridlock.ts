import { seededRandom } from '../../../basics/random.ts';
import type { Steps } from '../../institution.ts';
import { Selection } from './selection.ts';

export interface Candidate {
  readonly value: number;
  /** By the number of a balance: what settling adds to it. */
  readonly effects: ReadonlyMap<number, bigint>;
}

/** A batch of the usual size gets this many moves, a tiny one fewer, and a large one a few more for each candidate. */
const USUAL_MOVES = 400_000;
const MOVES_PER_PAIR_OF_CANDIDATES = 40;
const MOVES_PER_CANDIDATE = 6;
/** When there are moves to spare, several short coolings escape more traps than one long one. */
const COOLING_MOVES_PER_CANDIDATE = 400;

/**
 * Removes, with exact arithmetic, whatever the search's floats let through: the youngest user of an overdrawn
 * balance goes first. It finds nothing to do unless a balance passes 2^53.
 */
function enforceCover(
  balances: readonly bigint[],
  candidates: readonly Candidate[],
  chosen: boolean[],
): boolean[] {
  const after = [...balances];
  const apply = ({ effects }: Candidate, sign: bigint): void => {
    for (const [balance, effect] of effects) after[balance] = (after[balance] ?? 0n) + sign * effect;
  };
  for (const [index, candidate] of candidates.entries()) if (chosen[index]) apply(candidate, 1n);
  while (after.some((balance) => balance < 0n)) {
    for (let index = candidates.length - 1; index >= 0; index -= 1) {
      const candidate = candidates[index];
      if (!candidate || !chosen[index]) continue;
      if (![...candidate.effects].some(([balance, effect]) => effect < 0n && (after[balance] ?? 0n) < 0n))
        continue;
      chosen[index] = false;
      apply(candidate, -1n);
    }
  }
  return chosen;
}

/**
 * Chooses what settles together: the most value that leaves no balance below zero, older candidates (those
 * earlier in the list) first among equals. The problem is NP-hard, so this is a search with a fixed seed and
 * a fixed number of moves: the same batch always gives the same answer.
 *
 * It starts with everything in, which is what lets circles settle, and takes out until the rest is covered.
 * Then it anneals: force one candidate in, repair the balances that this overdraws, fill what became free, and
 * keep the result if it is not much worse.
 */
export function* chooseSettlements(
  balances: readonly bigint[],
  candidates: readonly Candidate[],
): Steps<boolean[]> {
  const random = seededRandom(1);
  const selection = new Selection(balances, candidates, random);
  yield* selection.start();
  const count = candidates.length;
  const moves =
    Math.min(USUAL_MOVES, MOVES_PER_PAIR_OF_CANDIDATES * count * count) + MOVES_PER_CANDIDATE * count;
  const coolings = Math.ceil(moves / (COOLING_MOVES_PER_CANDIDATE * count));
  const heat = (0.5 * candidates.reduce((sum, { value }) => sum + value, 0)) / count;
  for (let move = 0; move < moves && selection.canImprove; move += 1) {
    const temperature = heat * (1 - (((move * coolings) / moves) % 1)) ** 2;
    selection.tryMove(temperature * Math.log(1 - random()));
    if (move % 64 === 0) yield;
  }
  return enforceCover(balances, candidates, yield* selection.finish());
}
