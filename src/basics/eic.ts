const ALPHABET = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-';

/** An Energy Identification Code. Its characters are weighted from 16 down to 1, and add up to a multiple of 37. */
export function isEic(text: string): boolean {
  if (!/^[0-9A-Z]{2}[A-Z][0-9A-Z-]{12}[0-9A-Z]$/.test(text)) return false;
  return (
    Array.from(text).reduce((sum, character, at) => sum + ALPHABET.indexOf(character) * (16 - at), 0) % 37 ===
    0
  );
}
