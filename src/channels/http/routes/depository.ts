import { z } from 'zod';
import { warsawTime } from '../../../basics/dates.ts';
import { formatMoney, formatQuantity } from '../../../basics/decimal.ts';
import { NotFound } from '../../../basics/errors.ts';
import { isCurrency } from '../../../basics/identifiers.ts';
import { explain, type Explanation } from '../../../core/depository/explanation.ts';
import type { Instruction } from '../../../core/depository/instruction.ts';
import { idOf } from '../../../core/depository/lifecycle/requests.ts';
import {
  type ComparedField,
  differences,
  sideBySide,
  toleranceFor,
} from '../../../core/depository/matching/fields.ts';
import { AVAILABLE, CASH_ACCOUNT } from '../../../core/ledger/ledger.ts';
import { refuseIfArchived } from '../../../store/archive/catalogue.ts';
import {
  readAskingToCancel,
  readHistory,
  readInstructions,
  readOnOtherDays,
  readPositions,
} from '../../../store/depository/queries.ts';
import { findMessage, parseInboxId } from '../../../store/inbox.ts';
import { paging } from '../listing.ts';
import { participantFilter as participant, plainText, route, type Services, viewerOf } from '../route.ts';
import { waitingRequests, waitingSchema } from './waiting.ts';

const text = z.string().nullable();

const instructionSchema = z.object({
  id: z.string().describe("The depository's reference"),
  ref: z.string(),
  messageId: z.string().describe('It is `generated` where the depository has entered the instruction itself'),
  participant: z.string(),
  sender: z.string(),
  status: z.string(),
  reason: text,
  reasonText: text,
  origin: text,
  movement: text,
  account: text,
  counterparty: text,
  isin: text,
  quantity: text.describe('In units, or in face amount where the instrument is registered so'),
  currency: text,
  amount: text,
  settledQuantity: text,
  settledAmount: text,
  tradeDate: text,
  settlementDate: text,
  transactionType: text,
  system: text,
  commonRef: text,
  hold: z.boolean(),
  partial: z.boolean(),
  cancellationRequested: z.boolean(),
  details: z.record(z.string(), z.unknown()),
  why: z.string().describe('What has happened to it, or what blocks it'),
  remedy: text.describe('What would free it'),
});

function viewOf(instruction: Instruction, explanation: Explanation): z.input<typeof instructionSchema> {
  // A rejected instruction has few of its terms.
  const terms: Partial<Instruction> = instruction;
  const { id, ref, messageId, participant: owner, sender, status } = instruction;
  const quantity = (value: bigint | undefined): string | null =>
    value === undefined ? null : formatQuantity(value);
  const money = (value: bigint | undefined): string | null =>
    value === undefined || !terms.currency ? null : formatMoney(value);
  return {
    id: String(id),
    ref,
    messageId,
    participant: owner,
    sender,
    status,
    reason: terms.reason ?? null,
    reasonText: terms.reasonText ?? null,
    origin: terms.origin ?? null,
    movement: terms.movement ?? null,
    account: terms.account ?? null,
    counterparty: terms.counterparty ?? null,
    isin: terms.isin ?? null,
    quantity: quantity(terms.quantity),
    currency: terms.currency ?? null,
    amount: money(terms.amount),
    settledQuantity: quantity(terms.settledQuantity),
    settledAmount: money(terms.settledAmount),
    tradeDate: terms.tradeDate ?? null,
    settlementDate: terms.settlementDate ?? null,
    transactionType: terms.transactionType ?? null,
    system: terms.system ?? null,
    commonRef: terms.commonRef ?? null,
    hold: terms.hold ?? false,
    partial: terms.partial ?? false,
    cancellationRequested: terms.cancellationRef !== undefined,
    details: { ...terms.details },
    ...explanation,
  };
}

/** Reads the balances that explaining these instructions takes. */
async function explainerFor(
  { database }: Services,
  viewer: string | undefined,
  instructions: readonly Instruction[],
): Promise<(instruction: Instruction, allegedDate?: string) => z.input<typeof instructionSchema>> {
  const isShort = ({ reason }: Instruction): boolean => reason === 'LACK' || reason === 'MONY';
  const positions = instructions.some(isShort) ? await readPositions(database, viewer) : [];
  const held = new Map(
    positions
      .filter(({ status }) => status === AVAILABLE)
      .map(({ owner, account, asset, quantity }) => [`${owner} ${account} ${asset}`, quantity]),
  );
  const asking = await readAskingToCancel(
    database,
    instructions.flatMap(({ status, counterpartId }) =>
      counterpartId && status.startsWith('PEN') ? counterpartId : [],
    ),
  );
  return (instruction, allegedDate) => {
    const { participant: owner, reason, account, isin, currency = '', counterpartId = 0 } = instruction;
    const position = reason === 'MONY' ? `${CASH_ACCOUNT} ${currency}` : `${account} ${isin}`;
    const other = { hasAskedToCancel: asking.has(counterpartId), allegedDate };
    const view = viewOf(instruction, explain(instruction, held.get(`${owner} ${position}`) ?? 0n, other));
    // A venue or CCP follows the instruction, but may not see the member's balance.
    if (isShort(instruction) && viewer && viewer !== owner)
      view.why = `${owner} lacks the ${reason === 'MONY' ? 'cash' : 'securities'}.`;
    return view;
  };
}

