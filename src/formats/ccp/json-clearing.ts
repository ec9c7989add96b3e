import { z } from 'zod';
import type { CsvLayout } from '../csv.ts';
import { jsonType } from '../native/native.ts';
import { accountId, amount, currency, day, isin, memberCode, price, reference } from '../values.ts';
import { placeOfTrade } from './settings.ts';

const side = z.strictObject({ member: memberCode, account: accountId.optional() });
const ONE_QUANTITY = 'needs either units or face';
const hasOneQuantity = ({ units, face }: { units?: string; face?: string }) =>
  (units === undefined) !== (face === undefined);
const quantity = { units: amount.optional(), face: amount.optional() };

const terms = {
  placeOfTrade,
  isin,
  price,
  consideration: amount.optional(),
  currency: currency.optional(),
  tradeDate: day.refine((date) => date >= '2000' && date < '3000', 'must be in this millennium').optional(),
  tradeTime: z
    .string()
    .regex(/^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d)?$/, 'must be a time such as "10:30:05"')
    .optional(),
  settlementDate: day.optional(),
};

const text = z.string().optional();

export const CLEARING_JSON = [
  jsonType(
    'venue-trade',
    'in',
    'A trade for the clearing house',
    z.strictObject({
      ...terms,
      quantity: z.strictObject(quantity).refine(hasOneQuantity, ONE_QUANTITY),
      buyer: side,
      seller: side,
    }),
  ),
  jsonType(
    'venue-trade-cancellation',
    'in',
    'A venue takes a trade back',
    z.strictObject({ tradeRef: reference }),
  ),
  jsonType(
    'venue-trade-status',
    'out',
    "The clearing house's answer to a venue",
    z.strictObject({
      relatedRef: z.string(),
      status: z.enum(['NOVA', 'CAND', 'REJT']),
      tradeId: text,
      reason: text,
      text,
    }),
  ),
];

/** Each row becomes the JSON of a `venue-trade`. */
const tradeRow = z
  .object({
    ref: reference,
    ...terms,
    ...quantity,
    buyer: memberCode,
    buyerAccount: accountId.optional(),
    seller: memberCode,
    sellerAccount: accountId.optional(),
  })
  .refine(hasOneQuantity, ONE_QUANTITY)
  .transform(({ units, face, buyer, buyerAccount, seller, sellerAccount, ...rest }) => ({
    type: 'venue-trade',
    ...rest,
    quantity: { units, face },
    buyer: { member: buyer, account: buyerAccount },
    seller: { member: seller, account: sellerAccount },
  }));

export const TRADES_CSV: CsvLayout<typeof tradeRow> = {
  columns: {
    ref: 'text',
    placeOfTrade: 'code',
    isin: 'code',
    units: 'number',
    face: 'number',
    price: 'number',
    consideration: 'number',
    currency: 'code',
    tradeDate: 'date',
    tradeTime: 'text',
    settlementDate: 'date',
    buyer: 'member',
    buyerAccount: 'text',
    seller: 'member',
    sellerAccount: 'text',
  },
  required: ['ref', 'placeOfTrade', 'isin', 'price', 'buyer', 'seller'],
  schema: tradeRow,
};
