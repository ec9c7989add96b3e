import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import type { Command } from 'commander';
import type { TranslatorOptions } from '../formats/translator.ts';
import { junitReport } from '../scenario/junit.ts';
import { withFormatOptions } from './input.ts';
import { withProgress } from './progress.ts';
import { withExamples } from './shared.ts';

export function runCommand(program: Command): void {
  const command = program
    .command('run')
    .description('play scenarios, each on a fresh market')
    .argument('<scenario...>', 'YAML files')
    .option('--out <dir>', 'keep every message that the hub sent')
    .option('--junit <file>', 'write a JUnit report')
    .action(async (paths: string[], options: TranslatorOptions & { out?: string; junit?: string }) => {
      const [{ readScenario }, { runScenario }] = await Promise.all([
        import('../scenario/scenario-file.ts'),
        import('../scenario/run.ts'),
      ]);
      // A mistake in the last file shows before the first is played.
      const scenarios = paths.map((path) => ({ path, scenario: readScenario(path) }));
      const results = [];
      for (const [index, { path, scenario }] of scenarios.entries()) {
        const title = `${index + 1}/${paths.length} ${basename(path)}`;
        const result = await withProgress((show) => {
          show(`${title}: starting its market`, 'step');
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
  );
}
