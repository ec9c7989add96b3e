import { z } from 'zod';
import { warsawTime } from '../../../basics/dates.ts';
import { isSameReference } from '../../../basics/references.ts';
import type { Instruction } from '../../../core/depository/instruction.ts';
import type { Institution } from '../../../core/institution.ts';
import type { CancellationRequest, Modification, ModificationRequest } from '../../../messages/settlement.ts';
import { isOpen } from '../../../routing/progress.ts';
import { inboxId } from '../../../store/inbox.ts';
import type { Viewer } from '../../../store/rows.ts';
import { readWaiting, type Waiting, type WaitingFilter } from '../../../store/waiting.ts';
import { limit, participantFilter, route, type Services, viewerOf } from '../route.ts';

const MOST_REQUESTS = 1000;
const text = z.string().nullable();

const messageSchema = z.object({
  id: z.string(),
  at: z.string(),
  sender: z.string(),
  institution: z.string(),
  type: text,
  ref: text,
  isin: text,
  opensAt: text.describe(
    'When the institution opens. It is null if the institution is open and the message only waits for its turn',
  ),
});
export const waitingSchema = messageSchema.extend({ asks: z.enum(['hold', 'release', 'cancel', 'change']) });
type Request = z.input<typeof waitingSchema>;

async function waitingAt(
  services: Services,
  institution: Institution,
  filter: WaitingFilter,
): Promise<(z.input<typeof messageSchema> & Pick<Waiting, 'content'>)[]> {
  const { database, state, reference } = services;
  const { name } = institution;
  if (state.backlog(name) === 0) return [];
  const opens = reference.timetableOf(institution).openFrom(state.now());
  const opensAt = isOpen(services, institution) ? null : warsawTime(opens);
  const rows = await readWaiting(database, name, state.markOf(name), filter);
  return rows.map(({ lane, seq, at, ...rest }) => ({
    ...rest,
    id: inboxId({ lane, seq }),
    at: warsawTime(at),
    institution: name,
    opensAt,
  }));
}

function askedOf(
  { id, ref }: Instruction,
  request: CancellationRequest | ModificationRequest,
): Request['asks'][] {
  const namesIt = ({ servicerRef, instructionRef = '' }: Modification): boolean =>
    servicerRef === undefined ? isSameReference(instructionRef, ref) : Number(servicerRef) === id;
  if (request.kind === 'cancellation-request') return namesIt(request) ? ['cancel'] : [];
  return request.modifications
    .filter(namesIt)
    .map(({ hold }) => (hold === undefined ? 'change' : hold ? 'hold' : 'release'));
}

/** The viewer's own requests; for the operator, those of the instruction's member. */
export async function waitingRequests(
  services: Services,
  viewer: Viewer,
  instruction: Instruction,
): Promise<Request[]> {
  const depository = services.institutions.find(({ name }) => name === 'depository');
  const filter = {
    sender: viewer ?? instruction.participant,
    kinds: ['modification-request', 'cancellation-request'],
    limit: MOST_REQUESTS,
  };
  const messages = depository ? await waitingAt(services, depository, filter) : [];
  return messages.flatMap(({ content, ...message }) =>
    askedOf(instruction, JSON.parse(content) as CancellationRequest | ModificationRequest).map((asks) => ({
      ...message,
      asks,
    })),
  );
}

export const waitingRoutes = [
  route({
    method: 'get',
    path: '/v1/waiting',
    summary: "The caller's messages that wait for opening time or for their turn, the oldest first",
    access: 'key',
    query: z.object({ participant: participantFilter, institution: z.string().max(40).optional(), limit }),
    answer: z.object({ messages: z.array(messageSchema) }),
    async handle({ services, caller, query }) {
      const filter = { sender: viewerOf(caller, query.participant), limit: query.limit };
      const asked = services.institutions.filter(({ name }) => (query.institution ?? name) === name);
      const found = (await Promise.all(asked.map((each) => waitingAt(services, each, filter)))).flat();
      const oldest = found.toSorted((a, b) => Date.parse(a.at) - Date.parse(b.at)).slice(0, query.limit);
      return { messages: oldest.map((message) => messageSchema.parse(message)) };
    },
  }),
];
