import { basename, dirname, resolve } from 'node:path';
import { z } from 'zod';
import { checked } from '../formats/checked.ts';
import { amount, type MarketDefinition, memberCode } from '../formats/market-schema.ts';
import { packagePath } from '../formats/resources.ts';
import { readYamlFile } from '../formats/text-file.ts';
import { FORMATS } from '../messages/message.ts';

export const DEMO_MARKET = packagePath('fixtures/market.yaml');
export const DEMO_CLOCK = '2027-03-01T09:00:00+01:00';

const fields = z.record(z.string(), z.unknown());
const list = z.union([z.string().transform((one) => [one]), z.array(z.string())]);
const exactlyOne = (keys: readonly string[]) =>
  [
    (given: object) => Object.keys(given).filter((key) => keys.includes(key)).length === 1,
    `needs exactly one of: ${keys.join(', ')}`,
  ] as const;

const send = z
  .strictObject({
    from: memberCode,
    file: z.string().optional(),
    text: z.string().optional(),
    instruction: fields.optional(),
    cancel: fields.optional(),
    change: fields.optional(),
    format: z.enum(FORMATS).optional(),
    refused: z.string().optional(),
  })
  .refine(...exactlyOne(['file', 'text', 'instruction', 'cancel', 'change']));

const expect = z
  .strictObject({
    to: memberCode,
    ref: z.string().optional(),
    type: z.string().optional(),
    statuses: list.optional(),
    contains: list.optional(),
    nothing: z.literal(true).optional(),
  })
  .refine(
    ({ type, statuses, contains, nothing }) => (type ?? statuses ?? contains ?? nothing) !== undefined,
    'needs type, statuses, contains or nothing',
  );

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
    expect: expect.optional(),
    positions: z.record(memberCode, z.record(z.string(), amount)).optional(),
  })
  .refine(...exactlyOne(['send', 'advance', 'operator', 'expect', 'positions']));

const scenarioSchema = z.strictObject({
  name: z.string().optional(),
  market: z.union([z.string(), fields]).optional(),
  clock: z.string().default(DEMO_CLOCK),
  /** A home for YAML anchors. */
  define: z.unknown().optional(),
  steps: z.array(step).min(1),
});

export type Step = z.output<typeof step>;
export type Send = z.output<typeof send>;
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
    market = DEMO_MARKET,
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
