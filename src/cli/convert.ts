import { once } from 'node:events';
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { type Command, Option } from 'commander';
import { isMaterial } from '../formats/mapping/codec.ts';
import { UnknownTarget } from '../formats/message-types.ts';
import {
  type ConvertedPart,
  type ConvertOptions,
  convertStream,
  prepareConversion,
} from '../formats/toolkit.ts';
import { describeFormalError } from '../messages/formal-error.ts';
import { FORMATS, RELEASES } from '../messages/message.ts';
import { streamArgument, withFormatOptions } from './input.ts';
import { withProgress } from './progress.ts';
import { integer, withExamples } from './shared.ts';

interface Options extends ConvertOptions {
  readonly strict?: boolean;
  readonly threads?: number;
}

/**
 * libxmljs2 cannot be loaded on a second thread. Standard input gets one thread by default, because it may pause and
 * the results so far would then wait for a full batch.
 */
function otherThreads(file: string, { threads, xsdEngine }: Options): number {
  if (xsdEngine === 'libxmljs2') return 0;
  return (threads ?? (file === '-' ? 1 : Math.min(availableParallelism(), 4))) - 1;
}

/** Waits for a slow reader, so that nothing piles up in memory. */
async function write(stream: Writable, content: string | Buffer): Promise<void> {
  if (content.length > 0 && !stream.write(content)) await once(stream, 'drain');
}

/** Returns whether there was a loss that --strict does not allow. */
function convertFile(file: string, parts: AsyncIterable<ConvertedPart>, output: Writable): Promise<boolean> {
  return withProgress(async (show) => {
    let count = 0;
    let hasLosses = false;
    for await (const { message, output: text } of parts) {
      await write(output, text);
      if (!message) continue;
      count += 1;
      const { ref = `message ${count}`, losses, errors } = message;
      const lines = [
        ...losses.map(({ kind, field, text: what }) => `${ref}: ${kind} ${field}: ${what}\n`),
        ...errors.map((error) => `${ref}: not converted: ${describeFormalError(error)}\n`),
      ];
      if (lines.length > 0) show('', 'step');
      await write(process.stderr, lines.join(''));
      show(`${file}: ${count} messages converted`);
      hasLosses ||= losses.some(isMaterial);
      if (errors.length > 0) process.exitCode = 1;
    }
    return hasLosses;
  });
}

/** The last message may be the one that loses something, so the output waits in a file until the end. */
async function convertStrictly(file: string, parts: AsyncIterable<ConvertedPart>): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'vistula-'));
  try {
    const waiting = createWriteStream(join(folder, 'output'));
    const [hasLosses] = await Promise.all([
      convertFile(file, parts, waiting).finally(() => waiting.end()),
      finished(waiting),
    ]);
    if (hasLosses) {
      console.error(
        'Nothing was written, because --strict allows no losses. Leave it out to convert anyway.',
      );
      process.exitCode = 1;
      return;
    }
    for await (const chunk of createReadStream(waiting.path) as AsyncIterable<Buffer>)
      await write(process.stdout, chunk);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** The help lists the formats as choices, but a message type is allowed too, and is checked once the tables are loaded. */
function targetOption(): Option {
  return new Option('--to <format>', 'the target format, or one message type such as sese.023.001.11')
    .choices(FORMATS)
    .argParser((given) => given)
    .makeOptionMandatory();
}

export function convertCommand(program: Command): void {
  const command = program
    .command('convert')
    .description('convert messages to another format or version; what is lost is listed on standard error')
    .argument('<file>', 'a file of one message or many; - is standard input')
    .addOption(targetOption())
    .addOption(
      new Option('--release <name>', 'the versions of ISO 20022 to write').choices(RELEASES).default('kdpw'),
    )
    .option('--market <file>', 'a market file that says which BIC each member code has')
    .option('--type <type>', 'the type of a FIN message that has no headers, such as MT541')
    .option(
      '--strict',
      'fail and write nothing if anything would be lost, or if the SWIFT network would refuse the result',
    )
    .option(
      '--threads <count>',
      'how many threads convert a large file; by default one for each core, up to 4',
      integer(1, 64),
    )
    .action(async (file: string, options: Options) => {
      const conversion = await prepareConversion(options).catch((error: unknown) => {
        if (error instanceof UnknownTarget) command.error(`error: --${error.message}`);
        throw error;
      });
      const threads = { count: otherThreads(file, options), options };
      const parts = convertStream(streamArgument(file), conversion, threads);
      await (options.strict ? convertStrictly(file, parts) : convertFile(file, parts, process.stdout));
    });
  withExamples(
    withFormatOptions(command),
    'convert mt543.fin --to iso20022 --release 2025',
    'convert sese023.xml --to sese.023.001.11',
    'convert sese023.xml --to kdpw --market market.yaml --strict',
  );
}
