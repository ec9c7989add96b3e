import type { Instant } from '../basics/dates.ts';
import type { Draft, Institution } from '../core/institution.ts';
import type { Directory } from '../messages/directory.ts';
import type { MessageKind, MessageOf } from '../messages/message.ts';
import type { Sql } from '../store/database.ts';

export interface AddressedDraft {
  /** A participant, or an institution that hears the draft, such as the clerk's own. */
  readonly recipient: string;
  readonly draft: Draft;
}

export interface ClerkContext {
  /** For reading only. */
  readonly sql: Sql;
  readonly directory: Directory;
  /** When the work was handed over. */
  readonly now: Instant;
  readonly stop: AbortSignal;
}

/**
 * Its messages are committed as they come. After a failure the work is done again and those already sent are skipped,
 * so work that makes many must make the same ones every time.
 */
export type ClerkHandler<Order> = (order: Order, context: ClerkContext) => AsyncIterable<AddressedDraft>;

/**
 * Does for an institution what its rules may not: read history, or compute for long. It has a lane and commits of its
 * own, so it never holds the institution up.
 */
export interface Clerk {
  readonly name: string;
  readonly institution: Institution;
  /** A capital letter that sets the references of its messages apart from those of its institution. */
  readonly mark: string;
  readonly hears: { readonly [Kind in MessageKind]?: ClerkHandler<MessageOf<Kind>> };
}
