import { z } from 'zod';
import { warsawTime } from '../../../basics/dates.ts';
import { isOpen } from '../../../routing/progress.ts';
import { sha256 } from '../../../routing/reference-data.ts';
import { MOST_HOURS } from '../../../routing/traffic.ts';
import { controlLane, relayLane } from '../../../store/inbox.ts';
import { participantFilter, route, type Services, viewerOf, wholeNumber } from '../route.ts';

/** A digest, so that it tells a participant nothing of how much others send. */
function versionOf({ state }: Services): string {
  const marks = [state.inboxHeads, state.marks, state.outboxHeads].map((each) => [...each.values()]);
  const times = Array.from(state.progress.values(), ({ time }) => time);
  return sha256(
    JSON.stringify([state.node, state.referenceVersion, state.isManual && state.now(), marks, times]),
  ).slice(0, 16);
}

export const statusRoutes = [
  route({
    method: 'get',
    path: '/v1/status',
    summary: 'Who the caller is, and how the institutions and channels are doing',
    access: 'key',
    answer: z.object({
      caller: z.object({ code: z.string(), operator: z.boolean() }),
      now: z.string(),
      version: z.string().describe('Changes whenever this node may have something new to show'),
      problem: z.string().nullable().describe('Why this node is not ready'),
      sandbox: z.boolean(),
      institutions: z.array(
        z.object({
          name: z.string(),
          code: z.string(),
          open: z.boolean(),
          backlog: z.number().optional().describe('For the operator: messages not yet processed'),
          leader: z
            .string()
            .nullable()
            .optional()
            .describe('For the operator: the node that last took it over'),
        }),
      ),
      channels: z.array(
        z.object({
          name: z.string(),
          state: z
            .enum(['up', 'degraded', 'down', 'off'])
            .describe(
              'The state on this node, for the caller. The operator sees `degraded` if it is down for some participants',
            ),
          faults: z
            .array(
              z.object({
                participant: z.string(),
                direction: z.enum(['in', 'out']),
                text: z.string().optional(),
              }),
            )
            .describe('The participants for which it is down. Only the operator sees the reasons'),
          backlog: z.number().describe("The caller's messages that are still to be pushed"),
        }),
      ),
    }),
    handle({ services, caller }) {
      const { state, reference, institutions } = services;
      const viewer = viewerOf(caller);
      const seen = [...reference.directory.participants.values()].filter(
        ({ code }) => (viewer ?? code) === code,
      );
      const backlogOf = (name: string): number =>
        state.backlog(name) + state.backlog(controlLane(name)) + state.backlog(relayLane(name));
      return {
        caller: { code: caller.code, operator: caller.isOperator },
        now: warsawTime(state.now()),
        version: versionOf(services),
        problem: services.notReady() ?? null,
        sandbox: services.sandbox !== undefined,
        institutions: institutions.map((institution) => ({
          name: institution.name,
          code: institution.codeIn(reference.directory),
          open: isOpen(services, institution),
          ...(caller.isOperator && {
            backlog: backlogOf(institution.name),
            leader: state.leaders.get(institution.name) ?? null,
          }),
        })),
        channels: Object.entries(services.channelStates()).map(([name, channelState]) => {
          const faults = services.faults
            .on(name)
            .filter(({ participant }) => (viewer ?? participant) === participant)
            .map(({ participant, direction, text }) => ({
              participant,
              direction,
              text: viewer ? undefined : text,
            }));
          const whenFaulty = viewer ? ('down' as const) : ('degraded' as const);
          return {
            name,
            state: channelState === 'up' && faults.length > 0 ? whenFaulty : channelState,
            faults,
            backlog: state.unpushed(seen, name),
          };
        }),
      };
    },
  }),
  route({
    method: 'get',
    path: '/v1/traffic',
    summary: "How many messages the caller has sent and been sent, by the hour of the market's time",
    access: 'key',
    query: z.object({ hours: wholeNumber(1, MOST_HOURS).default(24), participant: participantFilter }),
    answer: z.object({ hours: z.array(z.object({ hour: z.string(), in: z.number(), out: z.number() })) }),
    async handle({ services, caller, query }) {
      const hours = await services.traffic.byHour(query.hours, viewerOf(caller, query.participant));
      return { hours: hours.map((each) => ({ ...each, hour: warsawTime(each.hour) })) };
    },
  }),
];
