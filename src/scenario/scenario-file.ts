import { basename, dirname, resolve } from 'node:path';
import { z } from 'zod';
import { checked, exactlyOne } from '../formats/checked.ts';
import { type MarketDefinition } from '../formats/market-schema.ts';
import { amount, memberCode } from '../formats/values.ts';
import { packagePath } from '../formats/resources.ts';
import { readYamlFile } from '../formats/text-file.ts';
import { FORMATS } from '../messages/message.ts';
import { filled } from './placeholders.ts';

const DEFAULT_MARKET = packagePath('fixtures/market.yaml');
const DEFAULT_CLOCK = '2027-03-01T09:00:00+01:00';

const fields = z.record(z.string(), z.unknown());
const list = z.union([z.string().transform((one) => [one]), z.array(z.string())]);

const caller = z.union([memberCode, z.literal('operator')]);

const names = <Value extends z.ZodType>(value: Value) =>
  z.record(
    z.string().regex(/^[a-zA-Z]\w*$/, 'must be a name of letters and digits that starts with a letter'),
    value,
  );
const values = names(z.union([z.string(), z.int().transform(String)]));
/** For each name, the path of a field. */
const capture = names(z.string()).optional();
const seconds = z.number().min(0).max(3600);

const content = z.strictObject({
  to: memberCode.optional(),
  json: z.union([fields, z.array(fields)]).optional(),
  message: z.looseObject({ kind: z.string(), ref: z.string() }).optional(),
  file: z.string().optional(),
  text: z.string().optional(),
  instruction: fields.optional(),
  cancel: fields.optional(),
  change: fields.optional(),
  format: z.enum(FORMATS).optional(),
  values: values.optional(),
});
const oneContent = exactlyOne(['file', 'text', 'json', 'message', 'instruction', 'cancel', 'change']);
const send = content.extend({ from: caller, refused: z.string().optional() }).refine(...oneContent);

const awaited = z.strictObject({
  from: memberCode,
  ask: z.string().optional(),
  kind: z.string().optional(),
  type: z.string().optional(),
  fields: fields.optional(),
  contains: list.optional(),
  nothing: z.literal(true).optional(),
  within: seconds.optional(),
  capture,
  standIn: content.refine(...oneContent).optional(),
});

const expect = z
  .strictObject({
    to: caller,
    ref: z.string().optional(),
    type: z.string().optional(),
    statuses: list.optional(),
    contains: list.optional(),
    fields: fields.optional(),
    nothing: z.literal(true).optional(),
    within: seconds.max(300).optional(),
    capture,
  })
  .refine(
    ({ type, statuses, contains, fields: wanted, nothing }) =>
      (type ?? statuses ?? contains ?? wanted ?? nothing) !== undefined,
    'needs at least one of the keys type, statuses, contains, fields and nothing',
  );

const call = z.strictObject({
  as: caller,
  method: z.enum(['GET', 'POST', 'PATCH']).optional(),
  path: z.string().startsWith('/v1/'),
  body: fields.optional(),
  text: z.string().optional(),
  status: z.int().optional(),
  fields: fields.optional(),
  capture,
});

const step = z
  .strictObject({
    send: send.optional(),
    await: awaited.optional(),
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
  .refine(...exactlyOne(['send', 'await', 'advance', 'operator', 'call', 'expect', 'positions']));

const scenarioSchema = z.strictObject({
  name: z.string().optional(),
  market: z.union([z.string(), fields]).optional(),
  clock: z.string().default(DEFAULT_CLOCK),
  values: values.optional(),
  /** Not read. It gives YAML anchors a place to stand. */
  define: z.unknown().optional(),
  steps: z.array(step).min(1),
});

export type Step = z.output<typeof step>;
export type Send = z.output<typeof send>;
export type AwaitedMessage = z.output<typeof awaited>;
export type RouteCall = z.output<typeof call>;
export type Expectation = z.output<typeof expect>;

export interface Scenario {
  readonly name: string;
  readonly folder: string;
  readonly market: string | MarketDefinition;
  readonly clock: string;
  readonly values: Readonly<Record<string, string>>;
  readonly steps: readonly Step[];
}

/** Paths in a scenario count from its own folder. `given` takes the place of its own values. */
export function readScenario(path: string, given: Readonly<Record<string, string>> = {}): Scenario {
  const written = readYamlFile(path);
  const own = checked(path, z.object({ values: values.optional() }), written).values;
  const all = new Map(Object.entries({ ...own, ...given }));
  const {
    name = basename(path),
    market = DEFAULT_MARKET,
    clock,
    steps,
  } = checked(
    path,
    scenarioSchema,
    filled(written, (key) => all.get(key)),
  );
  const folder = dirname(resolve(path));
  return {
    name,
    folder,
    clock,
    values: Object.fromEntries(all),
    steps,
    market: typeof market === 'string' ? resolve(folder, market) : market,
  };
}
