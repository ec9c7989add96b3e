import { z } from 'zod';
import { field } from '../codecs/iso15022.ts';
import { moneyCodec } from '../codecs/xml.ts';
import type { Codec } from '../mapping/codec.ts';
import { type Extension, jsonType } from '../native/native.ts';
import { memberCode, reference } from '../values.ts';

const dayCount: Codec<string> = {
  read: ({ text }) => String(Number(text)),
  write: (count, { step }) => field('99A', step.qualifier, count.slice(-3).padStart(3, '0')),
};

export const DISCIPLINE_FORMATS: Extension = {
  json: [
    jsonType(
      'buy-in-request',
      'in',
      'A buyer starts a buy-in, or reports its result',
      z.strictObject({
        instructionRef: reference.describe("The buyer's instruction that fails"),
        step: z.enum(['start', 'finish']),
        agent: memberCode.optional().describe('At the start: who is to deliver in the place of the seller'),
        purchaseRef: reference
          .optional()
          .describe('At the finish: the settled purchase, unless nothing could be bought'),
      }),
    ),
    jsonType(
      'buy-in-status',
      'out',
      "The depository's answer about a buy-in",
      z.strictObject({
        relatedRef: z.string(),
        status: z.enum(['PACK', 'REJT']),
        reason: z.string().optional(),
        text: z.string().optional(),
      }),
    ),
  ],
  codecs: { iso15022: { dayCount }, iso20022: { plainMoney: moneyCodec(18, 5) } },
};
