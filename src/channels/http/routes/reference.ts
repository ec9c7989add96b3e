import { z } from 'zod';
import { NotFound } from '../../../basics/errors.ts';
import {
  instrumentSchema,
  newParticipantSchema,
  participantSchema,
  withoutDefaults,
} from '../../../formats/market-schema.ts';
import { day, price } from '../../../formats/values.ts';
import type { Instrument } from '../../../messages/reference.ts';
import { withoutSecrets } from '../../../routing/operator.ts';
import { readRestated } from '../../../store/depository/splits.ts';
import { readPrices } from '../../../store/reference.ts';
import { limit, route, type Services } from '../route.ts';

const participantView = participantSchema.omit({ keySha256: true, fileSigning: true });
/** A split can leave a nominal with more decimals than one that is given may have. */
const instrumentView = instrumentSchema.extend({ nominal: price.optional() });
const keyView = z.object({ key: z.string().describe('Shown only this once') });

function participantOf({ reference }: Services, code: string): z.input<typeof participantView> {
  const participant = reference.directory.participants.get(code);
  if (!participant) throw new NotFound(`There is no participant ${code}.`);
  return withoutSecrets(participant);
}

async function instrumentsOf({ database, reference }: Services): Promise<ReadonlyMap<string, Instrument>> {
  return (await readRestated(database, reference.directory)).instruments;
}

async function instrumentOf(services: Services, isin: string): Promise<Instrument> {
  const instrument = (await instrumentsOf(services)).get(isin);
  if (!instrument) throw new NotFound(`There is no instrument ${isin}.`);
  return instrument;
}

export const referenceRoutes = [
  route({
    method: 'get',
    path: '/v1/participants',
    summary:
      "The participants. Others' code, name, BIC, roles and status are public; the rest is the caller's own",
    access: 'key',
    answer: z.object({ participants: z.array(participantView) }),
    handle: ({ services, caller }) => ({
      participants: Array.from(
        services.reference.directory.participants.values(),
        ({ code, name, bic, roles, status }) =>
          caller.isOperator || caller.code === code
            ? participantOf(services, code)
            : { code, name, bic, roles, status },
      ),
    }),
  }),
  route({
    method: 'get',
    path: '/v1/instruments',
    summary: 'The listed instruments, with prices and nominals restated for the splits booked since',
    access: 'key',
    answer: z.object({ instruments: z.array(instrumentView) }),
    handle: async ({ services }) => ({ instruments: [...(await instrumentsOf(services)).values()] }),
  }),
  route({
    method: 'get',
    path: '/v1/instruments/{isin}/prices',
    summary: "An instrument's imported prices, by day",
    access: 'key',
    query: z.object({ from: day.default('0001-01-01'), limit }),
    answer: z.object({ prices: z.array(z.object({ date: z.string(), price: z.string() })) }),
    async handle({ services, params: { isin = '' }, query }) {
      const prices = await readPrices(
        services.database,
        (await instrumentOf(services, isin)).isin,
        query.from,
        query.limit,
      );
      return { prices: prices.map((each) => ({ date: each.day, price: each.price })) };
    },
  }),
  route({
    method: 'post',
    path: '/v1/operator/participants',
    summary: 'Add a participant, with its accounts and opening balances',
    access: 'operator',
    body: newParticipantSchema,
    answer: participantView,
    statuses: { 201: 'Added' },
    async handle(call) {
      await call.services.operator.addParticipant(call.body);
      call.status = 201;
      return participantOf(call.services, call.body.code);
    },
  }),
  route({
    method: 'patch',
    path: '/v1/operator/participants/{code}',
    summary: 'Change or suspend a participant; null removes a key',
    access: 'operator',
    body: withoutDefaults(participantSchema.omit({ code: true })),
    answer: participantView,
    async handle({ services, params: { code = '' }, body }) {
      await services.operator.changeParticipant(code, body);
      return participantOf(services, code);
    },
  }),
  route({
    method: 'post',
    path: '/v1/operator/participants/{code}/key',
    summary: 'Give a participant a new key; the old one stops working',
    access: 'operator',
    answer: keyView,
    handle: async ({ services, params: { code = '' } }) => ({ key: await services.operator.rotateKey(code) }),
  }),
  route({
    method: 'post',
    path: '/v1/operator/key',
    summary: 'Give the operator a new key; the old one stops working',
    access: 'operator',
    answer: keyView,
    handle: async ({ services }) => ({ key: await services.operator.rotateKey() }),
  }),
  route({
    method: 'post',
    path: '/v1/operator/instruments',
    summary: 'List an instrument',
    access: 'operator',
    body: instrumentSchema,
    answer: instrumentView,
    statuses: { 201: 'Added' },
    async handle(call) {
      await call.services.operator.saveInstruments([call.body], 'new');
      call.status = 201;
      return instrumentOf(call.services, call.body.isin);
    },
  }),
  route({
    method: 'patch',
    path: '/v1/operator/instruments/{isin}',
    summary: 'Change or suspend an instrument; null removes a key',
    access: 'operator',
    body: withoutDefaults(instrumentSchema.omit({ isin: true })),
    answer: instrumentView,
    async handle({ services, params: { isin = '' }, body }) {
      await services.operator.saveInstruments([{ ...body, isin }], 'existing');
      return instrumentOf(services, isin);
    },
  }),
];
