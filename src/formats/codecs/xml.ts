import { isDay, parseInstant, warsawTime } from '../../basics/dates.ts';
import { canonicalDecimal, withTwoDecimals } from '../../basics/decimal.ts';
import type { Money } from '../../messages/settlement.ts';
import { type Codec, drop, dropNumber, type Reading, type Slot, type Writing } from '../mapping/codec.ts';
import { Inner } from '../mapping/elements.ts';
import type { Step } from '../mapping/path.ts';
import type { Part } from '../part.ts';
import { textElement } from '../xml/write.ts';
import { fromWire, shorten, timeFieldOf, timeOn, toWire } from './common.ts';

export function xmlBrackets({ name, namespace }: Step): [string, string] {
  return [namespace ? `<${name} xmlns="${namespace}">` : `<${name}>`, `</${name}>`];
}

export function readDecimal(part: Part | undefined, reading: Reading): string | undefined {
  if (!part) return undefined;
  part.used = true;
  return (
    canonicalDecimal(part.text.trim()) ?? reading.refuse(part, 'X009', `"${part.text}" is not a number.`)
  );
}

export function fitsDigits(decimal: string, total: number, fraction: number): boolean {
  if (decimal.length <= total && decimal.length - (decimal.indexOf('.') + 1 || decimal.length) <= fraction)
    return true;
  const [whole = '', decimals = ''] = decimal.replace(/^-?0?/, '').split('.');
  return decimals.length <= fraction && whole.length + decimals.length <= total;
}

/** The elements inside a value, at one place of one table. */
export type InnerOf = (slot: Slot) => Inner;

/** ISO 20022 fixes these names, so they need no table. */
const ISO_DATE = new Inner({ day: 'Dt', time: 'DtTm' });
const ISO_MONEY = new Inner({ value: '.', currency: '@Ccy' });

export function readMoney(part: Part | undefined, reading: Reading, inner = ISO_MONEY): Money | undefined {
  if (!part) return undefined;
  const value = readDecimal(inner.find(part, 'value'), reading);
  const currency = inner.take(part, 'currency')?.trim() ?? '';
  if (!/^[A-Z]{3}$/.test(currency)) reading.refuse(part, 'X001', 'An amount needs a three-letter currency.');
  return value === undefined ? undefined : { currency, value };
}

export function moneyElement(name: string, { currency, value }: Money): string {
  return `<${name} Ccy="${currency}">${withTwoDecimals(value)}</${name}>`;
}

/** Amounts are never rounded to fit. */
export function moneyCodec(
  total: number,
  fraction: number,
  innerOf: InnerOf = () => ISO_MONEY,
): Codec<Money> {
  return {
    read: (part, slot, reading) => readMoney(part, reading, innerOf(slot)),
    write: (money, slot, writing) =>
      money.value.startsWith('-') || !fitsDigits(money.value, total, fraction)
        ? dropNumber(
            slot,
            writing,
            money.value,
            `is negative, or has more than ${total} digits or ${fraction} decimals`,
          )
        : innerOf(slot).write(slot.step.name, {
            currency: money.currency,
            value: withTwoDecimals(money.value),
          }),
  };
}

function writeText(value: string | boolean, slot: Slot, writing: Writing): string {
  const text = toWire(value, slot);
  if (text === undefined) return '';
  const { pattern, enumeration, maxLength } = slot.shape ?? {};
  if (pattern?.test(text) === false || enumeration?.has(text) === false) {
    return drop(slot, writing, text, `is not allowed in ${slot.step.name}`);
  }
  return textElement(slot.step.name, shorten(text, maxLength, slot, writing));
}

const text: Codec<string | boolean> = {
  read: (part, slot, reading) => (part.text.trim() ? fromWire(part.text.trim(), slot, reading) : undefined),
  write: writeText,
  isRepeatable: true,
};

