import { canonicalDecimal, divideHalfUp, type Hundredths } from '../../basics/decimal.ts';
import { magnitude } from '../../basics/fraction.ts';

export const sum = (values: readonly bigint[]): bigint => values.reduce((total, value) => total + value, 0n);

/** Rounded half away from zero, so that the two sides of a trade get the same figure. */
export function divide(dividend: bigint, divisor: bigint): bigint {
  const quotient = divideHalfUp(magnitude(dividend), divisor);
  return dividend < 0n ? -quotient : quotient;
}

function digitsOf(decimal: string): [digits: bigint, scale: number] {
  const [whole = '', fraction = ''] = decimal.split('.');
  return [BigInt(whole + fraction), fraction.length];
}

export function decimalOf(digits: bigint, scale: number): string {
  const text = magnitude(digits)
    .toString()
    .padStart(scale + 1, '0');
  const point = text.length - scale;
  return canonicalDecimal(`${digits < 0n ? '-' : ''}${text.slice(0, point)}.${text.slice(point)}`) ?? '0';
}

/** The exact product of decimals. */
export function product(...factors: readonly string[]): string {
  const [digits, scale] = factors.map(digitsOf).reduce(([a, m], [b, n]) => [a * b, m + n], [1n, 0]);
  return decimalOf(digits, scale);
}

/** An amount or a quantity times a decimal, to the grosz. */
export function times(value: Hundredths, factor: string): Hundredths {
  const [digits, scale] = digitsOf(factor);
  return divide(value * digits, 10n ** BigInt(scale));
}

/** `12` is `0.12`. */
export const fromPercent = (percent: string): string => product(percent, '0.01');

/** What a haircut leaves: `12` is `0.88`. */
export function afterHaircut(percent: string): string {
  const [digits, scale] = digitsOf(fromPercent(percent));
  return decimalOf(10n ** BigInt(scale) - digits, scale);
}

/**
 * Shares `total` out in proportion to the weights, so that the shares add up exactly: the largest remainders get the
 * odd grosz, and of equal ones the first. Without any weight, nobody gets anything.
 */
export function shareOut<Item>(
  total: bigint,
  items: readonly Item[],
  weightOf: (item: Item) => bigint,
): [item: Item, share: bigint][] {
  const weighted = items.map((item) => ({ item, weight: weightOf(item) }));
  const whole = sum(weighted.map(({ weight }) => weight));
  if (whole === 0n) return items.map((item) => [item, 0n]);
  const shares = weighted.map(({ item, weight }) => ({
    item,
    share: (total * weight) / whole,
    remainder: (total * weight) % whole,
  }));
  const odd = Number(total - sum(shares.map(({ share }) => share)));
  for (const each of shares.toSorted((a, b) => Number(b.remainder - a.remainder)).slice(0, odd))
    each.share += 1n;
  return shares.map(({ item, share }) => [item, share]);
}
