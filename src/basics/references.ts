import { createHash } from 'node:crypto';

/** The most that an MT or kdpw XML holds. */
export const SHORT_REFERENCE_LENGTH = 16;

const FITS_EVERY_FORMAT = /^(?![/ ])(?!.*\/\/)[A-Za-z0-9/\-?:().,'+ ]{1,16}(?<![/ ])$/;
const KEPT = 6;
const DIGEST_LENGTH = 9;

/**
 * The reference itself if every format can hold it. Otherwise its first characters, a plus, and 46 bits of its
 * hash, so that two references that start alike still differ.
 */
export function shortReference(ref: string): string {
  if (FITS_EVERY_FORMAT.test(ref)) return ref;
  const hash = createHash('sha256').update(ref).digest().readBigUInt64BE().toString(36).toUpperCase();
  const start = ref.slice(0, KEPT).replace(/[^A-Za-z0-9-]/g, '.');
  return `${start}+${hash.slice(-DIGEST_LENGTH).padStart(DIGEST_LENGTH, '0')}`;
}

/** Whether two are the same reference, each in either of its forms. */
export const isSameReference = (a: string, b: string): boolean =>
  a === b || shortReference(a) === shortReference(b);
