import { z } from 'zod';
import { NotFound } from '../../../basics/errors.ts';
import { Pacer } from '../../../basics/waiting.ts';
import { joinBodies } from '../../../formats/conversion/joiner.ts';
import { conversionFor, convertOne } from '../../../formats/convert.ts';
import { MAX_FILE_MESSAGES } from '../../../formats/limits.ts';
import { isMaterial } from '../../../formats/mapping/codec.ts';
import { readOptionsOf } from '../../../formats/digest.ts';
import type { Content } from '../../../formats/split/piece.ts';
import { hasTooManyMessages } from '../../../formats/split/parts.ts';
import { chunksOf, split } from '../../../formats/split/splitter.ts';
import { verdictOn } from '../../../formats/validate.ts';
import { describeFormalError } from '../../../messages/formal-error.ts';
import { FORMATS, RELEASES } from '../../../messages/message.ts';
import { formalErrorSchema, Problem, route } from '../route.ts';

const MESSAGES = 'One message or many, in any format';
const errors = z.array(formalErrorSchema).readonly();
const type = z
  .string()
  .regex(/^MT\d{3}$/)
  .optional()
  .describe('The type of a FIN message that has no headers');
export const codeEntry = z.object({
  code: z.string(),
  list: z.string(),
  iso: z.string().nullable(),
  swift: z.string().nullable(),
  en: z.string(),
  pl: z.string(),
  sent: z.boolean(),
});
const entries = z.object({ entries: z.array(codeEntry) });

async function eachMessage<Result>(bytes: Buffer, handle: (content: Content) => Result): Promise<Result[]> {
  const pacer: Pacer = new Pacer();
  const results: Result[] = [];
  if (await hasTooManyMessages(chunksOf(bytes)))
    throw new Problem(
      413,
      `The body holds more than ${MAX_FILE_MESSAGES} messages. Split it into smaller requests.`,
    );
  for (const { content } of split(bytes)) {
    results.push(handle(content));
    if (pacer.isDue) await pacer.breathe();
  }
  return results;
}

export const lossSchema = z.object({
  kind: z.string(),
  field: z.string(),
  text: z.string(),
  technical: z.literal(true).optional(),
});

export const toolkitRoutes = [
  route({
    method: 'get',
    path: '/v1/codes',
    summary: 'Status, reason and error codes, by list or by words',
    access: 'public',
    query: z.object({
      q: z.string().max(200).optional().describe('A code, or words in English or Polish'),
      list: z.string().optional(),
    }),
    answer: entries,
    handle: ({ services, query }) => ({
      entries: services.catalogue.search({ query: query.q, list: query.list }),
    }),
  }),
  route({
    method: 'get',
    path: '/v1/codes/{code}',
    summary: 'One code, in every list that has it',
    access: 'public',
    answer: entries,
    handle({ services, params: { code = '' } }) {
      const found = services.catalogue.byCode(code);
      if (found.length === 0) throw new NotFound(`No list has the code ${code}.`);
      return { entries: found };
    },
  }),
  route({
    method: 'post',
    path: '/v1/validate',
    summary: 'Run the formal checks on messages, without sending them',
    access: 'key',
    bytes: MESSAGES,
    query: z.object({ type }),
    answer: z.object({
      messages: z.array(
        z.object({
          type: z.string().nullable(),
          ref: z.string().nullable(),
          valid: z.boolean(),
          sender: z.string().optional().describe('The participant that its header names'),
          errors,
          warnings: errors,
          unchecked: z.array(z.string()).readonly().optional(),
        }),
      ),
    }),
    async handle({ services: { translator, reference }, bytes, query }) {
      const options = {
        ...readOptionsOf(reference.directory.settings),
        type: query.type,
        strictSchema: true,
      };
      return {
        messages: await eachMessage(bytes, (content) => {
          const read = translator.read(content, options);
          const named = read.errors ? undefined : read.envelope.sender;
          return { ...verdictOn(read), sender: named && reference.directory.identify(named)?.code };
        }),
      };
    },
  }),
  route({
    method: 'post',
    path: '/v1/convert',
    summary: 'Convert to another format, with a report of what was lost',
    access: 'key',
    bytes: MESSAGES,
    query: z.object({
      to: z
        .union([z.enum(FORMATS), z.string().regex(/^(MT\d{3}|[a-z]{4}\.\w{3}\.\d{3}\.\d\d)$/)], {
          error: `must be one of ${FORMATS.join(', ')}, or a message type`,
        })
        .describe('A format, or one type such as sese.023.001.11'),
      release: z.enum(RELEASES).default('kdpw').describe('The versions of ISO 20022 to write'),
      type,
      strict: z.stringbool().default(false).describe('Refuse if anything would be lost'),
    }),
    answer: z.object({
      output: z.string(),
      messages: z.array(
        z.object({
          from: z.string().optional(),
          type: z.string().optional(),
          ref: z.string().optional(),
          body: z.string().optional(),
          errors,
          losses: z.array(lossSchema).readonly(),
        }),
      ),
    }),
    async handle({ services: { translator, reference }, bytes, query }) {
      const conversion = conversionFor(translator, reference.directory, query);
      const messages = await eachMessage(bytes, (content) => convertOne(content, conversion));
      const error = messages.every(({ body }) => body === undefined) ? messages[0]?.errors[0] : undefined;
      if (error) throw new Problem(422, describeFormalError(error), { code: error.code, messages });
      if (query.strict && messages.some(({ losses }) => losses.some(isMaterial)))
        throw new Problem(
          422,
          'Nothing was converted, because strict=true allows no losses. The losses are listed under messages.',
          { messages },
        );
      return { output: joinBodies(messages, conversion.to), messages };
    },
  }),
];
