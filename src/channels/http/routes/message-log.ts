import { z } from 'zod';
import { parseInstant, warsawTime } from '../../../basics/dates.ts';
import { NotFound } from '../../../basics/errors.ts';
import { describe, type Description } from '../../../formats/description.ts';
import { readableText } from '../../../formats/encoding.ts';
import { formatOfType } from '../../../formats/message-types.ts';
import { readWritten } from '../../../formats/whole-reply.ts';
import type { InboxContent } from '../../../messages/commands.ts';
import { FORWARDER, type ToForward } from '../../../messages/forwarding.ts';
import { FORMATS } from '../../../messages/message.ts';
import type { Caller } from '../../../routing/reference-data.ts';
import { warningsOf } from '../../../routing/gateway.ts';
import { readRounds, refuseIfArchived } from '../../../store/archive/catalogue.ts';
import { isVisibleTo, readConversation } from '../../../store/conversation.ts';
import { controlLane, parseInboxId, relayLane } from '../../../store/inbox.ts';
import { type Logged, type LoggedInFull, parseMessageId, readLogged } from '../../../store/message-log.ts';
import { searchMessages } from '../../../store/message-search.ts';
import { isParked } from '../../../store/operations.ts';
import { readForced } from '../../../store/sandbox/faults.ts';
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
  statuses: z.array(z.string()).describe('Such as NMAT/CMIS. For an incoming message, its formal error'),
  event: text.describe('The timetable event that led to it, if one did'),
  forced: z
    .array(z.string())
    .optional()
    .describe("What a sandbox's faults did to the message or to its replies"),
});

function recipientOf({ institutions, clerks, reference }: Services, lane: string): string {
  const owner =
    institutions.find(({ name }) => [name, controlLane(name), relayLane(name)].includes(lane)) ??
    clerks.find(({ name }) => relayLane(name) === lane)?.institution;
  return owner?.codeIn(reference.directory) ?? lane;
}

/** An institution's references start with its code. */
const writerOf = ({ ref, causedBy }: Logged): string =>
  parseInboxId(causedBy ?? '')?.lane === FORWARDER ? FORWARDER : (ref ?? '').slice(0, 4);

function headlineOf(services: Services, message: Logged): z.input<typeof headline> {
  const { id, direction, party, type, ref, relatedRef, isin, status, reason, earlierStatus, causedBy } =
    message;
  return {
    id,
    direction,
    at: warsawTime(message.at),
    sender: direction === 'in' ? party : writerOf(message),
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

async function headlinesOf(
  services: Services,
  messages: readonly Logged[],
): Promise<z.input<typeof headline>[]> {
  const causes = messages.flatMap(({ direction, id }) => (direction === 'in' ? [id] : []));
  const refs = messages.flatMap(({ direction, ref }) => (direction === 'out' && ref ? [ref] : []));
  const uses = await readForced(services.database, causes, refs);
  return messages.map((message) => {
    const own = uses.filter(({ cause, ref }) =>
      message.direction === 'in' ? cause === message.id : ref === message.ref,
    );
    return {
      ...headlineOf(services, message),
      ...(own.length > 0 && { forced: own.map(({ effect }) => effect) }),
    };
  });
}

/** A refused or forwarded message may have a type that the hub does not know, so the given text is searched for too. */
function typesLike({ translator }: Services, words: string): string[] {
  const start = words.toLowerCase();
  const known = translator.types.filter((type) => start !== '' && type.toLowerCase().startsWith(start));
  return [...new Set([words, start, words.toUpperCase(), ...known])];
}

/** A later message of a file has no XML declaration of its own, but its refusal or its warning names the encoding. */
function textOf({ bytes, warnings }: LoggedInFull, content: InboxContent | undefined): string {
  const refused = content?.kind === 'unread' ? content.encoding : undefined;
  return readableText(bytes, refused ?? /The encoding is ([\w-]+)/.exec(warnings ?? '')?.[1]);
}

async function requireMessage({ database }: Services, caller: Caller, id: string): Promise<LoggedInFull> {
  const message = await readLogged(database, id);
  const viewer = viewerOf(caller);
  const place = message ? undefined : parseMessageId(id);
  if (place && (place.source === 'inbox' || (viewer ?? place.lane) === place.lane))
    await refuseIfArchived(database, `The message ${id}`, place.source, place.seq, place.lane);
  if (!message || !isVisibleTo(viewer, message)) throw new NotFound(`You have no message ${id}.`);
  return message;
}

function contentOf({ translator }: Services, { content, bytes }: LoggedInFull): InboxContent | undefined {
  const stored = content === null ? undefined : (JSON.parse(content) as InboxContent | ToForward);
  if (stored && stored.kind !== 'to-forward') return stored;
  return readWritten(translator, stored?.text ?? bytes);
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
      type: plainText
        .optional()
        .describe(
          'A type such as MT548 or sese.024.001.08, or the beginning of a known type. Separate several with commas',
        ),
      status: capitals.describe(
        'A status, a reason, both as in REJT/DSEC, or a formal error code. REJT also finds formal errors',
      ),
      direction: z.enum(['in', 'out']).optional(),
      from: instant.describe("Only from this time on, on the market's clock"),
      to: instant.describe("Only before this time, on the market's clock"),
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
        .describe(
          'Give it as `before` to continue. It is null once all messages have been searched. A slow search may end a page early',
        ),
      archivedBefore: z
        .string()
        .optional()
        .describe('Older messages may be in the archive, which is not searched'),
    }),
    async handle({ services, caller, query }) {
      const types = query.type?.split(',').flatMap((each) => typesLike(services, each.trim()));
      const filter = { ...query, types, participant: viewerOf(caller, query.participant) };
      const { messages, next = null } = await searchMessages(services.database, filter, query);
      const { messagesBefore } = await readRounds(services.database);
      const archivedBefore = messagesBefore === null ? undefined : warsawTime(messagesBefore);
      return { messages: await headlinesOf(services, messages), next, archivedBefore };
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
      firstLine: z
        .number()
        .optional()
        .describe('For a refused message: the line of its file on which `body` starts'),
      warnings: z.array(formalErrorSchema).optional(),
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
      const content = contentOf(services, message);
      const bytes = Buffer.from(message.bytes);
      const error = content?.kind === 'unread' ? content.error : undefined;
      const [head = headlineOf(services, message)] = await headlinesOf(services, [message]);
      return {
        ...head,
        seq,
        format: formatOfType(type ?? '') ?? null,
        channel,
        processed:
          direction === 'out' || services.state.isProcessed({ lane: box, seq, sender: message.party }),
        parked: await isParked(services.database, id),
        error,
        firstLine: content?.kind === 'unread' ? content.firstLine : undefined,
        ...warningsOf(message),
        ...descriptionOf(services, type, content),
        // Commands and relays never had a wire format.
        body: bytes.length > 0 || error ? textOf(message, content) : (message.content ?? ''),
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
      const causes = messages.map(({ causedBy }) => (shown.has(causedBy) ? causedBy : null));
      const heads = await headlinesOf(services, messages);
      return { messages: heads.map((head, index) => ({ ...head, causedBy: causes[index] ?? null })) };
    },
  }),
];
