import { z } from 'zod';
import { hundredths } from '../../basics/decimal.ts';
import { isDuration } from '../../basics/durations.ts';
import type { Directory } from '../../messages/directory.ts';
import { CHANNELS, type Participant } from '../../messages/reference.ts';
import { type RobotTrade, WRONG_FIELDS } from '../../messages/sandbox.ts';
import { exactlyOne, type Problem, under } from '../checked.ts';
import { amount, isin, memberCode, name, price, reference, time } from '../values.ts';

const MOST_ENTRIES = 200;

export const duration = z.string().refine(isDuration, 'must be a duration such as 90m, 2h, 3d or 5bd');

const whole = z.int().min(1).max(1_000_000_000);
const drawn = z.union([
  whole,
  z.tuple([whole, whole]).refine(([least, most]) => least <= most, 'must give the smaller number first'),
]);

const robotRule = z.strictObject({
  when: z
    .strictObject({
      ref: reference.optional(),
      isin: isin.optional(),
      amount: z.strictObject({ from: amount.optional(), to: amount.optional() }).optional(),
      chance: z.number().min(0).max(1).optional(),
    })
    .optional(),
  then: z
    .strictObject({
      late: duration.optional(),
      silent: z.literal(true).optional(),
      wrong: z.enum(WRONG_FIELDS).optional(),
      short: z.enum(['securities', 'cash']).optional(),
      hold: z.literal(true).optional(),
      part: z.int().min(1).max(99).optional(),
      for: duration.optional(),
    })
    .refine(
      ({ silent, wrong, short, hold, part }) =>
        [silent, wrong, short, hold, part].filter(Boolean).length <= 1,
      'may have only one of: silent, wrong, short, hold, part',
    )
    .refine(
      (then) => then.for === undefined || (then.wrong ?? then.short ?? then.hold ?? then.part) !== undefined,
      'has "for", which needs one of: wrong, short, hold, part',
    ),
});

const trade = z.strictObject({
  deliverTo: memberCode.optional(),
  receiveFrom: memberCode.optional(),
  isin,
  lots: drawn,
  price: price.optional(),
  settlesIn: z.int().min(0).max(250).optional(),
  system: z.enum(['rtgs', 'batch']).optional(),
});
const oneCounterparty = exactlyOne(['deliverTo', 'receiveFrom']);

const quote = z.strictObject({
  instrument: name,
  bid: amount,
  ask: amount,
  quantity: drawn,
  portfolio: name.optional(),
});
const uncrossed = [
  ({ bid, ask }: { bid: string; ask: string }) => hundredths(bid) < hundredths(ask),
  { error: 'needs a bid below its ask', when: ({ issues }: { issues: unknown[] }) => issues.length === 0 },
] as const;

export const tradeSchema = trade.extend({ ref: reference.optional() }).refine(...oneCounterparty);
export const quoteSchema = quote.refine(...uncrossed);

export const robotSchema = z.strictObject({
  seed: z.int().optional(),
  rules: z.array(robotRule).max(MOST_ENTRIES).optional(),
  trades: z
    .array(trade.extend({ at: time }).refine(...oneCounterparty))
    .max(MOST_ENTRIES)
    .optional(),
  quotes: z
    .array(quote.extend({ at: time }).refine(...uncrossed))
    .max(MOST_ENTRIES)
    .optional(),
});

export function tradeProblems(given: RobotTrade, { instruments, participants }: Directory): Problem[] {
  const side = given.deliverTo === undefined ? 'receiveFrom' : 'deliverTo';
  return [
    ...(instruments.has(given.isin) ? [] : [{ path: ['isin'], message: 'is not a listed instrument' }]),
    ...(participants.has(given[side] ?? '') ? [] : [{ path: [side], message: 'is not a participant' }]),
  ];
}

export function robotProblems({ robot }: Participant, directory: Directory): Problem[] {
  return (robot?.trades ?? []).flatMap((each, index) =>
    under(['robot', 'trades', index], tradeProblems(each, directory)),
  );
}

const code = z
  .string()
  .regex(/^\w{1,20}(\/\w{1,20})?$/, 'must be a code such as R004 or PEND/LACK')
  .toUpperCase();

export const faultSchema = z.strictObject({
  when: z
    .strictObject({
      sender: memberCode.optional(),
      recipient: memberCode.optional(),
      type: name.optional(),
      kind: name.optional(),
      ref: reference.optional(),
      isin: isin.optional(),
      status: code.optional(),
    })
    .refine(({ sender, recipient }) => !sender || !recipient, 'may have only one of: sender, recipient')
    .default({}),
  then: z
    .strictObject({
      reject: code.optional(),
      status: code.optional(),
      delay: duration.optional(),
      duplicate: z.literal(true).optional(),
      reorder: z.literal(true).optional(),
      drop: z.literal(true).optional(),
      down: z.enum(CHANNELS).optional(),
      for: duration.optional(),
    })
    .refine(...exactlyOne(['reject', 'status', 'delay', 'duplicate', 'reorder', 'drop', 'down']))
    .refine((then) => then.for === undefined || then.down !== undefined, 'has "for", which needs "down"'),
  times: z.union([whole, z.literal('always')]).default(1),
});
