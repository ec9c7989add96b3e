import { following } from '../../../basics/calendar.ts';
import { addDays, type Day, type Instant, parseInstant, warsawInstant } from '../../../basics/dates.ts';
import { divideHalfUp, formatQuantity, type Hundredths, toScaled } from '../../../basics/decimal.ts';
import {
  decimalOf,
  type Fraction,
  fractionOf,
  fromPercent,
  multiplied,
  product,
} from '../../../basics/fraction.ts';
import {
  type EventDate,
  type EventOption,
  isKnown,
  type Rate,
  type SecuritiesMovement,
} from '../../../messages/corporate-actions.ts';
import type { Directory } from '../../../messages/directory.ts';
import type { Proceeds } from '../../../messages/proceeds.ts';
import { lotOf, nominalOn, UNIT } from '../../../messages/quantities.ts';
import type { Instrument } from '../../../messages/reference.ts';
import type { Money } from '../../../messages/settlement.ts';
import { asStored } from '../as-stored.ts';
import type { Definition } from './register.ts';
import { isPartialRedemption } from './types.ts';

const SCALE = 8;
/** So that a rate fits an MT. */
export const MOST_RATE_DIGITS = 14;
/** Cash is collected then on a day for which no time is given: after the last batch. */
const USUAL_DEBIT_TIME = '17:00';

/** What the rules need of a definition. Whatever is not known yet is undefined. */
export interface Terms {
  /** The option that is booked, or that takes the instructions. */
  readonly main: EventOption | undefined;
  readonly newIsin: string | undefined;
  /** New for old, as whole numbers. */
  readonly ratio: Fraction | undefined;
  /** Of the new security. */
  readonly lot: Hundredths;
  readonly exDay: Day | undefined;
  /** The day whose nominal the event counts on. */
  readonly nominalDay: Day | undefined;
  readonly recordDay: Day | undefined;
  /** The first business day from the payment date on. */
  readonly paymentDay: Day | undefined;
  readonly price: Money | undefined;
  readonly size: Hundredths | undefined;
  readonly deadline: Instant | undefined;
  readonly debitAt: Instant | undefined;
  /** That of all cash that is paid out. */
  readonly currency: string | undefined;
  /** For one of the booked quantity. */
  readonly cashPerUnit: string | undefined;
  readonly taxRate: string | undefined;
  readonly fractionPrice: string | undefined;
  /** The part of the nominal that a partial redemption repays, above 0 and below 1. */
  readonly redeemed: Fraction | undefined;
  readonly paysForDebit: boolean;
  readonly proceeds: Proceeds;
}

export const dayOf = (date: EventDate | undefined): Day | undefined =>
  isKnown(date) ? date?.slice(0, 10) : undefined;

/** A day without a time starts at midnight. */
export const startOf = (date: EventDate | undefined): Instant | undefined =>
  date !== undefined && isKnown(date) ? parseInstant(date) : undefined;

/** A day without a time lasts to its end. */
export function endOf(date: EventDate | undefined): Instant | undefined {
  return date?.length === 10 ? warsawInstant(addDays(date, 1), '00:00') - 1 : startOf(date);
}

export const optionOf = ({ options }: Definition, type: string): EventOption | undefined =>
  options?.find((option) => option.type === type);

const creditOf = (option: EventOption | undefined): SecuritiesMovement | undefined =>
  option?.securities?.find(({ direction }) => direction === 'CRDT');

function ratioOf(credit: SecuritiesMovement | undefined): Terms['ratio'] {
  const ratio = credit?.newToOld ?? credit?.additional;
  const [next = 0n, old = 0n] =
    typeof ratio === 'object' ? [toScaled(ratio.new, SCALE), toScaled(ratio.old, SCALE)] : [];
  return next > 0n && old > 0n ? [next, old] : undefined;
}

function debitTimeOf(directory: Directory, option: EventOption | undefined): Instant | undefined {
  const date = isKnown(option?.debitDate) ? option?.debitDate : option?.cash?.[0]?.paymentDate;
  const day = dayOf(date);
  return day === undefined
    ? undefined
    : warsawInstant(following(directory.poland, day), date?.slice(11, 19) || USUAL_DEBIT_TIME);
}

