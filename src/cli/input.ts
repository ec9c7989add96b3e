import { createReadStream, statSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../basics/errors.ts';
import { MAX_FILE_BYTES } from '../formats/limits.ts';
import { cannotRead, readInputFile } from '../formats/text-file.ts';
import { XSD_ENGINES } from '../formats/xml/xsd-engine.ts';
import { setting } from './shared.ts';

export function withFormatOptions(command: Command): Command {
  return command
    .addOption(setting('--schemas <dir>', 'a folder of XSDs that replace the built-in ones'))
    .addOption(setting('--mappings <dir>', 'a folder of mapping tables that replace the built-in ones'))
    .addOption(setting('--xsd-engine <name>', 'the XSD validator').choices(XSD_ENGINES));
}

/** `-` is standard input. */
export async function readArgument(path: string): Promise<Buffer> {
  const tooLarge = new InputError(
    `${path} is larger than ${MAX_FILE_BYTES} bytes, the limit for a file. Split it into smaller ones.`,
  );
  if (path !== '-') {
    if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > MAX_FILE_BYTES) throw tooLarge;
    return readInputFile(path);
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MAX_FILE_BYTES) throw tooLarge;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Like `readArgument`, but in chunks, so that the file may have any size. */
export async function* streamArgument(path: string): AsyncGenerator<Buffer> {
  try {
    yield* (path === '-' ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>;
  } catch (error) {
    throw cannotRead(path, error);
  }
}
