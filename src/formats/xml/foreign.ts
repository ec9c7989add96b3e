import type { Part } from '../part.ts';
import { elementsOf, type Markup, markupAt, namespaceDeclarations } from './markup.ts';
import { escapeXml } from './write.ts';

function endOf(xml: string, opening: Markup): number {
  let depth = opening.kind === 'start' ? 1 : 0;
  let end = opening.end;
  while (depth > 0) {
    const tag = markupAt(xml, xml.indexOf('<', end));
    if (!tag) return xml.length;
    depth += tag.kind === 'start' ? 1 : tag.kind === 'end' ? -1 : 0;
    end = tag.end;
  }
  return end;
}

/** The element's text, with the namespaces that it takes from the elements around it. */
function standAlone(xml: string, tag: Markup, ancestors: readonly Markup[]): string {
  const markup = xml.slice(tag.start, endOf(xml, tag));
  const declarationsOf = ({ start, end }: Markup): [string, string][] => [
    ...namespaceDeclarations(xml.slice(start, end)),
  ];
  const inherited = new Map([['xmlns', ''], ...ancestors.flatMap(declarationsOf)]);
  for (const [name] of declarationsOf(tag)) inherited.delete(name);
  const needed = [...inherited].filter(([name]) => name === 'xmlns' || markup.includes(`${name.slice(6)}:`));
  const attributes = needed.map(([name, value]) => ` ${name}="${escapeXml(value).replaceAll('&amp;', '&')}"`);
  const afterName = tag.name.length + 1;
  return markup.slice(0, afterName) + attributes.join('') + markup.slice(afterName);
}

export function* inOrder(part: Part): Generator<Part> {
  yield part;
  for (const below of part.children) yield* inOrder(below);
}

/** The text of each element that stands in an envelope of supplementary data. `tree` was read from `xml`. */
export function foreignMarkup(xml: string, tree: Part): Map<Part, string> {
  const found = new Map<Part, string>();
  if (!xml.includes('Envlp')) return found;
  const parts = inOrder(tree);
  const open: Markup[] = [];
  for (const { path, depth, tag } of elementsOf(xml)) {
    const part = parts.next();
    open.length = depth - 1;
    const isOutermost =
      /\/Envlp\/[^/]+$/.test(path) && path.indexOf('/Envlp/') === path.lastIndexOf('/Envlp/');
    if (isOutermost && !part.done) found.set(part.value, standAlone(xml, tag, open));
    open.push(tag);
  }
  return found;
}
