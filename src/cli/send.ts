import type { Command } from 'commander';
import { InputError } from '../basics/errors.ts';
import { describeFormalError } from '../messages/formal-error.ts';
import type { Receipt } from '../routing/gateway.ts';
import { clientFor, type Connection, withConnectionOptions } from './connection.ts';
import { readArgument } from './input.ts';
import { withProgress } from './progress.ts';
import { withExamples } from './shared.ts';

interface Answer {
  readonly detail?: string;
  readonly messages?: Receipt[];
}

export function sendCommand(program: Command): void {
  const command = program
    .command('send')
    .description('send messages to a hub as a participant')
    .argument('<file...>', 'files of one message or many; - is standard input')
    .option(
      '--idempotency-key <key>',
      'any unique text; files that are sent again with the same text are stored only once',
    )
    .action(async (files: string[], options: Connection & { idempotencyKey?: string }) => {
      for (const [index, file] of files.entries()) {
        const key =
          options.idempotencyKey &&
          (index === 0 ? options.idempotencyKey : `${options.idempotencyKey} ${index}`);
        const bytes = await readArgument(file);
        const { status, body } = await withProgress((show) => {
          show(`Sending ${file}, and waiting for the hub to process it`, 'step');
          return clientFor(options).call<Answer>('POST', '/v1/messages?wait=true', bytes, key);
        });
        if (!body.messages) throw new InputError(`${file}: ${body.detail ?? `the hub answered ${status}`}`);
        for (const { id, type, ref, error } of body.messages) {
          const outcome = error
            ? `refused: ${describeFormalError(error)}`
            : status === 202
              ? 'stored, and waits to be processed'
              : 'processed';
          console.log(`${[id, type, ref].filter(Boolean).join(' ')}: ${outcome}`);
          if (error) process.exitCode = 1;
        }
      }
    });
  withExamples(withConnectionOptions(command), 'send --key demo-0902 fixtures/messages/receive.fin');
}
