import { z } from 'zod';
import {
  CURVE_NAMES,
  type CurveSource,
  INDICES,
  OVERNIGHT,
  PRODUCT_TYPES,
  QUOTED_INSTRUMENTS,
} from '../../../messages/ccp/rates.ts';
import { day } from '../../values.ts';

export const indexName = z.enum([...INDICES.keys()]);
const curveName = z.enum(CURVE_NAMES);
const currency = z.enum(Object.keys(OVERNIGHT));

const AS_FRACTION = 'must be a fraction, such as 0.04 for 4%';
const rate = z.number().gt(-1, AS_FRACTION).lt(1, AS_FRACTION);
const TENORS = {
  deposit: /^(ON|[1-9]\d?[WM]|1Y)$/,
  fra: /^[1-9]\d?X[1-9]\d?$/,
  swap: /^([1-9]\d?[WM]|[1-5]?[1-9]Y|[1-6]0Y)$/,
};

export const quoteSchema = z
  .strictObject({ instrument: z.enum(QUOTED_INSTRUMENTS), tenor: z.string().toUpperCase(), rate })
  .refine(({ instrument, tenor }) => TENORS[instrument].test(tenor), {
    path: ['tenor'],
    error: 'must be such as ON or 3M for a deposit, 3X6 for an FRA, or 5Y for a swap',
  });

const factors = z
  .array(z.tuple([day, z.number().positive().max(10)]))
  .min(2)
  .max(1000)
  .refine(
    (points) => points.every(([each], at) => each > (points[at - 1]?.[0] ?? '')),
    'must have its dates in order, each once',
  );

export const curveSourceSchema = z
  .strictObject({
    name: curveName,
    factors: factors.optional(),
    quotes: z.array(quoteSchema).min(1).max(100).optional(),
  })
  .refine((source) => !source.factors !== !source.quotes, 'needs either factors or quotes')
  .refine(
    ({ name, quotes }) => !quotes || INDICES.has(name),
    'can have quotes only under the name of an index',
  );

/** Curves and fixings, as `vistula price`, the operator and the market file give them. */
export const ratesShape = {
  discount: z.partialRecord(currency, factors).default({}),
  projection: z.partialRecord(indexName, factors).default({}),
  quotes: z.partialRecord(indexName, z.array(quoteSchema).min(1).max(100)).default({}),
  fixings: z.partialRecord(indexName, z.record(day, rate)).default({}),
};

const ratesSchema = z.strictObject(ratesShape);

export const curvesFileSchema = ratesSchema.extend({ asOf: day });

/** Where a curve is given both ways, its factors hold. */
export function sourcesOf({ discount, projection, quotes }: z.output<typeof ratesSchema>): CurveSource[] {
  return CURVE_NAMES.map((name) => ({
    name,
    factors: discount[name] ?? projection[name],
    quotes: quotes[name],
  })).filter((source) => source.factors ?? source.quotes);
}

export const eligibilitySchema = z.strictObject({
  products: z
    .partialRecord(currency, z.partialRecord(z.enum(PRODUCT_TYPES), z.int().min(1).max(60)))
    .default({
      PLN: { IRS: 20, BASIS: 20, OIS: 20, FRA: 3 },
      EUR: { IRS: 50, BASIS: 50, OIS: 50, FRA: 3 },
    })
    .transform((products) =>
      Object.fromEntries(Object.entries(products).map(([key, types]) => [key, types ?? {}])),
    ),
  indices: z.array(indexName).default([...INDICES.keys()]),
});
