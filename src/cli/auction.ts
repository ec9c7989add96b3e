import { type Command, Option } from 'commander';
import { formatMoney, formatQuantity, hundredths } from '../basics/decimal.ts';
import { InputError } from '../basics/errors.ts';
import { total } from '../basics/lists.ts';
import { candidatesOf, fix, FIXING_RULES, surplusAt, volumeAt } from '../core/exchange/auction/fixing.ts';
import { faultsOfResult } from '../core/exchange/ida/checker.ts';
import { DEFINITIONS } from '../core/exchange/markets/definitions.ts';
import type { CoupledBook, FixingBook } from '../formats/energy/auction-book.ts';
import { readArgument } from './input.ts';
import { withProgress } from './progress.ts';
import { integer, printJson, withExamples } from './shared.ts';

interface Options {
  readonly json?: boolean;
  readonly seed?: number;
  readonly seconds: number;
}

interface Answer {
  readonly result: object;
  readonly explanation: readonly string[];
}

const columns = (...cells: (string | number)[]): string =>
  cells.map((cell) => String(cell).padStart(12)).join('');

function runFixing(book: FixingBook, { seed = book.seed }: Options): Answer {
  const orders = book.orders.map(({ id, side, price, quantity }) => ({
    id,
    side,
    price: hundredths(price),
    remaining: hundredths(quantity),
  }));
  const fixing = fix(orders, DEFINITIONS[book.market].tieBreak, seed);
  const filled = new Map<string, bigint>();
  for (const { buy, sell, quantity } of fixing?.pairs ?? [])
    for (const { id } of [buy, sell]) filled.set(id, (filled.get(id) ?? 0n) + quantity);
  const fills = orders
    .filter(({ id }) => filled.has(id))
    .map(({ id, side }) => ({ id, side, quantity: formatQuantity(filled.get(id) ?? 0n) }));
  const prices = fixing ? [formatMoney(fixing.price)] : [];
  const volume = formatQuantity(fixing?.volume ?? 0n);
  const why = fixing ? FIXING_RULES[fixing.rule] : 'No buyer pays what any seller asks.';
  return {
    result: { prices, volume, fills, acceptedBlocks: [], rule: fixing?.rule, why, seed },
    explanation: [
      columns('price', 'buy', 'sell', 'trades', 'surplus'),
      ...candidatesOf(orders).map((each) =>
        columns(
          formatMoney(each.price),
          ...[each.demand, each.supply, volumeAt(each), surplusAt(each)].map(formatQuantity),
        ),
      ),
      fixing
        ? `${volume} trade at ${prices.join('')}. ${why}${fixing.rule.endsWith('draw') ? ` The seed was ${seed}.` : ''}`
        : `Nothing trades. ${why}`,
      ...fills.map(({ id, side, quantity }) => `${id} ${side}s ${quantity}`),
    ],
  };
}

async function runIda(book: CoupledBook, { seconds }: Options): Promise<Answer> {
  const solution = await withProgress(async (show) => {
    show(`Searching among the blocks, for up to ${seconds} seconds`, 'step');
    return (await import('../clerks/exchange/highs.ts')).clearWithHighs(book, seconds);
  });
  const [fault] = faultsOfResult(book, solution);
  if (fault)
    throw new InputError(`The book could not be cleared within the rules: ${fault}. Try more --seconds.`);
  const { prices, volumes, curtailedPeriods, welfare, gap } = solution;
  return {
    result: { ...solution, volume: formatQuantity(total(volumes, hundredths)) },
    explanation: [
      columns('period', 'price', 'MW'),
      ...prices.map((price, index) =>
        columns(
          index + 1,
          price ?? '-',
          volumes[index] ?? '',
          ...(curtailedPeriods.includes(index + 1) ? ['curtailed'] : []),
        ),
      ),
      `At each price the curves balance the accepted blocks: ${solution.acceptedBlocks.join(', ') || 'none'}.`,
      `Blocks that were rejected although they would gain at these prices: ${solution.paradoxicallyRejected.join(', ') || 'none'}.`,
      `The welfare is ${welfare} ${DEFINITIONS[book.market].currency}. The best possible result is at most ${gap} higher.`,
    ],
  };
}

export function auctionCommand(program: Command): void {
  const command = program
    .command('auction')
    .description('run a single-price auction, or a coupled auction with blocks, and explain its prices')
    .argument('<book>', 'a JSON file, or - for standard input')
    .option('--json', 'print JSON')
    .addOption(
      new Option('--seed <number>', 'the seed for a draw between tied prices').argParser(
        integer(0, 2 ** 31 - 1),
      ),
    )
    .addOption(
      new Option('--seconds <number>', 'how long the solver may search for the best set of blocks')
        .argParser(integer(1, 3600))
        .default(60),
    )
    .action(async (path: string, options: Options) => {
      const { readAuctionBook } = await import('../formats/energy/auction-book.ts');
      const book = readAuctionBook(path === '-' ? 'The book' : path, await readArgument(path));
      const { result, explanation } =
        'curves' in book ? await runIda(book, options) : runFixing(book, options);
      if (options.json) printJson(result);
      else console.log(explanation.join('\n'));
    });
  withExamples(
    command,
    'auction fixtures/messages/day-ahead-book.json',
    'auction fixtures/messages/ida-book.json --json',
  );
}