/** `id` is the depository's reference, or the identifier of the message that gave the instruction. */
export async function requireInstruction(
  { database }: Services,
  viewer: string | undefined,
  id: string,
): Promise<Instruction> {
  const message = await findMessage(database, id);
  const filter = message ? { ref: message.ref ?? '', message_id: id } : { id: idOf(id) ?? 0 };
  const [instruction] = await readInstructions(database, viewer, { ...filter, limit: 1 });
  if (instruction) return instruction;
  const place = message ? undefined : parseInboxId(id);
  if (place) await refuseIfArchived(database, `The message ${id}`, 'inbox', place.seq, place.lane);
  await refuseIfArchived(database, `The instruction ${id}`, 'instructions', idOf(id) ?? 0);
  throw new NotFound(`You have no instruction ${id}.`);
}

/** `alleged` are the instructions that differ from it only in their dates, which matching never treats as near matches. */
async function nearMatchesOf(
  { database, reference, state }: Services,
  instruction: Instruction,
): Promise<{ comparison: ComparedField[]; alleged: Instruction[] }> {
  const { status, reason, origin, nearId, currency } = instruction;
  if (status !== 'NMAT') return { comparison: [], alleged: [] };
  const [near] = nearId ? await readInstructions(database, undefined, { id: nearId, limit: 1 }) : [];
  const tolerance = toleranceFor(reference.directory.settings, currency, warsawTime(state.now()).slice(0, 4));
  const others =
    reason === 'CMIS' && origin === 'bilateral' ? await readOnOtherDays(database, instruction) : [];
  const alleged = others.filter((other) => differences(instruction, other, tolerance).length === 0);
  return { comparison: sideBySide(instruction, near ?? alleged[0], tolerance), alleged };
}

export const depositoryRoutes = [
  route({
    method: 'get',
    path: '/v1/positions',
    summary: "The caller's holdings and cash",
    access: 'key',
    query: z.object({ participant }),
    answer: z.object({
      positions: z.array(
        z.object({
          participant: z.string(),
          account: z.string(),
          asset: z.string(),
          status: z.string(),
          quantity: z.string(),
        }),
      ),
    }),
    async handle({ services, caller, query }) {
      const balances = await readPositions(services.database, viewerOf(caller, query.participant));
      return {
        positions: balances.map(({ owner, account, asset, status, quantity }) => ({
          participant: owner,
          account,
          asset,
          status,
          quantity: isCurrency(asset) ? formatMoney(quantity) : formatQuantity(quantity),
        })),
      };
    },
  }),
  route({
    method: 'get',
    path: '/v1/instructions',
    summary: "The caller's settlement instructions",
    access: 'key',
    query: z.object({
      ...paging,
      participant,
      ref: plainText.optional(),
      isin: plainText.optional(),
      status: plainText.optional(),
      open: z.stringbool().optional(),
    }),
    answer: z.object({ instructions: z.array(instructionSchema) }),
    async handle({ services, caller, query }) {
      const viewer = viewerOf(caller, query.participant);
      const instructions = await readInstructions(services.database, viewer, query);
      const explained = await explainerFor(services, viewer, instructions);
      return { instructions: instructions.map((instruction) => explained(instruction)) };
    },
  }),
  route({
    method: 'get',
    path: '/v1/claims',
    summary: "The caller's claims to the proceeds of corporate actions, each an instruction of the type CLAI",
    access: 'key',
    query: z.object({
      ...paging,
      participant,
      eventId: plainText.optional(),
      open: z.stringbool().optional(),
    }),
    answer: z.object({ claims: z.array(instructionSchema) }),
    async handle({ services, caller, query }) {
      const viewer = viewerOf(caller, query.participant);
      const claims = await readInstructions(services.database, viewer, { ...query, transactionType: 'CLAI' });
      const explained = await explainerFor(services, viewer, claims);
      return { claims: claims.map((each) => explained(each)) };
    },
  }),
  route({
    method: 'get',
    path: '/v1/instructions/{id}',
    summary:
      "One instruction, by the depository's reference or its message's id: its state, its history, and why it has not matched or settled",
    access: 'key',
    answer: instructionSchema.extend({
      history: z.array(z.object({ at: z.string(), status: z.string(), reason: text, text })),
      comparison: z
        .array(z.object({ field: z.string(), own: z.string(), other: text, differs: z.boolean() }))
        .describe('While it is unmatched: its matching fields, beside those of its near match if it has one'),
      allegements: z
        .array(z.object({ ref: text.describe('Null if none was sent'), settlementDate: z.string() }))
        .describe("The counterparty's instructions that would match it if their dates were the same"),
      waiting: z.array(waitingSchema).describe('Requests about it that are stored and not yet processed'),
    }),
    async handle({ services, caller, params: { id = '' } }) {
      const viewer = viewerOf(caller);
      const instruction = await requireInstruction(services, viewer, id);
      const explained = await explainerFor(services, viewer, [instruction]);
      const history = await readHistory(services.database, instruction.id);
      const { comparison, alleged } = await nearMatchesOf(services, instruction);
      return {
        ...explained(instruction, alleged[0]?.settlementDate),
        comparison,
        allegements: alleged.map(({ allegementRef = null, settlementDate }) => ({
          ref: allegementRef,
          settlementDate,
        })),
        waiting: await waitingRequests(services, viewer, instruction),
        history: history.map((entry) => ({
          at: warsawTime(entry.at),
          status: entry.status,
          reason: entry.reason ?? null,
          text: entry.text ?? null,
        })),
      };
    },
  }),
];
