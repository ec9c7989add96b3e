import { addDays, type Day, type Instant, parseInstant, warsawInstant } from '../../../basics/dates.ts';
import { divideHalfUp, type Hundredths, toScaled } from '../../../basics/decimal.ts';
import {
  type EventDate,
  type EventOption,
  isKnown,
  type SecuritiesMovement,
} from '../../../messages/corporate-actions.ts';
import type { Directory } from '../../../messages/directory.ts';
import type { Money } from '../../../messages/settlement.ts';
import { UNIT } from '../../splits.ts';
import type { Definition } from './register.ts';

const SCALE = 8;
/** Cash is collected then on a day for which no time is given: after the last batch. */
const USUAL_DEBIT_TIME = '17:00';

/** What the rules need of a definition. Whatever is not known yet is undefined. */
export interface Terms {
  /** SECU, EXER, or a disclosure's only option. */
  readonly main: EventOption | undefined;
  readonly newIsin: string | undefined;
  /** New for old, as whole numbers. */
  readonly ratio: readonly [bigint, bigint] | undefined;
  readonly recordDay: Day | undefined;
  /** The first business day from the payment date on. */
  readonly paymentDay: Day | undefined;
  readonly price: Money | undefined;
  readonly size: Hundredths | undefined;
  readonly deadline: Instant | undefined;
  readonly debitAt: Instant | undefined;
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

export const firstBusinessDay = ({ poland }: Directory, day: Day): Day =>
  poland.addBusinessDays(addDays(day, -1), 1);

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
    : warsawInstant(firstBusinessDay(directory, day), date?.slice(11, 19) || USUAL_DEBIT_TIME);
}

export function termsOf(definition: Definition, directory: Directory): Terms {
  const main =
    optionOf(definition, definition.eventType === 'EXRI' ? 'EXER' : 'SECU') ??
    (definition.eventType === 'DSCL' ? definition.options?.[0] : undefined);
  const credit = creditOf(main);
  const paymentDate = dayOf(credit?.paymentDate) ?? dayOf(definition.paymentDate);
  const price = [credit?.price, main?.cash?.[0]?.price].find((given) => typeof given === 'object');
  return {
    main,
    newIsin: credit?.isin,
    ratio: ratioOf(credit),
    recordDay: dayOf(definition.recordDate),
    paymentDay: paymentDate && firstBusinessDay(directory, paymentDate),
    price: price && (toScaled(price.value, SCALE) ?? 0n) > 0n ? price : undefined,
    size: toScaled(definition.maxQuantity?.units ?? '', 2),
    deadline: endOf(main?.responseDeadline) ?? endOf(main?.marketDeadline) ?? endOf(main?.actionPeriod?.to),
    debitAt: debitTimeOf(directory, main),
  };
}

export const isFinal = ({ complete, confirmed }: Definition): boolean =>
  complete === true && confirmed === true;

/** What rounding down leaves of a unit, in millionths. */
export const remainderOf = (
  quantity: Hundredths,
  [next, old]: readonly [bigint, bigint] = [0n, 1n],
): bigint => ((((quantity / UNIT) * next) % old) * 1_000_000n) / old;

/** The rights that so many new shares take, rounded up. */
export const rightsFor = (
  shares: Hundredths,
  [next, old]: readonly [bigint, bigint] = [1n, 0n],
): Hundredths => (((shares / UNIT) * old + next - 1n) / next) * UNIT;

export const costOf = (shares: Hundredths, price: Money | undefined): Hundredths =>
  divideHalfUp(shares * (toScaled(price?.value ?? '0', SCALE) ?? 0n), 10n ** BigInt(SCALE));
