import type { FormalError } from '../messages/formal-error.ts';
import type { ReadMessage, UnreadMessage } from './translator.ts';

export interface Verdict {
  /** Null when it could not be told. */
  readonly type: string | null;
  readonly ref: string | null;
  readonly valid: boolean;
  readonly errors: readonly FormalError[];
  /** What the hub reads but KDPW would refuse. */
  readonly warnings: readonly FormalError[];
}

export function verdictOn({ type, ref, errors, warnings }: ReadMessage | UnreadMessage): Verdict {
  return { type: type ?? null, ref: ref ?? null, valid: !errors, errors: errors ?? [], warnings };
}
