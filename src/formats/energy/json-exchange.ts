import { z } from 'zod';
import { SCHEDULE_MARKETS } from '../../messages/energy/exchange/markets.ts';
import { TRADE_KINDS, TRIGGERS, VALIDITIES, type Validity } from '../../messages/energy/exchange/trading.ts';
import { INVOICE_CATEGORIES } from '../../messages/energy/invoice.ts';
import { jsonType } from '../native/native.ts';
import { reference, time } from '../values.ts';
import {
  day,
  figure,
  instant,
  label,
  market,
  maybe,
  outcome,
  quantity,
  serial,
  side,
  text,
} from './values.ts';

/** The names that XBID gives them. */
const ALIASES: Readonly<Record<string, Validity>> = {
  ioc: 'fill-and-kill',
  fok: 'fill-or-kill',
  gtd: 'timed',
  gfs: 'session',
};

const validity = z
  .enum([...VALIDITIES, ...Object.keys(ALIASES).flatMap((alias) => [alias.toUpperCase(), alias])])
  .transform((name) => ALIASES[name.toLowerCase()] ?? (name as Validity));
const until = z.union([time, instant], { error: 'must be a day, a time of day, or both' });
const iceberg = z.strictObject({ peak: quantity, delta: figure.default('0') });
const stop = z
  .strictObject({
    trigger: z.enum(TRIGGERS),
    price: figure,
    instrument: label.optional(),
    side: side.optional(),
  })
  .refine(
    (given) => given.trigger.startsWith('order') === (given.side !== undefined),
    'needs a side if its trigger watches orders, and may not have one otherwise',
  );

export const orderEntry = z
  .strictObject({
    instrument: label,
    day: day.optional(),
    side,
    quantity,
    price: figure.optional(),
    portfolio: label.optional(),
    validity: validity.optional(),
    until: until.optional(),
    local: z.boolean().optional(),
    stop: stop.optional(),
    iceberg: iceberg.optional(),
  })
  .refine(
    (order) => !(order.stop && order.local),
    'A stop order cannot have local: true, because it is already off the market until it is triggered.',
  );

const orderChange = z
  .strictObject({
    action: z.enum(['amend', 'cancel', 'activate', 'suspend']),
    orderId: serial.optional(),
    orderRef: reference.optional(),
    quantity: quantity.optional(),
    price: figure.optional(),
    validity: validity.optional(),
    until: until.optional(),
    iceberg: iceberg.nullable().optional(),
  })
  .refine(
    ({ orderId, orderRef }) => (orderId === undefined) !== (orderRef === undefined),
    'Give either orderId or orderRef.',
  )
  .refine(
    ({ action, ...rest }) =>
      (action === 'amend') === Object.keys(rest).some((key) => !key.startsWith('order')),
    'The action amend needs new terms, and the other actions may not have any.',
  );

export const orderView = z.object({
  orderId: serial,
  orderRef: text,
  ...outcome,
  instrument: text,
  side,
  price: maybe,
  remaining: text,
  filled: text,
  validity: z.enum(VALIDITIES),
  portfolio: maybe,
  expiresAt: maybe,
});

export const tradeView = z.object({
  tradeId: serial,
  market,
  instrument: text,
  clearedAs: z.array(text).optional(),
  tradeKind: z.enum(TRADE_KINDS),
  tradedAt: text,
  deliveryDay: day,
  side,
  portfolio: maybe,
  quantity: text,
  price: text,
  currency: text,
  value: text,
});

export const dealView = z.object({
  dealId: serial,
  ...outcome,
  instrument: text,
  buyer: text,
  seller: text,
  quantity: text,
  price: text,
  cleared: z.boolean(),
});
export const scheduleView = z.object({
  market: z.enum(SCHEDULE_MARKETS),
  day,
  unit: text,
  quantities: z.array(text),
});
export const statementView = z.object({
  week: day,
  balance: text,
  outstanding: text,
  dueOn: day,
  status: text,
});

