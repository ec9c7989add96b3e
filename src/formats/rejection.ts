import type { FormalRejection } from '../messages/formal-error.ts';
import type { Format, Message } from '../messages/message.ts';

/** admi.err exists only in kdpw XML. The ISO formats refuse a message with a status, in the same words. */
export function rejectionIn(format: Format, rejection: FormalRejection): Message {
  if (format === 'kdpw') return rejection;
  const { ref, createdAt, relatedRef, code, line, path, text = '' } = rejection;
  const place = [line && `line ${line}`, path?.split('/').slice(-3).join('/')].filter(Boolean).join(', ');
  const reason = { code: 'NARR', text: `${code}${place && ` at ${place}`}: ${text}` };
  return {
    kind: 'settlement-status',
    ref,
    createdAt,
    relatedRef,
    statuses: [{ code: 'REJT', reasons: [reason] }],
  };
}
