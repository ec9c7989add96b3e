// Finds values in a message's text without its schema, and keeps their places, so that one can be exchanged while
// every other byte stays.
import type { Format } from '../../messages/message.ts';
import { MAX_DEPTH } from '../limits.ts';
import { ResourceFolder } from '../resources.ts';
import { KDPW_ROOT } from '../split/piece.ts';
import { localName, markupAt, unescaped } from '../xml/markup.ts';
import { escapeXml } from '../xml/write.ts';
import { parseTable } from '../yaml.ts';

export const FORWARDING_FILE = 'forwarding.yaml';
const ANY_DEPTH = '**/';

export const FACTS = [
  'ref',
  'follows',
  'answers',
  'mentions',
  'isin',
  'account',
  'currency',
  'placeOfSettlement',
] as const;
export type Fact = (typeof FACTS)[number];
type Paths = Partial<Record<Fact, readonly string[]>>;

/** One value, between two offsets of the text. */
export interface Found {
  readonly fact: Fact;
  /** The place of its path in the table's list. */
  readonly rank: number;
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

interface Wanted extends Pick<Found, 'fact' | 'rank'> {
  readonly path: string;
}

/** Hears of each value. `steps` ends with the value's own name. */
type Visit = (steps: readonly string[], start: number, end: number) => void;

const MT_FIELD = /(?<=[\r\n]|\{4:):(\d\d[A-Z]?):(?::([A-Z0-9]{4})\/\w*\/)?([^\r\n]*)/g;

function visitMt(text: string, visit: Visit): void {
  const sequences: string[] = [];
  for (const { 0: line, 1: tag = '', 2: qualifier, 3: value = '', index } of text.matchAll(MT_FIELD)) {
    const end = index + line.length;
    if (tag === '16R') sequences.push(value.trim());
    else if (tag === '16S') sequences.pop();
    else if (sequences.length <= MAX_DEPTH) visit([...sequences, qualifier ?? tag], end - value.length, end);
  }
}

/** The steps inside the header or the message's own element, whatever is wrapped around them. */
function innerSteps(names: readonly string[]): readonly string[] {
  const at = names.findIndex((name) => name === 'AppHdr' || name === 'Document' || name === KDPW_ROOT);
  return at < 0 ? [] : names.slice(names[at] === 'AppHdr' ? at : at + 2);
}

function visitXml(text: string, isWanted: (name: string) => boolean, visit: Visit): void {
  const names: string[] = [];
  let valueStart: number | undefined;
  for (let at = text.indexOf('<'); at >= 0 && names.length <= 2 * MAX_DEPTH;) {
    const tag = markupAt(text, at);
    if (!tag) return;
    if (tag.kind === 'start') {
      names.push(localName(tag.name));
      valueStart = tag.end;
      const hasAttributes = tag.end - at > tag.name.length + 2;
      for (const found of hasAttributes
        ? text.slice(at, tag.end).matchAll(/\s(\w+)\s*=\s*["']([^"']*)/g)
        : []) {
        const end = at + found.index + found[0].length;
        const name = `@${found[1] ?? ''}`;
        if (isWanted(name)) visit([...innerSteps(names), name], end - (found[2] ?? '').length, end);
      }
    } else if (tag.kind !== 'other') {
      const isLeaf = tag.kind === 'end' && valueStart !== undefined;
      if (isLeaf && isWanted(names.at(-1) ?? '')) visit(innerSteps(names), valueStart ?? at, at);
      if (tag.kind === 'end') names.pop();
      valueStart = undefined;
    }
    at = text.indexOf('<', tag.end);
  }
}

function xmlValue(markup: string): string {
  if (!markup.includes('<')) return unescaped(markup);
  const parts = markup.replace(/<!--[^]*?-->/g, '').split(/<!\[CDATA\[([^]*?)\]\]>/);
  return parts.map((part, index) => (index % 2 === 0 ? unescaped(part) : part)).join('');
}

function fits(pattern: string, path: string): boolean {
  if (!pattern.startsWith(ANY_DEPTH)) return pattern === path;
  return `/${path}`.endsWith(pattern.slice(ANY_DEPTH.length - 1));
}

function byLastStep(paths: Paths): Map<string, Wanted[]> {
  const wanted = new Map<string, Wanted[]>();
  for (const fact of FACTS) {
    for (const [rank, path] of (paths[fact] ?? []).entries()) {
      const last = path.slice(path.lastIndexOf('/') + 1);
      wanted.set(last, [...(wanted.get(last) ?? []), { fact, rank, path }]);
    }
  }
  return wanted;
}

/** The table `forwarding.yaml`. A user's file need give only the lists that differ. */
export class Places {
  readonly #wanted = new Map<string, Map<string, Wanted[]>>();

  constructor(folder: ResourceFolder) {
    const read = (from: ResourceFolder): Record<string, Paths> =>
      (parseTable(from.read(FORWARDING_FILE)) ?? {}) as Record<string, Paths>;
    const theirs = read(folder);
    for (const [format, paths] of Object.entries(read(new ResourceFolder('mappings'))))
      this.#wanted.set(format, byLastStep({ ...paths, ...theirs[format] }));
  }

  /** In the order of the text. A value that is several facts is found once for each. */
  find(text: string, format: Format): Found[] {
    const wanted = this.#wanted.get(format);
    const found: Found[] = [];
    const visit: Visit = (steps, start, end) => {
      const candidates = wanted?.get(steps.at(-1) ?? '');
      if (!candidates) return;
      const path = steps.join('/');
      const written = text.slice(start, end);
      const value = (format === 'iso15022' ? written : xmlValue(written)).trim();
      for (const { fact, rank, path: pattern } of candidates)
        if (value && fits(pattern, path)) found.push({ fact, rank, value, start, end });
    };
    if (format === 'iso15022') visitMt(text, visit);
    else visitXml(text, (name) => wanted?.has(name) ?? false, visit);
    return found;
  }

  /** The text with other values where `exchange` gives one. */
  exchange(text: string, format: Format, exchange: (found: Found) => string | undefined): string {
    let result = '';
    let copied = 0;
    for (const found of this.find(text, format)) {
      const value = found.start < copied ? undefined : exchange(found);
      if (value === undefined) continue;
      result += text.slice(copied, found.start) + (format === 'iso15022' ? value : escapeXml(value));
      copied = found.end;
    }
    return result + text.slice(copied);
  }
}
