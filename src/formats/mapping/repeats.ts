// Most of a reply is codes, dates and parties that the replies before it had too.
import type { Writing } from './codec.ts';

type Write<Value> = (value: Value, writing: Writing) => string;

/** A cell of references never sees a value twice, and must not keep them all. */
const MOST_VALUES = 500;

/** V8 holds a joined text as a tree of its parts, which it would walk again for each message. */
const inOnePiece = (text: string): string => Array.from(text).join('');

/**
 * Remembers what `write` makes of a value, unless something of it was lost. Of objects it remembers only frozen ones,
 * which must hold no others.
 */
export function remembering<Value>(write: Write<Value>): Write<Value> {
  const plain = new Map<unknown, string>();
  const frozen = new WeakMap<object, string>();
  return (value, writing) => {
    const object = typeof value === 'object' && value !== null ? value : undefined;
    const known = object ? frozen.get(object) : plain.get(value);
    if (known !== undefined) return known;
    if (object ? !Object.isFrozen(object) : plain.size >= MOST_VALUES) return write(value, writing);
    const losses: Parameters<Writing['lose']>[] = [];
    const text = write(value, { fields: writing.fields, lose: (...loss) => losses.push(loss) });
    for (const loss of losses) writing.lose(...loss);
    if (losses.length > 0) return text;
    if (object) frozen.set(object, inOnePiece(text));
    else plain.set(value, inOnePiece(text));
    return text;
  };
}
