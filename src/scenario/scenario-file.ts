import { basename, dirname, resolve } from 'node:path';
import { z } from 'zod';
import { checked } from '../formats/checked.ts';
import { type MarketDefinition } from '../formats/market-schema.ts';
import { amount, memberCode } from '../formats/values.ts';
import { packagePath } from '../formats/resources.ts';
import { readYamlFile } from '../formats/text-file.ts';
import { FORMATS } from '../messages/message.ts';

const DEFAULT_MARKET = packagePath('fixtures/market.yaml');
const DEFAULT_CLOCK = '2027-03-01T09:00:00+01:00';

const fields = z.record(z.string(), z.unknown());
const list = z.union([z.string().transform((one) => [one]), z.array(z.string())]);
const exactlyOne = (keys: readonly string[]) =>
  [
    (given: object) => Object.keys(given).filter((key) => keys.includes(key)).length === 1,
    `needs exactly one of: ${keys.join(', ')}`,
  ] as const;

const caller = z.union([memberCode, z.literal('operator')]);

const send = z
  .strictObject({
    from: caller,
    to: memberCode.optional(),
    json: z.union([fields, z.array(fields)]).optional(),
    message: z.looseObject({ kind: z.string(), ref: z.string() }).optional(),
    file: z.string().optional(),
    text: z.string().optional(),
    instruction: fields.optional(),
    cancel: fields.optional(),
    change: fields.optional(),
    format: z.enum(FORMATS).optional(),
    refused: z.string().optional(),
  })
  .refine(...exactlyOne(['file', 'text', 'json', 'message', 'instruction', 'cancel', 'change']));

const expect = z
  .strictObject({
    to: caller,
    ref: z.string().optional(),
    type: z.string().optional(),
    statuses: list.optional(),
    contains: list.optional(),
    fields: fields.optional(),
    nothing: z.literal(true).optional(),
  })
  .refine(
    ({ type, statuses, contains, fields: wanted, nothing }) =>
      (type ?? statuses ?? contains ?? wanted ?? nothing) !== undefined,
    'needs type, statuses, contains, fields or nothing',
  );

const call = z.strictObject({
  as: caller,
  method: z.enum(['GET', 'POST', 'PATCH']).optional(),
  path: z.string().startsWith('/v1/'),
  body: fields.optional(),
  text: z.string().optional(),
  status: z.int().optional(),
  fields: fields.optional(),
});

const step = z
  .strictObject({
    send: send.optional(),
    advance: z.string().optional(),
    operator: z
      .strictObject({
        method: z.enum(['POST', 'PATCH']).default('POST'),
        path: z.string().startsWith('/v1/'),
        body: fields.optional(),
      })
      .optional(),
    call: call.optional(),
    expect: expect.optional(),
    positions: z.record(memberCode, z.record(z.string(), amount)).optional(),
  })
  .refine(...exactlyOne(['send', 'advance', 'operator', 'call', 'expect', 'positions']));

const scenarioSchema = z.strictObject({
  name: z.string().optional(),
  market: z.union([z.string(), fields]).optional(),
  clock: z.string().default(DEFAULT_CLOCK),
  /** A home for YAML anchors. */
  define: z.unknown().optional(),
  steps: z.array(step).min(1),
});

export type Step = z.output<typeof step>;
export type Send = z.output<typeof send>;
export type RouteCall = z.output<typeof call>;
export type Expectation = z.output<typeof expect>;

export interface Scenario {
  readonly name: string;
  readonly folder: string;
  readonly market: string | MarketDefinition;
  readonly clock: string;
  readonly steps: readonly Step[];
}

/** Paths in a scenario count from its own folder. */
export function readScenario(path: string): Scenario {
  const {
    name = basename(path),
    market = DEFAULT_MARKET,
    clock,
    steps,
  } = checked(path, scenarioSchema, readYamlFile(path));
  const folder = dirname(resolve(path));
  return {
    name,
    folder,
    clock,
    steps,
    market: typeof market === 'string' ? resolve(folder, market) : market,
  };
}
