import type { Day, Instant } from '../basics/dates.ts';
import type { Timetable } from '../basics/timetable.ts';
import type { Command, InboxItem } from '../messages/commands.ts';
import type { Directory } from '../messages/directory.ts';
import type { Message, MessageKind } from '../messages/message.ts';
import type { OperationRow } from '../messages/operations.ts';
import type { UnitOfWork } from './unit-of-work.ts';

type Unstamped<Each> = Each extends Message ? Omit<Each, 'ref' | 'createdAt'> : never;
/** A message before it is given its reference and time. */
export type Draft = Unstamped<Message>;

/** All that a rule knows of the world outside its institution. */
export interface Context {
  readonly now: Instant;
  readonly businessDay: Day;
  readonly directory: Directory;
  readonly timetable: Timetable;
  /** Takes the draft over, and returns the reference that the message gets. */
  readonly send: (recipient: string, draft: Draft) => string;
}

/** Work that may be long. It yields wherever the process may attend to other things; it never waits for any. */
export type Steps<Result = void> = Generator<undefined, Result, undefined>;

/** Finished rows that a batch needs, named by number or by a member's reference. */
export interface Recall {
  readonly table: string;
  readonly ids: readonly number[];
  readonly refs: readonly { readonly member: string; readonly ref: string }[];
}

export interface Rules {
  receive(item: InboxItem<Message>, context: Context): Steps;
  /** Returns the reason if it refuses; whatever it changed by then is undone. */
  obey(command: Command, context: Context): Steps<string | undefined>;
  fire(event: string, context: Context): Steps;
  recall(items: readonly InboxItem[]): Recall | undefined;
}

/** The tables under `mappings/` that rules depend on. */
export interface CodeTables {
  readonly contentReasons: ReadonlyMap<string, string>;
  readonly operations: readonly OperationRow[];
}

export interface Institution {
  readonly name: string;
  readonly accepts: readonly MessageKind[];
  codeIn(directory: Directory): string;
  timetable(directory: Directory): Timetable;
  /** Declares the institution's tables in `work`; the caller then loads them. */
  open(work: UnitOfWork, codes: CodeTables): Rules;
}
