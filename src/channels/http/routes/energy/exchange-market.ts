import { z } from 'zod';
import { type Instant, warsawDay, warsawTime } from '../../../../basics/dates.ts';
import { formatQuantity, fromScaled } from '../../../../basics/decimal.ts';
import { NotFound } from '../../../../basics/errors.ts';
import { isDayAhead } from '../../../../core/exchange/ida/gates.ts';
import {
  type Instrument,
  instrumentNamed,
  instrumentsAround,
} from '../../../../core/exchange/markets/instruments.ts';
import { clearingNames, m7Name, sapriName } from '../../../../core/exchange/markets/intraday-names.ts';
import { sessionsUnder } from '../../../../core/exchange/markets/sessions.ts';
import { stateAt, type TradingState } from '../../../../core/exchange/restrictions.ts';
import { AUCTION_RESULTS } from '../../../../core/exchange/results/results.ts';
import { CAPACITIES, IDA_RUNS, RESTRICTIONS } from '../../../../core/exchange/rows.ts';
import { inMegawatts } from '../../../../core/exchange/schedules/schedules.ts';
import { dayResults } from '../../../../formats/energy/json-exchange.ts';
import { idaPrices, idaSession } from '../../../../formats/energy/json-ida.ts';
import { day, label, market, maybe, text } from '../../../../formats/energy/values.ts';
import type { Side } from '../../../../messages/energy/exchange/trading.ts';
import { readDepth, readResults } from '../../../../store/energy/exchange-queries.ts';
import { selectRows } from '../../../../store/rows.ts';
import { storedView } from '../../listing.ts';
import { limit, route, type Services } from '../../route.ts';
import { publicRoute } from './shared.ts';

const auctionView = storedView(AUCTION_RESULTS, { quantities: ['volume'] });
const levels = z.array(z.object({ price: text, area: text, quantity: text, orders: z.int() }));
const names = z.object({ m7: text, sapri: maybe, clearing: z.array(text) });

async function statesAt(
  { database, reference }: Services,
  now: Instant,
): Promise<(instrument: Instrument) => TradingState> {
  const restrictions = await selectRows(database, RESTRICTIONS, { open: true });
  return (instrument) => stateAt(sessionsUnder(reference.directory.poland), restrictions, instrument, now);
}

function namesOf(
  { market: name, size, delivery }: Instrument,
  now: Instant,
): z.input<typeof names> | undefined {
  const [span] = name === 'XBID' ? (delivery?.spans ?? []) : [];
  return (
    span && {
      m7: m7Name(span, warsawDay(now)),
      sapri: size < 1000n ? sapriName(span) : undefined,
      clearing: clearingNames(span),
    }
  );
}

