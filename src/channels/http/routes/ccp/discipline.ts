import { z } from 'zod';
import { NotFound } from '../../../../basics/errors.ts';
import { idOf } from '../../../../core/depository/lifecycle/requests.ts';
import { memberCode, positiveAmount, price } from '../../../../formats/values.ts';
import { carryOut, commandRoute } from '../../commands.ts';
import { listing } from '../../listing.ts';
import { type Route, route } from '../../route.ts';

export const disciplineRoutes: readonly Route[] = [
  listing({
    path: '/v1/ccp/penalty-payments',
    summary: "The caller's monthly penalties on cleared instructions",
    name: 'payments',
    table: 'ccp_penalty_payments',
    owner: 'member',
    hidden: ['transferRef'],
    filters: ['month'],
  }),
  listing({
    path: '/v1/ccp/buy-ins',
    summary: "The buy-ins of the caller's failing nets",
    name: 'buyIns',
    table: 'ccp_buy_ins',
    owner: 'member',
    hidden: ['awaits'],
    filters: ['stage'],
  }),
  route({
    ...commandRoute,
    path: '/v1/operator/ccp/buy-ins/{id}/result',
    summary: 'End a buy-in with a purchase from a clearing member, or without one by cash compensation',
    body: z.strictObject({
      purchase: z.strictObject({ seller: memberCode, quantity: positiveAmount, price }).optional(),
    }),
    handle(call) {
      const id = idOf(call.params.id);
      if (!id) throw new NotFound(`There is no buy-in ${call.params.id ?? ''}.`);
      return carryOut(call, 'finish-buy-in', { kind: 'finish-buy-in', id, ...call.body });
    },
  }),
];
