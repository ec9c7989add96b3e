import { z } from 'zod';
import { parseInstant, warsawTime } from '../../../basics/dates.ts';
import { NotFound } from '../../../basics/errors.ts';
import { describe, type Description } from '../../../formats/description.ts';
import { formatOfType } from '../../../formats/message-types.ts';
import { split } from '../../../formats/split/splitter.ts';
import type { InboxContent } from '../../../messages/commands.ts';
import { FORMATS } from '../../../messages/message.ts';
import type { Caller } from '../../../routing/reference-data.ts';
import { isVisibleTo, readConversation } from '../../../store/conversation.ts';
import { controlLane, parseInboxId, relayLane } from '../../../store/inbox.ts';
import { type Logged, type LoggedInFull, readLogged } from '../../../store/message-log.ts';
import { searchMessages } from '../../../store/message-search.ts';
import { isParked } from '../../../store/operations.ts';
import {
  formalErrorSchema,
  limit,
  participantFilter,
  plainText,
  route,
  type Services,
  viewerOf,
  wholeNumber,
} from '../route.ts';
import { codeEntry } from './toolkit.ts';

const text = z.string().nullable();
const instant = z
  .string()
  .refine((given) => parseInstant(given) !== undefined, 'must be a time such as 2027-03-01T09:00')
  .transform(parseInstant)
  .optional();
const capitals = plainText.toUpperCase().optional();

const headline = z.object({
  id: z.string(),
  direction: z.enum(['in', 'out']).describe('`in` is towards the hub'),
  at: z.string(),
  sender: z.string(),
  recipient: z.string(),
  type: text,
  ref: text,
  relatedRef: text.describe("The recipient's reference for what this answers"),
  isin: text,
  statuses: z.array(z.string()).describe('Such as NMAT/CMIS; of a message that came in, its formal error'),
  event: text.describe('The timetable event that led to it, if one did'),
});

function recipientOf({ institutions, clerks, reference }: Services, lane: string): string {
  const owner =
    institutions.find(({ name }) => [name, controlLane(name), relayLane(name)].includes(lane)) ??
    clerks.find(({ name }) => relayLane(name) === lane)?.institution;
  return owner?.codeIn(reference.directory) ?? lane;
}

function headlineOf(services: Services, message: Logged): z.input<typeof headline> {
  const { id, direction, party, type, ref, relatedRef, isin, status, reason, earlierStatus, causedBy } =
    message;
  return {
    id,
    direction,
    at: warsawTime(message.at),
    // An institution's references start with its code.
    sender: direction === 'in' ? party : (ref ?? '').slice(0, 4),
    recipient: direction === 'in' ? recipientOf(services, message.box) : party,
    type,
    ref,
    relatedRef,
    isin,
    statuses: [earlierStatus, status && reason ? `${status}/${reason}` : status].filter(
      (each) => each !== null,
    ),
    event: causedBy && !parseInboxId(causedBy) ? (causedBy.split(' ')[1] ?? null) : null,
  };
}

async function requireMessage({ database }: Services, caller: Caller, id: string): Promise<LoggedInFull> {
  const message = await readLogged(database, id);
  if (!message || !isVisibleTo(viewerOf(caller), message)) throw new NotFound(`You have no message ${id}.`);
  return message;
}

function contentOf({ translator }: Services, { content, bytes }: LoggedInFull): InboxContent | undefined {
  if (content !== null) return JSON.parse(content) as InboxContent;
  const [piece] = split(Buffer.from(bytes));
  const read = piece && translator.read(piece.content, { lenient: true });
  return read?.errors ? undefined : read?.message;
}

function descriptionOf(
  { translator, catalogue }: Services,
  type: string | null,
  content?: InboxContent,
): Description {
  if (!content) return { title: type ?? '', fields: [], complete: false };
  if (content.kind !== 'unread')
    return describe(content, formatOfType(type ?? ''), translator.tables, catalogue);
  const error = { kind: 'formal-rejection', ...content.error };
  return { ...describe(error, undefined, [], catalogue), title: 'A message that failed the formal checks' };
}

export const messageLogRoutes = [
  route({
    method: 'get',
    path: '/v1/messages',
    summary: 'Search what the caller has sent and been sent, the latest first',
    access: 'key',
    query: z.object({
      ref: plainText.optional().describe("A message's own reference, or the one that it answers; exact"),
      isin: capitals,
      participant: participantFilter,
      type: plainText.optional().describe('Such as MT548 or sese.024.001.08'),
      status: capitals.describe('A status, a reason or a formal error'),
      direction: z.enum(['in', 'out']).optional(),
      from: instant.describe("The market's time, included"),
      to: instant.describe("The market's time, excluded"),
      before: wholeNumber(1, 10 ** 15)
        .optional()
        .describe('The `next` of the last answer'),
      limit,
    }),
    answer: z.object({
      messages: z.array(headline),
      next: z
        .number()
        .nullable()
        .describe('Null once all have been searched. A slow search may end a page early'),
    }),
    async handle({ services, caller, query }) {
      const filter = { ...query, participant: viewerOf(caller, query.participant) };
      const { messages, next = null } = await searchMessages(services.database, filter, query);
      return { messages: messages.map((message) => headlineOf(services, message)), next };
    },
  }),
  route({
    method: 'get',
    path: '/v1/messages/{id}',
    summary: 'One message as it travelled, and as labelled fields with its codes explained',
    access: 'key',
    answer: headline.extend({
      seq: z.number().describe('Its number in its outbox or inbox lane'),
      format: z.enum(FORMATS).nullable(),
      channel: text.describe('How it came in'),
      processed: z.boolean(),
      parked: z.boolean(),
      error: formalErrorSchema.optional(),
      title: z.string(),
      fields: z.array(
        z.object({
          field: z.string(),
          label: z.string(),
          value: z.string(),
          place: z.string().optional(),
          meaning: codeEntry.optional(),
        }),
      ),
      complete: z.boolean().describe('Whether `fields` holds all of it'),
      body: z.string(),
      bodyBase64: z.string(),
    }),
    async handle({ services, caller, params: { id = '' } }) {
      const message = await requireMessage(services, caller, id);
      const { direction, box, seq, type, channel } = message;
      const [content, bytes] = [contentOf(services, message), Buffer.from(message.bytes)];
      const error = content?.kind === 'unread' ? content.error : undefined;
      return {
        ...headlineOf(services, message),
        seq,
        format: formatOfType(type ?? '') ?? null,
        channel,
        processed:
          direction === 'out' || services.state.isProcessed({ lane: box, seq, sender: message.party }),
        parked: await isParked(services.database, id),
        error,
        ...descriptionOf(services, type, content),
        // Commands and relays never had a wire format.
        body: bytes.length > 0 || error ? bytes.toString() : (message.content ?? ''),
        bodyBase64: bytes.toString('base64'),
      };
    },
  }),
  route({
    method: 'get',
    path: '/v1/messages/{id}/conversation',
    summary: 'Up to 100 messages around one, in order: its thread, what caused it, and what it caused',
    access: 'key',
    answer: z.object({ messages: z.array(headline.extend({ causedBy: text })) }),
    async handle({ services, caller, params: { id = '' } }) {
      const anchor = await requireMessage(services, caller, id);
      const messages = await readConversation(services.database, anchor, viewerOf(caller));
      const shown = new Set<string | null>(messages.map((message) => message.id));
      return {
        messages: messages.map((message) => ({
          ...headlineOf(services, message),
          causedBy: shown.has(message.causedBy) ? message.causedBy : null,
        })),
      };
    },
  }),
];
