import { memoised } from '../../basics/memo.ts';
import { type FormalCode, formalError } from '../../messages/formal-error.ts';
import { countLines } from '../encoding.ts';
import { MAX_DEPTH, MAX_MESSAGE_BYTES } from '../limits.ts';
import { localName, type Markup, markupAt, namespaceDeclarations, prefixOf } from '../xml/markup.ts';
import { type Content, type Fragment, KDPW_ROOT, type Slicer } from './piece.ts';
import type { Window } from './window.ts';

interface OpenElement {
  readonly name: string;
  readonly startTag: string;
  /** Every namespace declaration in scope, by attribute name. */
  readonly namespaces: ReadonlyMap<string, string>;
  /** Those of them that its start tag lacks, as attributes. */
  readonly inherited: string;
  /** Those of the element around it. */
  readonly outer: ReadonlyMap<string, string>;
}

/** An element whose end is being looked for. */
interface Payload extends OpenElement {
  readonly start: number;
  readonly line: number;
  nesting: number;
  /** How many slices have been cut off, and what of them the rest repeats. */
  readonly sliced?: { readonly count: number; readonly heads: string };
}

const NO_NAMESPACES: ReadonlyMap<string, string> = new Map();
const ISO_PAYLOADS = ['AppHdr', 'Document'];
/** A longer document is offered to the slicer. */
const UNSLICED_BYTES = MAX_MESSAGE_BYTES / 4;
/** A longer one is not worth a pattern of its own. */
const LONGEST_USUAL_NAME = 64;
const UTF8_MARK = '\xef\xbb\xbf';

/** One message after another starts with the same few tags. */
const recentElements: OpenElement[] = [];
const MOST_RECENT = 8;

function openElement(name: string, startTag: string, outer: ReadonlyMap<string, string>): OpenElement {
  const known = recentElements.find((each) => each.outer === outer && each.startTag === startTag);
  if (known) return known;
  const namespaces = namespaceDeclarations(startTag);
  let inherited = '';
  for (const [attribute, uri] of outer) {
    if (namespaces.has(attribute)) continue;
    namespaces.set(attribute, uri);
    inherited += ` ${attribute}="${uri.replaceAll('"', '&quot;')}"`;
  }
  const element = { name, startTag, namespaces, inherited, outer };
  if (recentElements.push(element) > MOST_RECENT) recentElements.shift();
  return element;
}

const namespaceOf = ({ name, namespaces }: OpenElement): string =>
  namespaces.get(prefixOf(name) ? `xmlns:${prefixOf(name)}` : 'xmlns') ?? '';

const candidatesFor = memoised((name) => new RegExp(`<(?=[!?]|/?${name.replace(/\W/g, '.')})`, 'gs'), 100);

/** The next `<` that could start a comment, an instruction or a tag of this name. So could any that the text cuts short. */
function nextCandidate(text: string, from: number, name: string): number {
  const nearEnd = Math.max(from, text.length - name.length - 2);
  if (name.length > LONGEST_USUAL_NAME) return text.indexOf('<', from);
  const pattern = candidatesFor(name);
  pattern.lastIndex = from;
  const found = pattern.test(text) ? pattern.lastIndex - 1 : Infinity;
  return found < nearEnd ? found : text.indexOf('<', nearEnd);
}

/**
 * Cuts XML into messages without building a tree: the children of a KDPWDocument, and each AppHdr and Document
 * inside any wrapper or none. A message's inside is left to the validator, so a fault there spares its
 * neighbours.
 */
export class XmlCutter {
  readonly #window: Window;
  readonly #wrappers: OpenElement[] = [];
  readonly #marked: string | undefined;
  readonly #slicer: Slicer | undefined;
  #encoding: string;
  #at = 0;
  #payload: Payload | undefined;
  #header: Fragment | undefined;
  /** Whether the outermost open element has given a message. */
  #fruitful = false;
  #rootStart = 0;
  #abandoned = false;

  /** `marked` is the encoding that a byte-order mark gave; it overrules the declaration. */
  constructor(window: Window, marked: string | undefined, slicer?: Slicer) {
    this.#window = window;
    this.#slicer = slicer;
    this.#marked = marked;
    this.#encoding = marked ?? 'UTF-8';
  }

