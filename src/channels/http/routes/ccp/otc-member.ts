import { z } from 'zod';
import type { OtcAccount, MonthOfFixings, StoredCurve } from '../../../../core/ccp/otc/books.ts';
import { allAccounts } from '../../../../core/ccp/otc/accounts.ts';
import { curveSourceSchema, indexName } from '../../../../formats/ccp/otc/json-rates.ts';
import { selectRows } from '../../../../store/rows.ts';
import { listing } from '../../listing.ts';
import { participantFilter, plainText, route, viewerOf } from '../../route.ts';

const own = (
  name: string,
  summary: string,
  more: { filters?: Record<string, z.ZodType>; hidden?: string[]; owner?: string },
): ReturnType<typeof listing> =>
  listing({ path: `/v1/ccp/otc/${name}`, summary, name, table: `otc_${name}`, owner: 'member', ...more });

export const otcMemberRoutes = [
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
