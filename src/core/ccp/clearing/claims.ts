import type { Hundredths } from '../../../basics/decimal.ts';
import { groupedBy, total } from '../../../basics/lists.ts';
import { contentsOf, type InboxItem } from '../../../messages/commands.ts';
import type { ClaimsOpened, ClaimsPayable, ClaimsWithdrawn } from '../../../messages/proceeds.ts';
import { type ClaimPeriod, isCum } from '../../claim-periods.ts';
import { type Recall, recallBy, type Steps } from '../../institution.ts';
import { converted } from '../../splits.ts';
import type { Scope } from '../books.ts';
import {
  basisOf,
  boughtIn,
  CLEARED_CLAIMS,
  type ClearedClaim,
  CONVERSIONS,
  isInstructed,
  type Leg,
  LEGS,
  type Net,
  NETS,
  remainingQuantity,
} from './books.ts';
import { oblige, sideOf } from './obligations.ts';
import { shareCash, shareSecurities } from './proceeds.ts';

// A net can hold trades from either side of the ex date, so the clearing house works its claims out itself.

export function recallForClaims(items: readonly InboxItem[]): Recall[] {
  const keys = contentsOf(items, 'claims-opened').flatMap(({ isin, exDay: day }) =>
    day ? [{ isin, day }] : [],
  );
  const withdrawn = contentsOf(items, 'claims-withdrawn').map(({ eventId }) => eventId);
  return [
    { table: LEGS, query: 'legs traded since', keys },
    { table: NETS, query: 'nets traded since', keys },
    recallBy(CLEARED_CLAIMS, 'eventId', withdrawn),
  ];
}

function note({ books }: Scope, { eventId }: ClaimPeriod, net: Net, balance: Hundredths): void {
  if (balance === 0n) return;
  const { member, account } = sideOf(net);
  books.clearing.claims.put({
    id: books.work.next('claim'),
    eventId,
    netId: net.id,
    member,
    account,
    balance,
    isin: undefined,
    quantity: 0n,
    currency: undefined,
    amount: 0n,
    status: 'noted',
  });
}

/** What a net's member is entitled to and does not hold: what it has yet to get, less what it has bought ex. */
function owedOn(period: ClaimPeriod, net: Net, boughtEx: readonly Leg[] = []): Hundredths {
  const pending = NETS.isOpen(net) ? remainingQuantity(net) : 0n;
  const { tradingMode, settlementDate } = basisOf(net);
  // The income of a repo stays with its seller. That of a sell/buy-back is in its price.
  if (tradingMode === 'ZR') return pending;
  if (tradingMode === 'ZB' || period.exDay === undefined)
    return settlementDate <= period.recordDay ? pending : 0n;
  return pending - total(boughtEx, boughtIn);
}

/**
 * The depository sends this after its last confirmation of the record date, so the nets stand as they did at the end of
 * that day.
 */
export function* noteClaims(scope: Scope, dates: ClaimsOpened): Steps {
  const { legs, nets, claimPeriods } = scope.books.clearing;
  const { isin, exDay } = dates;
  claimPeriods.closeBefore(scope.businessDay);
  const period = claimPeriods.open(dates);
  const isEx = (leg: Leg): boolean =>
    leg.isin === isin && leg.status !== 'CAND' && exDay !== undefined && leg.tradedAt >= exDay;
  const boughtEx = groupedBy([...legs.values(), ...legs.finished()].filter(isEx), ({ netId }) =>
    String(netId),
  );
  const own = [...nets.values(), ...nets.finished()].filter((net) => net.isin === isin);
  for (const net of own.sort((a, b) => a.id - b.id)) {
    note(scope, period, net, owedOn(period, net, boughtEx.get(String(net.id))));
    yield;
  }
}

/** A sign of -1 takes the claim back. */
function instruct(scope: Scope, claim: ClearedClaim, underlying: string, sign: 1n | -1n): void {
  const { eventId, netId, isin, quantity, currency, amount } = claim;
  const net = scope.books.clearing.nets.get(netId);
  const link = { eventId, tradeRef: net && isInstructed(net) && sign > 0n ? net.instructionRef : undefined };
  const settlementDate = scope.businessDay;
  if (isin !== undefined) {
    const like = { isin, currency: scope.directory.listed(isin).currency, settlementDate };
    oblige(scope, claim, like, sign * quantity, 0n, { claim: link });
  }
  if (currency !== undefined)
    oblige(scope, claim, { isin: underlying, currency, settlementDate }, 0n, sign * amount, { claim: link });
}

