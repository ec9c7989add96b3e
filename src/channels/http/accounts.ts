import { z } from 'zod';
import { establishedAccount, versionOn } from '../../core/accounts/register.ts';
import type { Directory } from '../../messages/directory.ts';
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
      "Today's state: active, liquidation, suspended, closed or future. Today's attributes stand beside it",
    ),
  versions: z.array(
    z.object({ from: z.string(), state: z.string(), ref: z.string().optional(), attributes }),
  ),
});

/** The accounts that an institution keeps. `presetsOf` gives those that hold without being stored. */
export function accountsRoute<Path extends string>(
  institution: string,
  path: Path,
  summary: string,
  presetsOf: (directory: Directory, participant: string) => readonly { id: string }[] = () => [],
): Route<`GET ${Path}`, unknown> {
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
      const viewer = viewerOf(caller, query.participant);
      const { directory } = reference;
      const stored = await readAccounts<Record<string, unknown>>(database, institution, viewer);
      const known = new Set(stored.map(({ participant, id }) => `${participant} ${id}`));
      const presets = (viewer === undefined ? [...directory.participants.keys()] : [viewer]).flatMap(
        (participant) =>
          presetsOf(directory, participant)
            .filter(({ id }) => !known.has(`${participant} ${id}`))
            .map(({ id, ...given }) => establishedAccount<Record<string, unknown>>(participant, id, given)),
      );
      const all = [...presets, ...stored].map((each) => {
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
