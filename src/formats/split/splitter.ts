import { TextDecoder } from 'node:util';
import { formalError } from '../../messages/formal-error.ts';
import { detectUtf16, TRANSCODED } from '../encoding.ts';
import { MAX_MESSAGE_BYTES } from '../limits.ts';
import { cutFin } from './fin-cutter.ts';
import { JsonCutter } from './json-cutter.ts';
import type { Piece, Slicer } from './piece.ts';
import { Window } from './window.ts';
import { XmlCutter } from './xml-cutter.ts';

const CHUNK_BYTES = 64 * 1024;
// eslint-disable-next-line no-control-regex -- DOS-PCC frames messages with SOH
const FIRST_CONTENT = /[^\s\x01$\xef\xbb\xbf]/;
const JSON_START = /^[\s\xef\xbb\xbf]*(\{\s*["}]|\[\s*[{\]])/;
const OPEN_BRACKET = /^[\s\xef\xbb\xbf]*[{[]\s{0,1000}$/;

/** Cuts a stream of any supported format into messages, holding about one message in memory. */
export class Splitter {
  readonly #window = new Window();
  #opening: Buffer | undefined = Buffer.alloc(0);
  /** UTF-16 is turned into UTF-8 before it is cut. */
  #utf16: TextDecoder | undefined;
  #marked: string | undefined;
  #cut: ((last: boolean) => void) | undefined;
  #heldReturn = '';
  readonly #slicer: Slicer | undefined;

  /** With a `slicer`, a long ISO 20022 document may become several pieces. */
  constructor(slicer?: Slicer) {
    this.#slicer = slicer;
  }

  push(chunk: Uint8Array): Piece[] {
    return this.#feed(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length), false);
  }

  end(): Piece[] {
    return this.#feed(Buffer.alloc(0), true);
  }

  #feed(chunk: Buffer, last: boolean): Piece[] {
    let bytes = chunk;
    if (this.#opening) {
      bytes = this.#opening = this.#opening.length > 0 ? Buffer.concat([this.#opening, chunk]) : chunk;
      if (bytes.length < 4 && !last) return [];
      this.#opening = undefined;
      const utf16 = detectUtf16(bytes);
      this.#utf16 = utf16 && new TextDecoder(utf16);
      this.#marked = utf16 ? TRANSCODED : bytes.toString('hex', 0, 3) === 'efbbbf' ? 'UTF-8' : undefined;
    }
    if (this.#utf16) bytes = Buffer.from(this.#utf16.decode(bytes, { stream: !last }));
    // A CR waits for its LF, or the pair would count as two lines.
    const text = this.#heldReturn + bytes.toString('latin1');
    this.#heldReturn = !last && text.endsWith('\r') ? '\r' : '';
    this.#window.text += this.#heldReturn ? text.slice(0, -1) : text;
    (this.#cut ??= this.#chooseCutter(last))?.(last);
    return this.#window.drain(last);
  }

  #chooseCutter(last: boolean): ((last: boolean) => void) | undefined {
    const window = this.#window;
    const first = FIRST_CONTENT.exec(window.text)?.[0];
    // A brace alone could open either JSON or FIN.
    if (!last && OPEN_BRACKET.test(window.text)) return undefined;
    if (first === '<' || JSON_START.test(window.text)) {
      const cutter =
        first === '<' ? new XmlCutter(window, this.#marked, this.#slicer) : new JsonCutter(window);
      return (end) => {
        cutter.cut(end);
      };
    }
    if (first === '{' || first === ':' || window.text.includes('{1:')) {
      return (end) => {
        cutFin(window, end);
      };
    }
    if (!last && window.text.length <= MAX_MESSAGE_BYTES) return undefined;
    const text = first ? 'The content is not XML, FIN or JSON.' : 'There is no content.';
    window.cut(Math.min(window.text.length, MAX_MESSAGE_BYTES), {
      syntax: 'broken',
      error: formalError('X003', 1, text),
    });
    return () => {
      window.text = '';
    };
  }
}

export function* chunksOf(input: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < input.length; at += CHUNK_BYTES) yield input.subarray(at, at + CHUNK_BYTES);
}

/** Splits what is already in memory, lazily. */
export function* split(input: Uint8Array): Generator<Piece> {
  const splitter = new Splitter();
  for (const chunk of chunksOf(input)) yield* splitter.push(chunk);
  yield* splitter.end();
}
