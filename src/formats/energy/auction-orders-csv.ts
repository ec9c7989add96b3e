import { z } from 'zod';
import { deliveryDay } from '../../basics/delivery.ts';
import { InputError } from '../../basics/errors.ts';
import { groupedBy } from '../../basics/lists.ts';
import { isHour, quartersIn } from '../../core/exchange/ida/periods.ts';
import { IDA_AUCTIONS } from '../../messages/energy/ida.ts';
import { checked } from '../checked.ts';
import { type CsvOptions, readCsv } from '../csv.ts';
import { reference } from '../values.ts';
import { idaOrder } from './json-ida.ts';
import { day, figure, label, side } from './values.ts';

const period = z
  .string()
  .regex(/^(Q?\d{1,3}|H\d\d?|H02A)$/, 'must be the number of a quarter, or an hour such as H08')
  .transform((name) =>
    isHour(name) ? `H${name.slice(1).padStart(2, '0').toLowerCase()}` : String(Number(name.replace('Q', ''))),
  );

const row = z.object({
  ref: reference,
  auction: z.enum(IDA_AUCTIONS).default('SDAC'),
  day,
  type: z.enum(['curve', 'block']).default('curve'),
  period,
  lastPeriod: period.optional(),
  side: side.optional(),
  price: figure,
  volume: figure,
  portfolio: label.optional(),
  parent: reference.optional(),
  group: reference.optional(),
  replaces: reference.optional(),
});

export const AUCTION_ORDERS_CSV = {
  columns: {
    ref: 'text',
    auction: 'code',
    day: 'date',
    type: 'word',
    period: 'code',
    lastPeriod: 'code',
    side: 'word',
    price: 'number',
    volume: 'number',
    portfolio: 'text',
    parent: 'text',
    group: 'text',
    replaces: 'text',
  },
  required: ['ref', 'day', 'period', 'price', 'volume'],
  decisive: ['side', 'type'],
  schema: row,
} as const;

type Row = z.output<typeof row>;
interface Line {
  readonly line: number;
  readonly row: Row;
}

/** A sale is negative, unless the row has a side. */
function volumeOf({ line, row: { side: named, volume } }: Line): string {
  if (named && volume.startsWith('-'))
    throw new InputError(
      `Line ${line}: the volume cannot be negative in a row that has a side. Remove the sign or the side.`,
    );
  return named === 'sell' && Number(volume) > 0 ? `-${volume}` : volume;
}

function requireSame(first: Line, lines: readonly Line[], columns: readonly (keyof Row)[]): void {
  for (const { line, row: other } of lines) {
    const column = columns.find((name) => other[name] !== first.row[name]);
    if (column)
      throw new InputError(
        `Line ${line}: the ${column} differs from that on line ${first.line}, which has the same ref.`,
      );
  }
}

/** One row is a limit order: all of its volume on the good side of its price, and nothing beyond. */
function curveOf(first: Line, lines: readonly Line[]): object {
  const unfit = lines.find(({ row: each }) => each.lastPeriod ?? each.parent ?? each.group);
  if (unfit)
    throw new InputError(
      `Line ${unfit.line}: only a block has a lastPeriod, a parent or a group. Give it the type block.`,
    );
  requireSame(first, lines, ['period']);
  const { period: name, price } = first.row;
  const given = lines.map((each) => [each.row.price, volumeOf(each)]);
  const points = (lines.length > 1 ? given : [...given, [price, '0']]).sort(
    (a, b) => Number(a[0]) - Number(b[0]) || Number(b[1]) - Number(a[1]),
  );
  return isHour(name) ? { hour: name, points } : { period: Number(name), points };
}

function quartersOf({ line, row: { day: delivery, period: from, lastPeriod: to = from } }: Line): number[] {
  const within = (name: string): number[] => (isHour(name) ? quartersIn(delivery, name) : [Number(name)]);
  const first = within(from)[0] ?? 0;
  const last = within(to).at(-1) ?? 0;
  if (first < 1 || last < first || last > deliveryDay(delivery).quarters)
    throw new InputError(`Line ${line}: ${delivery} has no periods from ${from} to ${to}.`);
  return Array.from({ length: last - first + 1 }, (_, at) => first + at);
}

function blockOf(first: Line, lines: readonly Line[]): object {
  requireSame(first, lines, ['price', 'parent', 'group']);
  const volumes: Record<number, string> = {};
  for (const each of lines) {
    for (const quarter of quartersOf(each)) {
      if (quarter in volumes)
        throw new InputError(
          `Line ${each.line}: an earlier row of this block already covers quarter ${quarter}.`,
        );
      volumes[quarter] = volumeOf(each);
    }
  }
  const { price, parent, group } = first.row;
  return { price, volumes, parent, group };
}

/** Rows with one ref make one JSON order: the points of a curve, or the parts of a block. Any fault refuses the whole file. */
export function auctionOrdersFromCsv(bytes: Buffer, options?: CsvOptions): Buffer {
  const orders = groupedBy(
    readCsv(bytes, AUCTION_ORDERS_CSV, options),
    ({ row: each }) => `${each.auction} ${each.day} ${each.ref}`,
  );
  const messages = [...orders.values()].flatMap((lines) =>
    lines.slice(0, 1).map((first) => {
      requireSame(first, lines, ['type', 'portfolio', 'replaces']);
      const { ref, auction, type, portfolio, replaces } = first.row;
      const terms = type === 'curve' ? { curve: curveOf(first, lines) } : { block: blockOf(first, lines) };
      const order = checked(`Line ${first.line}`, idaOrder, {
        auction,
        day: first.row.day,
        portfolio,
        replaces,
        ...terms,
      });
      return JSON.stringify({ type: 'ida-order', ref, ...order });
    }),
  );
  return Buffer.from(messages.join('\n'));
}
