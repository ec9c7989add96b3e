import type { Command } from 'commander';
import { InputError } from '../basics/errors.ts';
import type { TranslatorOptions } from '../formats/translator.ts';
import type { Preview } from '../routing/forwarding/preview.ts';
import { readArgument, withFormatOptions } from './input.ts';
import { withExamples } from './shared.ts';

interface RouteOptions extends TranslatorOptions {
  readonly market: string;
  readonly from?: string;
  readonly json?: boolean;
}

function outcomeOf({ outcome, type, to = '', copyTo = [], sentType }: Preview): string {
  if (outcome === 'kept') return "goes to the hub's own institutions";
  if (outcome !== 'forwarded') return `is ${outcome}`;
  const copies = copyTo.length > 0 ? `, with a copy to ${copyTo.join(', ')}` : '';
  return `goes to ${to} ${sentType === type ? 'as it is' : `as ${sentType ?? ''}`}${copies}`;
}

function describe(preview: Preview, number: number): string {
  const { ref = `message ${number}`, type = 'The message', reasons, losses } = preview;
  const lines = [...reasons, ...losses.map(({ kind, field, text }) => `${kind} ${field}: ${text}`)];
  return [`${ref}: ${type} ${outcomeOf(preview)}.`, ...lines].join('\n  ');
}

async function showRoutes(file: string, options: RouteOptions): Promise<void> {
  const { translatorFor } = await import('../formats/toolkit.ts');
  const { directoryOf, readMarket } = await import('../formats/market-file.ts');
  const { split } = await import('../formats/split/splitter.ts');
  const { preview } = await import('../routing/forwarding/preview.ts');
  const market = readMarket(options.market);
  const directory = directoryOf(market);
  const { from } = options;
  if (from !== undefined && !directory.participants.has(from))
    throw new InputError(`${options.market} has no participant ${from}. Check --from.`);
  const setting = { translator: await translatorFor(options), directory, market, from };
  let number = 0;
  for (const piece of split(await readArgument(file))) {
    const result = await preview(piece, setting);
    console.log(options.json ? JSON.stringify(result) : describe(result, (number += 1)));
    if (result.outcome === 'refused' || result.outcome === 'parked') process.exitCode = 1;
  }
}

export function routeCommand(program: Command): void {
  const command = program
    .command('route')
    .description('say where a message would go, why, and what it would lose; nothing is sent')
    .argument('<file>', 'a file of one message or many; - is standard input')
    .requiredOption('--market <file>', 'the market file, with its routes')
    .option('--from <code>', 'the participant that sends it; by default the one that its header names')
    .option('--json', 'print one line of JSON for each message')
    .action(showRoutes);
  withExamples(withFormatOptions(command), 'route mt543.fin --market market.yaml');
}
