import { addDays, type Day, type Instant } from '../../basics/dates.ts';
import { hundredths, type Hundredths } from '../../basics/decimal.ts';
import { QUOTES } from '../../core/exchange/books.ts';
import { AUCTION_RESULTS, summarise, type Turnover } from '../../core/exchange/results/results.ts';
import type { MarketName } from '../../messages/energy/exchange/markets.ts';
import type { DayResults } from '../../messages/energy/exchange/results.ts';
import type { Side } from '../../messages/energy/exchange/trading.ts';
import { requireBooksFrom } from '../archive/catalogue.ts';
import type { Sql } from '../database.ts';
import { selectRows } from '../rows.ts';
import { timestamp } from '../tables.ts';

type Summed = Pick<Turnover, 'instrument' | 'kind' | 'trades'> &
  Record<'volume' | 'weighted' | 'sum' | 'low' | 'high', string>;

/** Of the trades for delivery on `day` that were made by `until`. */
export async function readResults(
  sql: Sql,
  market: MarketName,
  day: Day,
  until: Instant,
): Promise<DayResults> {
  const sums = await sql.query<Summed>(
    `SELECT instrument, kind, count(*) AS trades, sum(quantity) AS volume, round(sum(price * quantity) * 10000) AS weighted,
       sum(price), min(price) AS low, max(price) AS high
     FROM exchange_trades WHERE market = $1 AND delivery_day BETWEEN $4 AND $2 AND at <= $3 GROUP BY 1, 2 ORDER BY 1, 2`,
    // A block of XBID lasts up to 49 hours, so it can start as many as three days before.
    [market, day, timestamp(until), market === 'XBID' ? addDays(day, -3) : day],
  );
  // It is asked after the reading, so that a round of the archiver in between cannot leave the sums short.
  await requireBooksFrom(sql, day, 'folder exchange_trades');
  const turnover = sums.map(({ instrument, kind, trades, volume, weighted, sum, low, high }) => ({
    instrument,
    kind,
    trades,
    volume: hundredths(volume),
    weighted: BigInt(weighted),
    priceSum: hundredths(sum),
    low: hundredths(low),
    high: hundredths(high),
  }));
  const auctions = await selectRows(sql, AUCTION_RESULTS, {
    equal: { market, deliveryDay: day },
    orderBy: 'at',
  });
  const quotes = await selectRows(sql, QUOTES, {
    equal: { deliveryDay: day },
    orderBy: 'day',
  });
  return summarise(market, day, { turnover, auctions: auctions.filter(({ at }) => at <= until), quotes });
}

interface Level {
  readonly price: string;
  readonly area: string;
  readonly quantity: Hundredths;
  readonly orders: number;
}

/** The best levels of one side. An iceberg shows only its slice, and orders for the auction only while it is being called. */
export async function readDepth(
  sql: Sql,
  instrument: string,
  side: Side,
  inCall: boolean,
  limit: number,
): Promise<Level[]> {
  const levels = await sql.query<Omit<Level, 'quantity'> & { quantity: string }>(
    `SELECT price, area, sum(coalesce(shown, remaining)) AS quantity, count(*) AS orders FROM exchange_orders
     WHERE open AND instrument = $1 AND side = $2 AND status = 'ACTV' AND ($3 OR validity <> 'auction-only')
     GROUP BY 1, 2 ORDER BY price ${side === 'buy' ? 'DESC' : ''}, area LIMIT $4`,
    [instrument, side, inCall, limit],
  );
  return levels.map((level) => ({ ...level, quantity: hundredths(level.quantity) }));
}

export async function readReserved(sql: Sql, member: string): Promise<Hundredths> {
  const [row] = await sql.query<{ sum: string | null }>(
    `SELECT sum(reserved) FROM (SELECT reserved FROM exchange_orders WHERE open AND member = $1
       UNION ALL SELECT reserved FROM ida_orders WHERE status = 'ACTV' AND member = $1) orders`,
    [member],
  );
  return hundredths(row?.sum ?? '0');
}
