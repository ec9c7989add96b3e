import { z } from 'zod';
import { warsawTime } from '../../../basics/dates.ts';
import { InputError } from '../../../basics/errors.ts';
import { holdingProblem } from '../../../formats/market-file.ts';
import { accountSchema } from '../../../formats/market-schema.ts';
import { accountId, currency, isin, memberCode, name, positiveAmount } from '../../../formats/values.ts';
import { readActions, readParked } from '../../../store/operations.ts';
import { carryOut, commandRoute, requireParticipant } from '../commands.ts';
import { idIn, paging } from '../listing.ts';
import { limit, route } from '../route.ts';

export const operatorRoutes = [
  route({
    ...commandRoute,
    path: '/v1/operator/cash',
    summary: "Fund or withdraw a member's cash",
    body: z.strictObject({
      action: z.enum(['fund', 'withdraw']),
      participant: memberCode,
      currency,
      amount: positiveAmount,
    }),
    handle(call) {
      const { action, participant, currency: asset, amount } = call.body;
      requireParticipant(call.services, participant);
      if (!call.services.reference.directory.settings.depository.currencies.includes(asset))
        throw new InputError(`${asset} is not a settlement currency.`);
      return carryOut(call, `${action}-cash`, {
        kind: 'adjust-balances',
        adjustments: [{ participant, asset, quantity: action === 'fund' ? amount : `-${amount}` }],
      });
    },
  }),
  route({
    ...commandRoute,
    path: '/v1/operator/securities',
    summary: "Register securities on a member's account, or withdraw them",
    body: z.strictObject({
      action: z.enum(['register', 'withdraw']),
      participant: memberCode,
      account: accountId.optional(),
      isin,
      quantity: positiveAmount,
    }),
    handle(call) {
      const { action, participant, account, isin: asset, quantity } = call.body;
      requireParticipant(call.services, participant);
      const problem = holdingProblem(call.services.reference.directory.instruments.get(asset), quantity);
      if (problem) throw new InputError(`${asset} ${problem}.`);
      const adjustment = {
        participant,
        account,
        asset,
        quantity: action === 'register' ? quantity : `-${quantity}`,
      };
      return carryOut(call, `${action}-securities`, { kind: 'adjust-balances', adjustments: [adjustment] });
    },
  }),
  route({
    ...commandRoute,
    path: '/v1/operator/accounts',
    summary: 'Open another securities account for a member',
    body: accountSchema.omit({ holdings: true }).extend({ participant: memberCode }),
    handle(call) {
      requireParticipant(call.services, call.body.participant);
      return carryOut(call, 'open-account', {
        kind: 'open-accounts',
        accounts: [call.body],
        adjustments: [],
      });
    },
  }),
  route({
    ...commandRoute,
    path: '/v1/operator/instructions/{id}/cancel',
    summary: 'Cancel an instruction and its other side, with the reason CANS',
    query: z.object({ reason: name.optional() }),
    handle(call) {
      const id = idIn(call.params, 'instruction');
      return carryOut(call, 'cancel-instruction', {
        kind: 'cancel-instruction',
        id,
        reason: call.query.reason,
      });
    },
  }),
  route({
    method: 'get',
    path: '/v1/operator/parked',
    summary: 'The messages and events that could not be processed or routed, and wait for the operator',
    access: 'operator',
    query: z.object({ limit }),
    answer: z.object({
      parked: z.array(
        z.object({ id: z.string(), institution: z.string(), at: z.string(), error: z.string() }),
      ),
    }),
    handle: async ({ services, query }) => ({
      parked: (await readParked(services.database, query.limit)).map((row) => ({
        ...row,
        at: warsawTime(row.at),
      })),
    }),
  }),
  route({
    ...commandRoute,
    idempotent: false,
    path: '/v1/operator/parked/{id}/reprocess',
    summary: 'Process a parked message again, once',
    async handle(call) {
      const result = await call.services.operator.reprocess(call.params.id ?? '');
      call.status = result.done ? 200 : 202;
      return result;
    },
  }),
  route({
    method: 'get',
    path: '/v1/operator/actions',
    summary: 'The record of what the operator has done',
    access: 'operator',
    query: z.object(paging),
    answer: z.object({
      actions: z.array(
        z.object({
          id: z.number(),
          at: z.string(),
          marketTime: z.string(),
          action: z.string(),
          details: z.unknown(),
          refusal: z.string().nullable(),
        }),
      ),
    }),
    async handle({ services, query }) {
      const actions = await readActions(services.database, query);
      return {
        actions: actions.map((row) => ({
          ...row,
          at: warsawTime(row.at),
          marketTime: warsawTime(row.marketTime),
        })),
      };
    },
  }),
];
