import { warsawDay } from '../../../basics/dates.ts';
import type { Steps } from '../../institution.ts';
import type { Scope } from '../books.ts';
import { raiseClaims } from '../claims/detection.ts';
import { retireDisclosures, sendDisclosures } from './disclosures.ts';
import { distribute } from './distributions.ts';
import { entitle, voidEntitlements } from './entitlements.ts';
import { hasFunds } from './funding.ts';
import type { CorporateAction } from './register.ts';
import { reorganise } from './reorganisations.ts';
import { announceScheduled } from './schedule.ts';
import { allot, collect, issueShares } from './subscription.ts';
import { closeOffer, settleOffer } from './tender.ts';
import { dayOf, isFinal, termsOf } from './terms.ts';

/**
 * The events that are complete and confirmed, since only those move on. Each is read again when its turn comes, because
 * an earlier one may have changed it.
 */
function* finalEvents({ books: { events } }: Scope): Generator<CorporateAction> {
  for (const { id, definition } of events.events.inOrder())
    if (isFinal(definition)) yield events.events.require(id);
}

function* pay(scope: Scope, event: CorporateAction): Steps {
  const { flow, stage } = event;
  if (flow === 'distribution' && stage === 'entitled') yield* distribute(scope, event);
  if (flow === 'reorganisation' && stage === 'entitled') yield* reorganise(scope, event);
  if (flow === 'tender' && stage === 'allotted') yield* settleOffer(scope, event);
  if (flow === 'subscription' && stage === 'collected') yield* allot(scope, event);
  if (flow === 'subscription' && (stage === 'collected' || stage === 'allotted'))
    yield* issueShares(scope, event);
}

/** The first bookings of the day. */
export function* payEventsDue(scope: Scope): Steps {
  announceScheduled(scope, scope.businessDay);
  for (const event of finalEvents(scope)) {
    const { paymentDay } = termsOf(event.definition, scope.directory);
    if (paymentDay !== undefined && paymentDay <= scope.businessDay) yield* pay(scope, event);
  }
}

/** A payment that has waited is made as soon as its cash is there, within opening hours. Returns whether one was. */
export function* payEventsFunded(scope: Scope): Steps<boolean> {
  const { books, timetable, now } = scope;
  const funded = books.events.unfunded().find((event) => hasFunds(scope, event, event.unfunded));
  if (!funded || timetable.openFrom(now) > now) return false;
  yield* pay(scope, funded);
  return true;
}

/** Instructions are shared out at the end of the day that the event names for it, or else on the eve of its payment. */
function isAllotmentDue({ businessDay, directory }: Scope, { definition }: CorporateAction): boolean {
  const { paymentDay = '' } = termsOf(definition, directory);
  return paymentDay <= businessDay || (dayOf(definition.prorationDate) ?? businessDay) < businessDay;
}

function* advanceAtClose(scope: Scope, event: CorporateAction): Steps {
  const { businessDay, books, directory } = scope;
  const { flow, stage } = event;
  const { recordDay = businessDay, deadline = 0 } = termsOf(event.definition, directory);
  if (flow === 'subscription') {
    if (stage === 'collected' && isAllotmentDue(scope, event)) yield* allot(scope, event);
  } else if (flow === 'tender') {
    if (stage === 'announced' && warsawDay(deadline) < businessDay && isAllotmentDue(scope, event))
      yield* closeOffer(scope, event);
  } else if (stage === 'announced' && recordDay < businessDay) {
    yield* entitle(scope, event);
    if (flow === 'distribution') yield* raiseClaims(scope, event);
  } else if (
    stage === 'sent' &&
    books.events.disclosuresBy.get(event.eventId).every(({ status }) => status !== 'KSNT')
  ) {
    retireDisclosures(scope, event);
    yield* voidEntitlements(scope, event, 'done');
    books.events.update(event, { stage: 'done' });
  }
}

/**
 * Runs at the end of a day, when the business day is already the next one. So a step that is dated on a holiday is
 * taken at the end of the business day before it.
 */
export function* advanceEventsAtClose(scope: Scope): Steps {
  scope.books.claims.periods.closeBefore(scope.businessDay);
  announceScheduled(scope, warsawDay(scope.now));
  for (const event of finalEvents(scope)) yield* advanceAtClose(scope, event);
}

/** The steps that have a time of their own. Events that fall due together go in the order of their announcement. */
export function* advanceEventsDue(scope: Scope): Steps {
  for (const event of finalEvents(scope)) {
    if (event.dueAt === undefined || event.dueAt > scope.now) continue;
    if (event.type === 'DSCL') sendDisclosures(scope, event);
    else yield* collect(scope, event);
  }
}
