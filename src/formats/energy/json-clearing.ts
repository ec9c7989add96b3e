import { z } from 'zod';
import { type OrderTerms, PRICE_INDICES } from '../../messages/energy/clearing.ts';
import { jsonType } from '../native/native.ts';
import { decimal, memberCode, reference } from '../values.ts';
import { day, figure, hourName, label, maybe, outcome, serial, side, text } from './values.ts';

const units = serial.max(10_000);
const power = decimal(1).refine((value) => Number(value) <= 10, 'must be at most 10 MW for each unit');
const schedule = z
  .strictObject({
    from: day,
    to: day,
    businessDaysOnly: z.boolean().default(false),
    hours: z.record(hourName, power),
  })
  .refine(({ from, to }) => from <= to, 'must not end before it starts');

const terms = z.strictObject({
  series: label.optional(),
  schedule: schedule.optional(),
  side,
  quantity: units,
  price: figure.optional(),
  index: z.enum(PRICE_INDICES).optional(),
});
const isOneOf = (a: unknown, b: unknown): boolean => (a === undefined) !== (b === undefined);
const complete = [
  (given: OrderTerms) => isOneOf(given.series, given.schedule) && isOneOf(given.price, given.index),
  'Give either a series or a schedule, and either a price or an index.',
] as const;

export const accountView = z.object({
  standing: text,
  cash: text,
  arrears: text,
  pledged: text,
  goodsCover: text,
  supplementaryCover: text,
  settlementMargin: text,
  supplementaryMargin: text,
  free: text,
});
export const paymentView = z.object({
  id: serial,
  purpose: text,
  subject: text,
  client: maybe,
  amount: z.object({ currency: text, value: text }),
  dueOn: day,
  status: text,
});

export const CLEARING_JSON = [
  jsonType(
    'commodity-order',
    'in',
    "A member's order at the venue, to be covered",
    terms.extend({ member: memberCode, client: label.optional() }).refine(...complete),
  ),
  jsonType(
    'commodity-trade',
    'in',
    'A trade between two covered orders',
    z.strictObject({
      buyOrder: reference,
      sellOrder: reference,
      quantity: units,
      price: figure.optional(),
      morningFixing: z.boolean().optional(),
    }),
  ),
  jsonType(
    'commodity-cancellation',
    'in',
    'Withdraws an order, or annuls a trade',
    z
      .strictObject({ orderRef: reference.optional(), tradeRef: reference.optional() })
      .refine((given) => isOneOf(given.orderRef, given.tradeRef), 'Give either orderRef or tradeRef.'),
  ),
  jsonType('cover-query', 'in', 'Asks what an order would block', terms.refine(...complete)),
  jsonType(
    'clearing-member-request',
    'in',
    'Asks to be reinstated, or for a pledge back',
    z.strictObject({ action: z.enum(['reinstate', 'return-pledge']), pledgeId: serial.optional() }),
  ),
  jsonType(
    'cover-status',
    'out',
    'The answer of the commodity clearing house, with the cover and its steps',
    z.object({
      relatedRef: text,
      ...outcome,
      goods: maybe,
      supplementary: maybe,
      steps: z.array(text).optional(),
    }),
  ),
  jsonType(
    'energy-margin-report',
    'out',
    "A day's margins, the plan for seven days, and any calls",
    accountView.extend({
      day,
      status: text,
      plan: z.array(z.object({ day, client: maybe, amount: text })),
      calls: z.array(z.object({ margin: text, amount: text, dueBy: text })),
    }),
  ),
  jsonType('energy-payment', 'out', 'A payment that is made, withheld or missed', paymentView),
  jsonType(
    'energy-clearing-notice',
    'out',
    'Default, a closed unit, a pledge, or delivery',
    z.object({
      status: text,
      subject: maybe,
      side: side.optional(),
      quantity: serial.optional(),
      price: maybe,
      text,
    }),
  ),
];
