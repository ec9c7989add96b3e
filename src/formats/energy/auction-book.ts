import { z } from 'zod';
import { InputError, messageOf } from '../../basics/errors.ts';
import { faultOfBook } from '../../core/exchange/ida/book-checks.ts';
import { checked } from '../checked.ts';
import { decodeText } from '../text-file.ts';
import { name } from '../values.ts';
import { block, curve } from './json-ida.ts';
import { figure, market, quantity, serial, side } from './values.ts';

const MOST_PERIODS = 100;
const MOST_BLOCKS = 5000;

const fixingBook = z.strictObject({
  market: market.exclude(['XBID', 'IDA']),
  seed: z.int32().nonnegative().default(1),
  orders: z.array(z.strictObject({ id: name, side, price: figure, quantity })),
});

const idaBook = z.strictObject({
  market: z.literal('IDA'),
  periods: serial.max(MOST_PERIODS),
  curves: z.array(curve.extend({ id: name })).default([]),
  blocks: z
    .array(block.extend({ id: name, parent: name.optional(), group: name.optional() }))
    .max(MOST_BLOCKS)
    .default([]),
  priority: z.array(z.strictObject({ id: name, period: serial, volume: figure })).default([]),
});

export type FixingBook = z.output<typeof fixingBook>;

/** The file of `vistula auction`. Orders stand oldest first. */
export function readAuctionBook(subject: string, bytes: Buffer): FixingBook | z.output<typeof idaBook> {
  const text = decodeText(subject, bytes);
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch (error) {
    throw new InputError(`${subject} is not JSON: ${messageOf(error)}.`);
  }
  const book = checked(subject, z.discriminatedUnion('market', [fixingBook, idaBook]), content);
  const seen = new Set<string>();
  for (const { id } of book.market === 'IDA'
    ? [...book.curves, ...book.blocks, ...book.priority]
    : book.orders) {
    if (seen.has(id)) throw new InputError(`${subject}: the id ${id} is used twice.`);
    seen.add(id);
  }
  const fault = book.market === 'IDA' ? faultOfBook(book) : undefined;
  if (fault) throw new InputError(`${subject}: ${fault}`);
  return book;
}
