import { formatMoney, type Hundredths, hundredths } from '../../../basics/decimal.ts';
import { sum } from '../../../basics/fraction.ts';
import type { Scope } from '../books.ts';
import { Rejection } from '../../rejection.ts';
import { type Exposure, kindOf, type Movement } from './books.ts';
import { refuse, settle } from './statuses.ts';

export const AGENT_MODE = 'triparty agent';

/** Each order replaces the member's whole exposure, so the next waits until the agent has answered. */
export function isAgentBusy({ books }: Scope, member: string): boolean {
  return books.collateral.underWay.get(member).some(({ asset }) => kindOf(asset) === 'triparty');
}

function heldAt({ books }: Scope, member: string, place: string): Hundredths {
  const held = books.collateral.holdingsByMember.get(member).filter(({ asset }) => asset === place);
  return sum(held.map(({ quantity }) => quantity));
}

function order(
  scope: Scope,
  member: string,
  place: string,
  change: Hundredths,
  movementId?: number,
): Exposure {
  return {
    id: scope.books.work.next('exposure'),
    member,
    place,
    agentId: scope.directory.participants.get(member)?.triparty?.id ?? member,
    total: heldAt(scope, member, place) + change,
    movementId,
    day: scope.businessDay,
    status: 'PENF',
  };
}

export function answerExposure(scope: Scope, exposure: Exposure, refusal: string | undefined): void {
  const { exposures, movements } = scope.books.collateral;
  const movement = movements.require(exposure.movementId ?? 0);
  exposures.put({ ...exposure, status: refusal ? 'CAND' : 'SETL' });
  if (refusal) refuse(scope, movement, new Rejection('AGNT', refusal));
  else {
    settle(scope, movement);
    // A default may have used bonds while the order waited, and the agent has just taken that order's total.
    if (heldAt(scope, exposure.member, exposure.place) !== exposure.total)
      restateExposure(scope, exposure.member, exposure.place);
  }
}

/** The member gave a change on one balance type. The agent is given the total over all of them. */
export function instructAgent(scope: Scope, { id, member, asset: place, change }: Movement): void {
  const { books, directory, settings } = scope;
  const exposure = books.collateral.exposures.put(order(scope, member, place, change, id));
  const mode = books.parameters.get(AGENT_MODE)?.value ?? settings.collateral.tripartyAgent;
  const available = hundredths(directory.participants.get(member)?.triparty?.available ?? '0');
  if (mode === 'manual') return;
  if (mode === 'refuse') answerExposure(scope, exposure, `${place} refused the order.`);
  else if (change < 0n || exposure.total <= available) answerExposure(scope, exposure, undefined);
  else
    answerExposure(
      scope,
      exposure,
      `Your bonds at ${place} do not cover EUR ${formatMoney(exposure.total)}.`,
    );
}

/** After bonds have been used. They were already the clearing house's own, so the agent has nothing to refuse. */
export function restateExposure(scope: Scope, member: string, place: string): void {
  scope.books.collateral.exposures.put({ ...order(scope, member, place, 0n), status: 'SETL' });
}
