import type { z } from 'zod';
import { formatQuantity } from '../../../basics/decimal.ts';
import { Conflict } from '../../../basics/errors.ts';
import { delivererOf, type Instruction, receiverOf } from '../../../core/depository/instruction.ts';
import type { Directory } from '../../../messages/directory.ts';
import type { CancellationRequest, Common, ModificationRequest } from '../../../messages/settlement.ts';
import { sendOnBehalf } from '../on-behalf.ts';
import { type Route, route } from '../route.ts';
import { submissionRoute } from '../submission.ts';
import { requireInstruction } from './depository.ts';

type Request = (
  instruction: Instruction,
  common: Common,
  directory: Directory,
) => CancellationRequest | ModificationRequest;

const holding =
  (hold: boolean): Request =>
  ({ id, ref, account }, common) => ({
    kind: 'modification-request',
    ...common,
    account,
    modifications: [{ instructionRef: ref, servicerRef: String(id), hold }],
  });

/** ISO 15022 repeats the instruction's terms in its cancellation. */
const cancelling: Request = (instruction, common, directory) => {
  const { id, ref, account, movement, currency, isin, tradeDate, settlementDate, transactionType } =
    instruction;
  const quantity = formatQuantity(instruction.quantity);
  return {
    kind: 'cancellation-request',
    ...common,
    instructionRef: ref,
    servicerRef: String(id),
    account,
    movement,
    payment: currency ? 'against-payment' : 'free',
    isin,
    quantity:
      directory.instruments.get(isin)?.registeredIn === 'face' ? { face: quantity } : { units: quantity },
    tradeDate,
    settlementDate,
    transactionType,
    deliverer: directory.party(delivererOf(instruction)),
    receiver: directory.party(receiverOf(instruction)),
  };
};

const requestRoute = (
  action: string,
  summary: string,
  request: Request,
): Route<`POST /v1/instructions/{id}/${string}`, z.input<typeof submissionRoute.answer>> =>
  route({
    ...submissionRoute,
    path: `/v1/instructions/{id}/${action}`,
    summary: `${summary}, by a message that the hub writes in the caller's format. The answer comes in the outbox`,
    handle: (call) =>
      sendOnBehalf(call, action, async (common) => {
        const { services, caller, params } = call;
        const instruction = await requireInstruction(services, caller.code, params.id ?? '');
        if (instruction.status === 'REJT')
          throw new Conflict(`${instruction.ref} was rejected, so it cannot be held, released or cancelled.`);
        return {
          message: request(instruction, common, services.reference.directory),
          subject: String(instruction.id),
        };
      }),
  });

export const instructionRequestRoutes = [
  requestRoute('hold', 'Put an instruction on hold', holding(true)),
  requestRoute('release', 'Release an instruction from hold', holding(false)),
  requestRoute('cancel', 'Ask to cancel an instruction', cancelling),
];
