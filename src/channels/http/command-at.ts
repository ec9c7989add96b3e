import type { z } from 'zod';
import type { CommandOf } from '../../core/institution.ts';
import type { Command } from '../../messages/commands.ts';
import { carryOut, commandRoute } from './commands.ts';
import { route, type Route } from './route.ts';

/** An operator's route whose body is the command. */
export function commandAt<Kind extends Command['kind']>(
  path: string,
  kind: Kind,
  summary: string,
  body: z.ZodType<Omit<CommandOf<Kind>, 'kind'>>,
): Route {
  return route({
    ...commandRoute,
    path: `/v1/operator/${path}`,
    summary,
    body,
    handle: (call) => carryOut(call, kind, { ...call.body, kind } as Command),
  });
}
