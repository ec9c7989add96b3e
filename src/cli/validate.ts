import type { Command } from 'commander';
import { readEach, type ToolkitOptions } from '../formats/toolkit.ts';
import { type Verdict, verdictOn } from '../formats/validate.ts';
import { describeFormalError } from '../messages/formal-error.ts';
import { readArgument, withFormatOptions } from './input.ts';
import { withProgress } from './progress.ts';
import { printJson, withExamples } from './shared.ts';

function verdictsOn(
  files: readonly string[],
  options: ToolkitOptions,
): Promise<(Verdict & { file: string })[]> {
  return withProgress(async (show) => {
    const verdicts = [];
    for (const file of files) {
      for await (const message of readEach(await readArgument(file), options, true)) {
        show(`${file}: ${verdicts.length} messages checked`);
        verdicts.push({ file, ...verdictOn(message) });
      }
    }
    return verdicts;
  });
}

export function validateCommand(program: Command): void {
  const command = program
    .command('validate')
    .description('run the formal checks on messages in any format')
    .argument('<file...>', 'files of one message or many; - is standard input')
    .option('--json', 'print JSON')
    .option('--type <type>', 'the type of a FIN message that is only a block 4')
    .action(async (files: string[], options: ToolkitOptions & { json?: boolean }) => {
      const messages = await verdictsOn(files, options);
      if (messages.some(({ valid }) => !valid)) process.exitCode = 1;
      if (options.json) printJson({ messages });
      for (const { file, type, ref, valid, errors, warnings } of options.json ? [] : messages) {
        console.log(
          `${file}: ${[type ?? 'unknown type', ref].filter(Boolean).join(' ')}: ${valid ? 'valid' : 'not valid'}`,
        );
        for (const error of errors) console.log(`  ${describeFormalError(error)}`);
        for (const warning of warnings) console.log(`  warning: ${describeFormalError(warning)}`);
      }
    });
  withExamples(
    withFormatOptions(command),
    'validate instruction.xml batch.rje',
    'validate --schemas official-xsds --json - < instruction.xml',
  );
}
