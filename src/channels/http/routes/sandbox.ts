import { z } from 'zod';
import { warsawTime } from '../../../basics/dates.ts';
import { NotFound } from '../../../basics/errors.ts';
import { refuseProblems } from '../../../formats/checked.ts';
import { faultSchema, quoteSchema, tradeProblems, tradeSchema } from '../../../formats/sandbox/settings.ts';
import { startQuote, startTrade } from '../../../routing/sandbox/robot-plans.ts';
import { clearCoverage } from '../../../store/coverage.ts';
import type { StoredFault } from '../../../store/sandbox/faults.ts';
import { listSnapshots, removeSnapshot, type SavedSnapshot } from '../../../store/sandbox/snapshots.ts';
import { idIn } from '../listing.ts';
import { Problem, route, type Services } from '../route.ts';

const ROBOT_WAIT_MS = 30_000;

const snapshotView = z.object({ name: z.string(), marketTime: z.string() });
const snapshotList = z.object({ snapshots: z.array(snapshotView) });
const faultView = z.object({
  id: z.number(),
  when: z.unknown(),
  then: z.unknown(),
  times: z.union([z.number(), z.literal('always')]),
  used: z.number(),
  until: z.string().optional().describe('When a channel that is down comes back'),
});
const faultList = z.object({ faults: z.array(faultView) });
const started = z.object({
  ref: z
    .string()
    .describe("The robot's reference for the trade, or the beginning of the references of its orders"),
});

function sandboxOf({ sandbox, snapshots }: Services): Required<Pick<Services, 'sandbox' | 'snapshots'>> {
  if (!sandbox || !snapshots)
    throw new Problem(403, 'This route works only in a sandbox, and this hub was started without --sandbox.');
  return { sandbox, snapshots };
}

const shownSnapshot = ({ name, marketTime }: SavedSnapshot): z.input<typeof snapshotView> => ({
  name,
  marketTime: warsawTime(marketTime),
});

const shownFault = ({ until, ...fault }: StoredFault & { used: number }): z.input<typeof faultView> => ({
  ...fault,
  until: until === null ? undefined : warsawTime(until),
});

async function snapshotsOf(services: Services): Promise<z.input<typeof snapshotList>> {
  sandboxOf(services);
  return { snapshots: (await listSnapshots(services.database)).map(shownSnapshot) };
}

const faultsOf = (services: Services): z.input<typeof faultList> => ({
  faults: sandboxOf(services).sandbox.faults.list().map(shownFault),
});

const snapshotRoutes = [
  route({
    method: 'post',
    path: '/v1/sandbox/snapshots',
    summary: 'Save the whole market under a name, replacing any snapshot of that name',
    access: 'operator',
    body: z.strictObject({
      name: z.string().regex(/^\w[\w.-]{0,63}$/, 'must be 1 to 64 letters, digits, dots or hyphens'),
    }),
    answer: snapshotView,
    handle: async ({ services, body }) =>
      shownSnapshot(await sandboxOf(services).snapshots.take(body.name, services.stopping)),
  }),
  route({
    method: 'get',
    path: '/v1/sandbox/snapshots',
    summary: 'The saved snapshots',
    access: 'operator',
    answer: snapshotList,
    handle: ({ services }) => snapshotsOf(services),
  }),
  route({
    method: 'post',
    path: '/v1/sandbox/snapshots/{name}/restore',
    summary: 'Put the whole market back, with its clock, outboxes and faults',
    access: 'operator',
    ungated: true,
    answer: z.object({
      now: z.string(),
      outboxes: z.record(z.string(), z.number()).describe('The last number in each outbox'),
    }),
    async handle({ services, params: { name = '' } }) {
      const { state } = services;
      await sandboxOf(services).snapshots.restore(name);
      return { now: warsawTime(state.now()), outboxes: Object.fromEntries(state.outboxHeads) };
    },
  }),
  route({
    method: 'post',
    path: '/v1/sandbox/snapshots/{name}/remove',
    summary: 'Remove a snapshot',
    access: 'operator',
    answer: snapshotList,
    async handle({ services, params: { name = '' } }) {
      sandboxOf(services);
      if (!(await removeSnapshot(services.database, name)))
        throw new NotFound(`There is no snapshot ${name}.`);
      return snapshotsOf(services);
    },
  }),
];

const faultRoutes = [
  route({
    method: 'post',
    path: '/v1/sandbox/faults',
    summary: 'Force a rejection or a status, disturb replies, or take a channel down',
    access: 'operator',
    body: faultSchema,
    answer: faultView,
    handle: async ({ services, body }) =>
      shownFault({ ...(await sandboxOf(services).sandbox.faults.add(body)), used: 0 }),
  }),
  route({
    method: 'get',
    path: '/v1/sandbox/faults',
    summary: 'The faults, and how often each has acted',
    access: 'operator',
    answer: faultList,
    handle: ({ services }) => faultsOf(services),
  }),
  route({
    method: 'post',
    path: '/v1/sandbox/faults/clear',
    summary: 'Remove every fault',
    access: 'operator',
    answer: faultList,
    async handle({ services }) {
      await sandboxOf(services).sandbox.faults.remove();
      return faultsOf(services);
    },
  }),
  route({
    method: 'post',
    path: '/v1/sandbox/faults/{id}/remove',
    summary: 'Remove one fault',
    access: 'operator',
    answer: faultList,
    async handle({ services, params }) {
      await sandboxOf(services).sandbox.faults.remove(idIn(params, 'fault'));
      return faultsOf(services);
    },
  }),
];

export const sandboxRoutes = [
  ...snapshotRoutes,
  ...faultRoutes,
  route({
    method: 'post',
    path: '/v1/sandbox/robots/{code}/trades',
    summary: 'Have a robot instruct its side of a trade now',
    access: 'operator',
    body: tradeSchema,
    answer: started,
    async handle({ services, params: { code = '' }, body }) {
      const { sandbox } = sandboxOf(services);
      refuseProblems('The body', tradeProblems(body, services.reference.directory));
      let ref = '';
      await sandbox.robots.start(code, 'start-trade', body, (situation, number) => {
        ref = body.ref ?? `RT-${number}`;
        return startTrade(situation, body, ref);
      });
      await sandbox.whenQuiet(ROBOT_WAIT_MS);
      return { ref };
    },
  }),
  route({
    method: 'post',
    path: '/v1/sandbox/robots/{code}/quotes',
    summary: 'Have a robot quote both sides of an order book now',
    access: 'operator',
    body: quoteSchema,
    answer: started,
    async handle({ services, params: { code = '' }, body }) {
      const { sandbox } = sandboxOf(services);
      let ref = '';
      await sandbox.robots.start(code, 'start-quote', body, (situation, number) => {
        ref = `RQ-${number}`;
        return startQuote(situation, body, ref);
      });
      await sandbox.whenQuiet(ROBOT_WAIT_MS);
      return { ref };
    },
  }),
  route({
    method: 'post',
    path: '/v1/sandbox/coverage/clear',
    summary: "Reset every participant's coverage",
    access: 'operator',
    answer: z.object({}),
    async handle({ services }) {
      sandboxOf(services);
      await clearCoverage(services.database);
      return {};
    },
  }),
];
