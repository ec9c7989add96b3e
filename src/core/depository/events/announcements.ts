import type { Instant } from '../../../basics/dates.ts';
import { statusOf } from '../../../messages/settlement.ts';
import type {
  EventNarrative,
  EventNotification,
  EventWithdrawal,
} from '../../../messages/corporate-actions.ts';
import type { Steps } from '../../institution.ts';
import { type Checked, Rejection } from '../../rejection.ts';
import type { Scope } from '../books.ts';
import { raiseClaimsAgain, withdrawClaims } from '../claims/detection.ts';
import { touch } from '../settlement/rtgs.ts';
import type { Proposal } from './definition-checks.ts';
import { checkProposal, definitionOf, proposalOf } from './definition.ts';
import { retireDisclosures } from './disclosures.ts';
import { endElection } from './elections.ts';
import { adviseAgain, voidEntitlements } from './entitlements.ts';
import { notify } from './notices.ts';
import type { CorporateAction, Definition } from './register.ts';
import { isFinal, termsOf } from './terms.ts';

type Announcement = EventNotification | EventWithdrawal | EventNarrative;

/** The announcer is answered as a member's instruction is. */
function answer(
  scope: Scope,
  sender: string,
  { eventId, eventType = 'OTHR', ref: relatedRef }: Announcement,
  rejection?: Rejection,
): void {
  scope.send(sender, {
    kind: 'election-status',
    eventId,
    eventType,
    relatedRef,
    statuses: rejection ? statusOf('REJT', rejection.code, rejection.text) : statusOf('PACK'),
  });
}

/** The open event that the sender may act on, if there is one. */
function findEvent(
  { books: { events }, directory }: Scope,
  sender: string,
  { eventId }: Announcement,
): Checked<CorporateAction | undefined> {
  const isOperator = sender === directory.settings.depository.code;
  if (!isOperator && !directory.participants.get(sender)?.roles.includes('issuer-agent'))
    return new Rejection('OTHR', "Only the operator or an issuer's agent announces events.");
  const event = events.open(eventId);
  if (event?.stage === 'booked' || event?.stage === 'paying')
    return new Rejection('EVNM', `${eventId} is already being paid.`);
  if (event)
    return isOperator || event.announcer === sender
      ? event
      : new Rejection('EVNM', `${eventId} is another announcer's.`);
  return events.finished(eventId) && new Rejection('EVNM', `${eventId} is over.`);
}

function requireEvent(scope: Scope, sender: string, message: Announcement): Checked<CorporateAction> {
  return findEvent(scope, sender, message) ?? new Rejection('EVNM', `There is no event ${message.eventId}.`);
}

/** Holders, and members with instructions in the security. */
function interestedIn({ books }: Scope, isin: string): string[] {
  const instructed = books.select(
    (instruction) => instruction.isin === isin && instruction.origin !== 'advice',
  );
  return [
    ...books.holdings.of(isin).map(({ owner }) => owner),
    ...Array.from(instructed, (id) => books.instructions.require(id).participant),
  ];
}

function dueAt(scope: Scope, definition: Definition, stage: string): number | undefined {
  const { debitAt, deadline } = termsOf(definition, scope.directory);
  if (!isFinal(definition)) return undefined;
  return definition.eventType === 'DSCL'
    ? deadline
    : definition.eventType === 'EXRI' && stage === 'announced'
      ? debitAt
      : undefined;
}

/** Makes the agenda follow a change of the event's `dueAt`. */
function moveDeadline({ books, now }: Scope, eventId: string, from: Instant | undefined, to?: Instant): void {
  if (from !== undefined) books.agenda.cancel(from, 'corporate-action-deadline', eventId);
  if (to !== undefined && to > now) books.agenda.book(now, to, 'corporate-action-deadline', eventId);
}

/** Stores a new event, or the new terms of one, and tells all whom it concerns. */
export function announce(
  scope: Scope,
  announcer: string,
  proposal: Proposal,
  earlier?: CorporateAction,
): CorporateAction {
  const { events, work } = scope.books;
  const definition = definitionOf(scope, proposal);
  const { eventId, eventType: type, isin } = definition;
  const base = earlier ?? {
    id: work.next('corporate action'),
    eventId,
    type,
    flow: proposal.flow,
    isin,
    announcer,
    stage: 'announced' as const,
    notified: {},
  };
  const event = events.events.put({
    ...base,
    definition,
    dueAt: dueAt(scope, definition, base.stage),
    unfunded: 0n,
  });
  moveDeadline(scope, eventId, earlier?.dueAt, event.dueAt);
  notify(scope, event, new Set([...Object.keys(event.notified), ...interestedIn(scope, isin)]));
  return events.events.require(event.id);
}

