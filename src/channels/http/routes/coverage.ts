import { z } from 'zod';
import { InputError, NotFound } from '../../../basics/errors.ts';
import { participantFilter, route, viewerOf } from '../route.ts';

const goal = z.object({
  code: z.string(),
  list: z.string().describe('A list of codes, or `message-type`'),
  kind: z.enum(['status', 'reason', 'type']),
  meaning: z.string(),
});

export const coverageRoutes = [
  route({
    method: 'get',
    path: '/v1/coverage',
    summary:
      'The statuses, reasons and message types that the caller has been sent, and how to provoke the others',
    access: 'key',
    query: z.object({
      participant: participantFilter,
      lists: z.string().max(2000).optional().describe('Only these code lists, separated by commas'),
    }),
    answer: z.object({
      met: z.array(
        goal.extend({
          forced: z.boolean().describe('Whether it has been sent only because a fault forced it'),
        }),
      ),
      unmet: z.array(
        goal.extend({
          provoke: z.string(),
          fault: z
            .object({ when: z.unknown(), then: z.unknown() })
            .optional()
            .describe('A body for POST /v1/sandbox/faults that forces it'),
        }),
      ),
    }),
    async handle({ services, caller, query }) {
      const code = viewerOf(caller, query.participant);
      // The operator is sent nothing that is worth covering.
      if (code === undefined) return { met: [], unmet: [] };
      const participant = services.reference.directory.participants.get(code);
      if (!participant) throw new NotFound(`There is no participant ${code}.`);
      const { met, unmet } = await services.coverage.of(participant);
      const known = new Set([...met, ...unmet].map(({ list }) => list));
      const lists = query.lists?.split(',') ?? [...known];
      const unknown = lists.find((list) => !known.has(list));
      if (unknown !== undefined)
        throw new InputError(
          `The coverage of ${code} has no list "${unknown}". Choose from: ${[...known].join(', ')}.`,
        );
      return {
        met: met
          .filter(({ list }) => lists.includes(list))
          .map(({ code: own, list, kind, meaning, forced }) => ({ code: own, list, kind, meaning, forced })),
        unmet: unmet.filter(({ list }) => lists.includes(list)),
      };
    },
  }),
];
