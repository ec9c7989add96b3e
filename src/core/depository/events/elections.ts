import type { Hundredths } from '../../../basics/decimal.ts';
import { total } from '../../../basics/lists.ts';
import { statusOf } from '../../../messages/settlement.ts';
import type { ElectionCancellation, ElectionInstruction } from '../../../messages/corporate-actions.ts';
import { BLOCKED_FOR_EVENT } from '../../../messages/custody.ts';
import type { CommandOf } from '../../institution.ts';
import { available, CASH_ACCOUNT, type Position } from '../../ledger/ledger.ts';
import { type Checked, Rejection } from '../../rejection.ts';
import type { Scope } from '../books.ts';
import { noteCredits } from '../settlement/rtgs.ts';
import {
  checkElection,
  checkReplaced,
  checkSubject,
  checkTender,
  revocationOf,
  type Subject,
  type Wish,
} from './election-checks.ts';
import { newEntitlement } from './entitlements.ts';
import { tellElection } from './notices.ts';
import { post } from './postings.ts';
import { type CorporateAction, type Election, electionRefKey, type Entitlement, keyOf } from './register.ts';
import { endOf, termsOf } from './terms.ts';

export const blockedRights = ({ isin }: CorporateAction, { participant, account }: Election): Position => ({
  owner: participant,
  account,
  asset: isin,
  status: BLOCKED_FOR_EVENT,
});

/** A member's cash, and the depository's, where subscriptions lie until the payment date. */
export function cashOf(
  { directory }: Scope,
  event: CorporateAction,
  owner = directory.settings.depository.code,
): Position {
  return available(owner, CASH_ACCOUNT, termsOf(event.definition, directory).price?.currency ?? '');
}

function moveRights(
  { books, now, businessDay }: Scope,
  { eventId }: CorporateAction,
  from: Position,
  to: Position,
  rights: Hundredths,
): void {
  if (rights > 0n)
    books.ledger.post([{ from, to, quantity: rights }], {
      at: now,
      day: businessDay,
      cause: 'status',
      ref: eventId,
    });
}

export function unblock(scope: Scope, event: CorporateAction, election: Election, rights: Hundredths): void {
  const free = available(election.participant, election.account, event.isin);
  moveRights(scope, event, blockedRights(event, election), free, rights);
  noteCredits(scope, [free]);
}

/** An instruction's entitlement, before its outturn is known. */
export function entitlementOf(scope: Scope, { isin }: CorporateAction, election: Election): Entitlement {
  const { id: electionId, eventId, participant, account, option } = election;
  const held = scope.books.holdings.onAccount(participant, account).filter(({ asset }) => asset === isin);
  const balance = total(held, ({ quantity }) => quantity);
  return newEntitlement(scope, { eventId, participant, account, option, electionId, balance });
}

/** Accepts it if the account has the rights to block. */
function tryToAccept(scope: Scope, event: CorporateAction, election: Election): boolean {
  const free = available(election.participant, election.account, event.isin);
  if (scope.books.ledger.balance(free) < election.rights) return false;
  moveRights(scope, event, free, blockedRights(event, election), election.rights);
  scope.books.events.elections.put({ ...election, status: 'accepted' });
  tellElection(scope, 'election-status', event, election, election.ref, 'PACK');
  return true;
}

function admit(scope: Scope, event: CorporateAction, election: Election): void {
  if (election.option === 'EXER')
    tellElection(scope, 'election-status', event, election, election.ref, 'PEND');
  if (tryToAccept(scope, event, election)) return;
  scope.books.events.elections.put({ ...election, status: 'short' });
  tellElection(scope, 'election-status', event, election, election.ref, 'PEND', 'LACK');
}

/** For an account that has been credited: its instruction may have been waiting for these rights. */
export function retryElections(scope: Scope, { owner, account, asset }: Position): void {
  const { byIsin, electionsBy } = scope.books.events;
  for (const event of byIsin.get(asset))
    for (const election of electionsBy.get(
      keyOf(event.eventId, owner, event.flow === 'tender' ? 'CASH' : 'EXER', account),
    ))
      if (election.status === 'short') tryToAccept(scope, event, election);
}

export function refuseLateCancellation(scope: Scope, event: CorporateAction, election: Election): Election {
  if (election.cancellationRef === undefined) return election;
  tellElection(
    scope,
    'election-cancellation-status',
    event,
    election,
    election.cancellationRef,
    'REJT',
    'LATE',
  );
  return scope.books.events.elections.put({ ...election, cancellationRef: undefined });
}

/** Ends an instruction short of its allotment, and gives back its rights and its cash. */
export function endElection(
  scope: Scope,
  event: CorporateAction,
  election: Election,
  status: Parameters<typeof statusOf>,
): void {
  const { participant, paid, cancellationRef } = election;
  const cash = cashOf(scope, event, participant);
  unblock(scope, event, election, election.status === 'accepted' ? election.rights : 0n);
  noteCredits(scope, post(scope, event, [{ from: cashOf(scope, event), to: cash, quantity: paid }]));
  scope.books.events.elections.put({
    ...election,
    status: status[0] === 'CAND' ? 'cancelled' : 'rejected',
    paid: 0n,
    cancellationRef: undefined,
  });
  if (cancellationRef !== undefined)
    tellElection(scope, 'election-cancellation-status', event, election, cancellationRef, 'COMP');
  tellElection(scope, 'election-status', event, election, election.ref, ...status);
}

