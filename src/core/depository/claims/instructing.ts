import { following } from '../../../basics/calendar.ts';
import type { Day } from '../../../basics/dates.ts';
import { formatQuantity, type Hundredths, hundredths } from '../../../basics/decimal.ts';
import type { Proceeds } from '../../../messages/proceeds.ts';
import type { Steps } from '../../institution.ts';
import { outturnOf } from '../../proceeds.ts';
import type { Scope } from '../books.ts';
import { type ClaimKind, type Instruction, type Pair } from '../instruction.ts';
import { cancel } from '../lifecycle/cancellation.ts';
import { generate, type GeneratedSide } from '../lifecycle/generation.ts';
import { touch } from '../settlement/rtgs.ts';
import type { ClaimParties, ClaimSide } from './register.ts';

export interface Claim extends ClaimParties {
  readonly kind: ClaimKind;
  /** Of the event's own security. */
  readonly balance: Hundredths;
}

/** What the claims to one event have in common. */
export interface Claimed {
  readonly eventId: string;
  readonly isin: string;
  readonly proceeds: Proceeds;
  readonly paymentDay: Day;
}

/**
 * Enters what the payer must pass on: securities, cash after tax at the event's rate, or both. `amounts` is given where
 * that is not what the balance brings.
 */
export function instructClaim(
  scope: Scope,
  { eventId, isin, proceeds, paymentDay }: Claimed,
  { kind, payer, payee, balance, tradeDate, system }: Claim,
  { credit, cash }: { readonly credit: Hundredths; readonly cash: Hundredths } = outturnOf(proceeds, balance),
): void {
  const { books, directory, businessDay } = scope;
  const { newIsin, currency } = proceeds;
  const movesCash = cash > 0n && currency !== undefined && payer.participant !== payee.participant;
  if (credit === 0n && !movesCash) return;
  const id = books.work.next('claim');
  const sideFor = ({ participant, account, hold, tradeId, tradeRef }: ClaimSide): GeneratedSide => ({
    participant,
    account,
    hold,
    details: { eventId, marketRef: tradeRef, claim: { id, kind, balance: formatQuantity(balance), tradeId } },
  });
  const dueOn = paymentDay > businessDay ? paymentDay : businessDay;
  const common = { tradeDate, transactionType: 'CLAI' };
  if (credit > 0n && newIsin !== undefined)
    generate(scope, {
      ...common,
      ref: `CLAIM-${id}-S`,
      deliverer: sideFor(payer),
      receiver: sideFor(payee),
      isin: newIsin,
      quantity: credit,
      currency: undefined,
      amount: 0n,
      settlementDate: dueOn,
      system: system ?? 'rtgs',
    });
  if (movesCash)
    generate(scope, {
      ...common,
      ref: `CLAIM-${id}-C`,
      deliverer: sideFor(payee),
      receiver: sideFor(payer),
      isin,
      quantity: 0n,
      currency,
      amount: cash,
      settlementDate: following(directory.settlementDays(currency), dueOn),
      system: system ?? 'batch',
    });
}

/** A delivering side that the depository has entered for this event. */
const isClaimTo = (eventId: string, { details, movement }: Instruction): boolean =>
  details?.claim?.id !== undefined && details.eventId === eventId && movement === 'deliver';

function openClaimsTo({ books }: Scope, eventId: string): Pair[] {
  return Array.from(books.select((side) => isClaimTo(eventId, side))).flatMap(
    (id) => books.pairOf({ id }) ?? [],
  );
}

/** The claim that a pair was entered for. */
function claimIn({ delivery, receipt }: Pair): Claim {
  const sideFrom = ({ participant, account, hold, details }: Instruction): ClaimSide => ({
    participant,
    account,
    hold,
    tradeId: details?.claim?.tradeId,
    tradeRef: details?.marketRef,
  });
  const { kind = 'market', balance = '0' } = delivery.details?.claim ?? {};
  const isCash = delivery.currency !== undefined;
  return {
    kind,
    payer: sideFrom(isCash ? receipt : delivery),
    payee: sideFrom(isCash ? delivery : receipt),
    balance: hundredths(balance),
    tradeDate: delivery.tradeDate,
    system: delivery.system,
  };
}

/** Cancels the open instructions of an event's claims, and returns those claims. */
export function* cancelClaimsTo(scope: Scope, eventId: string, why: string): Steps<Claim[]> {
  const claims = new Map<number | undefined, Claim>();
  for (const pair of openClaimsTo(scope, eventId)) {
    claims.set(pair.delivery.details?.claim?.id, claimIn(pair));
    cancel(scope, pair.delivery, 'CANS', why);
    yield;
  }
  return [...claims.values()];
}

/** After a reversal: what has settled of each claim goes back by a new one. The caller has recalled the finished ones. */
export function* returnSettledClaims(scope: Scope, eventId: string): Steps {
  const { instructions } = scope.books;
  const all = new Map(instructions.finished().map((side) => [side.id, side]));
  const settled = [...all.values()].filter((side) => isClaimTo(eventId, side) && side.status === 'STLD');
  for (const delivery of settled.sort((a, b) => a.id - b.id)) {
    const { isin, currency, settledQuantity: credit, settledAmount: cash, counterpartId = 0 } = delivery;
    const { payer, payee, ...claim } = claimIn({ delivery, receipt: all.get(counterpartId) ?? delivery });
    const back = {
      ...claim,
      payer: { ...payee, tradeId: undefined },
      payee: { ...payer, tradeId: undefined },
    };
    const claimed = { eventId, isin, proceeds: { newIsin: isin, currency }, paymentDay: scope.businessDay };
    instructClaim(scope, claimed, back, { credit, cash });
    yield;
  }
}

/** Claims are frozen until the holders have been paid. This has them reviewed once that has happened. */
export function freeClaimsTo(scope: Scope, eventId: string): void {
  for (const { delivery } of openClaimsTo(scope, eventId)) touch(scope, delivery);
}
