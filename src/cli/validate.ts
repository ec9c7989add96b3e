import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type Command, Option } from 'commander';
import { InputError } from '../basics/errors.ts';
import { compareText } from '../basics/text.ts';
import { readEach, type ToolkitOptions } from '../formats/toolkit.ts';
import { verdictOn } from '../formats/validate.ts';
import { describeFormalError } from '../messages/formal-error.ts';
import { readArgument, withFormatOptions } from './input.ts';
import { type FileVerdict, junitReport, remarksOn, titleOf } from './junit.ts';
import { withProgress } from './progress.ts';
import { printJson, withExamples } from './shared.ts';

/** The kinds of file that people keep beside their messages. Every other file in a folder is checked. */
const NO_MESSAGES = /\.(md|pdf|png|xsd|ya?ml|[ct]sv|xlsx?|docx?|zip|sig)$/i;

/** Links to folders are not followed, because they may lead in a circle. */
function filesIn(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name));
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.')) return [];
    if (entry.isDirectory()) return filesIn(path);
    if (statSync(path, { throwIfNoEntry: false })?.isFile() && !NO_MESSAGES.test(entry.name)) return [path];
    console.error(`${path}: skipped, because it is not a file of messages`);
    return [];
  });
}

function filesOf(argument: string): string[] {
  if (argument === '-' || !statSync(argument, { throwIfNoEntry: false })?.isDirectory()) return [argument];
  const files = filesIn(argument);
  if (files.length === 0) throw new InputError(`The folder ${argument} holds no file of messages.`);
  return files;
}

function verdictsOn(files: readonly string[], options: ToolkitOptions): Promise<FileVerdict[]> {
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

function print(verdict: FileVerdict): void {
  console.log(`${verdict.file}: ${titleOf(verdict)}: ${verdict.valid ? 'valid' : 'not valid'}`);
  for (const line of [...verdict.errors.map(describeFormalError), ...remarksOn(verdict)])
    console.log(`  ${line}`);
}

export function validateCommand(program: Command): void {
  const command = program
    .command('validate')
    .description("check messages in any format against their schemas and the SWIFT network's rules")
    .argument('<file...>', 'files of one message or many, or folders of them; - is standard input')
    .option('--json', 'print JSON')
    .addOption(new Option('--junit', 'print a JUnit report').conflicts('json'))
    .option('--type <type>', 'the type of a FIN message that has no headers, such as MT541')
    .action(async (files: string[], options: ToolkitOptions & { json?: boolean; junit?: boolean }) => {
      const messages = await verdictsOn(files.flatMap(filesOf), options);
      if (messages.some(({ valid }) => !valid)) process.exitCode = 1;
      if (options.json) printJson({ messages });
      else if (options.junit) console.log(junitReport(messages));
      else messages.forEach(print);
    });
  withExamples(
    withFormatOptions(command),
    'validate instruction.xml batch.rje',
    'validate outgoing --junit > report.xml',
    'validate --schemas official-xsds --json - < instruction.xml',
  );
}
