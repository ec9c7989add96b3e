import { z } from 'zod';
import { idaSession } from '../../../../formats/energy/json-ida.ts';
import {
  day,
  eic,
  figure,
  instant,
  label,
  market,
  periodNumber,
  quantity,
  serial,
} from '../../../../formats/energy/values.ts';
import { decimal, memberCode, name, reference } from '../../../../formats/values.ts';
import { CERTIFICATE_SOURCES } from '../../../../messages/energy/exchange/post-trade.ts';
import { commandAt } from '../../commands.ts';

const subject = z.strictObject({ market: market.optional(), instrument: label.optional() });
const namesOne = [
  (given: z.output<typeof subject>) => (given.market === undefined) !== (given.instrument === undefined),
  'Give either a market or an instrument.',
] as const;
const cancellation = z.strictObject({ orderId: serial, reason: name });

export const exchangeOperatorRoutes = [
  commandAt(
    'exchange/cash',
    'move-exchange-cash',
    "Books a payment into a member's buying account, or if negative, out of it",
    z.strictObject({ member: memberCode, amount: figure }),
  ),
  commandAt(
    'exchange/suspensions',
    'suspend-trading',
    'Suspends a market or an instrument',
    subject
      .extend({ reason: name, until: instant.optional(), byBoard: z.boolean().default(false) })
      .refine(...namesOne),
  ),
  commandAt('exchange/resumptions', 'resume-trading', 'Ends a suspension', subject.refine(...namesOne)),
  commandAt(
    'exchange/session-cancellations',
    'cancel-session',
    "Cancels the rest of a market's session today, with its orders",
    z.strictObject({ market: market.exclude(['IDA', 'SDAC']), reason: name }),
  ),
  commandAt(
    'exchange/entry-phases',
    'add-entry-phase',
    'Adds a phase of order entry after an auction',
    z.strictObject({ instrument: label, minutes: serial.max(15) }),
  ),
  commandAt(
    'exchange/order-cancellations',
    'cancel-exchange-order',
    "Cancels a member's order",
    cancellation,
  ),
  commandAt(
    'exchange/certificates',
    'issue-certificate',
    'Registers a certificate of origin, as one right for each kWh',
    z.strictObject({
      certificate: reference,
      member: memberCode,
      source: z.enum(CERTIFICATE_SOURCES),
      producedFrom: day,
      kilowattHours: quantity,
    }),
  ),
  commandAt(
    'exchange/registry',
    'change-registry',
    'Redeems blocked rights, revokes free ones, or takes allowances in',
    z.strictObject({
      action: z.enum(['redeem', 'revoke', 'transfer-in']),
      member: memberCode,
      instrument: label,
      quantity,
    }),
  ),
  commandAt(
    'exchange/buy-ins',
    'buy-in',
    'Allows an extra off-session trade that makes good a shortfall',
    z.strictObject({ instrument: label, buyer: memberCode, seller: memberCode, quantity, price: figure }),
  ),
  commandAt(
    'exchange/capacities',
    'offer-capacity',
    'Sets what may still flow across borders. More capacity starts cross-border auctions',
    z.strictObject({
      offers: z
        .array(
          z.strictObject({
            from: label,
            to: label,
            start: instant,
            end: instant,
            capacity: decimal(1).refine((value) => Number(value) <= 100_000, 'must be at most 100000'),
          }),
        )
        .max(1000),
    }),
  ),
  commandAt(
    'exchange/priority-orders',
    'place-priority-orders',
    "Places the exchange's exports, and as negative volumes its imports, in a coupled auction",
    z.strictObject({
      ...idaSession,
      volumes: z.record(periodNumber, figure),
      border: eic.optional().describe('For SDAC: the EIC of the area across the border'),
    }),
  ),
  commandAt(
    'exchange/auction-cancellations',
    'cancel-ida',
    'Cancels a coupled auction before its result is final',
    z.strictObject({ ...idaSession, reason: name }),
  ),
  commandAt(
    'exchange/block-cancellations',
    'cancel-ida-block',
    'Cancels a block of a coupled auction in an emergency',
    cancellation,
  ),
];
