import { z } from 'zod';
import type { Directory } from '../../messages/directory.ts';
import { type Route, ROUTE_TESTS, type RouteTest } from '../../messages/forwarding.ts';
import type { Problem } from '../checked.ts';
import { memberCode, name } from '../values.ts';

const MOST_ROUTES = 1000;
const MINUTES_A_YEAR = 366 * 24 * 60;

const listOf = (item: z.ZodString): z.ZodType<string[], string | string[]> =>
  z.preprocess<unknown[], z.ZodArray<z.ZodString>, string | string[]>(
    (given) => [given].flat(),
    z.array(item).max(1000),
  );

const pattern = z.string("must be text. Put digits in quotes, such as '0902'").trim().min(1).max(140);
const tests = Object.fromEntries(ROUTE_TESTS.map((test) => [test, listOf(pattern).optional()]));

const routeSchema = z.strictObject({
  name,
  when: z.strictObject(tests as Record<RouteTest, (typeof tests)[string]>).prefault({}),
  to: memberCode,
  copyTo: listOf(memberCode).default([]),
  onLoss: z.enum(['forward', 'refuse']).default('forward'),
  overdueAfter: z.int().min(1).max(MINUTES_A_YEAR).optional(),
});

export const routesSchema = z.array(routeSchema).max(MOST_ROUTES);

export function routeProblems(routes: readonly Route[], { participants }: Directory): Problem[] {
  return routes.flatMap(({ name: own, to, copyTo }, index) => {
    const problem = (key: string, message: string): Problem => ({ path: ['routes', index, key], message });
    const unknown = (key: string, codes: readonly string[]): Problem[] =>
      codes
        .filter((code) => !participants.has(code))
        .map((code) => problem(key, `${code} is not a participant`));
    const isRepeated = routes.findIndex((other) => other.name === own) < index;
    const hasTwice = new Set([to, ...copyTo]).size <= copyTo.length;
    return [
      ...(isRepeated ? [problem('name', `${own} is used twice`)] : []),
      ...unknown('to', [to]),
      ...unknown('copyTo', copyTo),
      ...(hasTwice ? [problem('copyTo', 'names a participant that already gets the message')] : []),
    ];
  });
}