const flag: Codec<boolean> = {
  read: (part) => ['true', '1'].includes(part.text.trim()),
  write: (value, { step }) => textElement(step.name, String(value)),
  isRepeatable: true,
};

/** A yes or no that stands for one of two business values. */
const choice: Codec<string | boolean> = {
  read: (part, slot, reading) => fromWire(String(flag.read(part, slot, reading)), slot, reading),
  write: writeText,
  isRepeatable: true,
};

const decimal: Codec<string> = {
  read: (part, _slot, reading) => readDecimal(part, reading),
  write: (value, slot, writing) =>
    fitsDigits(value, 11, 10)
      ? textElement(slot.step.name, value)
      : dropNumber(slot, writing, value, 'has too many digits'),
};

/** A plain date. Its zone, if any, does not change which day is meant. */
const day: Codec<string> = {
  read(part, _slot, reading) {
    const date = /^-?\d{4,}-\d\d-\d\d/.exec(part.text.trim())?.[0];
    return date ?? reading.refuse(part, 'X008', `"${part.text}" is not a date (YYYY-MM-DD).`);
  },
  write: (value, slot, writing) =>
    isDay(value)
      ? textElement(slot.step.name, value)
      : drop(slot, writing, value, 'is not a date that can be written'),
};

/** The codecs of a value that is either a day or a time. */
export function dateCodecs(innerOf: InnerOf): Record<'date' | 'dateAndTime' | 'timestamp', Codec<string>> {
  /** A time belongs to the day that it names, whatever its offset. */
  const date: Codec<string> = {
    read(part, slot, reading) {
      const time = innerOf(slot).find(part, 'time');
      const given = time ?? innerOf(slot).find(part, 'day') ?? part.children[0];
      if (!given) return undefined;
      given.used = true;
      const value = day.read(given, slot, reading);
      if (time) reading.lose('shortened', slot.field, `${given.text.trim()} became ${value ?? ''}`);
      return value;
    },
    write: (value, slot, writing) =>
      isDay(value)
        ? innerOf(slot).write(slot.step.name, { day: value })
        : drop(slot, writing, value, 'is not a date that can be written'),
    isRepeatable: true,
  };

  /** Keeps its time of day in a field beside it. */
  const dateAndTime: Codec<string> = {
    read(part, slot, reading) {
      const time = innerOf(slot).find(part, 'time');
      if (!time) return date.read(part, slot, reading);
      reading.fields[timeFieldOf(slot)] = innerOf(slot).take(part, 'time')?.trim();
      return day.read(time, slot, reading);
    },
    write(value, slot, writing) {
      const time = isDay(value) && innerOf(slot).has('time') ? timeOn(value, slot, writing) : undefined;
      return time ? innerOf(slot).write(slot.step.name, { time }) : date.write(value, slot, writing);
    },
  };

  /** A day, or a Warsaw time with its offset. A time without a zone is taken as Warsaw time. */
  const timestamp: Codec<string> = {
    read(part, slot) {
      const given = innerOf(slot).take(part, 'day')?.trim().slice(0, 10);
      if (given !== undefined) return isDay(given) ? given : undefined;
      const instant = parseInstant((innerOf(slot).take(part, 'time') ?? part.text).trim());
      return instant === undefined ? undefined : warsawTime(instant);
    },
    write(value, slot) {
      const inner = innerOf(slot);
      return inner.write(
        slot.step.name,
        value.length > 10 && inner.has('time') ? { time: value } : { day: value.slice(0, 10) },
      );
    },
  };

  return { date, dateAndTime, timestamp };
}

/** A decimal whose digits the schema alone limits. */
const number: Codec<string> = {
  read: (part, _slot, reading) => readDecimal(part, reading),
  write: (value, { step }) => textElement(step.name, value),
};

export const XML_CODECS = { text, number, flag, choice, decimal, day, ...dateCodecs(() => ISO_DATE) };
export const { timestamp } = XML_CODECS;
