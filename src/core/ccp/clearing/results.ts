import { least, magnitude, sum } from '../../../basics/fraction.ts';
import { type Hundredths, hundredths } from '../../../basics/decimal.ts';
import {
  type SettlementConfirmation,
  type SettlementStatus,
  statusOf,
} from '../../../messages/settlement.ts';
import type { Steps } from '../../institution.ts';
import type { Scope } from '../books.ts';
import { bookedQuantity } from '../instruments.ts';
import { isInDefault } from '../members.ts';
import {
  isInstructed,
  type Leg,
  type Net,
  type NetStatus,
  remainingAmount,
  remainingQuantity,
} from './books.ts';
import { instructIfDue, nettedThrough, takeBack } from './instructing.ts';
import { reportResult } from './notices.ts';
import { isReported } from './statements.ts';

const PASSED_ON: readonly string[] = ['PEND', 'PENF', 'REJT', 'CAND'] satisfies NetStatus[];

/** The depository gives the clearing house's side of a reason, and the member is told its own. */
const MIRRORED_REASONS: Readonly<Record<string, string>> = {
  LACK: 'CLAC',
  CLAC: 'LACK',
  MONY: 'CMON',
  CMON: 'MONY',
  PREA: 'PRCY',
  PRCY: 'PREA',
};

export function setNetStatus(
  scope: Scope,
  net: Net,
  status: NetStatus,
  reason?: string,
  reasonText?: string,
): void {
  const { clearing } = scope.books;
  if (status === net.status && reason === net.reason) return;
  const changed = clearing.nets.put({ ...net, status, reason, reasonText });
  reportResult(scope, 'net-status', changed, statusOf(status, reason, reasonText), clearing.legsIn(net));
}

export function finishLeg(scope: Scope, leg: Leg, status: 'STLD' | 'CLSD'): Leg {
  const settledQuantity = status === 'STLD' ? leg.quantity : leg.settledQuantity;
  return scope.books.clearing.legs.put({
    ...leg,
    status,
    settledQuantity,
    unreported: !isReported(scope, leg),
  });
}

export function hearStatus(scope: Scope, { relatedRef = '', statuses }: SettlementStatus): void {
  const [net] = scope.books.clearing.netsByInstruction.get(relatedRef);
  const latest = statuses.at(-1);
  if (!net || !latest || !PASSED_ON.includes(latest.code)) return;
  const [reason] = latest.reasons;
  // A split cancels the instruction only to enter it again under the same reference.
  if (reason?.code === 'CANT') return;
  const hasEnded = latest.code === 'CAND' || latest.code === 'REJT';
  const closing = hasEnded ? closingDueAfter(scope, net) : undefined;
  if (hasEnded && isInDefault(scope, net.member)) setNetStatus(scope, net, 'DFLT');
  else if (closing) setOff(scope, net, closing);
  else
    setNetStatus(
      scope,
      net,
      latest.code as NetStatus,
      reason && (MIRRORED_REASONS[reason.code] ?? reason.code),
      reason?.text,
    );
}

/**
 * Spreads a part of a net over its trades. Those against the net's direction are settled by set-off; they and the
 * securities that moved then settle the others, oldest first. Returns the legs that it changed.
 */
function settlePart(scope: Scope, net: Net, moved: Hundredths): Leg[] {
  const legs = scope.books.clearing.legsIn(net);
  const direction = net.quantity > 0n ? 'buy' : 'sell';
  const opposite = legs.filter(({ side }) => side !== direction);
  const changed = opposite.map((leg) => finishLeg(scope, leg, 'STLD'));
  let left = moved + sum(opposite.map(({ quantity }) => quantity));
  for (const leg of legs.filter(({ side }) => side === direction)) {
    if (left === 0n) break;
    const settledQuantity = least(leg.quantity, leg.settledQuantity + left);
    left -= settledQuantity - leg.settledQuantity;
    changed.push(
      settledQuantity === leg.quantity
        ? finishLeg(scope, leg, 'STLD')
        : scope.books.clearing.legs.put({ ...leg, settledQuantity }),
    );
  }
  return changed;
}

