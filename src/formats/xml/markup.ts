/** One tag, comment, CDATA section or processing instruction. */
export interface Markup {
  readonly kind: 'start' | 'end' | 'empty' | 'doctype' | 'other' | 'malformed';
  /** With its prefix; empty unless this is a tag. */
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

// Not \s, which also takes the byte A0 that many letters have in UTF-8.
const SPACE = '[ \\t\\r\\n]';
const NAME = `[^ \\t\\r\\n/<>"'=]+`;
const TAG = new RegExp(
  `<(/?)(${NAME})(?:${SPACE}+${NAME}${SPACE}*=${SPACE}*(?:"[^"<]*"|'[^'<]*'))*${SPACE}*(/?)>`,
  'y',
);
const ENCLOSED = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
] as const;

/** The markup that starts at `text[start]`, or undefined if the text ends inside it. */
export function markupAt(text: string, start: number): Markup | undefined {
  const second = text[start + 1];
  if (second === '!' || second === '?') {
    for (const [opening, closing] of ENCLOSED) {
      if (!text.startsWith(opening, start)) continue;
      const end = text.indexOf(closing, start + opening.length);
      return end < 0 ? undefined : { kind: 'other', name: '', start, end: end + closing.length };
    }
    if (text.startsWith('<!DOCTYPE', start)) return { kind: 'doctype', name: '', start, end: start + 1 };
  }
  TAG.lastIndex = start;
  const tag = TAG.exec(text);
  if (tag)
    return {
      kind: tag[1] ? 'end' : tag[3] ? 'empty' : 'start',
      name: tag[2] ?? '',
      start,
      end: TAG.lastIndex,
    };
  return text.includes('<', start + 1) ? { kind: 'malformed', name: '', start, end: start + 1 } : undefined;
}

export const localName = (name: string): string => name.slice(name.indexOf(':') + 1);
export const prefixOf = (name: string): string => name.slice(0, Math.max(name.indexOf(':'), 0));

const ATTRIBUTE = /[ \t\r\n]([^ \t\r\n=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

/** Namespaces by attribute name (`xmlns`, `xmlns:a`). */
export function namespaceDeclarations(startTag: string): Map<string, string> {
  const declarations = new Map<string, string>();
  ATTRIBUTE.lastIndex = 0;
  for (let found = ATTRIBUTE.exec(startTag); found; found = ATTRIBUTE.exec(startTag)) {
    const name = found[1] ?? '';
    if (name === 'xmlns' || name.startsWith('xmlns:')) declarations.set(name, found[2] ?? found[3] ?? '');
  }
  return declarations;
}

export interface ElementPlace {
  readonly path: string;
  readonly depth: number;
  readonly tag: Markup;
}

/** Every element in document order. It is slower than reading, and serves only to locate errors. */
export function* elementsOf(xml: string): Generator<ElementPlace> {
  const paths: string[] = [];
  for (let at = xml.indexOf('<'); at >= 0;) {
    const tag = markupAt(xml, at);
    if (!tag) return;
    if (tag.kind === 'end') paths.pop();
    else if (tag.name) {
      const path = `${paths.at(-1) ?? ''}/${localName(tag.name)}`;
      yield { path, depth: paths.length + 1, tag };
      if (tag.kind === 'start') paths.push(path);
    }
    at = xml.indexOf('<', tag.end);
  }
}

const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

export function unescaped(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(
    /&(?:#x([\da-fA-F]+)|#(\d+)|(\w+));/g,
    (whole, hex?: string, decimal?: string, name?: string) =>
      name ? (ENTITIES[name] ?? whole) : String.fromCodePoint(hex ? parseInt(hex, 16) : Number(decimal)),
  );
}
