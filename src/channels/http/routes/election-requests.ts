import { z } from 'zod';
import { formatQuantity } from '../../../basics/decimal.ts';
import { NotFound } from '../../../basics/errors.ts';
import {
  CORPORATE_ACTIONS,
  type CorporateAction,
  ELECTIONS,
} from '../../../core/depository/events/register.ts';
import { accountId, amount } from '../../../formats/values.ts';
import type { ElectionInstruction } from '../../../messages/corporate-actions.ts';
import { selectRows } from '../../../store/rows.ts';
import { idIn } from '../listing.ts';
import { sendOnBehalf } from '../on-behalf.ts';
import { plainText, route, type Services } from '../route.ts';
import { submissionRoute } from '../submission.ts';

const IN_OUTBOX = "by a message that the hub writes in the caller's format. The answer comes in the outbox";

const wishSchema = z.strictObject({
  eventId: plainText,
  option: z.enum(['EXER', 'OVER', 'CASH']),
  account: accountId,
  quantity: amount.describe('The new shares that are wanted, or the securities that are tendered'),
  beneficiary: z
    .string()
    .regex(/^[A-Za-z0-9-]{1,16}$/, 'must be 1 to 16 letters, digits or hyphens')
    .optional()
    .describe('For OVER: the beneficial owner'),
  subscriptions: z
    .int()
    .min(1)
    .max(1_000_000)
    .default(1)
    .describe('For EXER: the number of clients that the instruction covers'),
});
type Wish = Pick<z.output<typeof wishSchema>, 'eventId' | 'option' | 'account' | 'quantity'>;
type Terms = Omit<ElectionInstruction, 'kind' | 'ref' | 'createdAt'>;

async function requireEvent({ database }: Services, eventId: string): Promise<CorporateAction> {
  const [event] = await selectRows(database, CORPORATE_ACTIONS, { equal: { eventId } });
  if (!event) throw new NotFound(`There is no event ${eventId}.`);
  return event;
}

async function termsOf(services: Services, { eventId, option, account, quantity }: Wish): Promise<Terms> {
  const { type: eventType, isin, definition } = await requireEvent(services, eventId);
  const optionNumber = definition.options?.find(({ type }) => type === option)?.number;
  if (optionNumber === undefined) throw new NotFound(`${eventId} has no option ${option}.`);
  const isFace = services.reference.directory.instruments.get(isin)?.registeredIn === 'face';
  const size =
    option === 'CASH'
      ? { instructedQuantity: isFace ? { face: quantity } : { units: quantity } }
      : { quantity: { units: quantity } };
  return { eventId, eventType, isin, account, optionNumber, optionType: option, ...size };
}

export const electionRequestRoutes = [
  route({
    ...submissionRoute,
    path: '/v1/elections',
    summary: `Subscribe or tender, ${IN_OUTBOX}`,
    body: wishSchema,
    handle: (call) =>
      sendOnBehalf(call, 'elect', async (common) => {
        const { option, beneficiary, subscriptions } = call.body;
        const message: ElectionInstruction = {
          kind: 'election',
          ...common,
          ...(await termsOf(call.services, call.body)),
          ...(option === 'EXER' && { notes: [`TtlSubsQty//${subscriptions}`] }),
          ...(beneficiary !== undefined && { beneficiaries: [{ id: beneficiary }] }),
        };
        return { message, subject: JSON.stringify(call.body) };
      }),
  }),
  route({
    ...submissionRoute,
    path: '/v1/elections/{id}/cancel',
    summary: `Ask to cancel an election, ${IN_OUTBOX}`,
    handle: (call) =>
      sendOnBehalf(call, 'revoke', async (common) => {
        const { services, caller, params } = call;
        const id = idIn(params, 'election');
        const [election] = await selectRows(services.database, ELECTIONS, {
          equal: { id, participant: caller.code },
        });
        if (!election) throw new NotFound(`You have no election ${id}.`);
        const terms = await termsOf(services, { ...election, quantity: formatQuantity(election.quantity) });
        return {
          message: { kind: 'election-cancellation', ...common, ...terms, instructionRef: election.ref },
          subject: String(id),
        };
      }),
  }),
];
