// The keys that a table's file may have.
import { z } from 'zod';
import { messageOf } from '../../basics/errors.ts';
import { FORMATS, RELEASES } from '../../messages/message.ts';
import { FACTS, FORWARDING_FILE } from '../forwarding/places.ts';
import { ELEMENTS_FILE } from '../mapping/elements.ts';
import { DIFFERENCES_FILE } from '../mapping/moves.ts';
import type { ResourceFolder } from '../resources.ts';
import { parseTable } from '../yaml.ts';

const scalar = z.union([z.string(), z.number(), z.boolean()]);
const names = z.array(z.string());
const fieldValues = z.record(z.string(), z.unknown());
const byFormat = <Schema extends z.ZodType>(schema: Schema): Record<string, z.ZodOptional<Schema>> =>
  Object.fromEntries(FORMATS.map((format) => [format, schema.optional()]));

const paths = z.record(z.string(), z.string().nullable());
const elements = z.record(z.string(), paths);

const cell = z
  .strictObject({
    path: z.string(),
    codec: z.string(),
    values: z.record(z.string(), z.union([scalar, z.array(scalar)])),
    reasons: z.record(z.string(), z.string()),
    otherwise: scalar,
    default: z.unknown(),
    issuer: z.string(),
    side: z.string(),
    within: z.string(),
    when: fieldValues,
    only: fieldValues,
    pattern: z.string(),
    readOnly: z.boolean(),
    repeats: z.boolean(),
    leftOver: z.boolean(),
    inline: z.boolean(),
    carriedBy: z.string(),
    elements: paths,
  })
  .partial();
const cells = z.preprocess(
  (given) => [given].flat().map((each: unknown) => (typeof each === 'string' ? { path: each } : each)),
  z.array(cell),
);

const row: z.ZodType = z.strictObject({
  ...byFormat(cells),
  field: z.string().optional(),
  type: z.string().optional(),
  rows: z.lazy(() => z.array(row)).optional(),
  complete: z.boolean().optional(),
  extra: z.boolean().optional(),
  include: z.string().optional(),
  at: z.strictObject(byFormat(z.record(z.string(), z.string()))).optional(),
});

const condition = z.strictObject({ path: z.string(), is: z.array(scalar).optional() }).optional();
const layout = z.strictObject({
  types: z.record(z.string(), fieldValues.nullable()),
  root: z.string().optional(),
  when: condition,
  unless: condition,
  needs: names.optional(),
  blocks: z.record(z.string(), names).optional(),
});
const direction = z.enum(['in', 'out']);
const table = z.object({
  kind: z.string(),
  direction,
  layouts: z.strictObject(byFormat(layout)),
  fields: z.array(row),
});

const lines = z.record(z.string(), z.union([z.string(), names]));
const tests = z.record(z.string(), z.array(scalar)).optional();
const translation = z.strictObject({
  title: z.string(),
  kind: z.string().optional(),
  direction,
  iso20022: z.string(),
  iso15022: z.record(z.string(), z.record(z.string(), z.string()).nullable()),
  when: tests,
  unless: tests,
  having: z.string().optional(),
  assumed: z.record(z.string(), z.string()).optional(),
  expected: names.optional(),
  notIn: z.array(z.enum(RELEASES)).optional(),
  rows: lines,
});

const FOLDERS: Readonly<Record<string, z.ZodType>> = {
  messages: table,
  shared: z.array(row),
  translation: z.record(z.string(), translation),
  'translation/groups': z.record(z.string(), lines),
};

const difference = z.strictObject({ moved: paths.optional(), elements: elements.optional() });

/** The tables that are one file each. Those that give only a user's differences may be empty. */
const FILES: Readonly<Record<string, z.ZodType>> = {
  'releases.yaml': z.partialRecord(z.enum(RELEASES), z.string()),
  [ELEMENTS_FILE]: elements,
  [DIFFERENCES_FILE]: z.record(z.string(), difference.nullable()).nullable(),
  [FORWARDING_FILE]: z.strictObject(byFormat(z.partialRecord(z.enum(FACTS), names))).nullable(),
};

function faultsIn(file: string, schema: z.ZodType, folder: ResourceFolder): string[] {
  try {
    const issues = schema.safeParse(parseTable(folder.read(file))).error?.issues ?? [];
    return issues.map(
      ({ path, message }) => `${file}${path.length > 0 ? `, at ${path.join('.')}` : ''}: ${message}.`,
    );
  } catch (error) {
    return [`${file} cannot be read: ${messageOf(error).replace(/:?\n.*/s, '')}.`];
  }
}

export function sourceFaults(folder: ResourceFolder, isChecked: (file: string) => boolean): string[] {
  const inFolders = Object.entries(FOLDERS).flatMap(([subfolder, schema]) =>
    folder.list(subfolder, '.yaml').map((file) => ({ file, schema })),
  );
  return [...inFolders, ...Object.entries(FILES).map(([file, schema]) => ({ file, schema }))]
    .filter(({ file }) => isChecked(file))
    .flatMap(({ file, schema }) => faultsIn(file, schema, folder));
}
