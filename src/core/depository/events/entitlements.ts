import { fromScaled } from '../../../basics/decimal.ts';
import { total } from '../../../basics/lists.ts';
import type { CommandOf, Refusal, Steps } from '../../institution.ts';
import type { Balance } from '../../ledger/ledger.ts';
import { outturnOf } from '../../proceeds.ts';
import type { Scope } from '../books.ts';
import { advise, type Extras } from './notices.ts';
import { holdingsByAccount } from './postings.ts';
import { type CorporateAction, type Entitlement, keyOf } from './register.ts';
import { remainderOf, termsOf } from './terms.ts';
import { EVENT_TYPES } from './types.ts';

export function newEntitlement(
  { books }: Scope,
  given: Pick<Entitlement, 'eventId' | 'participant' | 'account' | 'option' | 'balance'> &
    Partial<Entitlement>,
): Entitlement {
  return {
    id: books.work.next('entitlement'),
    electionId: undefined,
    debit: 0n,
    credit: 0n,
    rate: undefined,
    currency: undefined,
    gross: 0n,
    taxRate: undefined,
    tax: 0n,
    fractionCash: 0n,
    cash: 0n,
    adviceRef: undefined,
    confirmationRef: undefined,
    status: 'advised',
    ...given,
  };
}

/** The account's advised entitlement under an option, or a new one, for what it holds now. */
export function entitlementFor(
  scope: Scope,
  { eventId }: CorporateAction,
  option: string,
  holdings: readonly Balance[],
): Entitlement {
  const { owner: participant = '', account = '' } = holdings[0] ?? {};
  const balance = total(holdings, ({ quantity }) => quantity);
  const advised = scope.books.events.entitlementsBy
    .get(keyOf(eventId, participant, account))
    .find((each) => each.option === option);
  return advised
    ? { ...advised, balance }
    : newEntitlement(scope, { eventId, participant, account, option, balance });
}

export function setTaxRate(
  { books }: Scope,
  { participant, account, rate }: CommandOf<'set-tax-rate'>,
): Refusal {
  if (!books.accounts.get(participant, account)) return `${participant} has no account ${account}.`;
  books.events.taxRates.put({ participant, account, rate });
  return undefined;
}

/** An account's own rate holds for all income, and for any other cash from which the event withholds tax. */
function taxRateFor(
  { books, directory }: Scope,
  event: CorporateAction,
  { participant, account }: Entitlement,
): string | undefined {
  const { taxRate } = termsOf(event.definition, directory);
  if (taxRate === undefined && !EVENT_TYPES.get(event.type)?.isIncome) return undefined;
  return books.events.taxRates.get(keyOf(participant, account))?.rate ?? taxRate;
}

/**
 * The entitlement with the securities and cash that its balance brings. In a tender they follow from its debit instead.
 */
export function withOutturn(scope: Scope, event: CorporateAction, entitlement: Entitlement): Entitlement {
  const { proceeds } = termsOf(event.definition, scope.directory);
  const { balance } = entitlement;
  const taxRate = taxRateFor(scope, event, entitlement);
  const taken = event.flow === 'tender' ? entitlement.debit : balance;
  const { credit, ...cash } = outturnOf({ ...proceeds, taxRate }, taken);
  const debit = event.flow === 'distribution' ? 0n : taken;
  const securities = proceeds.paysForDebit ? { debit: debit - credit, credit: 0n } : { debit, credit };
  return { ...entitlement, ...securities, ...cash, currency: proceeds.currency, taxRate };
}

export function extrasOf(
  { books, directory }: Scope,
  event: CorporateAction,
  { balance, electionId }: Entitlement,
): Extras {
  const terms = termsOf(event.definition, directory);
  const remainder = terms.paysForDebit ? 0n : remainderOf(balance, terms);
  return {
    relatedRef: books.events.elections.get(electionId ?? 0)?.ref,
    notes: remainder > 0n ? [`FrctnQty//${fromScaled(remainder, 6)}`] : undefined,
  };
}

export function adviseOutturn(scope: Scope, event: CorporateAction, entitlement: Entitlement): void {
  advise(scope, event, withOutturn(scope, event, entitlement), extrasOf(scope, event, entitlement));
}

/** At the end of the record date. For a disclosure, the holdings are only noted. */
export function* entitle(scope: Scope, event: CorporateAction): Steps {
  const { main } = termsOf(event.definition, scope.directory);
  for (const holdings of holdingsByAccount(scope, event.isin)) {
    const entitlement = entitlementFor(scope, event, main?.type ?? 'OTHR', holdings);
    if (event.flow === 'disclosure') scope.books.events.entitlements.put(entitlement);
    else adviseOutturn(scope, event, entitlement);
    yield;
  }
  scope.books.events.update(event, { stage: 'entitled' });
}

export function* adviseAgain(scope: Scope, event: CorporateAction): Steps {
  for (const advised of scope.books.events.entitlementsBy.get(event.eventId)) {
    adviseOutturn(scope, event, advised);
    yield;
  }
}

/** Closes the entitlements that are still only advised, and will never be booked. */
export function* voidEntitlements(
  { books: { events } }: Scope,
  { eventId }: CorporateAction,
  status: Entitlement['status'] = 'void',
): Steps {
  for (const entitlement of events.entitlementsBy.get(eventId)) {
    events.entitlements.put({ ...entitlement, status });
    yield;
  }
}
