// A day's published day-ahead prices: an ENTSO-E price document, or a JSON list of times and prices.
import { z } from 'zod';
import { type Day, type Instant, parseInstant, warsawTime } from '../../basics/dates.ts';
import { toScaled } from '../../basics/decimal.ts';
import { dayOf, deliveryDay, HOUR, MINUTE, QUARTER, quarterOf } from '../../basics/delivery.ts';
import { InputError, messageOf } from '../../basics/errors.ts';
import { pointsIn, type Series } from '../../messages/energy/grid.ts';
import type { PublishedDay } from '../../messages/energy/ida.ts';
import { describeFormalError } from '../../messages/formal-error.ts';
import { checked } from '../checked.ts';
import { detectUtf16 } from '../encoding.ts';
import { split } from '../split/splitter.ts';
import { decodeText } from '../text-file.ts';
import type { Translator } from '../translator.ts';
import { figure } from './values.ts';

/** About a year. */
const MOST_QUARTERS = 40_000;

interface Prices {
  readonly currency: string | undefined;
  /** By the start of each quarter. */
  readonly byQuarter: ReadonlyMap<Instant, string>;
}

export interface Choice {
  /** The day of delivery in the hub. By default the file's. */
  readonly day?: Day;
  /** Which of the file's days. By default `day`, if the file has it, or else its only one. */
  readonly from?: Day;
  /** Which of a document's areas. By default `home`, if it has it, or else its only one. */
  readonly area?: string;
  readonly home: string;
}

const listSchema = z.object({
  unit: z.enum(['PLN/MWh', 'EUR/MWh']),
  prices: z
    .array(
      z.object({
        time: z
          .string()
          .transform((time) => parseInstant(time.replace(' ', 'T')) ?? NaN)
          .refine(
            (start) => start % QUARTER === 0,
            'must be the start of a quarter, such as 2026-03-08 00:15:00+01:00',
          ),
        price: z
          .union([z.number(), z.string()])
          .transform((price): string | number => String(price))
          .pipe(figure),
      }),
    )
    .min(1)
    .max(MOST_QUARTERS),
});

/** If every time is on the hour, the prices are for hours. Otherwise they are for quarters. */
function fromList(text: string): Prices {
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch (error) {
    throw new InputError(`The file is neither XML nor JSON: ${messageOf(error)}.`);
  }
  const { unit, prices } = checked('The file', listSchema, content);
  const length = prices.every(({ time }) => time % HOUR === 0) ? HOUR : QUARTER;
  const byQuarter = new Map<Instant, string>();
  for (const { time, price } of prices) {
    if (byQuarter.has(time)) throw new InputError(`The file has two prices for ${warsawTime(time)}.`);
    for (let start = time; start < time + length; start += QUARTER) byQuarter.set(start, price);
  }
  return { currency: unit.slice(0, 3), byQuarter };
}

/** Of an area's several auctions, the first is the coupled one. */
function seriesFor(all: readonly Series[], { area, home }: Choice): Series[] {
  const areas = [...new Set(all.flatMap(({ inArea, currency }) => (currency && inArea) || []))];
  const chosen = area ?? (areas.length === 1 ? areas[0] : home);
  const own = all.filter(({ inArea, currency }) => currency && inArea === chosen);
  if (own.length === 0)
    throw new InputError(
      `The document has no prices for ${chosen ?? home}. Its areas are: ${areas.join(', ') || 'none'}.`,
    );
  const first = own.reduce((least, { sequence = 1 }) => Math.min(least, sequence), Infinity);
  return own.filter(({ sequence = 1 }) => sequence === first);
}

/** Where periods overlap, the finer resolution holds. */
function fromDocument(bytes: Buffer, translator: Translator, choice: Choice): Prices {
  const [piece, second] = split(bytes);
  const read = piece && translator.read(piece.content);
  if (read?.errors) throw new InputError(describeFormalError(read.errors[0]));
  if (read?.message.kind !== 'price-document' || second)
    throw new InputError('The file is not one Publication_MarketDocument.');
  const own = seriesFor(read.message.series, choice);
  const periods = own.flatMap((series) => series.periods.map((period) => ({ series, period })));
  if (new Set(own.map(({ currency }) => currency)).size > 1)
    throw new InputError('The prices are in more than one currency.');
  if (
    periods.reduce((sum, { period }) => sum + Date.parse(period.end) - Date.parse(period.start), 0) >
    MOST_QUARTERS * QUARTER
  )
    throw new InputError(`The document covers more than ${MOST_QUARTERS} quarters.`);
  const byQuarter = new Map<Instant, string>();
  for (const { series, period } of periods.sort((a, b) => b.period.minutes - a.period.minutes)) {
    if (![15, 30, 60].includes(period.minutes))
      throw new InputError(`Series ${series.id}: the resolution must be 15, 30 or 60 minutes.`);
    for (const [at, point] of pointsIn(series, period).entries()) {
      const { price, position = 0 } = point ?? {};
      if (price === undefined) continue;
      if (toScaled(price, 2) === undefined)
        throw new InputError(
          `Series ${series.id}, position ${position}: a price may have at most two decimals.`,
        );
      for (let minute = 0; minute < period.minutes; minute += 15)
        byQuarter.set(Date.parse(period.start) + (at * period.minutes + minute) * MINUTE, price);
    }
  }
  return { currency: own[0]?.currency, byQuarter };
}

function sourceDay({ byQuarter }: Prices, { day, from }: Choice): Day {
  const days = [...new Set([...byQuarter.keys()].map(dayOf))].sort();
  const chosen = from ?? (days.length === 1 ? days[0] : day);
  if (chosen === undefined || !days.includes(chosen))
    throw new InputError(
      `Choose one of the file's days with the parameter from. The file has: ${days.slice(0, 31).join(', ') || 'none'}.`,
    );
  return chosen;
}

export function readPublishedPrices(
  bytes: Buffer,
  translator: Translator,
  choice: Choice,
): Pick<PublishedDay, 'day' | 'currency' | 'prices'> & { from: Day } {
  const start = new TextDecoder(detectUtf16(bytes) ?? 'utf-8').decode(bytes.subarray(0, 1000));
  const found = start.trimStart().startsWith('<')
    ? fromDocument(bytes, translator, choice)
    : fromList(decodeText('The file', bytes));
  const { currency, byQuarter } = found;
  if (currency !== 'PLN' && currency !== 'EUR')
    throw new InputError(`The prices are in ${currency ?? ''}, and not in PLN or EUR.`);
  const from = sourceDay(found, choice);
  const prices = Array.from({ length: deliveryDay(from).quarters }, (_, index) => {
    const quarter = quarterOf(from, index).start;
    const price = byQuarter.get(quarter);
    if (price === undefined) throw new InputError(`The file has no price for ${warsawTime(quarter)}.`);
    return price;
  });
  return { day: choice.day ?? from, from, currency, prices };
}
