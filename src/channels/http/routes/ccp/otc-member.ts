import { z } from 'zod';
import { InputError } from '../../../../basics/errors.ts';
import {
  OTC_ACCOUNTS,
  OTC_ADJUSTMENTS,
  OTC_AUCTIONS,
  OTC_CURVES,
  OTC_DEALS,
  OTC_FIXINGS,
  OTC_MARGINS,
  OTC_PAYMENTS,
  OTC_SETTLEMENTS,
  OTC_TRADES,
} from '../../../../core/ccp/otc/books.ts';
import { allAccounts } from '../../../../core/ccp/otc/accounts.ts';
import { curveSourceSchema, indexName, notAnIndex } from '../../../../formats/ccp/otc/json-rates.ts';
import { indicesOf } from '../../../../messages/ccp/rates.ts';
import { selectRows } from '../../../../store/rows.ts';
import { listing } from '../../listing.ts';
import { participantFilter, plainText, route, viewerOf } from '../../route.ts';

const own = <Name extends string>(
  name: Name,
): { path: `/v1/ccp/otc/${Name}`; name: Name; owner: string } => ({
  path: `/v1/ccp/otc/${name}`,
  name,
  owner: 'member',
});

export const otcMemberRoutes = [
  listing({
    ...own('deals'),
    summary: 'The deals that the caller has sent as a feed, each with its current status',
    table: OTC_DEALS,
    owner: 'feed',
    filters: { dealId: plainText, status: plainText },
  }),
  listing({
    ...own('trades'),
    summary: "The caller's OTC trades, with their terms and last marks",
    table: OTC_TRADES,
    filters: { account: plainText, status: plainText, dealId: plainText },
  }),
  listing({
    ...own('settlements'),
    summary: "Each day's settlement amount and its parts, by account and currency",
    table: OTC_SETTLEMENTS,
    filters: { account: plainText, currency: plainText },
  }),
  listing({
    ...own('adjustments'),
    summary: 'Settlement adjustments from auctions, porting and the operator',
    table: OTC_ADJUSTMENTS,
    filters: { account: plainText },
  }),
  listing({
    ...own('payments'),
    summary: "The caller's net OTC payments",
    table: OTC_PAYMENTS,
    filters: { status: plainText, currency: plainText },
    hidden: ['requestRef'],
  }),
  listing({
    ...own('margins'),
    summary: 'Initial margin by account and currency, in złoty',
    table: OTC_MARGINS,
    filters: { account: plainText },
    hidden: ['exposure'],
  }),
  listing({
    ...own('auctions'),
    summary: "Auctions of the caller's trades",
    table: OTC_AUCTIONS,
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
        await selectRows(database, OTC_ACCOUNTS, { equal: { member } }),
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
      const loaded = (await selectRows(database, OTC_CURVES)).map(({ source }) => source);
      return {
        curves: [...new Map([...curves, ...loaded].map((each) => [each.name, each])).values()],
        fixingSource,
        history: margin.history,
      };
    },
  }),
  route({
    method: 'get',
    path: '/v1/ccp/otc/indices',
    summary: "The market's indices, with their conventions and their names in FpML",
    access: 'key',
    answer: z.object({
      indices: z.array(
        z.object({
          name: z.string(),
          currency: z.string(),
          centre: z.string(),
          months: z.int().describe('The tenor in months, or 0 for an overnight index'),
          basis: z.int(),
          endOfMonth: z.boolean(),
          fixingDays: z.int(),
          fpml: z.array(z.string()),
          cleared: z.boolean(),
        }),
      ),
    }),
    handle({ services: { reference } }) {
      const { otc } = reference.directory.settings.ccp;
      const indices = [...indicesOf(otc)].map(([name, index]) => ({
        name,
        ...index,
        fpml: [...index.fpml],
        cleared: otc.eligibility.indices?.includes(name) ?? true,
      }));
      return { indices };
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
      const known = indicesOf(reference.directory.settings.ccp.otc);
      if (!known.has(index)) throw new InputError(`index ${notAnIndex(known)}.`);
      const months = await selectRows(database, OTC_FIXINGS, { equal: { indexName: index } });
      const loaded = Object.fromEntries(months.flatMap(({ rates }) => Object.entries(rates)));
      return { fixings: { ...reference.directory.settings.ccp.otc.fixings[index], ...loaded } };
    },
  }),
];
