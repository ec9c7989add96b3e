import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { TextDecoder } from 'node:util';
import { codeOf, InputError, messageOf } from '../basics/errors.ts';
import { countLines, detectUtf16 } from './encoding.ts';
import { parseYaml } from './yaml.ts';

export function cannotRead(path: string, error: unknown): InputError {
  const why =
    { ENOENT: 'there is no such file', EISDIR: 'it is a folder. Name a file in it' }[codeOf(error)] ??
    messageOf(error);
  return new InputError(`Cannot read ${path}: ${why}.`);
}

export function readInputFile(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw cannotRead(path, error);
  }
}

/** Decodes a file that cannot declare its encoding. A legacy code page must be named: it is never guessed. */
export function decodeText(
  subject: string,
  bytes: Buffer,
  encoding?: string,
  advice = 'Save it as UTF-8.',
): string {
  const chosen = detectUtf16(bytes) ?? (isUtf8(bytes) ? 'utf-8' : encoding);
  if (chosen === undefined) {
    const text = bytes.toString();
    throw new InputError(
      `${subject}, line ${1 + countLines(text.slice(0, text.indexOf('\uFFFD')))}: the text is not UTF-8. ${advice}`,
    );
  }
  try {
    return new TextDecoder(chosen, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    throw new InputError(`${subject} cannot be read as ${chosen}.`);
  }
}

/** YAML, and so JSON too. */
export function readYamlFile(path: string): unknown {
  const text = decodeText(path, readInputFile(path));
  try {
    return parseYaml(text, { merge: true, maxAliasCount: 10_000 });
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error).replace(/:?\n.*/s, '')}.`);
  }
}
