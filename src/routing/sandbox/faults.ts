import type { Instant } from '../../basics/dates.ts';
import { laterBy } from '../../basics/durations.ts';
import { Conflict, InputError, NotFound } from '../../basics/errors.ts';
import { fitsPattern } from '../../basics/text.ts';
import { Turns } from '../../basics/turns.ts';
import type { Context, Draft, Steps } from '../../core/institution.ts';
import type { UnitOfWork } from '../../core/unit-of-work.ts';
import type { CodeCatalogue } from '../../formats/codes.ts';
import { firstIsinIn, statusesIn } from '../../messages/gist.ts';
import type { Message } from '../../messages/message.ts';
import type { Fault, FaultCondition, FaultEffect } from '../../messages/sandbox.ts';
import { recordAction } from '../../store/operations.ts';
import type { Outgoing } from '../../store/outbox.ts';
import {
  counterOf,
  FORCED,
  readFaults,
  readFaultUses,
  removeFaults,
  saveFault,
  type StoredFault,
} from '../../store/sandbox/faults.ts';
import { TASKS } from '../../store/sandbox/tasks.ts';
import type { Node } from '../node.ts';
import { answerWith, BOOKED, DIALOGUES, isFinal, type Verdict, verdictFor } from './answers.ts';
import type { Committer, FaultHooks, Incoming } from './hooks.ts';

const MOST_FAULTS = 1000;
/** A reply that nothing overtakes is released after all. */
const LONGEST_REORDER = '1h';

interface Subject {
  readonly participant: string;
  readonly type: string | null | undefined;
  readonly ref: string | undefined;
  readonly message: Message;
}

const holdsBack = ({ delay, reorder }: FaultEffect): boolean => (delay ?? reorder) !== undefined;
const isForReplies = (then: FaultEffect): boolean =>
  holdsBack(then) || (then.duplicate ?? then.drop ?? false);

/** Such as `reject R004` or `drop`. */
const nameOf = (then: FaultEffect): string =>
  Object.entries(then)
    .flat()
    .filter((word) => word !== true)
    .join(' ');

function hasStatus(message: Message, wanted: string): boolean {
  return statusesIn(message).some(
    ({ code, reasons }) =>
      code === wanted || reasons.some((reason) => [reason.code, `${code}/${reason.code}`].includes(wanted)),
  );
}

function fits({ type, kind, ref, isin, status }: FaultCondition, subject: Subject): boolean {
  return (
    (type === undefined || (subject.type?.startsWith(type) ?? false)) &&
    (kind === undefined || subject.message.kind === kind) &&
    (ref === undefined || fitsPattern(ref, subject.ref)) &&
    (isin === undefined || firstIsinIn(subject.message) === isin) &&
    (status === undefined || hasStatus(subject.message, status))
  );
}

/** The faults that the operator has asked for. Each acts in the commit of the writer that meets it. */
export class Faults implements FaultHooks {
  readonly #node: Node;
  readonly #catalogue: CodeCatalogue;
  readonly #changes = new Turns(1);
  #faults: StoredFault[] = [];
  /** By fault, and then by writer: the stored count of its uses, or the unit of work that now keeps that count. */
  readonly #uses = new Map<number, Map<string, number | UnitOfWork>>();
  /** Whether any reply can have been held back since the faults were loaded. */
  mayHoldReplies = false;

  constructor(node: Node, catalogue: CodeCatalogue) {
    this.#node = node;
    this.#catalogue = catalogue;
  }