  cut(last: boolean): void {
    const window = this.#window;
    while (!this.#abandoned && (this.#payload ? this.#seekPayloadEnd(this.#payload) : this.#readWrapper()));
    while (!last && this.#payload && this.#slice(this.#payload));
    if (this.#abandoned) window.text = '';
    else if (last) this.#finish();
    else if (window.text.length > MAX_MESSAGE_BYTES) this.#skipOversize();
  }

  #slice(payload: Payload): boolean {
    const window = this.#window;
    const isLong = window.text.length - payload.start > UNSLICED_BYTES;
    if (!this.#slicer || !isLong || window.isSkipping || localName(payload.name) !== 'Document') return false;
    const { count = 0, heads = '' } = payload.sliced ?? {};
    const namespace = namespaceOf(payload);
    const sliced = this.#slicer(namespace, heads + window.text.slice(payload.start));
    if (!sliced) return false;
    const document = { bytes: standalone(payload, sliced.slice), line: payload.line, namespace };
    const slice = { index: count, isLast: false };
    const end = payload.start + sliced.end - heads.length;
    window.cut(end, { syntax: 'iso20022', encoding: this.#encoding, header: this.#header, document, slice });
    this.#at -= end;
    // The lines of the rest keep their numbers in the file.
    const line = window.lineAt(0) - countLines(sliced.heads);
    this.#payload = { ...payload, start: 0, line, sliced: { count: count + 1, heads: sliced.heads } };
    return true;
  }

  #skipOversize(): void {
    if (this.#window.text.length - this.#at > MAX_MESSAGE_BYTES) {
      this.#abandon('X007', `A tag or comment runs on for more than ${MAX_MESSAGE_BYTES} bytes.`);
    } else if (this.#at > MAX_MESSAGE_BYTES) {
      this.#window.skip(this.#at);
      this.#at = 0;
    }
  }

  #readWrapper(): boolean {
    const { text } = this.#window;
    const start = text.indexOf('<', this.#at);
    const markup = start < 0 ? undefined : markupAt(text, start);
    if (!markup) return false;
    if (this.#hasStrayText(text.slice(this.#at, start)))
      return this.#abandon('X007', 'Text stands outside any message.');
    this.#at = markup.end;
    const source = text.slice(start, markup.end);
    if (markup.kind === 'doctype') return this.#abandon('X007', 'A DOCTYPE is not allowed.');
    if (markup.kind === 'malformed')
      return this.#abandon('X007', 'The XML is not well-formed: a tag is broken.');
    if (markup.kind === 'end') return this.#close(markup.name);
    if (markup.kind !== 'other') return this.#open(markup, source);
    if (/^<\?xml\s/.test(source) && !this.#marked) {
      this.#encoding = /encoding\s*=\s*["']([^"']*)/.exec(source)?.[1] ?? 'UTF-8';
    }
    return true;
  }

  #hasStrayText(between: string): boolean {
    const wrapperMayHoldText = this.#wrappers.length > 0 && !this.#inKdpwDocument();
    return !wrapperMayHoldText && /[^ \t\r\n]/.test(between.replace(UTF8_MARK, ''));
  }

  #inKdpwDocument(): boolean {
    return localName(this.#wrappers.at(-1)?.name ?? '') === KDPW_ROOT;
  }

  #open({ name, kind, start }: Markup, startTag: string): boolean {
    const element = openElement(name, startTag, this.#wrappers.at(-1)?.namespaces ?? NO_NAMESPACES);
    if (this.#wrappers.length === 0) {
      this.#fruitful = false;
      this.#rootStart = start;
    }
    if (this.#inKdpwDocument() || ISO_PAYLOADS.includes(localName(name))) {
      const { namespaces, inherited, outer } = element;
      const line = this.#window.lineAt(start);
      this.#payload = { name, startTag, namespaces, inherited, outer, start, line, nesting: 1 };
      if (kind === 'empty') this.#endPayload(this.#payload);
      return true;
    }
    if (this.#wrappers.push(element) > MAX_DEPTH) {
      return this.#abandon('X007', `Elements are nested more than ${MAX_DEPTH} deep.`);
    }
    return kind === 'start' || this.#close(name);
  }

  #close(name: string): boolean {
    const open = this.#wrappers.pop();
    if (open?.name !== name) {
      const expected = open ? `</${open.name}> was expected` : 'nothing is open';
      return this.#abandon('X007', `The XML is not well-formed: </${name}> stands where ${expected}.`, true);
    }
    if (this.#wrappers.length > 0) return true;
    if (this.#header) this.#refuse('X007', 'An AppHdr has no Document after it.');
    else if (this.#fruitful) this.#at = this.#window.extend(this.#at) ? 0 : this.#at;
    else if (localName(name) === KDPW_ROOT) this.#refuse('X001', `The ${KDPW_ROOT} holds no message.`);
    else this.#emitWhole(open);
    return true;
  }

  /** A root that wraps nothing may itself be a document of another standard. */
  #emitWhole(root: OpenElement): void {
    const bytes = this.#window.text.slice(this.#rootStart, this.#at);
    const document = { bytes, line: this.#window.lineAt(this.#rootStart), namespace: namespaceOf(root) };
    this.#emit({ syntax: 'xml', encoding: this.#encoding, name: localName(root.name), document });
  }

  #seekPayloadEnd(payload: Payload): boolean {
    const { text } = this.#window;
    for (
      let start = nextCandidate(text, this.#at, payload.name);
      start >= 0;
      start = nextCandidate(text, start + 1, payload.name)
    ) {
      const second = text[start + 1];
      const named = text.startsWith(payload.name, start + (second === '/' ? 2 : 1));
      const nearEnd = start + payload.name.length + 2 >= text.length;
      if (!named && !nearEnd && second !== '!' && second !== '?') continue;
      const markup = markupAt(text, start);
      this.#at = markup?.end ?? start;
      if (!markup) return false;
      if (markup.name !== payload.name || markup.kind === 'empty') return true;
      // kdpw messages do not nest, so a second start tag means that the first message lacks its end tag.
      if (markup.kind === 'start' && this.#inKdpwDocument()) this.#at = start;
      else if ((payload.nesting += markup.kind === 'start' ? 1 : -1) > 0) return true;
      this.#endPayload(payload);
      return true;
    }
    this.#at = text.length;
    return false;
  }

  #endPayload(payload: Payload): void {
    const root = this.#inKdpwDocument() ? this.#wrappers.at(-1) : undefined;
    const source = (payload.sliced?.heads ?? '') + this.#window.text.slice(payload.start, this.#at);
    const encoding = this.#encoding;
    const { line } = payload;
    this.#payload = undefined;
    if (root) {
      // The root's tag is folded onto the message's first line, so that lines still count from there.
      const bytes = `${standalone(root, root.startTag).replace(/[\r\n]/g, ' ')}${source}</${root.name}>`;
      this.#emit({ syntax: 'kdpw', encoding, document: { bytes, line, namespace: namespaceOf(root) } });
      return;
    }
    const fragment = { bytes: standalone(payload, source), line, namespace: namespaceOf(payload) };
    if (localName(payload.name) === 'Document') {
      const slice = payload.sliced && { index: payload.sliced.count, isLast: true };
      this.#emit({ syntax: 'iso20022', encoding, header: this.#header, document: fragment, slice });
      return;
    }
    if (this.#header) {
      const end = this.#at - payload.start;
      this.#at = payload.start;
      this.#refuse('X007', 'An AppHdr has no Document after it.');
      this.#at = end;
    }
    this.#header = fragment;
  }

  #finish(): void {
    const open = this.#payload ?? this.#wrappers.at(-1);
    const rest = this.#window.text.slice(this.#at);
    this.#at = this.#window.text.length;
    if (open)
      this.#abandon('X007', `The text ends before </${open.name}>.`, !this.#payload && !rest.includes('<'));
    else if (this.#header) this.#refuse('X007', 'An AppHdr has no Document after it.');
    else if (this.#hasStrayText(rest)) this.#refuse('X007', 'Text stands outside any message.');
    else if (!this.#window.extend(this.#at)) this.#refuse('X003', 'The XML holds no message.');
  }

  #broken(code: FormalCode, text: string): Content {
    return { syntax: 'broken', error: formalError(code, this.#window.lineAt(this.#at), text) };
  }

  #refuse(code: FormalCode, text: string): void {
    this.#emit(this.#broken(code, text));
  }

  /** Nothing after this point can be told apart. A fault in a message's own wrapper refuses that message. */
  #abandon(code: FormalCode, text: string, spoilsLatest = false): false {
    const content = this.#broken(code, `${text} Nothing after this point was read.`);
    const end = Math.min(this.#window.text.length, MAX_MESSAGE_BYTES);
    if (!(spoilsLatest && this.#fruitful && this.#window.extend(end, content)))
      this.#window.cut(end, content);
    this.#abandoned = true;
    return false;
  }

  #emit(content: Content): void {
    this.#window.cut(this.#at, content);
    this.#at = 0;
    this.#header = undefined;
    this.#fruitful = true;
  }
}

/** Writes the namespace declarations that an element inherits into its own start tag. */
function standalone({ name, inherited }: OpenElement, source: string): string {
  return inherited ? `<${name}${inherited}${source.slice(name.length + 1)}` : source;
}
