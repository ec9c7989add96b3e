// Example values for the OpenAPI document. Each is one that the route's own schema takes, and fits the demo's market.
import { z } from 'zod';

const DAY = '2027-03-02';
const TIME = '2027-03-02T09:00:00+01:00';
const ISIN = 'PLWISLA00012';
const SWEDEN = '10Y1001A1001A47J';
/** The example for a text field that has no better one. */
export const PLACEHOLDER = 'example';

/** By the name of the field. The first that its schema takes is used. */
const BY_NAME: readonly (readonly [RegExp, ...unknown[]])[] = [
  [/^(participant|member|sender|recipient|seller|code|deliverTo)$/, '0901'],
  [/^(buyer|counterparty|receiveFrom)$/, '0902'],
  [/^(isin|asset)$/, ISIN],
  [/^(from|at|until|day|date)$|[a-z](Day|Date|At)$/, DAY, TIME],
  [/^to$/, '0902', 'iso20022', '2027-03-03', TIME],
  [/^(account|debit|settlementAccount)$/, '09010001', 'PA-0901-1'],
  [/^credit$/, 'PA-0902-1'],
  [/^(area|border)$/, SWEDEN],
  [/^exchange$/, '19XVISTULA-NEMOA'],
  [/^counterpart$/, '19XGIELDA-NURT-0'],
  [/^type$/, 'MT543'],
  [/^encoding$/, 'windows-1250'],
  [/^(q|reject)$/, 'R004'],
  [/^instrument$/, 'RDN2_02-03-2027_H01'],
  [/^(month|period)$/, '2027-02'],
  [/^year$/, '2026'],
  [/^currency$/, 'PLN'],
  [/^index$/, 'WIBOR-3M'],
  [/^bic$/, 'BURSPLPWXXX'],
  [/^(ref|eventId|dealId)$|[a-z]Ref$/, 'REF-1'],
  [/^(amount|price|bid|quantity|volume)$/, '100', 100],
  [/^ask$/, '101'],
  [/^rate$/, '4.25'],
  [/^limit$/, 10],
  [/^id$/, '1'],
];
const ANY: readonly unknown[] = [
  PLACEHOLDER,
  1,
  true,
  '0.05',
  '100',
  DAY,
  TIME,
  '0901',
  ISIN,
  'PLN',
  '09:00',
  '1h',
  'H01',
];

const candidatesNamed = (name: string): unknown[] =>
  BY_NAME.flatMap(([pattern, ...values]) => (pattern.test(name) ? values : []));

export const exampleNamed = (name: string): unknown => candidatesNamed(name)[0] ?? PLACEHOLDER;

const takes = (schema: z.core.$ZodType, value: unknown): boolean => z.safeParse(schema, value).success;

/** The required fields alone, and then with each optional field in turn, because a schema may need one of several. */
function objectsOf({ shape }: z.ZodObject): object[] {
  const fields = Object.entries<z.ZodType>(shape).map(([name, schema]) => ({
    entry: [name, exampleOf(schema, name)] as const,
    isOptional: takes(schema, undefined),
  }));
  const required = fields.filter(({ isOptional }) => !isOptional).map(({ entry }) => entry);
  const withOneMore = fields.filter(({ isOptional }) => isOptional).map(({ entry }) => [...required, entry]);
  const choices = required.length > 0 ? [required, ...withOneMore] : [...withOneMore, required];
  return [...choices, fields.map(({ entry }) => entry)].map((entries) => Object.fromEntries(entries));
}

function candidatesOf(schema: z.core.$ZodType, name: string): readonly unknown[] {
  if (schema instanceof z.ZodObject) return objectsOf(schema);
  if (schema instanceof z.ZodArray) {
    const item = exampleOf(schema.element, name.replace(/s$/, ''));
    return [[item], Array.from({ length: 24 }, () => item), []];
  }
  if (schema instanceof z.ZodTuple) return [schema.def.items.map((item) => exampleOf(item, name))];
  if (schema instanceof z.ZodRecord)
    return [{ [String(exampleOf(schema.keyType, name))]: exampleOf(schema.valueType, name) }, {}];
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => candidatesOf(option, name));
  if (schema instanceof z.ZodEnum) return [...candidatesNamed(name), ...schema.options];
  if (schema instanceof z.ZodLiteral) return [...schema.values];
  if (schema instanceof z.ZodPipe)
    return [...candidatesOf(schema.in, name), ...candidatesOf(schema.out, name), 'true'];
  const { innerType } = schema._zod.def as { innerType?: z.core.$ZodType };
  if (innerType) return candidatesOf(innerType, name);
  return [...candidatesNamed(name), ...(schema instanceof z.ZodNumber ? [1, schema.minValue] : ANY)];
}

/** Undefined if none is found. */
export function exampleOf(schema: z.core.$ZodType, name = ''): unknown {
  return candidatesOf(schema, name).find((candidate) => takes(schema, candidate));
}

/** Examples for the routes where a body that merely fits the schema would mislead. */
const BODIES: Readonly<Record<string, object>> = {
  '/v1/operator/clock': { to: '2027-03-02T09:00' },
  '/v1/operator/ccp/otc/port': { from: 'PA-0901-1', to: 'PA-0902-1' },
  '/v1/operator/exchange/capacities': {
    offers: [{ from: 'DE', to: 'PL', start: TIME, end: '2027-03-02T10:00:00+01:00', capacity: 100 }],
  },
  '/v1/operator/exchange/priority-orders': { auction: 'IDA1', day: DAY, volumes: { 49: 10 } },
};

export const exampleBody = (path: string, schema: z.ZodType): unknown => BODIES[path] ?? exampleOf(schema);