function refuse(
  scope: Scope,
  kind: 'election-status' | 'election-cancellation-status',
  sender: string,
  message: ElectionInstruction | ElectionCancellation,
  { code, text }: Rejection,
): void {
  const { optionNumber = '', optionType } = message;
  scope.send(sender, {
    kind,
    eventId: message.eventId,
    eventType: message.eventType,
    // An MT can name an option in letters, which no status can repeat.
    ...(/^\d{3}$/.test(optionNumber) && { optionNumber, optionType }),
    relatedRef: message.ref,
    statuses: statusOf('REJT', code, text),
  });
}

/**
 * A change is applied whole or not at all. If the account lacks the rights for it, the earlier instruction stays in
 * force.
 */
function checkInstruction(
  scope: Scope,
  sender: string,
  message: ElectionInstruction,
): Checked<Subject & { wish: Wish; replaced: Election | undefined }> {
  const subject = checkSubject(scope, sender, message);
  if (subject instanceof Rejection) return subject;
  const replaced = checkReplaced(scope, sender, message, subject);
  if (replaced instanceof Rejection) return replaced;
  const wish = (subject.event.flow === 'tender' ? checkTender : checkElection)(
    scope,
    sender,
    message,
    subject,
    replaced,
  );
  if (wish instanceof Rejection) return wish;
  const free = scope.books.ledger.balance(available(sender, subject.account, subject.event.isin));
  return replaced?.status === 'accepted' && wish.rights > free + replaced.rights
    ? new Rejection('LACK', `The account lacks the rights for this, so ${replaced.ref} stands.`)
    : { ...subject, wish, replaced };
}

export function receiveElection(scope: Scope, message: ElectionInstruction, sender: string): void {
  const checked = checkInstruction(scope, sender, message);
  if (checked instanceof Rejection) {
    refuse(scope, 'election-status', sender, message, checked);
    return;
  }

  const { event, option, account, wish, replaced } = checked;
  if (replaced) endElection(scope, event, replaced, ['CAND', 'CANI', `Changed by ${message.ref}.`]);
  const id = scope.books.work.next('election');
  const election: Election = {
    id,
    eventId: event.eventId,
    participant: sender,
    account,
    ref: message.ref,
    ...wish,
    paid: 0n,
    status: 'late',
    cancellationRef: undefined,
  };
  const deadline =
    endOf(option.responseDeadline) ?? termsOf(event.definition, scope.directory).deadline ?? Infinity;
  if (replaced || (scope.now <= deadline && event.stage === 'announced')) {
    admit(scope, event, election);
    return;
  }
  scope.books.events.elections.put(election);
  tellElection(scope, 'election-status', event, election, election.ref, 'PEND', 'ADEA');
  if (event.stage !== 'announced')
    endElection(scope, event, election, [
      'REJT',
      'LATE',
      event.flow === 'tender' ? 'The offer has closed.' : 'Cash has already been collected.',
    ]);
}

function checkCancellation(
  scope: Scope,
  sender: string,
  message: ElectionCancellation,
): Checked<[CorporateAction, Election, boolean]> {
  const subject = checkSubject(scope, sender, message);
  if (subject instanceof Rejection) return subject;
  const { event, option, account } = subject;
  const [election] = scope.books.events.electionsBy.get(
    electionRefKey(event.eventId, sender, message.instructionRef),
  );
  if (!election)
    return new Rejection(
      'INIR',
      `You have no open instruction ${message.instructionRef ?? ''} for ${event.eventId}.`,
    );
  if (election.account !== account)
    return new Rejection('SAFE', `${election.ref} is for the account ${election.account}.`);
  if (election.option !== option.type)
    return new Rejection('OPTY', `${election.ref} is for ${election.option}.`);
  if (election.cancellationRef !== undefined)
    return new Rejection('DPRG', `Your request ${election.cancellationRef} is pending.`);
  if (option.withdrawalAllowed === false)
    return new Rejection('OTHR', 'The issuer does not allow instructions to be withdrawn.');
  const { from, to } = revocationOf(scope, event, option);
  return scope.now < from
    ? new Rejection('OTHR', 'The period of revocation has not begun.')
    : [event, election, scope.now > to || event.stage === 'allotted'];
}

export function receiveElectionCancellation(
  scope: Scope,
  message: ElectionCancellation,
  sender: string,
): void {
  const checked = checkCancellation(scope, sender, message);
  if (checked instanceof Rejection) {
    refuse(scope, 'election-cancellation-status', sender, message, checked);
    return;
  }
  const [event, found, isLate] = checked;
  const election = scope.books.events.elections.put({ ...found, cancellationRef: message.ref });
  if (isLate || election.option === 'EXER')
    tellElection(
      scope,
      'election-cancellation-status',
      event,
      election,
      message.ref,
      'CANP',
      isLate ? 'ADEA' : undefined,
    );
  if (!isLate) endElection(scope, event, election, ['CAND', 'CANI']);
  else if (event.stage === 'allotted') refuseLateCancellation(scope, event, election);
}

/** The operator's word on what came after its deadline: a request to cancel if there is one, else the instruction. */
export function decideLateElection(
  scope: Scope,
  { id, accept }: CommandOf<'decide-late-election'>,
): string | undefined {
  const election = scope.books.events.elections.get(id);
  const event = election && scope.books.events.open(election.eventId);
  if (!election || !event || (election.status !== 'late' && election.cancellationRef === undefined))
    return `Nothing about instruction ${id} waits for a decision.`;
  if (election.cancellationRef === undefined) {
    if (accept) admit(scope, event, election);
    else endElection(scope, event, election, ['REJT', 'LATE']);
  } else if (accept) endElection(scope, event, election, ['CAND', 'CANI']);
  else refuseLateCancellation(scope, event, election);
  return undefined;
}
