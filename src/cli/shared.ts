import { statSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../basics/errors.ts';
import { MAX_FILE_BYTES } from '../formats/limits.ts';
import { readInputFile } from '../formats/text-file.ts';
import { XSD_ENGINES } from '../formats/xml/xsd-engine.ts';

/** An option that its `VISTULA_*` environment variable can give too. */
export function setting(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.env(`VISTULA_${option.name().toUpperCase().replaceAll('-', '_')}`);
}

export const integer =
  (least: number, most: number) =>
  (text: string): number => {
    if (!/^\d+$/.test(text) || Number(text) < least || Number(text) > most)
      throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
    return Number(text);
  };

export function withFormatOptions(command: Command): Command {
  return command
    .addOption(setting('--schemas <dir>', 'XSDs that take the place of the built-in ones'))
    .addOption(setting('--mappings <dir>', 'mapping tables that take the place of the built-in ones'))
    .addOption(setting('--xsd-engine <name>', 'the XSD validator').choices(XSD_ENGINES));
}

export function withExamples(command: Command, ...examples: string[]): Command {
  return command.addHelpText(
    'after',
    `\nExamples:\n${examples.map((example) => `  vistula ${example}`).join('\n')}`,
  );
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

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, undefined, 2));
}

/** Runs until SIGINT or SIGTERM, then stops cleanly. A second signal ends the process at once. */
export async function runUntilSignalled(start: () => Promise<{ stop(): Promise<void> }>): Promise<void> {
  const signalled = new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
  if (process.stderr.isTTY) console.error('Starting. A new market takes some seconds.');
  const running = await start();
  await signalled;
  await running.stop();
  // A socket to a broker that has stopped reading would keep the process alive.
  process.exit();
}
