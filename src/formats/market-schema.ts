import { z } from 'zod';
import { FORMATS } from '../messages/message.ts';
import { CHANNELS, ROLES } from '../messages/reference.ts';
import { STATEMENTS } from '../messages/statements.ts';
import { ccpSchema } from './ccp/settings.ts';
import { energySections } from './energy/settings.ts';
import { routesSchema } from './forwarding/settings.ts';
import { remoteSections } from './remote-settings.ts';
import { robotSchema } from './sandbox/settings.ts';
import {
  accountId,
  amount,
  bic,
  currency,
  day,
  hours,
  isin,
  lei,
  memberCode,
  name,
  percentage,
  positiveAmount,
  positivePrice,
  price,
  release,
  sshPublicKey,
  time,
} from './values.ts';

const sha256 = z
  .string()
  .regex(/^[0-9a-fA-F]{64}$/, 'must be the SHA-256 of the key, 64 hexadecimal digits')
  .toLowerCase();
const standing = z.enum(['active', 'suspended']);
const overrides = z
  .strictObject({ closed: z.array(day).default([]), open: z.array(day).default([]) })
  .prefault({});

export const participantSchema = z.strictObject({
  code: memberCode,
  name,
  bic,
  lei: lei.optional(),
  format: z.enum(FORMATS).default('kdpw'),
  release: release.optional(),
  channel: z.enum(CHANNELS).default('http'),
  ...remoteSections,
  paused: z.boolean().optional(),
  roles: z
    .array(z.enum(ROLES))
    .refine(
      (roles) => !roles.includes('external') || roles.length === 1,
      'cannot combine external with another role',
    )
    .default(['depository-member']),
  status: standing.default('active'),
  keySha256: sha256.optional(),
  allegements: z.boolean().optional(),
  statements: z.array(z.enum(STATEMENTS)).optional(),
  reports: z
    .strictObject({
      balances: z.enum(['required', 'voluntary', 'excluded']).optional(),
      treasury: z.enum(['required', 'voluntary']).optional(),
      excludedAccounts: z.array(accountId).optional(),
    })
    .optional(),
  threeSidedMarkets: z
    .array(z.string().regex(/^[A-Z0-9]{2,4}$/, 'must be a MIC or a KDPW market code'))
    .optional(),
  sshKeys: z.array(sshPublicKey).default([]),
  fileSigning: z.strictObject({ key: name.min(16), required: z.boolean().default(false) }).optional(),
  triparty: z.strictObject({ place: bic, id: name, available: amount }).optional(),
  lending: z
    .strictObject({ borrows: z.boolean().default(false), accounts: z.array(accountId).default([]) })
    .optional(),
  robot: robotSchema.optional(),
});

export const accountSchema = z.strictObject({
  id: accountId,
  partialSettlement: z.boolean().default(false),
  taxRate: percentage.optional(),
  holdings: z.record(z.string(), amount).default({}),
});

/** A participant with what it starts with. */
export const newParticipantSchema = participantSchema.extend({
  accounts: z.array(accountSchema).default([]),
  cash: z.record(currency, amount).default({}),
});

const MOST_COUPONS = 1200;
const couponSchema = z
  .strictObject({
    paymentDate: day,
    recordDate: day.optional(),
    amountPerUnit: positivePrice.optional(),
    percent: positivePrice.optional(),
  })
  .refine(
    ({ amountPerUnit, percent }) => (amountPerUnit === undefined) !== (percent === undefined),
    'needs either amountPerUnit or percent',
  )
  .refine(
    ({ recordDate = '', paymentDate }) => recordDate < paymentDate,
    'must have its record date before its payment date',
  );

export const instrumentSchema = z.strictObject({
  isin,
  name,
  type: z.enum(['share', 'debt', 'right', 'fund', 'other']).default('share'),
  registeredIn: z.enum(['units', 'face']).default('units'),
  currency: currency.default('PLN'),
  nominal: positiveAmount.optional(),
  nominalChanges: z.array(z.strictObject({ from: day, nominal: positiveAmount })).default([]),
  minimumLot: positiveAmount.optional(),
  unitDecimals: z.int().min(0).max(2).optional(),
  coupons: z.array(couponSchema).max(MOST_COUPONS).optional(),
  maturesOn: day.optional(),
  taxRate: percentage.optional(),
  liquid: z.boolean().default(false),
  issuer: z.enum(['treasury', 'public', 'private']).optional(),
  smeGrowthMarket: z.boolean().optional(),
  extensionDays: z.int().min(4).max(15).optional(),
  price: price.optional(),
  priceDate: day.optional(),
  status: standing.default('active'),
  expiresOn: day.optional(),
  endedOn: day.optional(),
});

