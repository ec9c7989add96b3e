import { type Command, Option } from 'commander';
import { convertAll, type ConvertOptions } from '../formats/toolkit.ts';
import { describeFormalError } from '../messages/formal-error.ts';
import { FORMATS } from '../messages/message.ts';
import { readArgument, withFormatOptions } from './input.ts';
import { withProgress } from './progress.ts';
import { withExamples } from './shared.ts';

export function convertCommand(program: Command): void {
  const command = program
    .command('convert')
    .description('convert messages to another format; what is lost is listed on standard error')
    .argument('<file>', 'one message or many; - is standard input')
    .addOption(new Option('--to <format>', 'the format to write').choices(FORMATS).makeOptionMandatory())
    .option('--market <file>', 'a market file, to link member codes and BICs')
    .option('--type <type>', 'the type of a FIN message that is only a block 4')
    .option('--strict', 'write nothing, and fail, if anything is dropped, shortened or changed')
    .action(async (file: string, options: ConvertOptions & { strict?: boolean }) => {
      const { output, messages } = await withProgress(async (show) =>
        convertAll(await readArgument(file), options, (done) => {
          show(`${file}: ${done} messages converted`);
        }),
      );
      for (const [index, { ref, losses, errors }] of messages.entries()) {
        const name = ref ?? `message ${index + 1}`;
        for (const { kind, field, text } of losses) console.error(`${name}: ${kind} ${field}: ${text}`);
        for (const error of errors) console.error(`${name}: not converted: ${describeFormalError(error)}`);
      }
      const refused =
        options.strict && messages.some(({ losses }) => losses.some(({ kind }) => kind !== 'assumed'));
      if (refused) console.error('Nothing was written. Without --strict it is, with these losses.');
      else process.stdout.write(output);
      if (refused || messages.some(({ errors }) => errors.length > 0)) process.exitCode = 1;
    });
  withExamples(
    withFormatOptions(command),
    'convert mt543.fin --to iso20022',
    'convert sese023.xml --to kdpw --market market.yaml --strict',
  );
}
