import { z } from 'zod';
import { warsawTime } from '../../../basics/dates.ts';
import { Conflict } from '../../../basics/errors.ts';
import { requireOutboxFrom } from '../../../store/archive/catalogue.ts';
import { type OutboxRow, readOutbox, rewindDelivery } from '../../../store/outbox.ts';
import { tellOtherNodes } from '../../../store/snapshot.ts';
import { after, limit, participantFilter, route, viewerOf, wholeNumber } from '../route.ts';
import { submissionRoute, submit } from '../submission.ts';

export const messageRoutes = [
  route({
    ...submissionRoute,
    path: '/v1/messages',
    summary: 'Send one message or many',
    bytes: 'XML, FIN or JSON, whatever the content type',
    handle: (call) => submit(call, call.bytes),
  }),
  route({
    method: 'get',
    path: '/v1/outbox',
    summary: 'The messages sent to the caller, numbered from 1 without gaps',
    access: 'key',
    ungated: true,
    query: z.object({
      after,
      limit,
      wait: z.coerce.number().min(0).max(300).default(0).describe('Seconds to wait if there is nothing yet'),
      participant: participantFilter,
    }),
    answer: z.object({
      messages: z.array(
        z.object({
          seq: z.number(),
          type: z.string(),
          ref: z.string(),
          relatedRef: z.string().nullable(),
          createdAt: z.string(),
          body: z.string(),
        }),
      ),
      restores: z
        .number()
        .optional()
        .describe('Only in a sandbox. It changes when a restore has reset the outbox'),
    }),
    async handle({ services: { database, state, stopping, snapshots }, caller, query }) {
      const recipient = viewerOf(caller, query.participant) ?? caller.code;
      const before = state.restores;
      await state.until(
        () =>
          stopping.aborted ||
          state.restores !== before ||
          (state.outboxHeads.get(recipient) ?? 0) > query.after,
        query.wait * 1000,
      );
      const read = (): Promise<OutboxRow[]> => readOutbox(database, recipient, query.after, query.limit);
      const rows = await (snapshots ? snapshots.gate.pass(read) : read());
      // It is asked after the reading, so that a round of the archiver in between cannot leave a silent gap.
      await requireOutboxFrom(database, recipient, query.after + 1);
      const messages = rows.map((row) => ({ ...row, createdAt: warsawTime(row.createdAt) }));
      return snapshots ? { messages, restores: state.restores } : { messages };
    },
  }),
  route({
    method: 'post',
    path: '/v1/outbox/resend',
    summary: "Push the caller's outbox again from a sequence number, marked as possible duplicates",
    access: 'key',
    body: z.strictObject({ from: wholeNumber(1, 10 ** 15), participant: participantFilter }),
    answer: z.object({ channel: z.string(), from: z.number(), through: z.number() }),
    statuses: { 202: 'The messages will be pushed' },
    async handle(call) {
      const { database, state, reference } = call.services;
      const { from, participant } = call.body;
      const code = viewerOf(call.caller, participant) ?? call.caller.code;
      const channel = reference.directory.participants.get(code)?.channel ?? 'http';
      if (channel === 'http')
        throw new Conflict(
          `Nothing is pushed to ${code}, which reads its messages again with GET /v1/outbox?after=${from - 1}.`,
        );
      await state.refresh();
      const through = state.outboxHeads.get(code) ?? 0;
      if (from > through) throw new Conflict(`The outbox of ${code} ends at ${through}.`);
      await requireOutboxFrom(database, code, from);
      await rewindDelivery(database, code, from);
      await Promise.all([tellOtherNodes(database, state.node), state.refresh()]);
      call.status = 202;
      return { channel, from, through };
    },
  }),
];
