import { MAX_FIN_TEXT } from './limits.ts';
import { syntaxOfType } from './message-types.ts';

const FNV_PRIME = 16_777_619;
/** The usual limits of a value's length. */
const LENGTHS = [0, 4, 16, 35, 70, 140, 210, 350];

const mix = (hash: number, value: number): number => Math.imul(hash ^ value, FNV_PRIME);

function mixText(start: number, text: string, from: number, to: number): number {
  let hash = start;
  for (let at = from; at < to; at += 1) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

const CLASSES = Uint8Array.from({ length: Math.max(...LENGTHS) + 1 }, (_, length) =>
  LENGTHS.findIndex((limit) => length <= limit),
);
const lengthClass = (length: number): number => CLASSES[Math.max(length, 0)] ?? LENGTHS.length;

/** As one byte, such a character could pass for a bracket. */
const BEYOND_LATIN_1 = /[^\0-\xff]/;
const LESS = 60;
const GREATER = 62;
const usualBytes = Buffer.allocUnsafeSlow(16 * 1024);

/** It goes through the text as bytes, one for each character, which is several times as fast as searching it. */
function xmlOutline(start: number, text: string): number {
  const bytes = text.length <= usualBytes.length ? usualBytes : Buffer.allocUnsafe(text.length);
  const length = bytes.write(BEYOND_LATIN_1.test(text) ? text.replace(/[^\0-~]/g, '?') : text, 'latin1');
  let hash = start;
  for (let at = 0; at < length;) {
    const after = at;
    while (at < length && bytes[at] !== LESS) at += 1;
    const open = at;
    while (at < length && bytes[at] !== GREATER) at += 1;
    // A tag's length and its two ends tell it from the few others that could stand there.
    const tag = ((at - open) << 16) | ((bytes[open + 1] ?? 0) << 8) | (bytes[at - 1] ?? 0);
    if (at < length) hash = mix(mix(hash, lengthClass(open - after)), tag);
    at += 1;
  }
  return hash;
}

function finOutline(start: number, text: string): number {
  let hash = mix(start, Number(text.length > MAX_FIN_TEXT));
  for (const line of text.split('\n').slice(1)) {
    const label = /^:(16[RS]:\w*|\w+:(:\w+\/\w*\/)?)/.exec(line)?.[0].length ?? 0;
    hash = mix(mixText(hash, line, 0, label), lengthClass(line.length - label - 1));
  }
  return hash;
}

/**
 * A hash of a written message's elements or fields, in order, with the rough length of each value. Two messages that
 * differ only in what their values say have the same outline; one that lacks a part has another.
 */
export function outlineOf(type: string, text: string): number {
  const start = mixText(1, type, 0, type.length);
  return syntaxOfType(type) === 'fin' ? finOutline(start, text) : xmlOutline(start, text);
}
