import { z } from 'zod';
import { warsawTime } from '../../../basics/dates.ts';
import { NotFound } from '../../../basics/errors.ts';
import { routesSchema } from '../../../formats/forwarding/settings.ts';
import { memberCode } from '../../../formats/values.ts';
import { isExternal } from '../../../messages/reference.ts';
import { refuseIfArchived } from '../../../store/archive/catalogue.ts';
import { FORWARD_ROLES, FORWARD_STATES, type ForwardInState, readForwards } from '../../../store/forwards.ts';
import type { Viewer } from '../../../store/rows.ts';
import { commandRoute } from '../commands.ts';
import { idIn, paging } from '../listing.ts';
import { participantFilter, plainText, route, type Services, viewerOf } from '../route.ts';
import { lossSchema } from './toolkit.ts';

const LONGEST_CONVERSATION = 1000;
const text = z.string().nullable();

const forwardSchema = z.object({
  id: z.number(),
  thread: z.number().describe('The first forward of its conversation'),
  role: z.enum(FORWARD_ROLES),
  state: z.enum(FORWARD_STATES),
  status: text.describe('The latest status from an answer, such as MACH or REJT/DSEC'),
  route: text,
  sender: z.string(),
  recipient: z.string(),
  received: text.describe('The id of the message as it was received, for GET /v1/messages/{id}'),
  sent: text.describe('The id of the message as it was sent, for GET /v1/messages/{id}'),
  type: z.string(),
  ref: text,
  sentType: text,
  sentRef: text.describe(
    "The reference that was sent. It is the hub's own if the sender's was already used or did not fit",
  ),
  at: z.string(),
  dueAt: text,
  answeredAt: text,
  losses: z.array(lossSchema),
  refusal: text,
});

/** An outside party is shown only what it was sent, and nothing of how the message came. */
function shown(
  forward: ForwardInState,
  viewer: Viewer,
  { reference }: Services,
): z.input<typeof forwardSchema> {
  const { id, thread, role, state, sender, recipient, seq, sentType = null, sentRef = null } = forward;
  const time = (instant: number | undefined): string | null =>
    instant === undefined ? null : warsawTime(instant);
  const maySee = (party: string): boolean => viewer === undefined || viewer === party;
  const isOutsider = !maySee(sender) && isExternal(reference.directory.participants.get(recipient));
  return {
    id,
    thread,
    role,
    state,
    status: forward.status ?? null,
    route: isOutsider ? null : (forward.route ?? null),
    sender,
    recipient,
    received: maySee(sender) ? forward.message : null,
    sent: seq !== undefined && maySee(recipient) ? `outbox-${recipient}-${seq}` : null,
    type: isOutsider ? (sentType ?? '') : forward.type,
    ref: isOutsider ? sentRef : (forward.ref ?? null),
    sentType,
    sentRef,
    at: warsawTime(forward.at),
    dueAt: time(forward.dueAt),
    answeredAt: time(forward.answeredAt),
    losses: isOutsider ? [] : [...forward.losses],
    refusal: forward.refusal ?? null,
  };
}

const routeList = z.object({ routes: routesSchema });

export const forwardingRoutes = [
  route({
    method: 'get',
    path: '/v1/forwards',
    summary: 'The forwarded messages that the caller has sent or been sent, each with its state',
    access: 'key',
    query: z.object({
      ...paging,
      participant: participantFilter,
      state: z.enum(FORWARD_STATES).optional(),
      ref: plainText.optional().describe("The sender's reference or the hub's"),
      route: plainText.optional(),
    }),
    answer: z.object({ forwards: z.array(forwardSchema) }),
    async handle({ services, caller, query }) {
      const viewer = viewerOf(caller, query.participant);
      const forwards = await readForwards(
        services.database,
        services.state.now(),
        { ...query, viewer },
        query,
      );
      return { forwards: forwards.map((forward) => shown(forward, viewerOf(caller), services)) };
    },
  }),
  route({
    method: 'get',
    path: '/v1/forwards/{id}',
    summary: 'One forwarded message, with its whole conversation in order',
    access: 'key',
    answer: forwardSchema.extend({ conversation: z.array(forwardSchema) }),
    async handle({ services, caller, params }) {
      const { database, state } = services;
      const viewer = viewerOf(caller);
      const id = idIn(params, 'forward');
      const [forward] = await readForwards(database, state.now(), { viewer, id }, { limit: 1 });
      if (!forward) await refuseIfArchived(database, `The forward ${id}`, 'forwards', id);
      if (!forward) throw new NotFound(`You have no forward ${id}.`);
      const { thread } = forward;
      const all = await readForwards(
        database,
        state.now(),
        { viewer, thread },
        { limit: LONGEST_CONVERSATION },
      );
      return {
        ...shown(forward, viewer, services),
        conversation: all.map((each) => shown(each, viewer, services)),
      };
    },
  }),
  route({
    method: 'get',
    path: '/v1/operator/routes',
    summary: 'The routes, in the order in which they are tried',
    access: 'operator',
    answer: routeList,
    handle: ({ services }) => ({ routes: services.reference.directory.settings.routes }),
  }),
  route({
    method: 'post',
    path: '/v1/operator/routes',
    summary: 'Replace all the routes',
    access: 'operator',
    body: routeList.strict(),
    answer: routeList,
    async handle({ services, body }) {
      await services.operator.setRoutes(body.routes);
      return body;
    },
  }),
  route({
    ...commandRoute,
    idempotent: false,
    path: '/v1/operator/parked/{id}/forward',
    summary: 'Name the recipient of a parked message that could not be routed, and forward it',
    body: z.strictObject({ to: memberCode }),
    async handle(call) {
      const result = await call.services.operator.reprocess(call.params.id ?? '', call.body.to);
      call.status = result.done ? 200 : 202;
      return result;
    },
  }),
];
