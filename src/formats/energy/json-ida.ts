import { z } from 'zod';
import { IDA_AUCTIONS } from '../../messages/energy/ida.ts';
import { jsonType } from '../native/native.ts';
import { reference } from '../values.ts';
import { day, figure, label, outcome, periodNumber, serial, text } from './values.ts';

export const idaSession = { auction: z.enum(IDA_AUCTIONS), day };
export const curve = z.strictObject({
  period: serial,
  points: z
    .array(z.tuple([figure, figure]))
    .min(2)
    .max(2000),
});
export const block = z.strictObject({
  price: figure,
  volumes: z.record(periodNumber, figure),
  parent: reference.optional(),
  group: reference.optional(),
});
export const idaPrices = {
  prices: z.array(text.nullable()),
  volumes: z.array(text),
  curtailedPeriods: z.array(serial),
};

export const IDA_JSON = [
  jsonType(
    'ida-order',
    'in',
    'Curve or block for an intraday auction',
    z
      .strictObject({
        ...idaSession,
        portfolio: label.optional(),
        curve: curve.optional(),
        block: block.optional(),
        replaces: reference.optional(),
      })
      .refine(
        (order) => (order.curve === undefined) !== (order.block === undefined),
        'Give either a curve or a block.',
      ),
  ),
  jsonType(
    'ida-cancellation',
    'in',
    'Cancels an order for an intraday auction',
    z.strictObject({ ...idaSession, orderRef: reference }),
  ),
  jsonType(
    'ida-order-status',
    'out',
    'State of an order for an intraday auction',
    z.object({ ...idaSession, relatedRef: text, orderId: serial, ...outcome }),
  ),
  jsonType(
    'ida-result',
    'out',
    'Preliminary or final result of an intraday auction',
    z.object({
      ...idaSession,
      status: text,
      ...idaPrices,
      fills: z.array(z.object({ orderRef: text, period: serial, quantity: text })),
      paradoxicallyRejected: z.array(text),
    }),
  ),
];
