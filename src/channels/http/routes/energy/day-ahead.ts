import { z } from 'zod';
import { warsawTime } from '../../../../basics/dates.ts';
import { gateOf } from '../../../../core/exchange/ida/gates.ts';
import { formatTenths } from '../../../../core/exchange/ida/units.ts';
import { EXCHANGE_RATES, IDA_ORDERS, IDA_RUNS, type IdaRun } from '../../../../core/exchange/rows.ts';
import { AUCTION_ORDERS_CSV, auctionOrdersFromCsv } from '../../../../formats/energy/auction-orders-csv.ts';
import { idaPrices } from '../../../../formats/energy/json-ida.ts';
import { readPublishedPrices } from '../../../../formats/energy/published-prices.ts';
import { day, eic, maybe, text } from '../../../../formats/energy/values.ts';
import { decimal } from '../../../../formats/values.ts';
import { readResults } from '../../../../store/energy/exchange-queries.ts';
import { selectRows } from '../../../../store/rows.ts';
import { carryOut, commandRoute } from '../../commands.ts';
import { bounded, csvOptions, csvQuery, describeCsv } from '../../csv-upload.ts';
import { limit, route } from '../../route.ts';
import { submissionRoute, submit } from '../../submission.ts';
import { publicRoute } from './shared.ts';

/** The loaded orders offer twice `volume`, and one order may be for at most twice this. */
const MOST_VOLUME = 50_000;

function statusOf(
  run: IdaRun | undefined,
  now: number,
  { opens, closes }: ReturnType<typeof gateOf>,
): string {
  if (run) return run.status;
  return now < opens ? 'not yet open' : now < closes ? 'open' : 'not held';
}

export const dayAheadRoutes = [
  route({
    ...submissionRoute,
    path: '/v1/exchange/auction-orders',
    summary: 'Enters curves and blocks from a CSV file; rows with one ref make one order',
    query: submissionRoute.query.extend(csvQuery),
    bytes: describeCsv(AUCTION_ORDERS_CSV),
    handle: (call) => submit(call, auctionOrdersFromCsv(bounded(call.bytes), csvOptions(call))),
  }),
  route({
    ...publicRoute,
    path: '/v1/exchange/day-ahead-auction',
    summary:
      "The state of a delivery day's coupled day-ahead auction, and its prices and flows once they are final",
    query: z.object({ day }),
    answer: z.object({
      status: text.describe('`not yet open`, `open`, `not held`, or SOLV, PREL, FINL or CNCL'),
      text: maybe,
      opensAt: text,
      closesAt: text,
      lowestPrice: text,
      highestPrice: text,
      background: z.boolean().describe("Whether a real day's prices have been loaded"),
      grid: z
        .object({ results: maybe, schedule: maybe, text: maybe })
        .optional()
        .describe('How the grid operator has answered the ZWMC and the ZGMC'),
      result: z
        .object({
          ...idaPrices,
          welfare: text,
          gap: text,
          indices: z.record(text, text),
          borders: z.array(
            z.object({ area: text, imports: z.array(text).describe('MW; an export is negative') }),
          ),
        })
        .optional(),
    }),
    async handle({ services: { database, reference, state }, query }) {
      const session = { auction: 'SDAC', day: query.day } as const;
      const { code, sdac } = reference.directory.settings.exchange;
      const gate = gateOf(session);
      const [run] = await selectRows(database, IDA_RUNS, { equal: session, orderBy: 'day' });
      const background = await selectRows(database, IDA_ORDERS, {
        equal: { ...session, member: code, ref: 'DEMAND-1' },
      });
      const { solution, coupling } = run ?? {};
      const head = {
        status: statusOf(run, state.now(), gate),
        text: run?.text,
        opensAt: warsawTime(gate.opens),
        closesAt: warsawTime(gate.closes),
        lowestPrice: sdac.lowestPrice,
        highestPrice: sdac.highestPrice,
        background: background.length > 0,
        grid: coupling?.results && {
          results: coupling.results,
          schedule: coupling.schedule,
          text: coupling.text,
        },
      };
      if (run?.status !== 'FINL' || !solution) return head;
      const { prices, volumes, curtailedPeriods, welfare, gap } = solution;
      const { indices } = await readResults(database, 'SDAC', query.day, state.now());
      const borders = Object.entries(coupling?.imports ?? {}).map(([area, flows]) => ({
        area,
        imports: flows.map(formatTenths),
      }));
      return { ...head, result: { prices, volumes, curtailedPeriods, welfare, gap, indices, borders } };
    },
  }),
  route({
    ...publicRoute,
    path: '/v1/exchange/euro-rates',
    summary: 'The daily rates at which trades in euro are converted, latest first',
    query: z.object({ limit }),
    answer: z.object({ rates: z.array(z.object({ day: text, rate: text })) }),
    async handle({ services, query }) {
      const rows = await selectRows(services.database, EXCHANGE_RATES, {
        limit: query.limit,
        orderBy: 'day DESC',
      });
      return { rates: rows.map((row) => ({ day: row.day, rate: row.rate })) };
    },
  }),
  route({
    ...commandRoute,
    path: '/v1/operator/exchange/published-prices',
    summary: "Loads a real day's prices into the day-ahead auction, as the orders of the rest of the market",
    query: z.object({
      day: day.optional().describe("The delivery day in the hub. By default the file's day"),
      from: day.optional().describe("Which of the file's days to use"),
      area: eic.optional().describe("Which of the document's areas to use"),
      volume: decimal(1)
        .refine(
          (volume) => Number(volume) > 0 && Number(volume) <= MOST_VOLUME,
          `must be above 0 and at most ${MOST_VOLUME}`,
        )
        .default('3000')
        .describe('The MW that trade at the published price'),
      impact: decimal(2)
        .default('0')
        .describe('How many złoty the price moves when members buy or sell the whole of `volume`'),
    }),
    bytes:
      'An ENTSO-E Publication_MarketDocument, or JSON with a unit, and prices that each have a time and a price',
    answer: commandRoute.answer.extend({ day: text, from: text, currency: text }),
    async handle(call) {
      const { translator, reference } = call.services;
      const { volume, impact, ...choice } = call.query;
      const home = reference.directory.settings.grid.area;
      const { from, ...published } = readPublishedPrices(bounded(call.bytes, 'file of prices'), translator, {
        ...choice,
        home,
      });
      const result = await carryOut(call, 'load-published-prices', {
        kind: 'load-published-prices',
        ...published,
        volume,
        impact,
      });
      return { ...result, day: published.day, from, currency: published.currency };
    },
  }),
];
