import { z } from 'zod';
import { warsawTime } from '../../../basics/dates.ts';
import { CHANNELS } from '../../../messages/reference.ts';
import { countUndeliverable, readUndeliverable } from '../../../store/undeliverable.ts';
import { idIn, paging } from '../listing.ts';
import { participantFilter, route, type Services, viewerOf } from '../route.ts';

const channelSchema = z.object({
  participant: z.string(),
  channel: z.enum(CHANNELS),
  state: z
    .enum(['up', 'down', 'paused', 'off'])
    .describe('`off` means that this node does not serve the channel'),
  faults: z
    .array(z.object({ direction: z.enum(['in', 'out']), text: z.string().optional() }))
    .describe('The directions in which the channel fails. Only the operator sees the reasons'),
  backlog: z.number().describe('Messages that are still to be pushed'),
  undeliverable: z.number().describe('Messages that were refused permanently, or set aside'),
});

async function channelsOf(
  services: Services,
  code: string | undefined,
  showsWhy: boolean,
): Promise<z.input<typeof channelSchema>[]> {
  const { reference, state, faults, database } = services;
  const states = services.channelStates();
  const counts = await countUndeliverable(database);
  const pushedTo = [...reference.directory.participants.values()].filter(
    (each) => each.channel !== 'http' && (code ?? each.code) === each.code,
  );
  return pushedTo.map(({ code: participant, channel, paused }) => {
    const own = faults.on(channel).filter((fault) => fault.participant === participant);
    const health = own.length > 0 ? 'down' : (states[channel] ?? 'off');
    return {
      participant,
      channel,
      state: paused ? 'paused' : health,
      faults: own.map(({ direction, text }) => ({ direction, text: showsWhy ? text : undefined })),
      backlog: state.undelivered(participant),
      undeliverable: counts.get(participant) ?? 0,
    };
  });
}

const done = z.object({ done: z.literal(true) });
const numbered = z.object({ seq: z.number().describe("The message's number in the outbox") });

export const channelRoutes = [
  route({
    method: 'get',
    path: '/v1/channels',
    summary: 'The health of the channel of each participant that messages are pushed to',
    access: 'key',
    query: z.object({ participant: participantFilter }),
    answer: z.object({ channels: z.array(channelSchema) }),
    handle: async ({ services, caller, query }) => ({
      channels: await channelsOf(services, viewerOf(caller, query.participant), caller.isOperator),
    }),
  }),
  route({
    method: 'post',
    path: '/v1/operator/channels/{code}/pause',
    summary: 'Push nothing to a participant, and collect nothing from it; its messages wait in its outbox',
    access: 'operator',
    answer: done,
    async handle({ services, params: { code = '' } }) {
      await services.operator.changeParticipant(code, { paused: true }, 'pause-channel');
      return { done: true as const };
    },
  }),
  route({
    method: 'post',
    path: '/v1/operator/channels/{code}/resume',
    summary: "Resume a participant's paused channel",
    access: 'operator',
    answer: done,
    async handle({ services, params: { code = '' } }) {
      await services.operator.changeParticipant(code, { paused: null }, 'resume-channel');
      return { done: true as const };
    },
  }),
  route({
    method: 'post',
    path: '/v1/operator/channels/{code}/skip',
    summary: 'Set aside the next message of a paused channel, so that those behind it can go',
    access: 'operator',
    answer: numbered,
    handle: async ({ services, params: { code = '' } }) => ({
      seq: await services.operator.skipMessage(code),
    }),
  }),
  route({
    method: 'get',
    path: '/v1/undeliverable',
    summary: 'The messages that their recipient has refused permanently, or that were set aside',
    access: 'key',
    query: z.object({ ...paging, participant: participantFilter }),
    answer: z.object({
      undeliverable: z.array(
        z.object({
          id: z.number(),
          recipient: z.string(),
          message: z.string().describe('For GET /v1/messages/{id}'),
          type: z.string(),
          ref: z.string(),
          at: z.string(),
          reason: z.string(),
        }),
      ),
    }),
    async handle({ services, caller, query }) {
      const rows = await readUndeliverable(services.database, viewerOf(caller, query.participant), query);
      return {
        undeliverable: rows.map(({ seq, at, ...row }) => ({
          ...row,
          message: `outbox-${row.recipient}-${seq}`,
          at: warsawTime(at),
        })),
      };
    },
  }),
  route({
    method: 'post',
    path: '/v1/operator/undeliverable/{id}/retry',
    summary: 'Put an undeliverable message at the end of its outbox again, once',
    access: 'operator',
    answer: numbered,
    handle: async ({ services, params }) => ({
      seq: await services.operator.retryMessage(idIn(params, 'undeliverable message')),
    }),
  }),
];
