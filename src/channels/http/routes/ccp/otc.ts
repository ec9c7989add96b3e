import { z } from 'zod';
import type { OtcAccount, MonthOfFixings, StoredCurve } from '../../../../core/ccp/otc/books.ts';
import { allAccounts } from '../../../../core/ccp/otc/accounts.ts';
import { readFixings, readHistory, readQuotes } from '../../../../formats/ccp/otc/csv-rates.ts';
import {
  curveSourceSchema,
  indexName,
  ratesShape,
  sourcesOf,
} from '../../../../formats/ccp/otc/json-rates.ts';
import { memberCode, positiveAmount } from '../../../../formats/values.ts';
import { CLEARED_CURRENCIES } from '../../../../messages/ccp/index.ts';
import { selectRows } from '../../../../store/rows.ts';
import { carryOut, commandRoute } from '../../commands.ts';
import { listing } from '../../listing.ts';
import { participantFilter, plainText, Problem, route, viewerOf } from '../../route.ts';

const MAX_CSV_BYTES = 4 * 1024 * 1024;

const account = z
  .string()
  .regex(/^PA-[A-Z0-9]{4}-[A-Za-z0-9]{1,10}$/, 'must be an account such as PA-0901-1');
const upload = {
  ...commandRoute,
  query: z.object({
    encoding: plainText.optional().describe('For a file in a legacy code page, such as windows-1250'),
  }),
} as const;

function bounded(bytes: Buffer): Buffer {
  if (bytes.length > MAX_CSV_BYTES)
    throw new Problem(413, `A file may have ${MAX_CSV_BYTES} bytes at most. Split it.`);
  return bytes;
}

const own = (
  name: string,
  summary: string,
  more: { filters?: Record<string, z.ZodType>; hidden?: string[]; owner?: string },
): ReturnType<typeof listing> =>
  listing({ path: `/v1/ccp/otc/${name}`, summary, name, table: `otc_${name}`, owner: 'member', ...more });

const readRoutes = [
  own('deals', 'What the caller has sent as a feed, and how each deal stands now', {
    owner: 'feed',
    filters: { dealId: plainText, status: plainText },
  }),
  own('trades', "The caller's OTC trades, with their terms and last marks", {
    filters: { account: plainText, status: plainText, dealId: plainText },
  }),
  own('settlements', "Each day's settlement amount and its parts, by account and currency", {
    filters: { account: plainText, currency: plainText },
  }),
  own('adjustments', 'Settlement adjustments from auctions, porting and the operator', {
    filters: { account: plainText },
  }),
  own('payments', "The caller's net OTC payments", {
    filters: { status: plainText, currency: plainText },
    hidden: ['requestRef'],
  }),
  own('margins', 'Initial margin by account and currency, in złoty', {
    filters: { account: plainText },
    hidden: ['exposure'],
  }),
  own('auctions', "Auctions of the caller's trades", {
    filters: { status: plainText },
    hidden: ['bids', 'errors'],
  }),
  route({
    method: 'get',
    path: '/v1/ccp/otc/accounts',
    summary: "The caller's OTC accounts",
    access: 'key',
    query: z.object({ participant: participantFilter }),
    answer: z.object({
      accounts: z.array(
        z.object({
          member: z.string(),
          account: z.string(),
          type: z.string(),
          netting: z.boolean(),
          status: z.string(),
        }),
      ),
    }),
    async handle({ services: { database, reference }, caller, query }) {
      const member = viewerOf(caller, query.participant);
      const accounts = allAccounts(
        reference.directory.settings.ccp.otc,
        await selectRows<OtcAccount>(database, 'otc_accounts', { equal: { member } }),
      );
      return { accounts: accounts.filter((each) => (member ?? each.member) === each.member) };
    },
  }),
  route({
    method: 'get',
    path: '/v1/ccp/otc/curves',
    summary: 'The curves in use, and where the fixings and the history for margin come from',
    access: 'key',
    answer: z.object({ curves: z.array(curveSourceSchema), fixingSource: z.string(), history: z.string() }),
    async handle({ services: { database, reference } }) {
      const { curves, fixingSource, margin } = reference.directory.settings.ccp.otc;
      const loaded = (await selectRows<StoredCurve>(database, 'otc_curves')).map(({ source }) => source);
      return {
        curves: [...new Map([...curves, ...loaded].map((each) => [each.name, each])).values()],
        fixingSource,
        history: margin.history,
      };
    },
  }),
  route({
    method: 'get',
    path: '/v1/ccp/otc/fixings',
    summary: "An index's fixings, by day",
    access: 'key',
    query: z.object({ index: indexName }),
    answer: z.object({ fixings: z.record(z.string(), z.number()) }),
    async handle({ services: { database, reference }, query: { index } }) {
      const months = await selectRows<MonthOfFixings>(database, 'otc_fixings', {
        equal: { indexName: index },
      });
      const loaded = Object.fromEntries(months.flatMap(({ rates }) => Object.entries(rates)));
      return { fixings: { ...reference.directory.settings.ccp.otc.fixings[index], ...loaded } };
    },
  }),
];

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
        curves: sourcesOf(call.body),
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
        curves: readQuotes(bounded(call.bytes), call.query.encoding),
        fixings: {},
      }),
  }),
  route({
    ...upload,
    path: '/v1/operator/ccp/otc/fixings',
    summary: 'Load fixings from CSV; tickers that are no cleared index are skipped, and named in the answer',
    bytes: 'CSV with the columns date, index, rate (in per cent), or Data, Zamknięcie, Ticker',
    answer: commandRoute.answer.extend({ rows: z.number(), skipped: z.array(z.string()) }),
    async handle(call) {
      const { fixings, ...counts } = readFixings(bounded(call.bytes), call.query.encoding);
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
        rows: readHistory(bounded(call.bytes), call.query.encoding),
      }),
  }),
];

