import { Argument, type Command } from 'commander';
import { readYamlFile } from '../formats/text-file.ts';
import { advanceFor } from '../hub/client.ts';
import { clientFor, type Connection, withConnectionOptions } from './connection.ts';
import { readArgument } from './input.ts';
import { withProgress } from './progress.ts';
import { printJson, withExamples } from './shared.ts';

type Request = readonly [method: string, path: string, content?: unknown];

interface Options extends Connection {
  readonly idempotencyKey?: string;
  readonly encoding?: string;
  readonly account?: string;
}

const at = (...steps: (string | undefined)[]): string =>
  `/v1/operator/${steps.map((step) => encodeURIComponent(step ?? '')).join('/')}`;

export function operatorCommand(program: Command): void {
  const operator = withConnectionOptions(
    program.command('operator').description("act on a running hub with the operator's key"),
  ).option(
    '--idempotency-key <key>',
    'any unique text; a booking that is repeated with the same text is made only once',
  );

  /** Each subcommand is one route, and prints its answer. */
  const define = (
    parent: Command,
    usage: string,
    description: string,
    request: (given: string[], options: Options) => Request | Promise<Request>,
  ): Command => {
    const command = parent.command(usage).description(description);
    return command.action(async () => {
      const options = command.optsWithGlobals<Options>();
      const [method, path, content] = await request(command.args, options);
      const answer = await withProgress((show) => {
        show(`Waiting for ${options.url}`, 'step');
        return clientFor(options).ask(method, path, content, options.idempotencyKey);
      });
      printJson(answer);
    });
  };

  for (const [noun, key] of [
    ['participant', 'code'],
    ['instrument', 'isin'],
  ] as const) {
    const group = operator.command(noun).description(`list, add, change and suspend ${noun}s`);
    const list = `${noun}s`;
    define(group, 'list', `list the ${list}`, () => ['GET', `/v1/${list}`]);
    define(group, 'add <file>', 'add one, written in JSON or YAML as in the market file', ([file = '']) => [
      'POST',
      at(list),
      readYamlFile(file),
    ]);
    define(group, `change <${key}> <file>`, 'change the keys that the file gives', ([id, file = '']) => [
      'PATCH',
      at(list, id),
      readYamlFile(file),
    ]);
    define(group, `suspend <${key}>`, 'suspend it, so that new instructions are refused', ([id]) => [
      'PATCH',
      at(list, id),
      { status: 'suspended' },
    ]);
    define(group, `resume <${key}>`, 'end its suspension', ([id]) => [
      'PATCH',
      at(list, id),
      { status: 'active' },
    ]);
  }
  define(
    operator,
    'rotate-key [code]',
    "make a new key for a participant, or the operator's own",
    ([code]) => ['POST', code ? at('participants', code, 'key') : at('key')],
  );
  define(operator, 'import', 'import a CSV file', async ([what, file = ''], { encoding }) => [
    'POST',
    at('import', what) + (encoding ? `?encoding=${encodeURIComponent(encoding)}` : ''),
    await readArgument(file),
  ])
    .addArgument(new Argument('<what>').choices(['instruments', 'holdings', 'prices']))
    .argument('<file>')
    .option('--encoding <name>', 'the encoding of a file in a legacy code page, such as windows-1250');
  define(
    operator,
    'clock [time]',
    'show the clock, or advance it to a time, by a duration such as +5bd, or to an event such as batch',
    ([to]) => (to ? ['POST', at('clock'), advanceFor(to)] : ['GET', '/v1/clock']),
  );
  define(
    operator,
    'stop-clock',
    'interrupt an advance of the clock, which stays at the time that it has reached',
    () => ['POST', at('clock/stop')],
  );
  define(
    operator,
    'cash <fund|withdraw> <code> <currency> <amount>',
    "fund or withdraw a member's cash",
    ([action, participant, currency, amount]) => [
      'POST',
      at('cash'),
      { action, participant, currency, amount },
    ],
  );
  define(
    operator,
    'securities <register|withdraw> <code> <isin> <quantity>',
    'register or withdraw securities',
    ([action, participant, isin, quantity], { account }) => [
      'POST',
      at('securities'),
      { action, participant, account, isin, quantity },
    ],
  ).option('--account <id>', 'the account, if the member has several');
  define(operator, 'cancel <id>', 'cancel an instruction and its other side', ([id]) => [
    'POST',
    at('instructions', id, 'cancel'),
  ]);
  define(
    operator,
    'parked',
    'list the messages that could not be processed, and wait for the operator',
    () => ['GET', `${at('parked')}?limit=1000`],
  );
  define(operator, 'reprocess <id>', 'process a parked message again', ([id]) => [
    'POST',
    at('parked', id, 'reprocess'),
  ]);
  define(operator, 'archive-now', 'start moving old history to the archive', () => ['POST', at('archive')]);
  define(
    operator,
    'archive [after]',
    'show the progress of archiving, and list the files after the given id',
    ([after = '0']) => ['GET', `${at('archive')}?limit=1000&after=${encodeURIComponent(after)}`],
  );
  define(
    operator,
    'actions [after]',
    "list the operator's recorded actions after the given id",
    ([after = '0']) => ['GET', `${at('actions')}?limit=1000&after=${encodeURIComponent(after)}`],
  );
  withExamples(
    operator,
    'operator --key demo-operator clock 2027-03-01T11:00',
    'operator --key demo-operator participant suspend 0904',
    'operator --key demo-operator import prices fixtures/csv/prices.csv',
    'operator --key demo-operator cash fund 0904 PLN 4000',
  );
}