const MAIN_OPTIONS: Readonly<Record<string, readonly string[]>> = { EXRI: ['EXER'], TEND: ['CASH'] };

export function mainOptionOf({ eventType, options = [] }: Definition): EventOption | undefined {
  const types = MAIN_OPTIONS[eventType] ?? ['SECU', 'CASH', 'CASE'];
  return (
    options.find(({ type = '' }) => types.includes(type)) ?? (eventType === 'DSCL' ? options[0] : undefined)
  );
}

const positive = (decimal: string | undefined): string | undefined =>
  decimal !== undefined && Number(decimal) > 0 ? decimal : undefined;

/** What 100 per cent of one of the booked quantity is. */
function parOf(instrument: Instrument | undefined, day = ''): string | undefined {
  if (instrument?.registeredIn === 'face') return '1';
  const nominal = instrument && nominalOn(instrument, day);
  return nominal === undefined ? instrument?.nominal : formatQuantity(nominal);
}

function perUnit(rate: Rate | undefined, par: string | undefined): string | undefined {
  if (typeof rate !== 'object') return undefined;
  if ('value' in rate) return positive(rate.value);
  return par === undefined ? undefined : positive(multiplied(par, fromPercent(rate.percent)));
}

type CashTerms = Pick<Terms, 'currency' | 'cashPerUnit' | 'redeemed' | 'paysForDebit'>;

/**
 * A partial redemption is announced in one of two ways: as the percentage that is repaid, at par unless a price is
 * given, or as the amount that is repaid on one unit.
 */
function partialRedemptionOf(
  rate: Rate | undefined,
  percent: string | undefined,
  par: string,
  isInFace: boolean,
): Omit<CashTerms, 'currency'> {
  const amount = perUnit(rate, par);
  const [over, under] = fractionOf(par);
  const part =
    percent === undefined
      ? product(fractionOf(amount ?? '0'), [under, over])
      : fractionOf(fromPercent(percent));
  const redeemed = part[0] > 0n && part[0] < part[1] ? part : undefined;
  const price = percent === undefined || rate === undefined ? par : amount;
  const cashPerUnit = isInFace ? price : price && decimalOf(product(fractionOf(price), part), 2 * SCALE);
  return { redeemed, cashPerUnit: positive(cashPerUnit), paysForDebit: isInFace };
}

function cashTermsOf(
  type: string,
  main: EventOption | undefined,
  instrument: Instrument | undefined,
  day?: Day,
): CashTerms {
  const { grossRate, interestRate, offerPrice, redeemedRate } =
    main?.cash?.find(({ direction }) => direction === 'CRDT') ?? {};
  const given = [grossRate, interestRate, offerPrice];
  const rate = given.find((each) => typeof each === 'object') ?? given.find((each) => each !== undefined);
  const par = parOf(instrument, day);
  const currency = typeof rate === 'object' && 'currency' in rate ? rate.currency : instrument?.currency;
  if (isPartialRedemption(type) && par !== undefined)
    return { currency, ...partialRedemptionOf(rate, redeemedRate, par, instrument?.registeredIn === 'face') };
  const cashPerUnit = perUnit(rate, par);
  return { currency: cashPerUnit && currency, cashPerUnit, redeemed: undefined, paysForDebit: false };
}

function sizeOf(
  { maxQuantity: { units, face } = {} }: Definition,
  par: string | undefined,
): Hundredths | undefined {
  const [over, under] = fractionOf(par ?? '1');
  const amount = toScaled(face ?? '', 2);
  return amount === undefined ? toScaled(units ?? '', 2) : (amount * under) / over;
}

