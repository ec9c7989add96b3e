import { type Instant, warsawTime } from '../basics/dates.ts';
import { HOUR } from '../basics/delivery.ts';
import { Conflict, InputError } from '../basics/errors.ts';
import { hasActedSince } from '../store/operations.ts';
import { moveManualClock } from '../store/snapshot.ts';
import type { Node } from './node.ts';
import { nextStop, whenCaughtUp } from './progress.ts';

/** For the institutions to catch up with one stop of the clock. */
const CLOCK_WAIT_MS = 600_000;
/** Just under ten years, so that a wrong digit in the decade is refused too. */
const LONGEST_ADVANCE_DAYS = 3650;

/** The operator's action that ends every advance in progress. */
export const STOP_CLOCK = 'stop-clock';

export async function checkAdvance({ state }: Node, to: Instant): Promise<void> {
  if (!state.isManual)
    throw new Conflict('This market runs on the wall clock. Start a new one with --clock to control time.');
  await state.refresh();
  const from = warsawTime(state.now());
  if (to < state.now()) throw new Conflict(`The clock cannot go back from ${from}.`);
  if (to - state.now() > LONGEST_ADVANCE_DAYS * 24 * HOUR)
    throw new InputError(
      `${warsawTime(to)} is more than ${LONGEST_ADVANCE_DAYS} days after ${from}, and the clock cannot go back. If you do mean that date, advance the clock in several steps.`,
    );
}

/**
 * The clock stops at every event on its way until all have caught up, so that no institution runs ahead of what
 * another sends it. An advance that is interrupted leaves it at such a stop. Only an order to stop that was recorded
 * after the action `actionsBefore` counts. Resolves to false if the clock has arrived, but not all have caught up in time.
 */
export async function advanceInStep(
  node: Node,
  to: Instant,
  actionsBefore: number,
  stopping: AbortSignal,
): Promise<boolean> {
  const { state, database, institutions } = node;
  const interrupted = (why: string): Conflict =>
    new Conflict(`The clock stays at ${warsawTime(state.now())}, because ${why}.`);
  // An institution that no node has ever led would keep the clock at its first stop.
  const inStep = institutions.every(({ name }) => state.leaders.get(name));
  while (state.now() < to) {
    const hasCaughtUp = !inStep || (await whenCaughtUp(node, CLOCK_WAIT_MS, stopping));
    if (stopping.aborted) throw interrupted('the node is stopping');
    if (!hasCaughtUp) throw interrupted('an institution has not caught up with it');
    if (await hasActedSince(database, STOP_CLOCK, actionsBefore))
      throw interrupted('the operator has stopped it');
    await moveManualClock(database, inStep ? Math.min(to, nextStop(node)) : to, state.node);
    await state.refresh();
  }
  return whenCaughtUp(node, CLOCK_WAIT_MS, stopping);
}
