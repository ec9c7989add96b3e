import { formatQuantity } from '../../../basics/decimal.ts';
import { total } from '../../../basics/lists.ts';
import { contentsOf, type InboxItem } from '../../../messages/commands.ts';
import { type CommandOf, type Recall, recallBy, type Refusal, type Steps } from '../../institution.ts';
import type { Transfer } from '../../ledger/ledger.ts';
import type { Scope } from '../books.ts';
import { withdrawClaims } from '../claims/detection.ts';
import { returnSettledClaims } from '../claims/instructing.ts';
import { INSTRUCTIONS } from '../instruction.ts';
import { checkKept } from '../reporting/archive.ts';
import { noteCredits } from '../settlement/rtgs.ts';
import { transfersOf } from './distributions.ts';
import { tellReversal } from './notices.ts';
import { costToIssuer, inTransit, payerOf, post } from './postings.ts';
import { type CorporateAction, ENTITLEMENTS } from './register.ts';
import { termsOf } from './terms.ts';

export function recallForReversal(items: readonly InboxItem[]): Recall[] {
  const keys = contentsOf(items, 'reverse-payment').map(({ eventId }) => eventId);
  return [recallBy(ENTITLEMENTS, 'eventId', keys), { table: INSTRUCTIONS, query: 'claims by event', keys }];
}

function whyNotReversible(scope: Scope, event: CorporateAction): Refusal {
  const { books, directory } = scope;
  const { eventId, isin, flow, stage, definition } = event;
  const { redeemed, newIsin = isin, paymentDay = '' } = termsOf(definition, directory);
  if (stage !== 'done') return `${eventId} is ${stage}, so it has no payment to reverse.`;
  if (flow !== 'distribution' || redeemed)
    return `${eventId} has changed the holdings of ${isin}. Only a distribution can be reversed.`;
  // The claims that have settled must go back too, and the rules cannot find those that are in the archive.
  if (checkKept(scope, paymentDay))
    return `${eventId} cannot be reversed, because the books of its payment date, ${paymentDay}, have moved to the archive.`;
  const later = books.splits.all.find(({ oldIsin, day }) => oldIsin === newIsin && day >= paymentDay);
  return later && termsOf(definition, directory).newIsin !== undefined
    ? `${later.eventId} has since changed the securities that ${eventId} gave.`
    : undefined;
}

const opposite = ({ from, to, quantity }: Transfer): Transfer => ({ from: to, to: from, quantity });

/** Takes back all that a distribution has paid, or nothing. The issuer gets its cash again, with the tax. */
export function* reversePayment(scope: Scope, command: CommandOf<'reverse-payment'>): Steps<Refusal> {
  const { books, directory } = scope;
  const { eventId } = command;
  const event = books.events.open(eventId) ?? books.events.finished(eventId);
  if (!event) return `There is no event ${eventId}.`;
  const refusal = whyNotReversible(scope, event);
  if (refusal) return refusal;

  const paid = books.events.entitlements
    .finished()
    .filter((each) => each.eventId === eventId && each.status === 'done')
    .sort((a, b) => a.id - b.id);
  for (const entitlement of paid) {
    const transfers = transfersOf(scope, event, entitlement).map(opposite);
    const lacking = transfers.find(
      ({ from, quantity }) => from.owner === entitlement.participant && books.ledger.balance(from) < quantity,
    );
    if (lacking)
      return `${entitlement.participant} lacks the ${formatQuantity(lacking.quantity)} ${lacking.from.asset} that account ${entitlement.account} was paid.`;
    post(scope, event, transfers);
    tellReversal(
      scope,
      event,
      books.events.entitlements.put({ ...entitlement, status: 'reversed' }),
      command,
    );
    yield;
  }
  const { currency = '' } = termsOf(event.definition, directory);
  const refund = {
    from: inTransit(scope, currency),
    to: payerOf(scope, event, currency),
    quantity: total(paid, costToIssuer),
  };
  noteCredits(scope, post(scope, event, [refund]));
  books.events.events.put({ ...event, stage: 'reversed' });
  yield* withdrawClaims(scope, event, `${eventId} has been reversed`);
  yield* returnSettledClaims(scope, eventId);
  return undefined;
}