const depositorySchema = z.strictObject({
  code: memberCode.default('0001'),
  bic: bic.default('KDPWPLPWXXX'),
  hours: hours('06:00', '21:00'),
  rtgs: hours('08:00', '17:00'),
  rtgsEuro: hours('08:00', '16:00'),
  batches: z
    .array(z.strictObject({ at: time, payments: z.boolean().default(true) }))
    .prefault([{ at: '10:30' }, { at: '13:00' }, { at: '15:30' }, { at: '18:30', payments: false }]),
  currencies: z.array(currency).default(['PLN', 'EUR']),
  toleranceEur: z
    .strictObject({
      threshold: amount.default('100000'),
      upToThreshold: amount.default('2'),
      aboveThreshold: amount.default('25'),
    })
    .prefault({}),
  reportCutOffs: hours('10:00', '14:00'),
  issuer: z.enum(['accepts', 'refuses', 'silent']).default('accepts'),
  incomeDays: z
    .strictObject({ notice: z.int().min(1).max(60).default(10), claims: z.int().min(0).max(60).default(20) })
    .prefault({}),
  lending: z
    .strictObject({
      margin: amount.refine((percent) => Number(percent) >= 100, 'must be at least 100').default('105'),
      automaticFee: percentage.default('2'),
      automaticDays: z.int().min(1).max(60).default(5),
      recallDays: z.int().min(0).max(60).default(2),
    })
    .prefault({}),
  treasuryReportDays: z.int().min(1).max(15).default(7),
  penalties: z
    .strictObject({
      enabled: z.boolean().default(true),
      cashRates: z
        .record(
          z.string().regex(/^[A-Z]{3}(-\d{4}-\d\d-\d\d)?$/, 'must be like PLN or PLN-2027-03-04'),
          price,
        )
        .default({ PLN: '4.50', EUR: '2.40' }),
      reportDay: z.int().min(1).max(18).default(14),
      paymentDay: z.int().min(2).max(19).default(17),
    })
    .refine(
      ({ reportDay, paymentDay }) => reportDay < paymentDay,
      'must have its reportDay before its paymentDay',
    )
    .prefault({}),
  buyIn: z
    .strictObject({ enabled: z.boolean().default(true), deliveryDays: z.int().min(1).max(15).default(4) })
    .prefault({}),
  expiryDays: z
    .strictObject({
      unmatched: z.int().min(1).max(2500).default(20),
      matched: z.int().min(1).max(2500).default(60),
    })
    .prefault({}),
});

export const marketSchema = z.strictObject({
  operatorKeySha256: sha256.optional(),
  rates: z
    .record(
      z.string().regex(/^EUR[A-Z]{3}(-\d{4})?$/, 'must be like EURPLN or EURPLN-2027'),
      price.refine((rate) => Number(rate) > 0, 'must be above zero'),
    )
    .default({})
    .transform((rates): Record<string, string> => ({ EURPLN: '4.25', ...rates })),
  strictEncoding: z.boolean().default(false),
  strictFormats: z.boolean().default(false),
  calendars: z.strictObject({ poland: overrides, target: overrides }).prefault({}),
  depository: depositorySchema.prefault({}),
  ccp: ccpSchema.prefault({}),
  ...energySections,
  instruments: z.array(instrumentSchema).default([]),
  participants: z.array(newParticipantSchema).default([]),
  routes: routesSchema.default([]),
});

export type NewParticipant = z.output<typeof newParticipantSchema>;
export type Market = z.output<typeof marketSchema>;
/** The content of a market file. */
export type MarketDefinition = z.input<typeof marketSchema>;

/** For a change: every key may be left out, or be null to remove it, and none is filled in. */
export function withoutDefaults(
  schema: z.ZodObject<Record<string, z.ZodType>>,
): z.ZodObject<Record<string, z.ZodOptional>> {
  const bare = (field: z.ZodType): z.ZodType =>
    field instanceof z.ZodDefault ? (field.unwrap() as z.ZodType) : field;
  return z.strictObject(
    Object.fromEntries(
      Object.entries(schema.shape).map(([key, field]) => [key, bare(field).nullable().optional()]),
    ),
  );
}