function settleWhole(scope: Scope, net: Net, statuses = statusOf('STLD')): void {
  const { clearing } = scope.books;
  const legs = clearing.legsIn(net).map((leg) => finishLeg(scope, leg, 'STLD'));
  const settled = clearing.nets.put({
    ...net,
    status: 'STLD',
    reason: undefined,
    reasonText: undefined,
    settledQuantity: net.quantity,
    settledAmount: net.amount,
  });
  reportResult(scope, 'net-settlement', settled, statuses, legs);
  for (const follower of clearing.followers.get(String(net.id))) instructIfDue(scope, follower);
}

/** The closing leg that follows this net, once its clearing run has come. */
function closingDueAfter(scope: Scope, { id }: Net): Net | undefined {
  return scope.books.clearing.followers
    .get(String(id))
    .find(({ status, settlementDate }) => status === 'OPEN' && settlementDate <= nettedThrough(scope));
}

/**
 * What a repo's opening leg has not settled by the closing date is set off against the closing leg. So only what was
 * delivered comes back, against what was paid for it and the agreed interest.
 */
function setOff(scope: Scope, opening: Net, closing: Net): void {
  const quantity = remainingQuantity(opening);
  const reduced = scope.books.clearing.nets.put({
    ...closing,
    settledQuantity: closing.settledQuantity - quantity,
    settledAmount: closing.settledAmount - remainingAmount(opening),
  });
  const reason = ['SOFF', `The rest is set off between nets ${opening.id} and ${closing.id}.`] as const;
  reportResult(
    scope,
    'net-settlement',
    reduced,
    statusOf('PART', ...reason),
    settlePart(scope, closing, magnitude(quantity)),
  );
  settleWhole(scope, opening, statusOf('STLD', ...reason));
}

/** At the clearing run. An opening leg that the depository has could still settle, so it is taken back first. */
export function endOpeningLegs(scope: Scope): void {
  for (const opening of scope.books.clearing.nets.inOrder()) {
    const closing = opening.repo && closingDueAfter(scope, opening);
    if (closing && isInstructed(opening)) takeBack(scope, opening);
    else if (closing) setOff(scope, opening, closing);
  }
}

/**
 * The quantity that a partial settlement has moved, in the net's own shares. It is worked out by proportion, because
 * release 1.0.0 left an instructed net in the old shares after a split.
 */
function movedBy(
  { directory, businessDay }: Scope,
  net: Net,
  confirmation: SettlementConfirmation,
): Hundredths {
  const instrument = directory.listed(confirmation.isin ?? net.isin);
  const [settled, left] = [confirmation.quantity, confirmation.remainingQuantity].map((quantity = {}) =>
    bookedQuantity(instrument, quantity, businessDay),
  );
  if (settled === undefined || left === undefined)
    throw new Error(`The depository gave no quantities for net ${net.id}.`);
  return (magnitude(remainingQuantity(net)) * settled) / (settled + left);
}

export function hearConfirmation(scope: Scope, confirmation: SettlementConfirmation): void {
  const { relatedRef = '', part, amount } = confirmation;
  const { clearing } = scope.books;
  const [net] = clearing.netsByInstruction.get(relatedRef);
  if (!net) return;
  if (part !== 'PAIN') {
    settleWhole(scope, net);
    return;
  }
  const moved = movedBy(scope, net, confirmation);
  const paid = magnitude(hundredths(amount?.value ?? '0'));
  const after = clearing.nets.put({
    ...net,
    settledQuantity: net.settledQuantity + (net.quantity < 0n ? -moved : moved),
    settledAmount: net.settledAmount + (remainingAmount(net) < 0n ? -paid : paid),
  });
  reportResult(scope, 'net-settlement', after, statusOf('PART'), settlePart(scope, net, moved));
}

/** A net in which nothing is left to move never reaches the depository. Its trades settle when their day starts. */
export function* settleFlatNets(scope: Scope): Steps {
  for (const net of scope.books.clearing.nets.inOrder()) {
    if (net.status === 'FLAT' && net.settlementDate <= scope.businessDay) settleWhole(scope, net);
    yield;
  }
}