const statistics = z.object({
  trades: z.int(),
  volume: text,
  low: text,
  high: text,
  average: text,
  mean: text,
});
export const dayResults = z.object({
  market,
  day,
  indices: z.record(text, text),
  instruments: z.array(
    z.object({
      instrument: text,
      session: statistics.optional(),
      continuous: statistics.optional(),
      offSession: statistics.extend({ cleared: z.int(), uncleared: z.int() }).optional(),
      auctions: z.array(z.object({ at: text, price: text, volume: text, rule: text, seed: z.int() })),
      closingBid: maybe,
      closingAsk: maybe,
    }),
  ),
});

export const invoiceView = z.object({
  id: serial,
  number: text,
  category: z.enum(INVOICE_CATEGORIES),
  seller: text,
  buyer: text,
  issuedOn: day,
  dueOn: day,
  periodFrom: day,
  periodTo: day,
  corrects: maybe,
  currency: text,
  lines: z.array(z.object({ text, net: text, vat: text })),
  net: text,
  vat: text,
  gross: text,
});

export const EXCHANGE_JSON = [
  jsonType('exchange-order', 'in', 'Order for the exchange', orderEntry),
  jsonType('exchange-order-change', 'in', 'Amends, cancels, activates or suspends an order', orderChange),
  jsonType('exchange-order-status', 'out', 'State of an order', orderView.extend({ relatedRef: text })),
  jsonType(
    'exchange-trade',
    'out',
    "A member's side of a trade",
    tradeView.extend({ relatedRef: text, status: text }),
  ),
  jsonType(
    'exchange-reply',
    'out',
    'Refusal of any request to the exchange, or its plain acceptance',
    z.object({ relatedRef: text, ...outcome }),
  ),
  jsonType(
    'off-session-order',
    'in',
    'Off-session trade, for the other side to confirm',
    z.strictObject({
      instrument: label,
      side,
      counterparty: label,
      quantity,
      price: figure,
      portfolio: label.optional(),
      cleared: z.boolean().default(true),
    }),
  ),
  jsonType(
    'off-session-change',
    'in',
    'Confirms, amends or withdraws an off-session trade',
    z.strictObject({
      dealId: serial,
      action: z.enum(['confirm', 'amend', 'withdraw']),
      quantity: quantity.optional(),
      price: figure.optional(),
      portfolio: label.optional(),
    }),
  ),
  jsonType(
    'off-session-status',
    'out',
    'State of an off-session trade',
    dealView.extend({ relatedRef: maybe }),
  ),
  jsonType(
    'registry-request',
    'in',
    'Blocks or unblocks rights, or transfers allowances out',
    z.strictObject({ action: z.enum(['block', 'unblock', 'transfer-out']), instrument: label, quantity }),
  ),
  jsonType(
    'registry-advice',
    'out',
    'Movement or shortfall in the registry',
    z.object({ relatedRef: maybe, status: text, action: text, instrument: text, quantity: text }),
  ),
  jsonType(
    'schedule-reallocation',
    'in',
    "Moves power between a member's scheduling units",
    z.strictObject({
      market: z.enum(SCHEDULE_MARKETS),
      day,
      fromUnit: label,
      toUnit: label,
      quantities: z.record(label, figure),
    }),
  ),
  jsonType(
    'work-schedule',
    'out',
    "A unit's schedule, as notified to the grid operator",
    scheduleView.extend(outcome),
  ),
  jsonType('exchange-results', 'out', "A day's prices, volumes and indices", dayResults),
  jsonType('exchange-statement', 'out', "A week's balance and its payment", statementView),
  jsonType(
    'exchange-notice',
    'out',
    'Suspension, resumption, extra phase or cancelled auction',
    z.object({ status: text, subject: text, until: maybe, text }),
  ),
  jsonType('energy-invoice', 'out', 'VAT invoice', invoiceView),
];
