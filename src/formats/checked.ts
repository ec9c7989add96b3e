import type { z } from 'zod';
import { InputError } from '../basics/errors.ts';

const MOST_PROBLEMS = 10;

export interface Problem {
  readonly path: readonly PropertyKey[];
  readonly message: string;
}

/** The problems of a part, with their paths as the whole sees them. */
export const under = (prefix: readonly PropertyKey[], problems: readonly Problem[]): Problem[] =>
  problems.map(({ path, message }) => ({ path: [...prefix, ...path], message }));

export const keyOf = (path: readonly PropertyKey[]): string =>
  path
    .map((key, depth) => (typeof key === 'number' ? `[${key}]` : `${depth > 0 ? '.' : ''}${String(key)}`))
    .join('');

/** Throws one error that names each key at fault, if there is any. */
export function refuseProblems(subject: string, problems: readonly Problem[]): void {
  if (problems.length === 0) return;
  // Both halves of an intersection report a key that they share.
  const distinct = new Set(
    problems.map(({ path, message }) => (path.length > 0 ? `${keyOf(path)}: ${message}` : message)),
  );
  const lines = [...distinct].slice(0, MOST_PROBLEMS);
  if (distinct.size > MOST_PROBLEMS) lines.push(`and ${distinct.size - MOST_PROBLEMS} more`);
  throw new InputError(`${subject}: ${lines.join('; ')}`);
}

function problemsOf(issue: z.core.$ZodIssue): Problem[] {
  if (issue.code === 'unrecognized_keys')
    return issue.keys.map((key) => ({ path: [...issue.path, key], message: 'is not a known key' }));
  if (issue.code === 'invalid_key') return issue.issues.map(({ message }) => ({ path: issue.path, message }));
  const missing = issue.input === undefined && issue.path.length > 0 && issue.code.startsWith('invalid');
  return [{ path: issue.path, message: missing ? 'is missing' : issue.message }];
}

/** The arguments of a `refine` that wants one of these keys. */
export const exactlyOne = (keys: readonly string[]): readonly [(given: object) => boolean, string] => [
  (given) =>
    Object.entries(given).filter(([key, value]) => keys.includes(key) && value !== undefined).length === 1,
  `needs exactly one of: ${keys.join(', ')}`,
];

export const problemsIn = (error: z.ZodError | undefined): Problem[] =>
  error?.issues.flatMap(problemsOf) ?? [];

export function checked<Schema extends z.ZodType>(
  subject: string,
  schema: Schema,
  input: unknown,
): z.output<Schema> {
  const result = schema.safeParse(input, { reportInput: true });
  refuseProblems(subject, problemsIn(result.error));
  return result.data as z.output<Schema>;
}