const decisionRoutes = [
  route({
    ...commandRoute,
    path: '/v1/operator/ccp/otc/port',
    summary: "Move an account's trades, or those named, to another account at their last marks",
    body: z.strictObject({
      from: account,
      to: account,
      trades: z.array(z.int().positive()).min(1).optional(),
    }),
    handle: (call) => carryOut(call, 'port-otc-positions', { kind: 'port-otc-positions', ...call.body }),
  }),
  route({
    ...commandRoute,
    path: '/v1/operator/ccp/otc/adjust',
    summary: "Add a single payment between two accounts to the next day's settlement",
    body: z.strictObject({
      debit: account,
      credit: account,
      currency: z.enum(CLEARED_CURRENCIES),
      amount: positiveAmount,
    }),
    handle: (call) =>
      carryOut(call, 'adjust-otc-settlement', { kind: 'adjust-otc-settlement', ...call.body }),
  }),
  route({
    ...commandRoute,
    path: '/v1/operator/ccp/otc/auction',
    summary: "Auction a defaulter's OTC trades, in equal units",
    body: z.strictObject({ member: memberCode, units: z.int().min(1).max(1000).default(1) }),
    handle: (call) =>
      carryOut(call, 'auction-otc-portfolio', { kind: 'auction-otc-portfolio', ...call.body }),
  }),
  route({
    ...commandRoute,
    path: '/v1/operator/ccp/otc/cover',
    summary: "Pay a defaulter's OTC debits out of its collateral, and then the default fund",
    body: z.strictObject({
      member: memberCode,
      buyer: memberCode.optional().describe('Buys whatever collateral is used that is not złoty'),
    }),
    handle: (call) => carryOut(call, 'cover-otc-default', { kind: 'cover-otc-default', ...call.body }),
  }),
  route({
    ...commandRoute,
    path: '/v1/operator/ccp/otc/retry',
    summary: 'Try unpaid OTC payments and queued deals again now',
    handle: (call) => carryOut(call, 'retry-otc', { kind: 'retry-otc' }),
  }),
];

export const otcRoutes = [...readRoutes, ...marketDataRoutes, ...decisionRoutes];
