import { z } from 'zod';
import { readFixings, readHistory, readQuotes } from '../../../../formats/ccp/otc/csv-rates.ts';
import { type KnownIndices, ratesShape, sourcesOf } from '../../../../formats/ccp/otc/json-rates.ts';
import { memberCode, positiveAmount } from '../../../../formats/values.ts';
import { CLEARED_CURRENCIES } from '../../../../messages/ccp/index.ts';
import { indicesOf } from '../../../../messages/ccp/rates.ts';
import { carryOut, commandAt, commandRoute } from '../../commands.ts';
import { bounded, csvOptions, csvQuery } from '../../csv-upload.ts';
import { type Call, route } from '../../route.ts';

const account = z
  .string()
  .regex(/^PA-[A-Z0-9]{4}-[A-Za-z0-9]{1,10}$/, 'must be an account such as PA-0901-1');
const upload = { ...commandRoute, query: z.object(csvQuery) } as const;

const indicesFor = ({ services }: Call<unknown, unknown>): KnownIndices =>
  indicesOf(services.reference.directory.settings.ccp.otc);

const marketDataRoutes = [
  route({
    ...commandRoute,
    path: '/v1/operator/ccp/otc/rates',
    summary: 'Load curves, as discount factors or quotes, and fixings; all or none',
    body: z.strictObject(ratesShape).extend({
      asOf: z.string().optional().describe('Ignored: it lets a file for vistula price load as it is'),
    }),
    handle: (call) =>
      carryOut(call, 'load-rates', {
        kind: 'load-rates',
        curves: sourcesOf(call.body, indicesFor(call)),
        fixings: call.body.fixings,
      }),
  }),
  route({
    ...upload,
    path: '/v1/operator/ccp/otc/quotes',
    summary: 'Load quotes from CSV; they replace the curves that they name',
    bytes: 'CSV with the columns index, instrument, tenor, rate (in per cent)',
    handle: (call) =>
      carryOut(call, 'load-rates', {
        kind: 'load-rates',
        curves: readQuotes(bounded(call.bytes), { ...csvOptions(call), indices: indicesFor(call) }),
        fixings: {},
      }),
  }),
  route({
    ...upload,
    path: '/v1/operator/ccp/otc/fixings',
    summary:
      'Load fixings from CSV; tickers that are not a cleared index are skipped, and named in the answer',
    bytes: 'CSV with the columns date, index, rate (in per cent), or Data, Zamknięcie, Ticker',
    answer: commandRoute.answer.extend({ rows: z.number(), skipped: z.array(z.string()) }),
    async handle(call) {
      const { fixings, ...counts } = readFixings(bounded(call.bytes), {
        ...csvOptions(call),
        indices: indicesFor(call),
      });
      return {
        ...(await carryOut(call, 'load-rates', { kind: 'load-rates', curves: [], fixings })),
        ...counts,
      };
    },
  }),
  route({
    ...upload,
    path: '/v1/operator/ccp/otc/history',
    summary: 'Load past zero rates and euro prices from CSV, for the scenarios of initial margin',
    bytes: 'CSV with the columns date, curve, [tenor], rate (in per cent; for EURPLN the price)',
    handle: (call) =>
      carryOut(call, 'load-rate-history', {
        kind: 'load-rate-history',
        rows: readHistory(bounded(call.bytes), { ...csvOptions(call), indices: indicesFor(call) }),
      }),
  }),
];

const decisionRoutes = [
  commandAt(
    'ccp/otc/port',
    'port-otc-positions',
    "Move an account's trades, or those named, to another account at their last marks",
    z.strictObject({
      from: account,
      to: account,
      trades: z.array(z.int().positive()).min(1).optional(),
    }),
  ),
  commandAt(
    'ccp/otc/adjust',
    'adjust-otc-settlement',
    "Add a single payment between two accounts to the next day's settlement",
    z.strictObject({
      debit: account,
      credit: account,
      currency: z.enum(CLEARED_CURRENCIES),
      amount: positiveAmount,
    }),
  ),
  commandAt(
    'ccp/otc/auction',
    'auction-otc-portfolio',
    "Auction a defaulter's OTC trades, in equal units",
    z.strictObject({ member: memberCode, units: z.int().min(1).max(1000).default(1) }),
  ),
  commandAt(
    'ccp/otc/cover',
    'cover-otc-default',
    "Pay a defaulter's OTC debits out of its collateral, and then the default fund",
    z.strictObject({
      member: memberCode,
      buyer: memberCode
        .optional()
        .describe('The member that buys any collateral that is used and is not złoty'),
    }),
  ),
  route({
    ...commandRoute,
    path: '/v1/operator/ccp/otc/retry',
    summary: 'Try unpaid OTC payments and queued deals again now',
    handle: (call) => carryOut(call, 'retry-otc', { kind: 'retry-otc' }),
  }),
];

export const otcOperatorRoutes = [...marketDataRoutes, ...decisionRoutes];
