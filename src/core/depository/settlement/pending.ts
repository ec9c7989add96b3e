import type { Scope } from '../books.ts';
import { checkAccountState } from '../checks/parties.ts';
import type { Instruction, Pair } from '../instruction.ts';
import { setStatus } from '../notices.ts';
import type { Shortage } from './booking.ts';

const SHORTAGES = ['LACK', 'CLAC', 'MONY', 'CMON'];

/** An instruction is never failing on the day it arrives, even if it is dated back. */
function isFailing({ businessDay }: Scope, { settlementDate, acceptedOn }: Instruction): boolean {
  return settlementDate < businessDay && acceptedOn < businessDay;
}

export function setPending(scope: Scope, side: Instruction, reason: string, retryAt?: bigint): void {
  const failing = isFailing(scope, side);
  // "Waiting for its date" cannot be said of an instruction whose date has passed: it waits for the next cycle.
  const waiting = reason === 'FUTU' || reason === 'CYCL' ? (failing ? 'CYCL' : 'FUTU') : reason;
  setStatus(scope, side, {
    status: failing ? 'PENF' : 'PEND',
    reason: waiting,
    reasonText: undefined,
    retryAt,
  });
}

export function setBothPending(scope: Scope, { delivery, receipt }: Pair, reason: string): void {
  for (const side of [delivery, receipt]) setPending(scope, side, reason);
}

export function setHeld(scope: Scope, { delivery, receipt }: Pair): void {
  setPending(scope, delivery, delivery.hold ? (receipt.hold ? 'BOTH' : 'PREA') : 'PRCY');
  setPending(scope, receipt, receipt.hold ? (delivery.hold ? 'BOTH' : 'PREA') : 'PRCY');
}

/** The sides whose account's state keeps them from settling today. */
export const barredSides = (scope: Scope, { delivery, receipt }: Pair): Instruction[] =>
  [delivery, receipt].filter(({ participant, account, movement }) =>
    checkAccountState(scope, participant, account, movement, scope.businessDay),
  );

/** What keeps a pair that is due from settling today, whatever its cover: a split in progress, or an account's state. */
export function blockOn(scope: Scope, pair: Pair): 'SBLO' | 'BLOC' | undefined {
  if (scope.books.events.isFrozen(pair.delivery)) return 'SBLO';
  return barredSides(scope, pair).length > 0 ? 'BLOC' : undefined;
}

export function setShort(scope: Scope, { delivery, receipt }: Pair, { side, reason, needs }: Shortage): void {
  for (const each of [delivery, receipt]) {
    if (each.id === side.id) setPending(scope, each, reason, each.system === 'rtgs' ? needs : undefined);
    else setPending(scope, each, reason === 'LACK' ? 'CLAC' : 'CMON');
  }
}

/** Waits for its day, batch or opening. What it lacked at the last attempt stays the reason until the next. */
export function setWaiting(scope: Scope, pair: Pair): void {
  if (!SHORTAGES.includes(pair.delivery.reason ?? '')) setBothPending(scope, pair, 'FUTU');
}
