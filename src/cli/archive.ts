import { once } from 'node:events';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Instant, parseInstant, warsawTime } from '../basics/dates.ts';
import { printable } from '../basics/text.ts';
import { type Row, SOURCES } from '../store/archive/portion.ts';
import { type ArchiveFilter, bytesOf, searchArchive } from '../store/archive/search.ts';
import { withExamples } from './shared.ts';

/** A row is printed as its values in these columns, where it has them. */
const SHOWN = [
  'source',
  'id',
  'instruction_id',
  'sender',
  'recipient',
  'owner',
  'member',
  'buyer',
  'seller',
  'account',
  'type',
  'ref',
  'related_ref',
  'execution_ref',
  'isin',
  'asset',
  'instrument',
  'side',
  'quantity',
  'status',
  'reason',
];

interface Options extends ArchiveFilter {
  readonly full?: boolean;
  readonly json?: boolean;
}

function instant(text: string): Instant {
  const parsed = parseInstant(text);
  if (parsed === undefined)
    throw new InvalidArgumentError('It must be a date or a time, such as 2027-03-01 or 2027-03-01T09:00.');
  return parsed;
}

function shown(row: Row, isFull = false): Buffer {
  const values = SHOWN.filter((column) => column in row).map((column) => String(row[column]));
  const line = `${warsawTime(Date.parse(String(row.at)))} ${printable(values.join(' '), 500)}\n`;
  const message = isFull ? bytesOf(row) : undefined;
  return Buffer.concat([Buffer.from(line), ...(message ? [message, Buffer.from('\n\n')] : [])]);
}

async function search(folder: string, options: Options): Promise<void> {
  let count = 0;
  for await (const finding of searchArchive(folder, options)) {
    if ('fault' in finding) {
      console.error(finding.fault);
      process.exitCode = 1;
      continue;
    }
    count += 1;
    const text = options.json ? `${finding.line}\n` : shown(finding.row, options.full);
    if (!process.stdout.write(text)) await once(process.stdout, 'drain');
  }
  if (count === 0) console.error('Nothing in the archive matches the search.');
}

export function archiveCommand(program: Command): void {
  const command = program
    .command('archive')
    .description('search the history that has moved to an archive; it needs no hub and no database')
    .argument('<dir>', 'the folder that the hub was given as --archive')
    .addOption(
      new Option('--source <table>', 'search only the rows that came from this table').choices(SOURCES),
    )
    .option('--id <id>', "a message's id, such as depository-12 or outbox-0902-7, or an instruction's number")
    .option('--ref <reference>', "the message's own reference, or the one that it answers")
    .option('--participant <code>', 'the sender, the recipient, the owner or a party to a trade')
    .option('--isin <isin>', 'the security')
    .option('--type <type>', 'the message type, such as MT548')
    .option('--text <text>', 'text to find anywhere in a message')
    .option('--from <time>', "only from this time on, on the market's clock", instant)
    .option('--to <time>', "only before this time, on the market's clock", instant)
    .option('--full', 'print each message whole')
    .option('--json', 'print each row whole, as one JSON object a line')
    .action(search);
  withExamples(
    command,
    'archive archive --ref SELL-100',
    'archive archive --source outbox --participant 0902 --from 2027-03-01 --to 2027-03-02 --full',
  );
}
