import { z } from 'zod';
import { formatMoney } from '../../../../basics/decimal.ts';
import { type Contribution, RESERVE } from '../../../../core/ccp/fund/books.ts';
import { percent } from '../../../../formats/ccp/settings.ts';
import { amount, day, isin, memberCode, positiveAmount } from '../../../../formats/values.ts';
import { DERIVATIVES_PARTS, FUND_PARTS } from '../../../../messages/ccp/fund.ts';
import { readBalances } from '../../../../store/ccp/queries.ts';
import { selectRows } from '../../../../store/rows.ts';
import { carryOut, commandRoute } from '../../commands.ts';
import { listing, storedView } from '../../listing.ts';
import { participantFilter, plainText, route, viewerOf } from '../../route.ts';

const [member, part] = [memberCode, z.enum(FUND_PARTS)];

const contributionView = storedView('ccp_contributions');

export const fundRoutes = [
  route({
    method: 'get',
    path: '/v1/ccp/fund',
    summary: "The caller's contribution to each part of the guarantee fund, and its share in the reserve",
    access: 'key',
    query: z.object({ participant: participantFilter }),
    answer: z.object({ contributions: z.array(contributionView.schema.extend({ reserve: z.string() })) }),
    async handle({ services: { database }, caller, query }) {
      const viewer = viewerOf(caller, query.participant);
      const reserves = await readBalances(database, viewer, RESERVE);
      const shares = new Map(
        reserves.map(({ owner, account, quantity }) => [`${owner} ${account}`, quantity]),
      );
      const rows = await selectRows<Contribution>(database, 'ccp_contributions', {
        equal: { member: viewer },
      });
      return {
        contributions: rows.map((row) => ({
          ...contributionView.show(row),
          reserve: formatMoney(shares.get(`${row.member} ${row.part}`) ?? 0n),
        })),
      };
    },
  }),
  listing({
    path: '/v1/ccp/fund/payments',
    summary:
      "The caller's payments to and from the guarantee fund. An amount is positive when the member pays",
    name: 'payments',
    table: 'ccp_fund_payments',
    filters: { kind: plainText, status: plainText },
    owner: 'member',
    hidden: ['sale', 'requestRef'],
  }),
  route({
    ...commandRoute,
    path: '/v1/operator/ccp/fund/join',
    summary: 'Admit a member to a part of the fund, by default with the minimum contribution',
    body: z.strictObject({ member, part, contribution: amount.optional() }),
    handle: (call) => carryOut(call, 'join-fund', { kind: 'join-fund', ...call.body }),
  }),
  route({
    ...commandRoute,
    path: '/v1/operator/ccp/fund/leave',
    summary: 'Let a member leave a part of the fund',
    body: z.strictObject({
      member,
      part,
      accruedIncome: amount
        .default('0')
        .describe('Its share in income that has accrued but not been received'),
    }),
    handle: (call) => carryOut(call, 'leave-fund', { kind: 'leave-fund', ...call.body }),
  }),
  route({
    ...commandRoute,
    path: '/v1/operator/ccp/fund/risk',
    summary: "Set a security's risk parameter R for annex 1",
    body: z.strictObject({ isin, percent }),
    handle: (call) => carryOut(call, 'set-risk-parameter', { kind: 'set-risk-parameter', ...call.body }),
  }),
  route({
    ...commandRoute,
    path: '/v1/operator/ccp/fund/derivatives',
    summary: "Give a member's daily margins and premiums for annex 2",
    body: z.strictObject({
      member,
      part: z.enum(DERIVATIVES_PARTS),
      days: z
        .array(
          z.strictObject({ day, margin: amount, bought: amount.default('0'), sold: amount.default('0') }),
        )
        .min(1)
        .max(100),
    }),
    handle: (call) => carryOut(call, 'report-derivatives', { kind: 'report-derivatives', ...call.body }),
  }),
  route({
    ...commandRoute,
    path: '/v1/operator/ccp/fund/income',
    summary:
      "Collect income or a recovery for a part's reserve, from a participant or the clearing house's own cash",
    body: z.strictObject({
      part,
      source: z.enum(['investment-income', 'recovery']),
      amount: positiveAmount,
      payer: memberCode.optional(),
    }),
    handle: (call) => carryOut(call, 'book-fund-income', { kind: 'book-fund-income', ...call.body }),
  }),
];
