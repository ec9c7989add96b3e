import { z } from 'zod';
import { versionOn } from '../../core/accounts/register.ts';
import { readAccounts } from '../../store/rows.ts';
import { participantFilter, type Route, route, viewerOf } from './route.ts';

const attributes = z.record(z.string(), z.unknown());
const account = z.looseObject({
  participant: z.string(),
  id: z.string(),
  formalId: z.string().optional(),
  state: z
    .string()
    .describe(
      "Today's: active, liquidation, suspended, closed, or future; today's attributes stand beside it",
    ),
  versions: z.array(
    z.object({ from: z.string(), state: z.string(), ref: z.string().optional(), attributes }),
  ),
});

/** The accounts that an institution keeps. */
export function accountsRoute(institution: string, path: string, summary: string): Route {
  return route({
    method: 'get',
    path,
    summary,
    access: 'key',
    query: z.object({ participant: participantFilter }),
    answer: z.object({ accounts: z.array(account), formalAccounts: z.array(account) }),
    async handle({ services: { database, state, reference, institutions }, caller, query }) {
      const keeper = institutions.find(({ name }) => name === institution) ?? institutions[0];
      const today = reference.timetableOf(keeper).businessDay(state.now());
      const all = (
        await readAccounts<Record<string, unknown>>(
          database,
          institution,
          viewerOf(caller, query.participant),
        )
      ).map((each) => {
        const version = versionOn(each, today);
        return {
          ...version?.attributes,
          ...each,
          state: version?.state ?? 'future',
          versions: [...each.versions],
        };
      });
      return {
        accounts: all.filter(({ formalId }) => formalId),
        formalAccounts: all.filter(({ formalId }) => !formalId),
      };
    },
  });
}
