import { z } from 'zod';
import { warsawTime } from '../../../basics/dates.ts';
import { Conflict, NotFound } from '../../../basics/errors.ts';
import { MAX_FILE_MESSAGES } from '../../../formats/limits.ts';
import { memberCode } from '../../../formats/market-schema.ts';
import { describeFormalError } from '../../../messages/formal-error.ts';
import { receiptOf } from '../../../routing/gateway.ts';
import { sha256 } from '../../../routing/reference-data.ts';
import { findMessage } from '../../../store/inbox.ts';
import { readOutbox, rewindDelivery } from '../../../store/outbox.ts';
import { tellOtherNodes } from '../../../store/snapshot.ts';
import {
  after,
  formalErrorSchema,
  idempotencyKey,
  limit,
  Problem,
  route,
  viewerOf,
  wholeNumber,
} from '../route.ts';

const WAIT_MS = 30_000;

const receipt = z.object({
  id: z.string(),
  type: z.string().nullable(),
  ref: z.string().nullable(),
  error: formalErrorSchema.optional(),
});

export const messageRoutes = [
  route({
    method: 'post',
    path: '/v1/messages',
    summary: 'Send one message or many',
    access: 'key',
    idempotent: true,
    bytes: 'kdpw XML, FIN or ISO 20022, whatever the content type',
    query: z.object({
      wait: z
        .enum(['true', 'false'])
        .default('false')
        .describe('Answer once the replies are in the outboxes'),
    }),
    answer: z.object({ messages: z.array(receipt) }),
    statuses: { 200: 'Processed', 202: 'Stored, and not yet processed' },
    async handle(call) {
      const { gateway } = call.services;
      const key = idempotencyKey(call);
      const arrivals = await gateway.examineAll(call.bytes, { sender: call.caller.code, channel: 'http' });
      if (!arrivals)
        throw new Problem(413, `The body holds more than ${MAX_FILE_MESSAGES} messages. Nothing was stored.`);
      const delivery = key === undefined ? undefined : { key: `http ${key}`, digest: sha256(call.bytes) };
      const { status, rows } = await gateway.store({ arrivals, delivery });
      if (status === 'conflicting')
        throw new Conflict('This Idempotency-Key was used for another body. Nothing was stored.');
      const processed = call.query.wait === 'true' && (await gateway.whenProcessed(rows, WAIT_MS));
      const messages = rows.map(receiptOf);
      const error = messages.every((message) => message.error) ? messages[0]?.error : undefined;
      if (error)
        throw new Problem(422, describeFormalError(error), {
          code: error.code,
          line: error.line,
          path: error.path,
          messages,
        });
      call.status = processed ? 200 : 202;
      return { messages };
    },
  }),
  route({
    method: 'get',
    path: '/v1/messages/{id}',
    summary: 'A message that the caller sent, as it came, with its formal error if it had one',
    access: 'key',
    answer: receipt.extend({
      sender: z.string(),
      channel: z.string(),
      receivedAt: z.string(),
      processed: z.boolean(),
      body: z.string(),
      bodyBase64: z.string(),
    }),
    async handle({ services: { database, state }, caller, params: { id = '' } }) {
      const row = await findMessage(database, id);
      if (!row || (!caller.isOperator && row.sender !== caller.code))
        throw new NotFound(`You have sent no message ${id}.`);
      const { sender, channel, receivedAt, lane, seq } = row;
      const [raw, processed] = [Buffer.from(row.raw), (state.processed.get(lane) ?? 0) >= seq];
      return {
        ...receiptOf(row),
        sender,
        channel,
        receivedAt: warsawTime(receivedAt),
        processed,
        body: raw.toString(),
        bodyBase64: raw.toString('base64'),
      };
    },
  }),
  route({
    method: 'get',
    path: '/v1/outbox',
    summary: 'The messages sent to the caller, numbered from 1 without gaps',
    access: 'key',
    query: z.object({
      after,
      limit,
      wait: z.coerce.number().min(0).max(300).default(0).describe('Seconds to wait if there is nothing yet'),
      participant: memberCode.optional().describe('For the operator: whose outbox'),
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
    }),
    async handle({ services: { database, state, stopping }, caller, query }) {
      const recipient = viewerOf(caller, query.participant) ?? caller.code;
      await state.until(
        () => stopping.aborted || (state.outboxHeads.get(recipient) ?? 0) > query.after,
        query.wait * 1000,
      );
      const rows = await readOutbox(database, recipient, query.after, query.limit);
      return { messages: rows.map((row) => ({ ...row, createdAt: warsawTime(row.createdAt) })) };
    },
  }),
  route({
    method: 'post',
    path: '/v1/outbox/resend',
    summary: "Push the caller's outbox again from a sequence number, marked as possible duplicates",
    access: 'key',
    body: z.strictObject({ from: wholeNumber(1, 10 ** 15) }),
    answer: z.object({ channel: z.string(), from: z.number(), through: z.number() }),
    statuses: { 202: 'The messages will be pushed' },
    async handle(call) {
      const { database, state, reference } = call.services;
      const [{ code }, { from }] = [call.caller, call.body];
      const channel = reference.directory.participants.get(code)?.channel ?? 'http';
      if (channel === 'http')
        throw new Conflict(
          `Nothing is pushed to you. Read your messages again with GET /v1/outbox?after=${from - 1}.`,
        );
      await state.refresh();
      const through = state.outboxHeads.get(code) ?? 0;
      if (from > through) throw new Conflict(`Your outbox ends at ${through}.`);
      await rewindDelivery(database, code, from);
      await Promise.all([tellOtherNodes(database, state.node), state.refresh()]);
      call.status = 202;
      return { channel, from, through };
    },
  }),
];
