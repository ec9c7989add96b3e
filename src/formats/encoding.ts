import { isAscii, isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { formalError } from '../messages/formal-error.ts';
import { Unreadable } from './part.ts';

export type Utf16 = 'utf-16le' | 'utf-16be';

/** The encoding of bytes that came as UTF-16 and are UTF-8 now. No XML declaration can spell it. */
export const TRANSCODED = '"UTF-16"';

/** By the byte-order mark, or by the zero bytes that UTF-16 gives to plain letters. */
export function detectUtf16(start: Uint8Array): Utf16 | undefined {
  const [a, b, c, d] = start;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}

export function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count += 1;
  for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1)) {
    if (text[at + 1] !== '\n') count += 1;
  }
  return count;
}

function decoderFor(encoding: string, line: number): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new Unreadable(formalError('X006', line, `The declared encoding "${encoding}" is not known.`));
  }
}

export function isUtf8Label(encoding: string): boolean {
  return /^(utf-?8|us-ascii)$/i.test(encoding);
}

/**
 * Decodes bytes that are held one to a character. Nothing is guessed: bytes that do not fit the declared
 * encoding are an error.
 */
export function decodeBytes(bytes: string, encoding: string, line: number): string {
  const refuse = (at: number, text: string): never => {
    throw new Unreadable(formalError('X006', line + at, text));
  };
  const isUnicode = isUtf8Label(encoding) || encoding === TRANSCODED;
  // Only ASCII takes one byte for each character in UTF-8.
  if (isUnicode && Buffer.byteLength(bytes) === bytes.length) return bytes;
  const buffer = Buffer.from(bytes, 'latin1');
  if (isUnicode) {
    const text = buffer.toString('utf8');
    if (isUtf8(buffer)) return text;
    const advice = 'Save the file as UTF-8, or declare its encoding in the XML declaration.';
    return refuse(countLines(text.slice(0, text.indexOf('\uFFFD'))), `The bytes are not UTF-8. ${advice}`);
  }
  const decoder = decoderFor(encoding, line);
  if (decoder.encoding.startsWith('utf-16'))
    refuse(0, `The file declares ${encoding} but is not saved in it.`);
  if (!isAscii(buffer) && isUtf8(buffer)) {
    // Letters of a single-byte code page all but never form valid UTF-8 sequences.
    const at = countLines(bytes.slice(0, bytes.search(/[\x80-\xff]/)));
    refuse(at, `The file declares ${encoding} but is saved as UTF-8.`);
  }
  const text = decoder.decode(buffer);
  const unmapped = text.search(/[\x80-\x9f\uFFFD]/);
  if (unmapped >= 0) refuse(countLines(text.slice(0, unmapped)), `A byte has no meaning in ${encoding}.`);
  return text;
}

/** For showing, so nothing is refused. An XML declaration counts only if the bytes are not UTF-8. */
export function readableText(bytes: Uint8Array, otherwise = 'utf-8'): string {
  const buffer = Buffer.from(bytes);
  if (isUtf8(buffer)) return buffer.toString();
  const declared = /<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(buffer.toString('latin1', 0, 200))?.[1];
  try {
    const decoder = new TextDecoder(declared ?? otherwise);
    return decoder.encoding.startsWith('utf-16') ? buffer.toString() : decoder.decode(buffer);
  } catch {
    return buffer.toString();
  }
}

const CCSID_870_LETTERS = 'ÁÂĂÄĄĆČÇĎĐÉĘËĚÍÎĹĽŁŃŇÓÔŐÖŔŘŚŠŞŤŢÚŰÜŮÝŹŽŻ';
const OUTSIDE_CCSID_870 = new RegExp(
  `[^\\t\\n\\r -~${CCSID_870_LETTERS}${CCSID_870_LETTERS.toLowerCase()}ß\u00a0\u00ad¤§¨°´¸×÷ˇ˘˙·˛˝]`,
);

/** The first character that KDPW's code page, IBM CCSID 870 (Latin-2), does not have. */
export function firstOutsideCcsid870(text: string): string | undefined {
  const at = text.search(OUTSIDE_CCSID_870);
  return at < 0 ? undefined : String.fromCodePoint(text.codePointAt(at) ?? 0);
}

/** Whether no character is above the tilde. Counting bytes is several times as fast as a search. */
export const isPlainAscii = (text: string): boolean =>
  Buffer.byteLength(text) === text.length && !text.includes('\x7f');
