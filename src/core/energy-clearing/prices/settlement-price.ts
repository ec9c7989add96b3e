import { addDays, type Day } from '../../../basics/dates.ts';
import { formatMoney, formatQuantity, hundredths, type Hundredths } from '../../../basics/decimal.ts';
import { rounded } from '../../../basics/fraction.ts';
import { groupedBy, total } from '../../../basics/lists.ts';
import { compareText } from '../../../basics/text.ts';
import {
  concluded,
  type Explained,
  isTakenOver,
  recordFigure,
  type Scope,
  type SeriesState,
} from '../books.ts';
import { endOfMonth, type Series, seriesOf, standardOf, volumeOf } from '../series.ts';
import { priceFromIndices } from './podeek.ts';

const PRICED_TRADES = 5;

export const stateOf = ({ books }: Scope, series: string): SeriesState =>
  books.series.get(series) ?? { series, trades: [], closed: false };

export function addForwardTrade(
  scope: Scope,
  series: string,
  ref: string,
  price: Hundredths,
  quantity: number,
): void {
  const state = stateOf(scope, series);
  scope.books.series.put({
    ...state,
    trades: [...state.trades, { ref, price: formatMoney(price), quantity }].slice(-PRICED_TRADES),
  });
}

/** An annulled trade gives its place among the last five to the one before them, which the positions still show. */
export function removeForwardTrade(scope: Scope, series: string, ref: string): void {
  const state = stateOf(scope, series);
  const kept = state.trades.filter((trade) => trade.ref !== ref);
  const known = new Set([ref, ...kept.map((trade) => trade.ref)]);
  const positions = scope.books.positions
    .inOrder()
    .filter(
      (each) => each.series === series && !each.priceIndex && !isTakenOver(each) && !known.has(each.ref),
    );
  // One side may have been closed in part.
  const earlier = [...groupedBy(positions, (each) => each.ref)].map(([earlierRef, sides]) => ({
    ref: earlierRef,
    price: formatMoney(sides[0]?.price ?? 0n),
    quantity: Math.max(...sides.map(({ quantity }) => quantity)),
  }));
  scope.books.series.put({ ...state, trades: [...earlier, ...kept].slice(-PRICED_TRADES) });
}

function fromTrades({ trades }: SeriesState): Explained | undefined {
  if (trades.length === 0) return undefined;
  const turnover = total(trades, ({ price, quantity }) => hundredths(price) * BigInt(quantity));
  const steps = trades.map(({ ref, price, quantity }) => `Trade ${ref}: ${quantity} MW at ${price}`);
  return concluded(steps, 'Average', rounded([turnover, total(trades, ({ quantity }) => BigInt(quantity))]));
}

function fromEarlierSeries(scope: Scope, series: Series): Explained | undefined {
  const earlier = scope.books.series
    .inOrder()
    .map((state) => ({ other: seriesOf(state.series), value: state.price ?? state.announced }))
    .filter(
      ({ other, value }) =>
        value !== undefined && standardOf(other) === standardOf(series) && other.from < series.from,
    )
    .sort((a, b) => compareText(a.other.from, b.other.from))
    .at(-1);
  return earlier?.value === undefined
    ? undefined
    : concluded([], `The price of ${earlier.other.code}`, earlier.value);
}

function fromAnnouncement({ announced }: SeriesState): Explained | undefined {
  return announced === undefined ? undefined : concluded([], 'Announced by the clearing house', announced);
}

/** § 7, 1 and 2. */
function whileTraded(scope: Scope, series: Series): Explained | undefined {
  const state = stateOf(scope, series.code);
  return fromTrades(state) ?? fromEarlierSeries(scope, series) ?? fromAnnouncement(state);
}

/** The whole quarters that are still ahead, and the months before the first of them. */
function seriesAfter({ code, to }: Series, monthEnd: Day): Series[] {
  const parts: Series[] = [];
  for (let from = addDays(monthEnd, 1); from <= to; from = addDays(parts.at(-1)?.to ?? to, 1)) {
    const month = Number(from.slice(5, 7));
    const period = month % 3 === 1 ? `Q-${(month + 2) / 3}` : `M-${from.slice(5, 7)}`;
    parts.push(seriesOf(`${code.slice(0, code.indexOf('_'))}_${period}-${from.slice(2, 4)}`));
  }
  return parts;
}

/** § 7, 3: the rest of this month by the indices, and what follows at the prices of its own series. */
function whileDelivered(scope: Scope, series: Series, tomorrow: Day): Explained | undefined {
  const calendar = scope.directory.poland;
  const monthEnd = series.tenor === 'week' ? series.to : endOfMonth(tomorrow);
  const parts = [
    {
      name: `To ${monthEnd}`,
      volume: volumeOf(calendar, series, tomorrow, monthEnd),
      price: priceFromIndices(scope, series, tomorrow, monthEnd),
    },
    ...seriesAfter(series, monthEnd).map((part) => ({
      name: part.code,
      volume: volumeOf(calendar, part),
      price: whileTraded(scope, part) ?? priceFromIndices(scope, part, part.from, part.to),
    })),
  ].filter(({ volume }) => volume > 0n);
  if (parts.length === 0 || parts.some(({ price }) => !price)) return undefined;
  const steps = parts.flatMap(({ name, volume, price }) => [
    ...(price?.steps ?? []),
    `${name}: ${formatQuantity(volume)} MWh at that price`,
  ]);
  const turnover = total(parts, ({ volume, price }) => volume * (price?.value ?? 0n));
  return concluded(steps, 'Weighted by volume', rounded([turnover, total(parts, ({ volume }) => volume)]));
}

/** Where the rules give nothing, the last price stands. */
function derive(scope: Scope, series: Series): Explained | undefined {
  const tomorrow = addDays(scope.businessDay, 1);
  const state = stateOf(scope, series.code);
  let derived;
  if (series.tenor === 'custom') derived = priceFromIndices(scope, series, tomorrow, series.to);
  else
    derived = series.from < tomorrow ? whileDelivered(scope, series, tomorrow) : whileTraded(scope, series);
  return (
    derived ??
    (state.price === undefined
      ? fromAnnouncement(state)
      : concluded([], 'The last price, for want of indices', state.price))
  );
}

/** The price in force. A series that has none yet gets what it would be given now. */
export function settlementPriceOf(scope: Scope, series: Series): Hundredths | undefined {
  return stateOf(scope, series.code).price ?? derive(scope, series)?.value;
}

/** Earlier series first, since a later one may take their price. */
export function fixSettlementPrices(scope: Scope): void {
  const { books, businessDay } = scope;
  const all = books.series.inOrder().map((state) => seriesOf(state.series));
  for (const series of all.sort((a, b) => compareText(a.from, b.from))) {
    const isOver = series.to <= businessDay;
    const derived = isOver ? undefined : derive(scope, series);
    const state = stateOf(scope, series.code);
    // A series that is over stays a week, for the payments that still need its price.
    books.series.put({
      ...state,
      price: derived?.value ?? state.price,
      closed: addDays(series.to, 7) < businessDay,
    });
    if (derived) recordFigure(scope, { kind: 'settlement-price', subject: series.code, ...derived });
  }
}
