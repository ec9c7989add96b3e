import { warsawInstant } from '../../../basics/dates.ts';
import { lotOf, UNIT } from '../../../messages/quantities.ts';
import { Rejection } from '../../rejection.ts';
import type { Scope } from '../books.ts';
import type { CorporateAction, Definition, Flow, Stage } from './register.ts';
import { isFinal, MOST_RATE_DIGITS, optionOf, type Terms, termsOf } from './terms.ts';
import { EVENT_TYPES, isSplit, type Need } from './types.ts';

/** An event as it would be, before it is stored. */
export interface Proposal {
  readonly definition: Definition;
  readonly terms: Terms;
  readonly flow: Flow;
}

const NAMES: Readonly<Record<Need | 'exDay' | 'currency', string>> = {
  newIsin: 'the ISIN that is credited',
  ratio: 'a ratio above zero',
  exDay: 'the ex date',
  recordDay: 'the record date',
  paymentDay: 'the payment date',
  price: 'a price above zero',
  size: 'the size of the issue',
  deadline: 'the response deadline',
  debitAt: 'the date on which cash is collected',
  currency: 'the currency',
  cashPerUnit: 'a rate or a price above zero',
  redeemed: 'the part of the nominal that is repaid, above nothing and below all of it',
};
/** So that every notification fits an MT. */
const MOST_OPTIONS = 3;
const MOST_MOVEMENTS = 2;
const MOST_NOTE_CHARACTERS = 3000;
const LIMIT = 10n ** 14n;

const fault = (text: string): Rejection => new Rejection('OTHR', text);

export function checkInstruments(
  { directory }: Scope,
  { definition, terms, flow }: Proposal,
): Rejection | undefined {
  const { eventType, isin, options = [] } = definition;
  const { of, needs = [] } = EVENT_TYPES.get(eventType) ?? {};
  for (const named of [isin, terms.newIsin ?? isin]) {
    const instrument = directory.instruments.get(named);
    if (!instrument)
      return new Rejection('DSEC', `No instrument ${named} is listed. The operator must add it first.`);
    if (instrument.endedOn) return new Rejection('DSEC', `${named} ended on ${instrument.endedOn}.`);
    if (of !== undefined && (instrument.type === 'debt') !== (of === 'debt'))
      return new Rejection('DSEC', `${named} is ${of === 'debt' ? 'not ' : ''}debt.`);
  }
  if (terms.newIsin === isin && ['RHDI', 'EXRI', 'MRGR'].includes(eventType))
    return new Rejection(
      'DSEC',
      'The security that is credited must have another ISIN than that of the event.',
    );
  const movements = options.flatMap(({ securities = [] }) => securities);
  if (movements.some((each) => each.isin !== (each.direction === 'CRDT' ? terms.newIsin : isin)))
    return new Rejection('DSEC', `Every option must debit ${isin}, and credit the same ISIN.`);
  const credits = movements.some(({ direction }) => direction === 'CRDT');
  if (credits && flow !== 'disclosure' && !needs.includes('newIsin') && eventType !== 'MRGR')
    return new Rejection('OPTY', `A ${eventType} pays cash, and credits no securities.`);
  return undefined;
}

export function checkSize({ definition: { options = [], notes = [] } }: Proposal): Rejection | undefined {
  const characters = [...notes, ...options.map(({ note = '' }) => note)].reduce(
    (sum, note) => sum + note.length + 15,
    0,
  );
  const isTooLarge =
    options.length > MOST_OPTIONS ||
    characters > MOST_NOTE_CHARACTERS ||
    options.some(
      ({ securities = [], cash = [] }) => Math.max(securities.length, cash.length) > MOST_MOVEMENTS,
    );
  return isTooLarge
    ? fault(
        `An event may have ${MOST_OPTIONS} options of ${MOST_MOVEMENTS} movements, and ${MOST_NOTE_CHARACTERS} characters of notes.`,
      )
    : undefined;
}

