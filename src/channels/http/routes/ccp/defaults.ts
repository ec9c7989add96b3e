import { z } from 'zod';
import { DEFAULTS } from '../../../../core/ccp/defaults/books.ts';
import { isin, memberCode, positiveAmount, price } from '../../../../formats/values.ts';
import { FUND_PARTS } from '../../../../messages/ccp/fund.ts';
import { selectRows } from '../../../../store/rows.ts';
import { commandAt } from '../../commands.ts';
import { storedView } from '../../listing.ts';
import { participantFilter, route, viewerOf } from '../../route.ts';

const member = memberCode;
const part = z.enum(FUND_PARTS).default('exchange');

const view = storedView(DEFAULTS);

export const defaultRoutes = [
  route({
    method: 'get',
    path: '/v1/ccp/defaults',
    summary: "The caller's latest default, and what has been covered of it",
    access: 'key',
    query: z.object({ participant: participantFilter }),
    answer: z.object({ defaults: z.array(view.schema) }),
    async handle({ services, caller, query }) {
      const rows = await selectRows(services.database, DEFAULTS, {
        equal: {
          member: viewerOf(caller, query.participant),
        },
      });
      return { defaults: rows.map(view.show) };
    },
  }),
  commandAt(
    'ccp/defaults/declare',
    'declare-default',
    'Declare a member in default: no new trades, no releases, and its nets come back from the depository',
    z.strictObject({ member }),
  ),
  commandAt(
    'ccp/defaults/use-fund',
    'use-fund',
    "Make an amount available for settlement, out of a defaulter's margins and the guarantee fund",
    z.strictObject({
      member,
      part,
      amount: positiveAmount,
      buyer: memberCode
        .optional()
        .describe('The member that buys any collateral that is used and is not złoty'),
    }),
  ),
  commandAt(
    'ccp/defaults/close-out',
    'close-out',
    "Hand a defaulter's positions to another member, and cover the loss",
    z.strictObject({
      member,
      part,
      counterparty: memberCode,
      prices: z.record(isin, price).default({}).describe('By default the reference prices'),
    }),
  ),
  commandAt(
    'ccp/defaults/end',
    'end-default',
    'End a default. What has not been closed out is instructed again',
    z.strictObject({ member }),
  ),
];
