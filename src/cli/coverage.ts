import type { Command } from 'commander';
import { InputError } from '../basics/errors.ts';
import { groupedBy } from '../basics/lists.ts';
import { clientFor, type Connection, withConnectionOptions } from './connection.ts';
import { integer, printJson, withExamples } from './shared.ts';

interface Options extends Connection {
  readonly participant?: string;
  readonly lists?: string;
  readonly min?: number;
  readonly unmet?: boolean;
  readonly json?: boolean;
}

interface Item {
  readonly list: string;
  readonly code: string;
  /** How to make the hub send it. Only an item that is not yet met has this. */
  readonly provoke?: string;
}

async function report(options: Options): Promise<void> {
  const { participant, lists, min = 0 } = options;
  const query = new URLSearchParams({ ...(participant && { participant }), ...(lists && { lists }) });
  const answer = await clientFor(options).ask<{ met: Item[]; unmet: Item[] }>(
    'GET',
    `/v1/coverage?${query.toString()}`,
  );
  const all = [...answer.met, ...answer.unmet];
  if (all.length === 0)
    throw new InputError(
      "Coverage is counted only for participants. With the operator's key, name one with --participant.",
    );
  const percent = Math.floor((100 * answer.met.length) / all.length);
  if (options.json) printJson(answer);
  else {
    for (const [list, items] of groupedBy(all, (item) => item.list)) {
      const unmet = items.filter(({ provoke }) => provoke !== undefined);
      console.log(`${list.padEnd(26)} ${String(items.length - unmet.length).padStart(3)} of ${items.length}`);
      for (const { code, provoke = '' } of options.unmet ? unmet : []) console.log(`  ${code}  ${provoke}`);
    }
    console.log(`${answer.met.length} of ${all.length} met: ${percent}%`);
  }
  if (percent < min)
    throw new InputError(
      `Coverage is ${percent}%, and --min asks for ${min}%. --unmet shows what is missing.`,
    );
}

export function coverageCommand(program: Command): void {
  const command = program
    .command('coverage')
    .description('show which statuses, reasons and message types a participant has been sent')
    .option('--participant <code>', "with the operator's key: the participant to report on")
    .option('--lists <names>', 'count only these code lists, separated by commas')
    .option('--min <percent>', 'exit with 1 if coverage is below this percentage', integer(0, 100))
    .option('--unmet', 'list what has not been sent yet, and how to provoke it')
    .option('--json', 'print JSON')
    .action(report);
  withExamples(
    withConnectionOptions(command),
    'coverage --key demo-0902 --unmet',
    'coverage --key demo-0902 --lists instruction-status,pending-reason --min 80',
  );
}