/** The audit of all nets must know of the securities that the clearing house got, or gave back, as a holder. */
function noteReceived({ books }: Scope, claims: readonly ClearedClaim[], sign: 1n | -1n): void {
  const [{ eventId, isin } = {}] = claims;
  const quantity = sign * total(claims, (claim) => claim.quantity);
  if (eventId !== undefined && isin !== undefined && quantity !== 0n)
    books.work.append(CONVERSIONS, { eventId, isin, quantity });
}

/** The claims of one net become one, so that a trade and its annulment leave nothing to pay. */
function merged({ books: { clearing } }: Scope, eventId: string): ClearedClaim[] {
  const byNet = groupedBy(clearing.claimsByEvent.get(eventId), ({ netId }) => String(netId));
  return [...byNet.values()].flatMap(([first, ...others]) => {
    for (const other of others) clearing.claims.put({ ...other, balance: 0n, status: 'void' });
    return first ? [{ ...first, balance: first.balance + total(others, ({ balance }) => balance) }] : [];
  });
}

function instructNoted(scope: Scope, { eventId, isin, proceeds = {} }: ClaimPeriod): void {
  const noted = merged(scope, eventId);
  const balanceOf = ({ balance }: ClearedClaim): Hundredths => balance;
  const shares = shareSecurities(noted, balanceOf, converted(total(noted, balanceOf), proceeds), proceeds);
  const claims = shareCash(shares, proceeds).map(({ item, credit, cash }) =>
    scope.books.clearing.claims.put({
      ...item,
      isin: proceeds.newIsin,
      quantity: credit,
      currency: proceeds.currency,
      amount: cash,
      status: item.balance === 0n ? 'void' : 'instructed',
    }),
  );
  for (const claim of claims) instruct(scope, claim, isin, 1n);
  noteReceived(scope, claims, 1n);
}

export function payClaims(scope: Scope, { eventId, proceeds, amortisation }: ClaimsPayable): void {
  const { clearing, splits } = scope.books;
  const period = clearing.claimPeriods.of(eventId);
  if (period) instructNoted(scope, clearing.claimPeriods.update(period, { proceeds, status: 'paid' }));
  if (amortisation) splits.add(amortisation);
}

/** A claim that has been instructed stands, and is met by its opposite. */
export function withdrawClaims(scope: Scope, { eventId, isin }: ClaimsWithdrawn): void {
  const { claims, claimsByEvent, claimPeriods } = scope.books.clearing;
  const period = claimPeriods.of(eventId);
  if (period) claimPeriods.update(period, { status: 'over' });
  for (const claim of claimsByEvent.get(eventId)) claims.put({ ...claim, status: 'void' });
  const instructed = claims
    .finished()
    .filter((claim) => claim.eventId === eventId && claim.status === 'instructed')
    .sort((a, b) => a.id - b.id);
  for (const claim of instructed) instruct(scope, claims.put({ ...claim, status: 'reversed' }), isin, -1n);
  noteReceived(scope, instructed, -1n);
}

/** For a trade that is reported after a record date. One that is annulled after it has a negative quantity. */
export function claimOnTrade(
  scope: Scope,
  {
    isin,
    tradedAt,
    settlementDate,
    quantity,
  }: Pick<Leg, 'isin' | 'tradedAt' | 'settlementDate' | 'quantity'>,
  buyerNet: number,
  sellerNet: number,
): void {
  const { claimPeriods, nets } = scope.books.clearing;
  for (const period of claimPeriods.runningIn(isin, scope.businessDay)) {
    if (!isCum(period, { tradeDate: tradedAt.slice(0, 10), settlementDate })) continue;
    note(scope, period, nets.require(buyerNet), quantity);
    note(scope, period, nets.require(sellerNet), -quantity);
    if (period.status === 'paid') instructNoted(scope, period);
  }
}
