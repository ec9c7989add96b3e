const ZERO = 48;
const CAPITAL_A = 65;

/** Letters count as 10 to 35 in the check digits of ISO 13616 and ISO 17442. */
const asDigits = (text: string): string => text.replace(/[A-Z]/g, (letter) => String(parseInt(letter, 36)));

/** Luhn's sum, in which a letter stands for its two digits. */
export function isIsin(text: string): boolean {
  if (!/^[A-Z]{2}[A-Z0-9]{9}\d$/.test(text)) return false;
  let sum = 0;
  let isDoubled = false;
  const add = (digit: number): void => {
    sum += isDoubled ? (digit > 4 ? 2 * digit - 9 : 2 * digit) : digit;
    isDoubled = !isDoubled;
  };
  for (let at = text.length - 1; at >= 0; at -= 1) {
    const code = text.charCodeAt(at);
    const value = code >= CAPITAL_A ? code - CAPITAL_A + 10 : code - ZERO;
    add(value % 10);
    if (value > 9) add(Math.floor(value / 10));
  }
  return sum % 10 === 0;
}

export function isLei(text: string): boolean {
  return /^[A-Z0-9]{18}\d\d$/.test(text) && BigInt(asDigits(text)) % 97n === 1n;
}

export function isIban(text: string): boolean {
  return (
    /^[A-Z]{2}\d\d[A-Z0-9]{1,30}$/.test(text) &&
    BigInt(asDigits(text.slice(4) + text.slice(0, 4))) % 97n === 1n
  );
}

/** The BIC grammar that every schema the hub writes accepts. */
export const BIC = /^[A-Z]{6}[A-Z2-9][A-NP-Z0-9](?:[A-Z0-9]{3})?$/;

export const MEMBER_CODE = /^[A-Z0-9]{4}$/;

/** A BIC without a branch means the head office. */
export function bic11(bic: string): string {
  return bic.length === 8 ? `${bic}XXX` : bic;
}

/** Ledger assets are ISINs and currencies. */
export function isCurrency(asset: string): boolean {
  return asset.length === 3;
}

const weightedSum = (digits: string, weights: readonly number[]): number =>
  weights.reduce((sum, weight, position) => sum + weight * Number(digits[position]), 0);

/** The Polish tax number. Hyphens and a leading PL are how people write it. */
export function isNip(text: string): boolean {
  const digits = text.replace(/^PL|[- ]/g, '');
  return (
    /^\d{10}$/.test(digits) && weightedSum(digits, [6, 5, 7, 2, 3, 4, 5, 6, 7]) % 11 === Number(digits[9])
  );
}

/** The Polish statistical number: nine digits, or fourteen for a local unit, which start with those nine. */
export function isRegon(text: string): boolean {
  const fits = (weights: readonly number[]): boolean =>
    (weightedSum(text, weights) % 11) % 10 === Number(text[weights.length]);
  if (!/^\d{9}(\d{5})?$/.test(text) || !fits([8, 9, 2, 3, 4, 5, 6, 7])) return false;
  return text.length === 9 || fits([2, 4, 8, 5, 0, 9, 7, 3, 6, 1, 2, 4, 8]);
}

let regions: Intl.DisplayNames | undefined;

/** The runtime also names some groups and test regions, which are no countries. */
export function isCountry(code: string): boolean {
  regions ??= new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
  return (
    /^[A-Z]{2}$/.test(code) && !/^(EU|EZ|QO|UK|UN|X[AB]|ZZ)$/.test(code) && regions.of(code) !== undefined
  );
}

const EIC_ALPHABET = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-';

/** An Energy Identification Code. Its characters are weighted from 16 down to 1, and add up to a multiple of 37. */
export function isEic(text: string): boolean {
  if (!/^[0-9A-Z]{2}[A-Z][0-9A-Z-]{12}[0-9A-Z]$/.test(text)) return false;
  return (
    Array.from(text).reduce((sum, character, at) => sum + EIC_ALPHABET.indexOf(character) * (16 - at), 0) %
      37 ===
    0
  );
}
