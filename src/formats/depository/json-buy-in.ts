import { z } from 'zod';
import { type JsonType, jsonType } from '../native/native.ts';
import { memberCode, reference } from '../values.ts';

export const BUY_IN_JSON: readonly JsonType[] = [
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
];
