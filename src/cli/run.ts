import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { packagePath } from '../formats/resources.ts';
import { junitReport } from '../scenario/junit.ts';
import type { RunOptions } from '../scenario/run.ts';
import { withFormatOptions } from './input.ts';
import { withProgress } from './progress.ts';
import { prepareMarketInMemory, withExamples } from './shared.ts';

interface Options extends RunOptions {
  readonly junit?: string;
  readonly conformance?: boolean;
  readonly set?: Record<string, string>;
}

function withValue(text: string, values: Options['set']): Options['set'] {
  const [, name, value] = /^([a-zA-Z]\w*)=(.*)$/s.exec(text) ?? [];
  if (name === undefined || value === undefined)
    throw new InvalidArgumentError('It must be a name and a value, such as bank=0912.');
  return { ...values, [name]: value };
}

function conformancePack(): string[] {
  const folder = packagePath('fixtures/conformance');
  return readdirSync(folder)
    .sort()
    .map((name) => join(folder, name));
}

export function runCommand(program: Command): void {
  const command = program
    .command('run')
    .description('play scenarios, each on a fresh market or on a running hub')
    .argument('[scenario...]', 'scenario files, in YAML')
    .option('--conformance', "play the built-in scenarios that test a participant's own system")
    .option('--set <name=value>', 'give a placeholder its value; may be repeated', withValue)
    .option('--url <url>', 'play on the running hub at this address, instead of on a fresh market')
    .option(
      '--keys <file>',
      'with --url: a file that sets KEY_OPERATOR, KEY_0901 and so on, like the keys.env of vistula init',
    )
    .option('--restore <snapshot>', 'with --url: restore this snapshot before each scenario')
    .option(
      '--drive <command>',
      'with --url: run this shell command at each await step, to make your system send the message; it gets the request as JSON on standard input',
    )
    .option('--allow-outside', 'let a fresh market have channels that call outside addresses')
    .option('--out <dir>', 'save every message that the hub sent in this folder')
    .option('--junit <file>', 'write a JUnit report')
    .action(async (files: string[], options: Options) => {
      const paths = [...files, ...(options.conformance ? conformancePack() : [])];
      if (paths.length === 0) command.error('error: name a scenario, or give --conformance');
      if (options.url === undefined && (options.keys ?? options.restore ?? options.drive) !== undefined)
        command.error('error: --keys, --restore and --drive need --url');
      if (options.url === undefined) await prepareMarketInMemory();
      const [{ readScenario }, { runScenario }] = await Promise.all([
        import('../scenario/scenario-file.ts'),
        import('../scenario/run.ts'),
      ]);
      // A mistake in the last file shows before the first is played.
      const scenarios = paths.map((path) => ({ path, scenario: readScenario(path, options.set) }));
      const results = [];
      for (const [index, { path, scenario }] of scenarios.entries()) {
        const title = `${index + 1}/${paths.length} ${basename(path)}`;
        const result = await withProgress((show) => {
          show(`${title}: ${options.url ? 'reaching the hub' : 'starting its market'}`, 'step');
          return runScenario(scenario, {
            ...options,
            out: options.out && join(options.out, parse(path).name),
            onStep(number) {
              show(`${title}: step ${number} of ${scenario.steps.length}`, 'step');
            },
          });
        });
        console.log(
          result.failure
            ? `FAIL ${result.name}\n${result.failure.replace(/^/gm, '  ')}`
            : `ok   ${result.name}`,
        );
        results.push(result);
      }
      if (options.junit) {
        mkdirSync(dirname(options.junit), { recursive: true });
        writeFileSync(options.junit, junitReport(results));
      }
      if (results.some(({ failure }) => failure)) process.exitCode = 1;
    });
  withExamples(
    withFormatOptions(command),
    'run fixtures/scenarios/settlement.yaml --out sent --junit report.xml',
    'run --conformance --url http://127.0.0.1:8080 --keys keys.env --junit report.xml',
  );
}