function checkNotification(
  scope: Scope,
  sender: string,
  message: EventNotification,
): Checked<[Proposal, CorporateAction | undefined]> {
  const isNew = message.notificationType === 'NEWM';
  const earlier = isNew ? findEvent(scope, sender, message) : requireEvent(scope, sender, message);
  if (earlier instanceof Rejection) return earlier;
  if (earlier && isNew)
    return new Rejection('EVNM', `${message.eventId} has been announced. Send REPL to change it.`);
  const proposal = proposalOf(scope, message);
  if (proposal instanceof Rejection) return proposal;
  return checkProposal(scope, proposal, earlier) ?? [proposal, earlier];
}

/** Two linked events each name the other. */
function linkBack(scope: Scope, { eventId, definition }: CorporateAction): void {
  const other = scope.books.events.open(definition.linkedEventId ?? '');
  if (!other || other.eventId === eventId || other.definition.linkedEventId !== undefined) return;
  notify(
    scope,
    scope.books.events.update(other, { definition: { ...other.definition, linkedEventId: eventId } }),
    Object.keys(other.notified),
  );
}

export function* receiveNotification(scope: Scope, message: EventNotification, sender: string): Steps {
  const checked = checkNotification(scope, sender, message);
  answer(scope, sender, message, checked instanceof Rejection ? checked : undefined);
  if (checked instanceof Rejection) return;
  const [proposal, earlier] = checked;
  const event = announce(scope, sender, proposal, earlier);
  linkBack(scope, event);
  if (earlier?.stage !== 'entitled' && !(earlier?.stage === 'allotted' && event.flow === 'tender')) return;
  if (event.flow !== 'disclosure') {
    yield* adviseAgain(scope, event);
    yield* raiseClaimsAgain(scope, event);
  } else if (earlier.definition.recordDate !== event.definition.recordDate) {
    retireDisclosures(scope, event, new Rejection('CA24', 'The record date has changed.'));
    yield* voidEntitlements(scope, event);
    scope.books.events.update(event, { stage: 'announced' });
  }
}

/** Frees the rights that were blocked, and returns the cash that was collected. */
export function* receiveWithdrawal(scope: Scope, message: EventWithdrawal, sender: string): Steps {
  const { books } = scope;
  const event = requireEvent(scope, sender, message);
  answer(scope, sender, message, event instanceof Rejection ? event : undefined);
  if (event instanceof Rejection) return;
  const { eventId, eventType, isin, description, participation, complete, confirmed } = event.definition;
  for (const member of Object.keys(event.notified).sort())
    scope.send(member, {
      kind: 'event-withdrawal',
      eventId,
      eventType,
      isin,
      description,
      participation,
      complete,
      confirmed,
      reason: message.reason,
      reasonText: message.reasonText,
    });
  for (const election of books.events.electionsBy.get(eventId)) {
    endElection(scope, event, election, ['CAND', 'CANS', 'The event has been withdrawn.']);
    yield;
  }
  retireDisclosures(scope, event, new Rejection('CA24', 'The event has been withdrawn.'));
  yield* voidEntitlements(scope, event);
  yield* withdrawClaims(scope, event, `${eventId} has been withdrawn`);
  moveDeadline(scope, eventId, event.dueAt);
  books.events.update(event, { stage: 'withdrawn', dueAt: undefined, unfunded: 0n });
  for (const id of books.select((each) => each.isin === isin && each.reason === 'SBLO'))
    touch(scope, books.instructions.require(id));
}

export function receiveNarrative(scope: Scope, message: EventNarrative, sender: string): void {
  const event = requireEvent(scope, sender, message);
  const notes = message.notes ?? [];
  const fault =
    event instanceof Rejection
      ? event
      : notes.length === 0 || notes.length > 20
        ? new Rejection('OTHR', 'A narrative has from 1 to 20 paragraphs.')
        : undefined;
  answer(scope, sender, message, fault);
  if (event instanceof Rejection || fault) return;
  for (const member of Object.keys(event.notified).sort())
    scope.send(member, {
      kind: 'event-narrative',
      eventId: event.eventId,
      eventType: event.type,
      isin: event.isin,
      notes,
    });
}
