/** Money and quantities are booked as whole hundredths: grosz, cents, or hundredths of a unit. */
export type Hundredths = bigint;

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?$/;
const CANONICAL = /^[1-9]\d*(?:\.\d*[1-9])?$/;
const AS_STORED = /^\d+\.\d\d$/;

/** The shortest spelling of a decimal (`+05.10` is `5.1`), or undefined if the text is not one. */
export function canonicalDecimal(text: string): string | undefined {
  if (CANONICAL.test(text)) return text;
  const [, sign, whole = '', fraction = ''] = DECIMAL.exec(text) ?? [];
  if (whole === '' && fraction === '') return undefined;
  const decimals = fraction.replace(/0+$/, '');
  const digits = (whole.replace(/^0+/, '') || '0') + (decimals && `.${decimals}`);
  return sign === '-' && digits !== '0' ? `-${digits}` : digits;
}

/** The decimal times 10^scale, or undefined if that is not a whole number. Never rounds. */
export function toScaled(text: string, scale: number): bigint | undefined {
  const decimal = canonicalDecimal(text);
  if (decimal === undefined) return undefined;
  const point = decimal.indexOf('.');
  const whole = point < 0 ? decimal : decimal.slice(0, point);
  const fraction = point < 0 ? '' : decimal.slice(point + 1);
  return fraction.length > scale ? undefined : BigInt(whole + fraction.padEnd(scale, '0'));
}

/** For text that was checked before, such as a stored amount. */
export function hundredths(text: string): Hundredths {
  if (text === '0.00') return 0n;
  if (AS_STORED.test(text)) return BigInt(text.replace('.', ''));
  const value = toScaled(text, 2);
  if (value === undefined) throw new RangeError(`${text} is not a number with at most two decimals`);
  return value;
}

/** A number that is held times 10^scale, with that many decimals. */
export function formatScaled(value: bigint, scale: number): string {
  const digits = (value < 0n ? -value : value).toString().padStart(scale + 1, '0');
  const point = digits.length - scale;
  return `${value < 0n ? '-' : ''}${digits.slice(0, point)}.${digits.slice(point)}`;
}

/** Its shortest spelling. */
export const fromScaled = (value: bigint, scale: number): string =>
  canonicalDecimal(formatScaled(value, scale)) ?? '0';

/** Always two decimals: `5000.00`. */
export const formatMoney = (value: Hundredths): string => formatScaled(value, 2);

/** Decimals only where there are any: `100`, `0.5`. */
export function formatQuantity(value: Hundredths): string {
  return value % 100n === 0n ? (value / 100n).toString() : formatMoney(value).replace(/0$/, '');
}

/** Pads a canonical decimal to at least two decimals. */
export function withTwoDecimals(decimal: string): string {
  const point = decimal.indexOf('.');
  return point < 0 ? `${decimal}.00` : decimal.padEnd(point + 3, '0');
}

/** Division of non-negative numbers, rounded half up. */
export function divideHalfUp(dividend: bigint, divisor: bigint): bigint {
  return (2n * dividend + divisor) / (2n * divisor);
}