export function checkFigures(
  { directory }: Scope,
  { definition, terms, flow }: Proposal,
): Rejection | undefined {
  const { main, price, size, taxRate = '0' } = terms;
  const rates = [
    ...(main?.cash ?? []).flatMap(({ grossRate, interestRate, offerPrice }) => [
      grossRate,
      interestRate,
      offerPrice,
    ]),
    ...(main?.securities ?? []).map(({ fractionPrice }) => fractionPrice),
  ].filter((rate) => typeof rate === 'object');
  const amounts = rates.filter((rate) => 'currency' in rate);
  const currencies = new Set(
    [...amounts, price].flatMap((each) => each?.currency ?? []).concat(terms.currency ?? []),
  );
  const [currency, second] = currencies;
  if (second) return fault('All the cash of an event must be in one currency.');
  if (currency && !directory.settings.depository.currencies.includes(currency))
    return fault(`${currency} is not a settlement currency.`);
  if (
    rates.some(
      (rate) => ('value' in rate ? rate.value : rate.percent).replace('.', '').length > MOST_RATE_DIGITS,
    )
  )
    return fault(`A rate or a price may have ${MOST_RATE_DIGITS} digits.`);
  if (!(Number(taxRate) >= 0 && Number(taxRate) <= 100))
    return fault('The tax rate must be from 0 to 100 per cent.');
  const lot = flow === 'tender' ? lotOf(directory.listed(definition.isin)) : UNIT;
  return size !== undefined && (size <= 0n || size >= LIMIT || size % lot !== 0n)
    ? new Rejection(
        'DQUA',
        `The size of the ${flow === 'tender' ? 'offer' : 'issue'} must be a whole number of up to 12 digits.`,
      )
    : undefined;
}

export function checkComplete({ definition, terms }: Proposal): Rejection | undefined {
  const { eventType } = definition;
  if (!isFinal(definition)) return undefined;
  if (eventType === 'EXRI' && !optionOf(definition, 'LAPS'))
    return new Rejection('OPTY', 'The default option LAPS is missing.');
  const { main } = terms;
  const credit = main?.securities?.find(({ direction }) => direction === 'CRDT');
  const needs = [...(EVENT_TYPES.get(eventType)?.needs ?? [])];
  if (eventType === 'MRGR' && credit) needs.push('newIsin', 'ratio');
  if (eventType === 'MRGR' && (!credit || main?.type === 'CASE')) needs.push('cashPerUnit');
  const missing = needs.filter((need) => terms[need] === undefined).map((need) => NAMES[need]);
  const fractions = credit?.fractions ?? main?.fractions ?? 'RDDN';
  // Splits and rights issues round down whatever they announce, as they did in 1.0.0.
  if (credit && !['RDDN', 'CINL'].includes(fractions) && !['SPLF', 'RHDI', 'EXRI'].includes(eventType))
    return new Rejection(
      'OPTY',
      `Fractions are rounded down (RDDN) or paid in cash (CINL), and not ${fractions}.`,
    );
  if (fractions === 'CINL' && terms.fractionPrice === undefined)
    missing.push('the price at which fractions are paid');
  if (missing.length > 0) return fault(`A complete and confirmed ${eventType} needs ${missing.join(', ')}.`);
  return undefined;
}

/** Only the steps that are still to come must lie ahead. */
export function checkDates(
  { businessDay, now, directory }: Scope,
  { terms: { exDay, recordDay, paymentDay, deadline, debitAt }, flow }: Proposal,
  stage: Stage,
): Rejection | undefined {
  const hasRecordDate = flow !== 'subscription' && flow !== 'tender';
  if (hasRecordDate && stage === 'announced' && recordDay !== undefined && recordDay < businessDay)
    return fault(`The record date ${recordDay} has passed.`);
  if (
    paymentDay !== undefined &&
    (paymentDay <= businessDay || (hasRecordDate && paymentDay <= (recordDay ?? '')))
  )
    return fault('The payment date must be after today and after the record date.');
  if (flow === 'distribution' && exDay !== undefined && exDay > (paymentDay ?? exDay))
    return fault('The ex date may not be after the payment date.');
  const paymentStart = paymentDay === undefined ? Infinity : warsawInstant(paymentDay, '00:00');
  if (flow === 'disclosure' && deadline !== undefined && recordDay !== undefined && stage !== 'sent')
    return deadline <= Math.max(now, warsawInstant(recordDay, directory.settings.depository.hours.to))
      ? fault('The deadline must lie ahead, and after the record date.')
      : undefined;
  if (stage !== 'announced') return undefined;
  if (flow === 'tender' && deadline !== undefined && deadline >= paymentStart)
    return fault('The deadline must be before the payment date.');
  if (flow !== 'subscription' || debitAt === undefined) return undefined;
  if (debitAt <= now) return fault('The time at which cash is collected has passed.');
  return debitAt >= paymentStart ? fault('Cash must be collected before the payment date.') : undefined;
}

