import { statusOf } from '../../../messages/settlement.ts';
import type { Scope } from '../books.ts';
import { payerOf } from '../members.ts';
import type { Rejection } from '../../rejection.ts';
import type { Movement, RejectedMovement } from './books.ts';
import { register } from './register.ts';

export function tell(scope: Scope, movement: Movement | RejectedMovement, payer?: string): void {
  const { id, member, ref: relatedRef, terms, status, reason, reasonText } = movement;
  const statuses = statusOf(status, reason, reasonText);
  scope.send(payer ?? member, {
    ...terms,
    kind: 'collateral-status',
    relatedRef,
    servicerRef: String(id),
    payer,
    statuses,
  });
}

/** The payer hears of an instruction from the moment that it is started. */
export function setStatus(scope: Scope, before: Movement, change: Partial<Movement>): Movement {
  const after = scope.books.collateral.movements.put({ ...before, ...change });
  const payer = payerOf(scope, after.member);
  tell(scope, after);
  if (payer !== after.member && [before.status, after.status].includes('PENF')) tell(scope, after, payer);
  return after;
}

export function refuse(
  scope: Scope,
  movement: Movement,
  { code: reason, text: reasonText }: Rejection,
): void {
  setStatus(scope, movement, { status: 'CAND', reason, reasonText });
}

export function settle(scope: Scope, movement: Movement, account = movement.account): void {
  const { member, balanceType, asset, change: quantity, ref } = movement;
  register(
    scope,
    { member, balanceType, asset, account, quantity },
    quantity > 0n ? 'posting' : 'release',
    ref,
  );
  setStatus(scope, movement, { status: 'SETL', account });
}
