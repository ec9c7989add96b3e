import { isDay, parseInstant, warsawTime } from '../../basics/dates.ts';
import { canonicalDecimal, withTwoDecimals } from '../../basics/decimal.ts';
import type { Money } from '../../messages/settlement.ts';
import { type Codec, drop, type Reading, type Slot, type Writing } from '../mapping/codec.ts';
import type { Step } from '../mapping/path.ts';
import { child, type Part, take } from '../part.ts';
import { element, textElement } from '../xml/write.ts';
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

export function readMoney(part: Part | undefined, reading: Reading): Money | undefined {
  const value = readDecimal(part, reading);
  const currency = part?.attributes?.Ccy ?? '';
  if (part && !/^[A-Z]{3}$/.test(currency))
    reading.refuse(part, 'X001', 'An amount needs a three-letter Ccy.');
  return value === undefined ? undefined : { currency, value };
}

export function moneyElement(name: string, { currency, value }: Money): string {
  return `<${name} Ccy="${currency}">${withTwoDecimals(value)}</${name}>`;
}

/** Amounts are never rounded to fit. */
export function moneyCodec(total: number, fraction: number): Codec<Money> {
  return {
    read: (part, _slot, reading) => readMoney(part, reading),
    write: (money, slot, writing) =>
      money.value.startsWith('-') || !fitsDigits(money.value, total, fraction)
        ? drop(
            slot,
            writing,
            money.value,
            `is negative, or has more than ${total} digits or ${fraction} decimals`,
          )
        : moneyElement(slot.step.name, money),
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
};

const flag: Codec<boolean> = {
  read: (part) => ['true', '1'].includes(part.text.trim()),
  write: (value, { step }) => textElement(step.name, String(value)),
};

/** A yes or no that stands for one of two business values. */
const choice: Codec<string | boolean> = {
  read: (part, slot, reading) => fromWire(String(flag.read(part, slot, reading)), slot, reading),
  write: writeText,
};

const decimal: Codec<string> = {
  read: (part, _slot, reading) => readDecimal(part, reading),
  write: (value, slot, writing) =>
    fitsDigits(value, 11, 10)
      ? textElement(slot.step.name, value)
      : drop(slot, writing, value, 'has too many digits'),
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

/** `Dt` or `DtTm`. A time belongs to the day that it names, whatever its offset. */
const date: Codec<string> = {
  read(part, slot, reading) {
    const [given] = part.children;
    if (!given) return undefined;
    given.used = true;
    const value = day.read(given, slot, reading);
    if (given.name === 'DtTm')
      reading.lose('shortened', slot.field, `${given.text.trim()} became ${value ?? ''}`);
    return value;
  },
  write: (value, slot, writing) =>
    isDay(value)
      ? element(slot.step.name, `<Dt>${value}</Dt>`)
      : drop(slot, writing, value, 'is not a date that can be written'),
};

/** A date that keeps its time of day in a field beside it. */
const dateAndTime: Codec<string> = {
  read(part, slot, reading) {
    const time = child(part, 'DtTm');
    if (!time) return date.read(part, slot, reading);
    reading.fields[timeFieldOf(slot)] = take(part, 'DtTm')?.trim();
    return day.read(time, slot, reading);
  },
  write(value, slot, writing) {
    const time = isDay(value) ? timeOn(value, slot, writing) : undefined;
    return time ? element(slot.step.name, textElement('DtTm', time)) : date.write(value, slot, writing);
  },
};

/** A day, or a Warsaw time with its offset. A time without a zone is taken as Warsaw time. */
export const timestamp: Codec<string> = {
  read(part) {
    const given = (take(part, 'DtTm') ?? take(part, 'Dt') ?? part.text).trim();
    if (child(part, 'Dt')) return isDay(given.slice(0, 10)) ? given.slice(0, 10) : undefined;
    const instant = parseInstant(given);
    return instant === undefined ? undefined : warsawTime(instant);
  },
  write: (value, { step }) => element(step.name, textElement(value.length > 10 ? 'DtTm' : 'Dt', value)),
};

/** A decimal whose digits the schema alone limits. */
const number: Codec<string> = {
  read: (part, _slot, reading) => readDecimal(part, reading),
  write: (value, { step }) => textElement(step.name, value),
};

export const XML_CODECS = { text, number, flag, choice, decimal, day, date, dateAndTime, timestamp };