function fixedTerms({ flow, stage }: CorporateAction): (keyof typeof NAMES)[] {
  if (flow === 'tender') return stage === 'announced' ? ['currency'] : ['currency', 'size'];
  if (flow !== 'subscription') return ['newIsin', 'recordDay', 'exDay'];
  return stage === 'announced' ? ['newIsin', 'ratio'] : ['newIsin', 'ratio', 'price', 'size', 'debitAt'];
}

/** Refuses a change to terms on which members have already acted, or of which they have been advised. */
export function checkChange(
  scope: Scope,
  event: CorporateAction,
  { definition, terms }: Proposal,
): Rejection | undefined {
  if (event.type !== definition.eventType || event.isin !== definition.isin)
    return new Rejection(
      'EVNM',
      `${event.eventId} is a ${event.type} of ${event.isin}. Withdraw it, and announce another.`,
    );
  const before = termsOf(event.definition, scope.directory);
  const isChosen = scope.books.events.electionsBy.has(event.eventId);
  if (event.stage === 'sent') return fault('The disclosures have gone to the issuer.');
  if (isSplit(event.type) && isFinal(event.definition) && !isFinal(definition))
    return fault(
      'Members have been told of this split, so it must stay complete and confirmed. Withdraw it instead.',
    );
  if (event.flow === 'disclosure' || (event.stage === 'announced' && !isChosen)) return undefined;
  const spelt = (value: unknown): string =>
    JSON.stringify(value, (_, each: unknown) => (typeof each === 'bigint' ? String(each) : each));
  const changed = fixedTerms(event).find((name) => spelt(before[name]) !== spelt(terms[name]));
  const dropsOption = event.definition.options?.some(({ type = '' }) => !optionOf(definition, type));
  return changed !== undefined || dropsOption === true || !isFinal(definition)
    ? fault(`It is too late to change ${changed ? NAMES[changed] : 'the options or the status'}.`)
    : undefined;
}

const takesHoldings = ({ flow }: Proposal): boolean => flow !== 'distribution' && flow !== 'disclosure';

/** Whether a distribution would count, or credit, units that the other event changes in the meantime. */
function isDisturbed({ definition, terms, flow }: Proposal, by: Proposal): boolean {
  if (flow !== 'distribution' || by.flow !== 'reorganisation') return false;
  const { isin } = by.definition;
  const { exDay, recordDay = '', paymentDay = '9999', newIsin } = terms;
  const { recordDay: frozenFrom = '', paymentDay: bookedOn = '9999' } = by.terms;
  if (newIsin === isin && frozenFrom < paymentDay && bookedOn > recordDay) return true;
  if (definition.isin !== isin) return false;
  const changesIsin = by.terms.newIsin !== isin;
  return bookedOn <= recordDay && (changesIsin || bookedOn > (exDay ?? bookedOn));
}

/** A security has any number of distributions at once, but only one event that takes or changes its holdings. */
export function checkRivals({ books, directory }: Scope, proposal: Proposal): Rejection | undefined {
  const { eventId, isin } = proposal.definition;
  for (const { definition, flow } of books.events.events.inOrder()) {
    if (definition.eventId === eventId) continue;
    const other = { definition, flow, terms: termsOf(definition, directory) };
    if (definition.isin === isin && takesHoldings(proposal) && takesHoldings(other))
      return new Rejection('DSEC', `${isin} has the event ${definition.eventId} in progress.`);
    if (isDisturbed(proposal, other) || isDisturbed(other, proposal))
      return new Rejection(
        'DSEC',
        `Its dates overlap with those of ${definition.eventId}. A reorganisation may not change the units that a distribution counts or credits.`,
      );
  }
  return undefined;
}