function readTerms(definition: Definition, directory: Directory): Omit<Terms, 'proceeds'> {
  const main = mainOptionOf(definition);
  const credit = creditOf(main);
  const paidOut = main?.cash?.find(({ direction }) => direction === 'CRDT');
  const paymentDate =
    dayOf(credit?.paymentDate) ?? dayOf(paidOut?.paymentDate) ?? dayOf(definition.paymentDate);
  const price = [credit?.price, main?.cash?.[0]?.price].find((given) => typeof given === 'object');
  const instrument = directory.instruments.get(definition.isin);
  const recordDay = dayOf(definition.recordDate);
  const nominalDay = recordDay ?? (paymentDate && addDays(paymentDate, -1));
  const cash = cashTermsOf(definition.eventType, main, instrument, nominalDay);
  const fraction = typeof credit?.fractionPrice === 'object' ? credit.fractionPrice : undefined;
  const [repaid = 0n, whole = 1n] = cash.redeemed ?? [];
  const newIsin = cash.paysForDebit ? definition.isin : credit?.isin;
  const credited = directory.instruments.get(newIsin ?? '');
  const currency = cash.currency ?? fraction?.currency;
  const paymentDays = directory.settlementDays(currency ?? 'PLN');
  return {
    ...cash,
    main,
    newIsin,
    ratio: cash.paysForDebit ? [whole - repaid, whole] : ratioOf(credit),
    lot: credited ? lotOf(credited) : UNIT,
    nominalDay,
    exDay: dayOf(definition.exDate),
    recordDay,
    paymentDay: paymentDate && following(paymentDays, paymentDate),
    price: price && (toScaled(price.value, SCALE) ?? 0n) > 0n ? price : undefined,
    size: sizeOf(definition, parOf(instrument, nominalDay)),
    deadline: endOf(main?.responseDeadline) ?? endOf(main?.marketDeadline) ?? endOf(main?.actionPeriod?.to),
    debitAt: debitTimeOf(directory, main),
    currency,
    taxRate: paidOut?.taxRate,
    fractionPrice: positive(fraction?.value),
  };
}

function proceedsOf(terms: Omit<Terms, 'proceeds'>): Proceeds {
  const { newIsin, ratio, lot, currency, cashPerUnit, paysForDebit, taxRate, fractionPrice } = terms;
  const securities = ratio && {
    newIsin,
    newUnits: String(ratio[0]),
    oldUnits: String(ratio[1]),
    lot: formatQuantity(lot),
  };
  const cash = { currency, cashPerUnit, paysForDebit, taxRate, fractionPrice };
  return asStored({ ...securities, ...cash });
}

const known = new WeakMap<Definition, { readonly directory: Directory; readonly terms: Terms }>();

/** The terms are needed for every account, so they are remembered for each definition. */
export function termsOf(definition: Definition, directory: Directory): Terms {
  const last = known.get(definition);
  if (last?.directory === directory) return last.terms;
  const read = readTerms(definition, directory);
  const terms = { ...read, proceeds: proceedsOf(read) };
  known.set(definition, { directory, terms });
  return terms;
}

export const isFinal = ({ complete, confirmed }: Definition): boolean =>
  complete === true && confirmed === true;

/** What rounding down leaves of a unit, in millionths. */
export const remainderOf = (quantity: Hundredths, { ratio: [next, old] = [0n, 1n], lot }: Terms): bigint =>
  (((quantity * next) % (old * lot)) * 10_000n) / old;

/** The rights that so many new shares take, rounded up. */
export const rightsFor = (
  shares: Hundredths,
  [next, old]: readonly [bigint, bigint] = [1n, 0n],
): Hundredths => (((shares / UNIT) * old + next - 1n) / next) * UNIT;

export const costOf = (shares: Hundredths, price: Money | undefined): Hundredths =>
  divideHalfUp(shares * (toScaled(price?.value ?? '0', SCALE) ?? 0n), 10n ** BigInt(SCALE));

/** A dividend's rate after tax. It is for information: the amounts follow from the gross rate. */
export function netRateOf(grossRate: Rate | undefined, taxRate: string | undefined): Money | undefined {
  if (typeof grossRate !== 'object' || !('value' in grossRate) || taxRate === undefined) return undefined;
  const [withheld, whole] = fractionOf(fromPercent(taxRate));
  const net = product(fractionOf(grossRate.value), [whole - withheld, whole]);
  const decimals = MOST_RATE_DIGITS - grossRate.value.replace(/\..*/, '').length;
  return { currency: grossRate.currency, value: decimalOf(net, decimals) };
}