  /** No writer may run meanwhile, because the counts of uses are read from the database. */
  async load(): Promise<void> {
    this.#faults = await readFaults(this.#node.database);
    this.#uses.clear();
    for (const { id, writer, count } of await readFaultUses(this.#node.database))
      this.#usesOf(id).set(writer, count);
    this.mayHoldReplies = this.#faults.some(({ then }) => holdsBack(then));
  }

  list(): (StoredFault & { used: number })[] {
    return this.#faults.map((fault) => ({ ...fault, used: this.#timesUsed(fault) }));
  }

  add(fault: Fault): Promise<StoredFault> {
    this.#check(fault);
    const { database, state } = this.#node;
    const until = fault.then.for === undefined ? null : this.#laterBy(state.now(), fault.then.for);
    return this.#changes.take('', async () => {
      if (this.#faults.length >= MOST_FAULTS)
        throw new Conflict(
          `There are ${MOST_FAULTS} faults, counting those that are used up, and that is the limit. Remove some first.`,
        );
      const stored = await database.transaction(async (sql) => {
        await recordAction(sql, state.now(), 'add-fault', fault);
        return saveFault(sql, fault, until);
      });
      this.#faults.push(stored);
      this.mayHoldReplies ||= holdsBack(fault.then);
      return stored;
    });
  }

  /**
   * Removes one fault, or all if no number is given. A reply that is already held back is still released at its time.
   */
  remove(id?: number): Promise<void> {
    const { database, state } = this.#node;
    return this.#changes.take('', async () => {
      const ids = this.#faults.map((fault) => fault.id).filter((each) => each === (id ?? each));
      if (id !== undefined && ids.length === 0) throw new NotFound(`There is no fault ${id}.`);
      await database.transaction(async (sql) => {
        await recordAction(sql, state.now(), 'remove-faults', { ids });
        await removeFaults(sql, ids);
      });
      this.#faults = this.#faults.filter((fault) => !ids.includes(fault.id));
      state.changed();
    });
  }

  isDown(participant: string, channel: string): boolean {
    return this.#faults.some(
      (fault) =>
        fault.then.down === channel &&
        this.#concerns(fault, participant) &&
        this.#node.state.now() < (fault.until ?? Infinity),
    );
  }

  *receive(incoming: Incoming, committer: Committer, rules: (context: Context) => Steps): Steps {
    const { item, type, context } = incoming;
    const { sender, content: message } = item;
    const verdictOf = ({ then }: Fault): Verdict | undefined =>
      verdictFor(this.#catalogue, message.kind, then);
    const subject = { participant: sender, type, ref: message.ref, message };
    const fault = this.#take(subject, committer, (each) => verdictOf(each) !== undefined);
    const verdict = fault && verdictOf(fault);
    if (!fault || !verdict) return yield* rules(context);

    let isSent = false;
    const force = (like?: Draft): void => {
      if (isSent) return;
      isSent = true;
      const ref = context.send(sender, answerWith(verdict, message, type ?? undefined, like));
      committer.work.append(FORCED, { effect: nameOf(fault.then), cause: item.id, ref });
    };
    // A forced status is sent after the acceptance and before any other answer, so that the last status is always the
    // true one.
    const send = (recipient: string, draft: Draft): string => {
      if (recipient !== sender || (draft as { relatedRef?: string }).relatedRef !== message.ref)
        return context.send(recipient, draft);
      const like = { ...draft };
      if (statusesIn(draft as Message)[0]?.code !== 'PACK') force(like);
      const ref = context.send(recipient, draft);
      force(like);
      return ref;
    };
    if (!isFinal(verdict)) yield* rules({ ...context, send });
    force();
  }

  copiesOf(message: Message, { body, ...reply }: Outgoing, committer: Committer): number {
    const { recipient: owner, type, relatedRef, ref, causedBy, createdAt } = reply;
    const subject = { participant: owner, type, ref: relatedRef, message };
    const then = this.#take(subject, committer, (each) => isForReplies(each.then))?.then;
    if (!then) return 1;
    committer.work.append(FORCED, { effect: nameOf(then), cause: causedBy, ref });
    if (holdsBack(then)) {
      const behindSeq = this.#node.state.outboxHeads.get(owner) ?? 0;
      committer.work.append(TASKS, {
        owner,
        dueAt: this.#laterBy(createdAt, then.delay ?? LONGEST_REORDER),
        wokenBy: then.reorder ? 'overtaken' : undefined,
        task: { kind: 'reply', reply, text: body.toString(), behindSeq },
      });
    }
    return then.duplicate ? 2 : 0;
  }

  #laterBy(instant: Instant, duration: string): Instant {
    return laterBy(instant, duration, this.#node.reference.directory.poland);
  }

  /** A fault that names nobody leaves the robots alone. */
  #concerns({ when }: Fault, participant: string): boolean {
    const named = when.sender ?? when.recipient;
    return named
      ? named === participant
      : !this.#node.reference.directory.participants.get(participant)?.robot;
  }

  /** Uses the oldest fault that fits and is not used up. */
  #take(
    subject: Subject,
    { name, work }: Committer,
    applies: (fault: Fault) => boolean,
  ): StoredFault | undefined {
    const fault = this.#faults.find((each) => {
      if (!this.#concerns(each, subject.participant) || !fits(each.when, subject) || !applies(each))
        return false;
      this.#usesOf(each.id).set(name, work);
      return each.times === 'always' || this.#timesUsed(each) < each.times;
    });
    if (fault) work.next(counterOf(fault.id, name));
    return fault;
  }

  #usesOf(id: number): Map<string, number | UnitOfWork> {
    const uses = this.#uses.get(id) ?? new Map<string, number | UnitOfWork>();
    this.#uses.set(id, uses);
    return uses;
  }

  #timesUsed({ id }: StoredFault): number {
    let total = 0;
    for (const [writer, kept] of this.#usesOf(id))
      total += typeof kept === 'number' ? kept : kept.count(counterOf(id, writer));
    return total;
  }

  /** A fault that could never act is a mistake, and is refused. */
  #check({ when, then, times }: Fault): void {
    const { reference, institutions } = this.#node;
    const { sender, recipient, ...aboutMessage } = when;
    const named = sender ?? recipient;
    if (named && !reference.directory.participants.has(named))
      throw new NotFound(`There is no participant ${named}.`);
    if (then.down && (Object.keys(aboutMessage).length > 0 || (typeof times === 'number' && times > 1)))
      throw new InputError(
        'A channel is down for all messages of a participant, so this fault cannot select or count messages. Give only the participant, and "for" to say how long.',
      );
    const code = then.reject ?? then.status;
    if (code === undefined) return;
    if (when.status)
      throw new InputError(
        'when.status selects replies, but reject and status act on incoming messages. Leave out when.status.',
      );
    if (BOOKED.includes(code.split('/')[0] ?? ''))
      throw new InputError(
        `${code} says that assets have moved, so it cannot be forced. Let a robot settle the trade.`,
      );
    const kinds = when.kind ? [when.kind] : DIALOGUES.flatMap(({ requests }) => requests);
    if (when.kind && !institutions.some(({ accepts }) => accepts.some((kind) => kind === when.kind)))
      throw new InputError(`The hub takes no message of the kind ${when.kind}.`);
    if (!kinds.some((kind) => verdictFor(this.#catalogue, kind, then)))
      throw new InputError(
        `${code} is no ${then.reject ? 'error' : 'status or reason'} that fits ${when.kind ? `a ${when.kind}` : 'any message'}. GET /v1/coverage gives a fault for each code.`,
      );
  }
}
