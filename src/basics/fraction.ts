import { divideHalfUp } from './decimal.ts';

/** An exact quotient, for figures that are rounded only at the end. The denominator is above zero. */
export type Fraction = readonly [numerator: bigint, denominator: bigint];

export const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);
export const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const greatest = (a: bigint, b: bigint): bigint => (a > b ? a : b);

/** Halves go away from zero, so a debit and its credit round alike. */
export function rounded([numerator, denominator]: Fraction): bigint {
  return numerator < 0n ? -divideHalfUp(-numerator, denominator) : divideHalfUp(numerator, denominator);
}

/** For decimal text that was checked before. */
export function fractionOf(decimal: string): Fraction {
  const [whole = '', decimals = ''] = decimal.split('.');
  return [BigInt(whole + decimals), 10n ** BigInt(decimals.length)];
}

export function product(...factors: readonly Fraction[]): Fraction {
  return factors.reduce(([a, b], [c, d]) => [a * c, b * d], [1n, 1n]);
}

function commonDivisor(a: bigint, b: bigint): bigint {
  return b === 0n ? a : commonDivisor(b, a % b);
}

export function added(terms: readonly Fraction[]): Fraction {
  return terms.reduce(
    ([a, b], [c, d]) => {
      const shared = commonDivisor(b, d);
      return [a * (d / shared) + c * (b / shared), b * (d / shared)];
    },
    [0n, 1n],
  );
}

export function mean(terms: readonly Fraction[]): Fraction {
  return product(added(terms), [1n, BigInt(terms.length)]);
}

/** `value` times a decimal factor, rounded once. */
export function scaled(value: bigint, factor: string): bigint {
  return rounded(product([value, 1n], fractionOf(factor)));
}