export const exchangeMarketRoutes = [
  route({
    ...publicRoute,
    path: '/v1/exchange/instruments',
    summary: "The exchange's instruments that are listed now, each with its phase",
    query: z.object({ market: market.optional() }),
    answer: z.object({
      instruments: z.array(
        z.object({
          instrument: text,
          market,
          names: names.optional(),
          size: text.describe('MWh or tonnes in one contract'),
          deliveryDay: maybe,
          state: text,
          nextPhaseAt: maybe,
          expiresAt: maybe,
        }),
      ),
    }),
    async handle({ services, query }) {
      const now = services.state.now();
      const sessions = sessionsUnder(services.reference.directory.poland);
      const stateOf = await statesAt(services, now);
      const timeOf = (instant: Instant | undefined): string | undefined =>
        instant ? warsawTime(instant) : undefined;
      const listed = instrumentsAround(warsawDay(now)).filter(
        (each) => (query.market ?? each.market) === each.market && sessions.isListed(each, now),
      );
      return {
        instruments: listed.map((each) => ({
          instrument: each.code,
          market: each.market,
          names: namesOf(each, now),
          size: fromScaled(each.size, 3),
          deliveryDay: each.delivery?.day,
          state: stateOf(each),
          nextPhaseAt: timeOf(sessions.phases(each, now).find(({ from }) => from > now)?.from),
          expiresAt: timeOf(sessions.expiry(each, now)),
        })),
      };
    },
  }),
  route({
    ...publicRoute,
    path: '/v1/exchange/depth',
    summary: "An instrument's book by price, without names",
    query: z.object({ instrument: label, limit }),
    answer: z.object({ instrument: text, names: names.optional(), state: text, buy: levels, sell: levels }),
    async handle({ services, query }) {
      const now = services.state.now();
      const instrument = instrumentNamed(query.instrument, warsawDay(now));
      if (!instrument) throw new NotFound(`There is no instrument ${query.instrument}.`);
      const state = (await statesAt(services, now))(instrument);
      const sideOf = async (side: Side): Promise<z.input<typeof levels>> => {
        const found = await readDepth(
          services.database,
          instrument.code,
          side,
          state === 'call',
          query.limit,
        );
        return found.map((level) => ({ ...level, quantity: formatQuantity(level.quantity) }));
      };
      return {
        instrument: instrument.code,
        names: namesOf(instrument, now),
        state,
        buy: await sideOf('buy'),
        sell: await sideOf('sell'),
      };
    },
  }),
  route({
    ...publicRoute,
    path: '/v1/exchange/results',
    summary: "A market's prices, volumes and indices for a delivery day",
    query: z.object({ market, day }),
    answer: dayResults,
    handle: ({ services, query }) =>
      readResults(services.database, query.market, query.day, services.state.now()),
  }),
  route({
    ...publicRoute,
    path: '/v1/exchange/capacities',
    summary: 'What is left on each border, in MW for each quarter of a day',
    query: z.object({ day }),
    answer: z.object({ borders: z.array(z.object({ from: text, to: text, available: z.array(text) })) }),
    async handle({ services, query }) {
      const rows = await selectRows(services.database, CAPACITIES, {
        equal: query,
        orderBy: 'from_area, to_area',
      });
      return {
        borders: rows.map((row) => ({
          from: row.fromArea,
          to: row.toArea,
          available: inMegawatts(row.available),
        })),
      };
    },
  }),
  route({
    ...publicRoute,
    path: '/v1/exchange/auctions',
    summary:
      "A delivery day's single-price auctions, oldest first, each with its curves of demand and supply",
    query: z.object({ day, market: market.optional(), instrument: label.optional() }),
    answer: z.object({
      auctions: z.array(
        auctionView.schema.extend({
          curves: z
            .array(z.object({ price: text, demand: text, supply: text }))
            .describe(
              'Cumulative, lowest price first. A large book is reduced to 100 points, which include all those near the price',
            ),
        }),
      ),
    }),
    async handle({ services, query: { day: deliveryDay, ...equal } }) {
      const rows = await selectRows(services.database, AUCTION_RESULTS, {
        equal: { ...equal, deliveryDay },
        orderBy: 'at, instrument',
      });
      return { auctions: rows.map((row) => ({ ...auctionView.show(row), curves: [...row.curves] })) };
    },
  }),
  route({
    ...publicRoute,
    path: '/v1/exchange/intraday-auctions',
    summary: "The state of a delivery day's intraday auctions, and their prices once they are final",
    query: z.object({ day }),
    answer: z.object({
      auctions: z.array(
        z.object({
          ...idaSession,
          status: text,
          text: maybe,
          result: z.object({ ...idaPrices, welfare: text, gap: text }).optional(),
        }),
      ),
    }),
    async handle({ services, query }) {
      const all = await selectRows(services.database, IDA_RUNS, { equal: query, orderBy: 'auction' });
      const runs = all.filter((run) => !isDayAhead(run));
      return {
        auctions: runs.map(({ auction, status, text: why, solution }) => {
          if (status !== 'FINL' || !solution) return { auction, day: query.day, status, text: why };
          const { prices, volumes, curtailedPeriods, welfare, gap } = solution;
          return {
            auction,
            day: query.day,
            status,
            result: { prices, volumes, curtailedPeriods, welfare, gap },
          };
        }),
      };
    },
  }),
];
