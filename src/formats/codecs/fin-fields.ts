// Writes the fields and sequences of an MT, for the codecs.
import { toX, unwrap, wrap } from '../fin/text.ts';
import type { Slot, Writing } from '../mapping/codec.ts';
import type { Step } from '../mapping/path.ts';

export function finBrackets({ name }: Pick<Step, 'name'>): [string, string] {
  return [`:16R:${name}\r\n`, `:16S:${name}\r\n`];
}

export const sequence = (name: string, content: string): string => finBrackets({ name }).join(content);

export function field(tag: string, qualifier: string, value: string, issuer = ''): string {
  return qualifier ? `:${tag}::${qualifier}/${issuer}/${value}\r\n` : `:${tag}:${value}\r\n`;
}

export function inX(value: string, slot: Slot, writing: Writing): string {
  const text = toX(value).trim() || '.';
  if (text !== value)
    writing.lose('changed', slot.field, `"${value}" became "${text}" in the X character set`);
  return text;
}

export function lines(value: string, most: number, slot: Slot, writing: Writing): string {
  const text = inX(value, slot, writing);
  const kept = wrap(text).slice(0, most);
  const joined = unwrap(kept.join('\n'));
  if (joined !== text)
    writing.lose(
      joined.length < text.length ? 'shortened' : 'changed',
      slot.field,
      `"${text}" became "${joined}"`,
    );
  return kept.join('\r\n');
}
