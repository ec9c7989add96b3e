import { following } from '../../../basics/calendar.ts';
import { withTwoDecimals } from '../../../basics/decimal.ts';
import { decimalOf, fractionOf } from '../../../basics/fraction.ts';
import type {
  EventNotification,
  EventOption,
  SecuritiesMovement,
} from '../../../messages/corporate-actions.ts';
import type { Directory } from '../../../messages/directory.ts';
import { type Checked, Rejection } from '../../rejection.ts';
import { convertedPrice } from '../../splits.ts';
import { asStored } from '../as-stored.ts';
import type { Scope } from '../books.ts';
import {
  checkChange,
  checkComplete,
  checkDates,
  checkFigures,
  checkInstruments,
  checkRivals,
  checkSize,
  type Proposal,
} from './definition-checks.ts';
import type { CorporateAction, Definition, Flow } from './register.ts';
import { dayOf, mainOptionOf, netRateOf, type Terms, termsOf } from './terms.ts';
import { EVENT_TYPES, flowOf, isSplit } from './types.ts';

const NOMINAL_DECIMALS = 6;
const PARTICIPATION: Partial<Record<Flow, string>> = { subscription: 'CHOS', tender: 'VOLU' };

const descriptionOf = (
  { instruments }: Directory,
  { isin = '', description }: Pick<SecuritiesMovement, 'isin' | 'description'>,
): string | undefined => description ?? instruments.get(isin)?.name;

/** Puts the rates of a whole option on its movements, and takes away the amounts of any one account. */
function normalised({
  grossRate,
  interestRate,
  taxRate,
  fractionPrice,
  ...option
}: EventOption): EventOption {
  const hasRates = (grossRate ?? interestRate ?? taxRate) !== undefined;
  const amounts = {
    amount: undefined,
    grossAmount: undefined,
    taxAmount: undefined,
    netAmount: undefined,
    fractionAmount: undefined,
  };
  const cash = (option.cash ?? (hasRates ? [{ direction: 'CRDT' } as const] : undefined))?.map(
    (movement) => ({
      ...(movement.direction === 'CRDT' && { grossRate, interestRate, taxRate }),
      ...movement,
      ...amounts,
    }),
  );
  const securities = option.securities?.map((movement) => ({
    ...(movement.direction === 'CRDT' && { fractionPrice }),
    ...movement,
    quantity: undefined,
  }));
  return { ...option, netRate: undefined, cash, securities };
}

/** An event that takes securities from an account gets a debit movement, even if its announcement had none. */
function withDebit(option: EventOption, { definition, flow }: Proposal): EventOption {
  const { securities = [], cash = [] } = option;
  const isDebited = flow === 'reorganisation' || flow === 'tender';
  if (
    !isDebited ||
    option !== mainOptionOf(definition) ||
    securities.some(({ direction }) => direction === 'DBIT')
  )
    return option;
  const paymentDate = [...securities, ...cash][0]?.paymentDate;
  return {
    ...option,
    securities: [{ isin: definition.isin, direction: 'DBIT', paymentDate }, ...securities],
  };
}

/** Adds the earliest payment dates, and the listed name of each security that the announcer has not described. */
function completed({ directory }: Scope, option: EventOption, { definition, terms }: Proposal): EventOption {
  const days = directory.settlementDays(terms.currency ?? 'PLN');
  const dated = <Movement extends { paymentDate?: string }>(movement: Movement): Movement => {
    const paymentDate = movement.paymentDate ?? definition.paymentDate;
    const day = dayOf(paymentDate);
    const earliestPaymentDate =
      day !== undefined && !days.isBusinessDay(day) ? following(days, day) : undefined;
    return { ...movement, paymentDate, earliestPaymentDate };
  };
  const securities = option.securities?.map((movement) => ({
    ...dated(movement),
    description: descriptionOf(directory, movement),
  }));
  const cash = option.cash?.map((movement) => ({
    ...dated(movement),
    netRate: netRateOf(movement.grossRate, movement.taxRate),
  }));
  return { ...option, securities, cash };
}

/** A split tells the old and the new nominal, which come from the instrument unless the announcer gives them. */
function nominalNotes(
  { books, directory }: Scope,
  { eventType, isin, notes = [] }: Definition,
  { ratio }: Terms,
): string[] {
  const { nominal, currency = '' } = books.splits.restated(directory).instruments.get(isin) ?? {};
  if (
    !isSplit(eventType) ||
    !ratio ||
    nominal === undefined ||
    notes.some((note) => note.startsWith('NmnlVal'))
  )
    return [];
  return [
    `NmnlValOd//${currency}//${withTwoDecimals(decimalOf(fractionOf(nominal), NOMINAL_DECIMALS))}`,
    `NmnlValNew//${currency}//${withTwoDecimals(convertedPrice(nominal, ratio, NOMINAL_DECIMALS))}`,
  ];
}

/** The announcement without what concerns one message or one account. */
export function proposalOf(
  { directory }: Scope,
  message: Omit<EventNotification, 'kind' | 'ref'>,
): Checked<Proposal> {
  const { eventType = '', isin = '' } = message;
  const flow = flowOf(eventType, directory.instruments.get(isin));
  if (!flow)
    return new Rejection('OTHR', `The depository handles the events ${[...EVENT_TYPES.keys()].join(', ')}.`);
  const personal = {
    kind: undefined,
    ref: undefined,
    createdAt: undefined,
    copy: undefined,
    previousRef: undefined,
    account: undefined,
    owner: undefined,
    safekeeper: undefined,
    balance: undefined,
  };
  const definition: Definition = {
    ...message,
    ...personal,
    eventType,
    isin,
    participation: PARTICIPATION[flow] ?? 'MAND',
    options: message.options?.map(normalised),
  };
  const outturns =
    definition.options?.filter(({ type = '' }) => ['SECU', 'CASH', 'CASE'].includes(type)) ?? [];
  if (outturns.length > 1 && flow !== 'subscription' && flow !== 'disclosure')
    return new Rejection(
      'OPTY',
      `The depository runs a ${eventType} with one outturn, and offers no choice of several.`,
    );
  return { definition, flow, terms: termsOf(definition, directory) };
}

/** The definition of the event as members are sent it. */
export function definitionOf(scope: Scope, proposal: Proposal): Definition {
  const { definition, terms } = proposal;
  const notes = [...nominalNotes(scope, definition, terms), ...(definition.notes ?? [])];
  return asStored({
    ...definition,
    description: descriptionOf(scope.directory, definition),
    options: definition.options?.map((option) => completed(scope, withDebit(option, proposal), proposal)),
    notes: notes.length > 0 ? notes : undefined,
  });
}

export function checkProposal(
  scope: Scope,
  proposal: Proposal,
  earlier: CorporateAction | undefined,
): Rejection | undefined {
  // The identifiers that the depository gives have dots, so no announcer can take one.
  if (!earlier && !/^[A-Za-z0-9-]{1,16}$/.test(proposal.definition.eventId))
    return new Rejection('EVNM', "An event's identifier is up to 16 letters, digits and hyphens.");
  const startsAgain =
    earlier?.flow === 'disclosure' && dayOf(earlier.definition.recordDate) !== proposal.terms.recordDay;
  return (
    checkInstruments(scope, proposal) ??
    checkSize(proposal) ??
    checkFigures(scope, proposal) ??
    checkComplete(proposal) ??
    (earlier && checkChange(scope, earlier, proposal)) ??
    checkDates(scope, proposal, startsAgain ? 'announced' : (earlier?.stage ?? 'announced')) ??
    checkRivals(scope, proposal)
  );
}
