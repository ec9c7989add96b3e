import { type FormalCode, type FormalError, formalError } from '../../messages/formal-error.ts';
import { countLines, decodeBytes, isUtf8Label } from '../encoding.ts';
import { type Part, Unreadable } from '../part.ts';
import type { Fragment } from '../split/piece.ts';
import { inOrder } from '../xml/foreign.ts';
import { elementsOf, markupAt } from '../xml/markup.ts';
import { errorAt, type XmlSource } from '../xml/schemas.ts';
import type { Findings, ReadOptions } from './dialect.ts';

export function checkEncoding(
  encoding: string,
  line: number,
  options: ReadOptions,
  findings: Findings,
): void {
  if (isUtf8Label(encoding)) return;
  const error = formalError(
    'X006',
    line,
    `The encoding is ${encoding.replaceAll('"', '')}; KDPW takes UTF-8 only.`,
  );
  if (options.strictEncoding) throw new Unreadable(error);
  findings.warnings.push(error);
}

export function toSource({ bytes, line }: Fragment, encoding: string): XmlSource {
  const text = decodeBytes(bytes, encoding, line);
  const xml = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  for (let at = xml.indexOf('<!'); at >= 0; at = xml.indexOf('<!', markupAt(xml, at)?.end ?? xml.length)) {
    if (markupAt(xml, at)?.kind !== 'doctype') continue;
    throw new Unreadable(
      formalError('X007', line + countLines(xml.slice(0, at)), 'A DOCTYPE is not allowed.'),
    );
  }
  return { xml, line };
}

/** The text of the first such element, good enough to name a message that may prove unreadable. */
export function glimpse(bytes: string, pattern: RegExp): string | undefined {
  return pattern.exec(bytes)?.[1]?.trim();
}

/** Locates an element of a tree in the text that it was read from. */
export function errorInTree(
  source: XmlSource,
  tree: Part,
  part: Part,
  code: FormalCode,
  text: string,
): FormalError | undefined {
  const places = elementsOf(source.xml);
  for (const candidate of inOrder(tree)) {
    const place = places.next();
    if (candidate === part && !place.done) return errorAt(source, place.value, code, text);
  }
  return undefined;
}

/** `versions` are those of the same message that are known. */
export function unknownType(line: number, namespace: string, versions: readonly string[] = []): Unreadable {
  const others = versions.length > 0 ? ` The known versions are ${versions.join(', ')}.` : '';
  const text = namespace
    ? `The message type of namespace ${namespace} is not known.${others}`
    : 'The message has no namespace, so its type is not known.';
  return new Unreadable(formalError('X003', line, text));
}
