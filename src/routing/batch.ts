import { type Instant, warsawTime } from '../basics/dates.ts';
import { messageOf } from '../basics/errors.ts';
import { printable } from '../basics/text.ts';
import type { TimetableEvent } from '../basics/timetable.ts';
import { Pacer } from '../basics/waiting.ts';
import type { Context, Institution, Rules, Steps } from '../core/institution.ts';
import type { UnitOfWork } from '../core/unit-of-work.ts';
import { formatOfType } from '../formats/message-types.ts';
import type { Command, InboxContent, InboxItem } from '../messages/commands.ts';
import type { FormalError, NamedInFault } from '../messages/formal-error.ts';
import type { Message } from '../messages/message.ts';
import { controlLane, inboxId, type InboxRow, relayLane } from '../store/inbox.ts';
import { Dispatcher, Unanswerable } from './dispatcher.ts';
import type { Node } from './node.ts';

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

function rejectFormally(
  context: Context,
  row: InboxRow,
  { code, line, path, text }: Omit<FormalError, 'line'> & { line?: number },
  event?: NamedInFault,
): void {
  const [relatedRef, relatedType] = [row.ref ?? undefined, row.type ?? undefined];
  context.send(row.sender, {
    kind: 'formal-rejection',
    relatedRef,
    relatedType,
    event,
    code,
    line: line?.toString(),
    path,
    // The reply may not hold a character that the message could not. Its number says which it was.
    text: text.replace(/"[^"]" \((U\+[\dA-F]+)\)/gu, '$1'),
  });
}

/** The messages and events that share one commit. A step that throws changes nothing, and the batch goes on. */
export class Batch {
  /** The identifiers of its steps. */
  readonly steps: string[] = [];
  readonly dispatcher: Dispatcher;
  readonly #node: Node;
  readonly #running: Running;
  readonly #pacer = new Pacer();

  constructor(node: Node, running: Running) {
    this.#node = node;
    this.#running = running;
    this.dispatcher = new Dispatcher(node, running.institution, running.work);
  }

  async process(row: InboxRow, item: InboxItem, now: Instant): Promise<void> {
    const { institution, rules, work } = this.#running;
    const { id, content } = item;
    const context = this.dispatcher.contextAt(now, id, row.origin ?? id);
    if (content.kind === 'unread') {
      // Answering is a step like any other: a mapping of the user's may throw.
      await this.#attempt(id, now, function* () {
        rejectFormally(context, row, content.error, content.event);
        yield;
      });
    } else if (row.lane === controlLane(institution.name)) {
      const refusal = await this.#attempt(id, now, () => rules.obey(content as Command, context));
      work.append('command_outcomes', { id, refusal });
    } else if (row.lane === relayLane(institution.name)) {
      await this.#attempt(id, now, () => rules.receive(item as InboxItem<Message>, context));
    } else {
      const error = await this.#receive(item as InboxItem<Message>, now);
      if (error) rejectFormally(context, row, error);
    }
  }

  /** Returns what the sender must be told if its message has not taken effect. */
  async #receive(item: InboxItem<Message>, now: Instant): Promise<Omit<FormalError, 'line'> | undefined> {
    const { id, sender, content } = item;
    const { rules } = this.#running;
    const context = this.dispatcher.contextAt(now, id, id, { sender, ref: content.ref });
    let refusal: Omit<FormalError, 'line'> | undefined;
    const failure = await this.#attempt(id, now, function* () {
      try {
        yield* rules.receive(item, context);
      } catch (error) {
        if (!(error instanceof Unanswerable)) throw error;
        const text = `It was not carried out, because a value is blank or too large for its answer. ${error.message}`;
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
    this.#node.log.info({ id, original }, 'Resend passed over');
  }

  async fire({ at, name }: TimetableEvent): Promise<void> {
    const id = `${this.#running.institution.name} ${name} ${warsawTime(at)}`;
    await this.#attempt(id, at, () => this.#running.rules.fire(name, this.dispatcher.contextAt(at, id)));
  }

  /** Returns the reason if the step was refused or failed, and has then undone it. */
  async #attempt(id: string, at: Instant, begin: () => Steps<unknown>): Promise<string | undefined> {
    const { work, poisoned } = this.#running;
    const { outgoing, relayed } = this.dispatcher;
    const [savepoint, sent, passedOn] = [work.savepoint(), outgoing.length, relayed.length];
    const undo = (): void => {
      work.rollBackTo(savepoint);
      outgoing.length = sent;
      relayed.length = passedOn;
    };
    this.steps.push(id);
    try {
      if (poisoned.has(id)) throw poisoned.get(id);
      const steps = begin();
      let step;
      do {
        step = steps.next();
        if (this.#pacer.isDue) await this.#pacer.breathe();
      } while (!step.done);
      if (typeof step.value !== 'string') return undefined;
      undo();
      return step.value;
    } catch (error) {
      undo();
      this.#node.log.error({ id, err: error }, 'Parked');
      work.append('parked', { id, at, error: printable(messageOf(error), 1000) });
      return `The hub failed, and has parked this as ${id}.`;
    }
  }
}
