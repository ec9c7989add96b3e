import type { ClaimPeriod } from '../../claim-periods.ts';
import type { Steps } from '../../institution.ts';
import { memberKey, type Scope } from '../books.ts';
import type { CorporateAction } from '../events/register.ts';
import { termsOf } from '../events/terms.ts';
import { type Instruction, type Pair, remainingQuantity } from '../instruction.ts';
import { touch } from '../settlement/rtgs.ts';
import { cancelClaimsTo, type Claim, type Claimed, instructClaim } from './instructing.ts';
import { isBuyerEntitled, mayGiveClaims, sideOf, temporaryDirection } from './ownership.ts';
import type { ClaimSide, TemporaryTransfer } from './register.ts';

function claimedIn(
  { books, directory, businessDay }: Scope,
  { eventId, isin, proceeds = {} }: ClaimPeriod,
): Claimed {
  const event = books.events.open(eventId);
  const paymentDay = (event && termsOf(event.definition, directory).paymentDay) ?? businessDay;
  return { eventId, isin, proceeds, paymentDay };
}

/** The side of a claim that belongs to this instruction, and is on hold whenever the instruction is. */
export const sideHeldWith = (side: Instruction): ClaimSide => ({
  ...sideOf(side),
  tradeId: side.id,
  hold: side.hold,
});

function claimOnTrade(scope: Scope, period: ClaimPeriod, pair: Pair): void {
  const { delivery, receipt } = pair;
  const { tradeDate, system } = delivery;
  const balance = remainingQuantity(delivery);
  if (balance === 0n || temporaryDirection(delivery) || !mayGiveClaims(scope, pair)) return;
  if (!isBuyerEntitled(pair, period.eventType, period)) return;
  const parties = { payer: sideHeldWith(delivery), payee: sideHeldWith(receipt), tradeDate, system };
  instructClaim(scope, claimedIn(scope, period), { kind: 'market', ...parties, balance });
}

export const ownersClaim = ({ businessDay }: Scope, transfer: TemporaryTransfer): Claim => ({
  kind: 'owner',
  payer: { participant: transfer.holder, account: transfer.holderAccount },
  payee: { participant: transfer.owner, account: transfer.ownerAccount },
  balance: transfer.quantity,
  tradeDate: businessDay,
});

/** At the end of a distribution's record date. */
export function* raiseClaims(
  scope: Scope,
  { eventId, type: eventType, isin, definition }: CorporateAction,
): Steps {
  const { books, directory, businessDay } = scope;
  const terms = termsOf(definition, directory);
  const { exDay, recordDay = businessDay } = terms;
  const until = directory.poland.addBusinessDays(recordDay, directory.settings.depository.incomeDays.claims);
  const dates = { eventId, eventType, isin, exDay, recordDay, until };
  const period = books.claims.periods.open(dates, terms.proceeds);
  const claimed = claimedIn(scope, period);
  scope.send(directory.settings.ccp.code, { kind: 'claims-opened', ...dates });

  for (const id of books.select((side) => side.isin === isin && side.movement === 'deliver')) {
    const pair = books.pairOf({ id });
    if (pair) claimOnTrade(scope, period, pair);
    yield;
  }
  for (const noted of books.claims.reverseByEvent.get(eventId)) {
    const { trade, balance, markedEx } = books.claims.reverse.put({ ...noted, done: true });
    // The ex date may have moved since the trade settled.
    if (markedEx || (exDay !== undefined && trade.tradeDate >= exDay))
      instructClaim(scope, claimed, { kind: 'reverse', ...trade, balance });
    yield;
  }
  for (const transfer of books.claims.transfersBy.get(isin)) {
    instructClaim(scope, claimed, ownersClaim(scope, transfer));
    yield;
  }
}

/** After a change of the terms between the record date and the payment. */
export function* raiseClaimsAgain(scope: Scope, { eventId, definition }: CorporateAction): Steps {
  const { periods } = scope.books.claims;
  const before = periods.of(eventId);
  if (!before) return;
  const period = periods.update(before, { proceeds: termsOf(definition, scope.directory).proceeds });
  for (const claim of yield* cancelClaimsTo(scope, eventId, `${eventId} has changed`)) {
    instructClaim(scope, claimedIn(scope, period), claim);
    yield;
  }
}

/** When a distribution is withdrawn, or its payment is reversed. */
export function* withdrawClaims(
  scope: Scope,
  { eventId, isin, flow, stage }: CorporateAction,
  why: string,
): Steps {
  const { claims } = scope.books;
  for (const noted of claims.reverseByEvent.get(eventId)) claims.reverse.put({ ...noted, done: true });
  if (flow !== 'distribution' || stage === 'announced') return;
  const period = claims.periods.of(eventId);
  if (period) claims.periods.update(period, { status: 'over' });
  scope.send(scope.directory.settings.ccp.code, { kind: 'claims-withdrawn', eventId, isin });
  yield* cancelClaimsTo(scope, eventId, why);
}

/** The clearing house names the instruction that its claim arises from, so each side can follow that one's hold. */
function linkClearedClaim(scope: Scope, { delivery, receipt }: Pair): void {
  const { books } = scope;
  const trades = books.byRef.get(memberKey(delivery.sender, delivery.details?.marketRef ?? ''));
  for (const side of [delivery, receipt]) {
    const trade = trades.find(({ participant }) => participant === side.participant);
    const details = { ...side.details, claim: { kind: 'market', tradeId: trade?.id } } as const;
    touch(scope, books.update(side, { details, hold: trade?.hold ?? false }));
  }
}

/** A trade that matches after a record date gives its claim then. */
export function claimOnNewPair(scope: Scope, pair: Pair): void {
  const { sender, transactionType, isin } = pair.delivery;
  if (transactionType === 'CLAI' && sender === scope.directory.settings.ccp.code)
    linkClearedClaim(scope, pair);
  for (const period of scope.books.claims.periods.runningIn(isin, scope.businessDay))
    claimOnTrade(scope, period, pair);
}
