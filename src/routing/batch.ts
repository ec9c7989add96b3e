import { type Instant, warsawTime } from '../basics/dates.ts';
import { messageOf } from '../basics/errors.ts';
import { printable } from '../basics/text.ts';
import type { Timetable, TimetableEvent } from '../basics/timetable.ts';
import {
  type Context,
  type Institution,
  nextEvents,
  type Refusal,
  type Rules,
  type Steps,
} from '../core/institution.ts';
import type { UnitOfWork } from '../core/unit-of-work.ts';
import { formatOfType } from '../formats/message-types.ts';
import type { Command, InboxContent, InboxItem } from '../messages/commands.ts';
import { type FormalError, type NamedInFault, textWithRule } from '../messages/formal-error.ts';
import type { Message } from '../messages/message.ts';
import { controlLane, inboxId, type InboxRow, relayLane } from '../store/inbox.ts';
import { COMMAND_OUTCOMES, PARKED } from '../store/operations.ts';
import { Dispatcher, type DispatchServices, Unanswerable } from './dispatcher.ts';
import type { Node } from './node.ts';
import type { FaultHooks } from './sandbox/hooks.ts';

export interface Running {
  readonly institution: Institution;
  readonly work: UnitOfWork;
  readonly rules: Rules;
  /** Steps whose result the database has refused to store. They are parked without being run again. */
  readonly poisoned: ReadonlyMap<string, unknown>;
}

export function itemOf(row: InboxRow): InboxItem {
  const format = row.type ? formatOfType(row.type) : undefined;
  return { id: inboxId(row), sender: row.sender, format, content: JSON.parse(row.content) as InboxContent };
}

/** The events that fire next after `time`, if they are due by `until`. */
export function eventsBy(
  rules: Rules,
  timetable: Timetable,
  time: Instant,
  until: Instant,
): readonly TimetableEvent[] {
  const events = nextEvents(timetable, time, rules.alarmAfter(time));
  return (events[0]?.at ?? Infinity) <= until ? events : [];
}

function rejectFormally(
  context: Context,
  row: InboxRow,
  { code, line, path, text, rule }: Omit<FormalError, 'line'> & { line?: number },
  event?: NamedInFault,
): void {
  const relatedRef = row.ref ?? undefined;
  const relatedType = row.type ?? undefined;
  context.send(row.sender, {
    kind: 'formal-rejection',
    relatedRef,
    relatedType,
    event,
    code,
    line: line?.toString(),
    path,
    // The reply may not hold a character that the message could not. Its number says which it was.
    text: textWithRule({ text, rule }).replace(/"[^"]" \((U\+[\dA-F]+)\)/gu, '$1'),
  });
}

/**
 * The messages and events that share one commit. A step that throws changes nothing, and the batch goes on. It does no
 * I/O, so the rules' tests run through it too.
 */
export class Batch {
  /** The identifiers of its steps. */
  readonly steps: string[] = [];
  readonly dispatcher: Dispatcher;
  readonly #log: Node['log'];
  readonly #running: Running;
  readonly #faults: FaultHooks | undefined;

  constructor(node: DispatchServices & Pick<Node, 'log'>, running: Running) {
    this.#log = node.log;
    this.#running = running;
    this.#faults = node.sandbox?.faults;
    this.dispatcher = new Dispatcher(node, running.institution, running.work);
  }

  *process(row: InboxRow, item: InboxItem, now: Instant): Steps {
    const { institution, work } = this.#running;
    const { id, content } = item;
    const origin = row.origin ?? id;
    if (content.kind === 'unread') {
      // Answering is a step like any other: a mapping of the user's may throw.
      const context = this.dispatcher.contextAt(now, id, origin);
      yield* this.#attempt(id, now, function* () {
        rejectFormally(context, row, content.error, content.event);
        yield;
      });
    } else if (row.lane === controlLane(institution.name)) {
      const refusal = yield* this.obey(item as InboxItem<Command>, now, origin);
      work.append(COMMAND_OUTCOMES, { id, refusal });
    } else if (row.lane === relayLane(institution.name)) {
      yield* this.hear(item as InboxItem<Message>, now, origin);
    } else {
      const error = yield* this.receive(item as InboxItem<Message>, now, row.type);
      if (error) rejectFormally(this.dispatcher.contextAt(now, id, origin), row, error);
    }
  }

  obey({ id, content }: InboxItem<Command>, now: Instant, origin = id): Steps<Refusal> {
    return this.#attempt(id, now, () =>
      this.#running.rules.obey(content, this.dispatcher.contextAt(now, id, origin)),
    );
  }

  /** From another institution, or from a clerk. */
  hear(item: InboxItem<Message>, now: Instant, origin = item.id): Steps<Refusal> {
    const context = this.dispatcher.contextAt(now, item.id, origin);
    return this.#attempt(item.id, now, () => this.#running.rules.receive(item, context));
  }

  /** From a participant. Returns what that must be told if its message has not taken effect. */
  *receive(
    item: InboxItem<Message>,
    now: Instant,
    type?: string | null,
  ): Steps<Omit<FormalError, 'line'> | undefined> {
    const { id, sender, content } = item;
    const { rules } = this.#running;
    const context = this.dispatcher.contextAt(now, id, id, { sender, ref: content.ref });
    const { committer } = this.dispatcher;
    const faults = this.#faults;
    let refusal: Omit<FormalError, 'line'> | undefined;
    const failure = yield* this.#attempt(id, now, function* () {
      try {
        yield* (
          faults?.receive({ item, type, context }, committer, (given) => rules.receive(item, given)) ??
          rules.receive(item, context)
        );
      } catch (error) {
        if (!(error instanceof Unanswerable)) throw error;
        const text = `The message was not carried out, because one of its values is blank or too large to be repeated in the reply. ${error.message}`;
        refusal = { code: 'X001', text: printable(text, 500) };
      }
      return refusal?.text;
    });
    if (failure === undefined) return undefined;
    return (
      refusal ?? {
        code: 'X999',
        text: `The hub failed on this message, and has parked it for the operator as ${id}.`,
      }
    );
  }

  /** A resend has no effect and no answer, because its original has had both. */
  passOver(id: string, original: string): void {
    this.steps.push(id);
    this.#log.info({ id, original }, 'Resend passed over');
  }

  fire({ at, name }: TimetableEvent): Steps<Refusal> {
    const id = `${this.#running.institution.name} ${name} ${warsawTime(at)}`;
    return this.#attempt(id, at, () => this.#running.rules.fire(name, this.dispatcher.contextAt(at, id)));
  }

  /** Returns the reason if the step was refused or failed, and has then undone it. */
  *#attempt(id: string, at: Instant, begin: () => Steps<unknown>): Steps<Refusal> {
    const { work, poisoned } = this.#running;
    const { outgoing, relayed } = this.dispatcher;
    const savepoint = work.savepoint();
    const sent = outgoing.length;
    const passedOn = relayed.length;
    const undo = (): void => {
      work.rollBackTo(savepoint);
      outgoing.length = sent;
      relayed.length = passedOn;
    };
    this.steps.push(id);
    try {
      if (poisoned.has(id)) throw poisoned.get(id);
      const refusal = yield* begin();
      if (typeof refusal !== 'string') return undefined;
      undo();
      return refusal;
    } catch (error) {
      undo();
      this.#log.error({ id, err: error }, 'Parked');
      work.append(PARKED, { id, at, error: printable(messageOf(error), 1000) });
      return `The hub failed, and has parked this as ${id}.`;
    }
  }
}
