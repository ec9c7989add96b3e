import { randomBytes } from 'node:crypto';
import { warsawTime } from '../../basics/dates.ts';
import type { Message } from '../../messages/message.ts';
import type { Common } from '../../messages/settlement.ts';
import type { Receipt } from '../../routing/gateway.ts';
import { type Call, Problem } from './route.ts';
import { submit } from './submission.ts';

/**
 * Sends the depository the message that the caller would have sent, so the rules, the answers and the log are the same.
 * `subject` tells a repeat of the request from a new one.
 */
export async function sendOnBehalf(
  call: Call<{ wait: string }, unknown>,
  action: string,
  compose: (common: Common) => Promise<{ message: Message; subject: string }>,
): Promise<{ messages: Receipt[] }> {
  const { reference, state, translator } = call.services;
  const { directory } = reference;
  const participant = directory.participants.get(call.caller.code);
  if (!participant)
    throw new Problem(
      403,
      "This route sends a message in a participant's name, so it needs that participant's key.",
    );
  const { message, subject } = await compose({
    ref: `${action.toUpperCase()}-${randomBytes(4).toString('hex').toUpperCase()}`,
    createdAt: warsawTime(state.now()),
  });
  const envelope = {
    sender: directory.party(participant.code),
    receiver: directory.party(directory.settings.depository.code),
  };
  const { text } = translator.write(
    message,
    envelope,
    translator.formatFor(message.kind, participant.format),
  );
  return submit(call, Buffer.from(text), `${action} ${subject}`);
}
