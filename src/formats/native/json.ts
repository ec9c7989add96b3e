import { z } from 'zod';
import { messageOf } from '../../basics/errors.ts';
import { formalError } from '../../messages/formal-error.ts';
import type { Envelope, Message } from '../../messages/message.ts';
import { keyOf, problemsIn } from '../checked.ts';
import type { Findings } from '../dialects/dialect.ts';
import { countLines, decodeBytes } from '../encoding.ts';
import { Unreadable } from '../part.ts';
import { memberCode, reference } from '../values.ts';
import { type JsonType, jsonType } from './native.ts';

const MOST_ERRORS = 20;
/** Stands for the type of a JSON message whose own cannot be told. */
const UNKNOWN_TYPE = 'json';

const header = z.object({
  ref: reference,
  sender: memberCode.optional(),
  receiver: memberCode.optional(),
  createdAt: z.iso.datetime({ offset: true, local: true }).optional(),
});

const text = z.string().optional();
export const FORMAL_REJECTION = jsonType(
  'formal-rejection',
  'out',
  'Formal error in a JSON message',
  z.strictObject({ relatedRef: text, relatedType: text, code: z.string(), line: text, path: text, text }),
);

function parsed(source: string, line: number): Record<string, unknown> {
  try {
    return JSON.parse(source) as Record<string, unknown>;
  } catch (error) {
    const position = Number(/at position (\d+)/.exec(messageOf(error))?.[1] ?? 0);
    const text = `The JSON is not well-formed: ${messageOf(error).replace(/ in JSON at position.*/, '')}.`;
    throw new Unreadable(formalError('X007', line + countLines(source.slice(0, position)), text));
  }
}

export function readJson(
  { bytes, line }: { bytes: string; line: number },
  types: ReadonlyMap<string, JsonType>,
  findings: Findings,
): { type: string; message: Message; envelope: Envelope } {
  findings.type = UNKNOWN_TYPE;
  const source = decodeBytes(bytes, 'UTF-8', line);
  const { type, ref, sender, receiver, createdAt, ...fields } = parsed(source, line);
  findings.ref = reference.safeParse(ref).data;
  const definition = typeof type === 'string' ? types.get(type) : undefined;
  if (!definition) {
    const text =
      typeof type === 'string' ? `The message type ${type} is not known.` : 'The message has no type.';
    throw new Unreadable(formalError('X003', line, text, 'type'));
  }
  findings.type = definition.type;
  const head = header.safeParse({ ref, sender, receiver, createdAt }, { reportInput: true });
  const body = definition.schema.safeParse(fields, { reportInput: true });
  if (head.success && body.success) {
    const { sender: from, receiver: to, ...common } = head.data;
    return {
      type: definition.type,
      message: { ...body.data, ...common, kind: definition.kind } as Message,
      envelope: { sender: from ? { code: from } : undefined, receiver: to ? { code: to } : undefined },
    };
  }
  const errors = [...problemsIn(head.error), ...problemsIn(body.error)]
    .slice(0, MOST_ERRORS)
    .map(({ path, message }) => {
      const at = Math.max(0, source.indexOf(`"${String(path[0])}"`));
      return formalError(
        'X001',
        line + countLines(source.slice(0, at)),
        `${keyOf(path)} ${message}`.trim(),
        keyOf(path),
      );
    });
  throw new Unreadable(
    errors[0] ?? formalError('X001', line, 'The message does not fit its schema.'),
    ...errors.slice(1),
  );
}

export function writeJson({ type }: JsonType, message: Message, { sender, receiver }: Envelope): string {
  const { ref, createdAt } = message;
  const head = { type, sender: sender?.code, receiver: receiver?.code, ref, createdAt };
  return JSON.stringify({ ...head, ...message, kind: undefined, type });
}
