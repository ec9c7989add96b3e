import { type Instant, warsawDay } from '../../basics/dates.ts';
import { messageOf } from '../../basics/errors.ts';
import { printable } from '../../basics/text.ts';
import type { Table, UnitOfWork } from '../../core/unit-of-work.ts';
import { cancellationOf, isMtInstruction } from '../../formats/forwarding/cancellation.ts';
import {
  changesNothing,
  type Exchanges,
  NO_EXCHANGES,
  refusalOfLosses,
  render,
  type Rendition,
  targetFormat,
} from '../../formats/forwarding/rendition.ts';
import { NO_REFERENCE } from '../../formats/mapping/mapping.ts';
import { formatOfType } from '../../formats/message-types.ts';
import type { PageNumbers } from '../../formats/pages/numbering.ts';
import type { Unread } from '../../messages/commands.ts';
import { describeFormalError, type FormalError } from '../../messages/formal-error.ts';
import { isAboutRequest, type ToForward } from '../../messages/forwarding.ts';
import { isExternal, type Participant } from '../../messages/reference.ts';
import { isUnavailable } from '../../store/database.ts';
import {
  findForwards,
  type Forward,
  hasForwarded,
  type Known,
  ownersOfAccount,
  readSentText,
} from '../../store/forwards.ts';
import { inboxId, type InboxRow } from '../../store/inbox.ts';
import { PARKED } from '../../store/operations.ts';
import type { Dispatcher } from '../dispatcher.ts';
import type { Node } from '../node.ts';
import { EarlyRenditions } from './early-renditions.ts';
import { place, type Placing } from './placing.ts';
import { hubReference, References } from './references.ts';

const MINUTE = 60_000;

/** What the forwarder keeps from one batch to the next. */
export interface ForwarderState {
  readonly work: UnitOfWork;
  readonly forwards: Table<number, Forward>;
  readonly dispatcher: Dispatcher;
  pageNumbersFor(sender: string, recipient: string): PageNumbers;
}

interface InHand {
  readonly id: string;
  readonly at: Instant;
  readonly sender: Participant;
  readonly message: ToForward;
}

/** Forwards the messages of one commit. Its effects are in the unit of work and the dispatcher. */
export class ForwardBatch {
  readonly #node: Node;
  readonly #state: ForwarderState;
  readonly #references = new References();
  readonly #contents = new Map<InboxRow, ToForward | Unread>();
  readonly #early: EarlyRenditions;
  readonly #forwarded = new Set<string>();

  constructor(node: Node, state: ForwarderState) {
    this.#node = node;
    this.#state = state;
    this.#early = new EarlyRenditions(node);
  }

  /** Reads the forwards that these messages may name, or whose references theirs may collide with. */
  async prepare(rows: readonly InboxRow[]): Promise<void> {
    const { database, reference } = this.#node;
    const outside = [...reference.directory.participants.values()].filter(isExternal).map(({ code }) => code);
    const known = new Map<string, Known>();
    const add = (participant: string, ref: string): unknown =>
      known.set(`${participant} ${ref}`, [participant, ref]);
    for (const row of rows) {
      const content = JSON.parse(row.content) as ToForward | Unread;
      this.#contents.set(row, content);
      if (content.kind === 'unread') continue;
      const { ref, mentions, follows } = content.particulars;
      for (const cited of mentions) add(row.sender, cited);
      const recipients = content.route && follows.length === 0 ? [content.route.to] : outside;
      if (ref !== undefined) for (const code of [row.sender, ...recipients]) add(code, ref);
    }
    this.#early.offer(this.#contents);
    for (const forward of await findForwards(database, [...known.values()])) this.#references.note(forward);
  }

  /**
   * A message that makes the forwarder throw is parked. If the database is unavailable, the whole batch fails instead.
   */
  async forward(row: InboxRow): Promise<void> {
    const { work, dispatcher } = this.#state;
    const id = inboxId(row);
    const savepoint = work.savepoint();
    const sentBefore = dispatcher.outgoing.length;
    let problem: string | undefined;
    try {
      problem = await this.#attempt(row);
    } catch (error) {
      if (isUnavailable(error)) throw error;
      work.rollBackTo(savepoint);
      dispatcher.outgoing.length = sentBefore;
      this.#node.log.error({ id, err: error }, 'Parked');
      problem = messageOf(error);
    }
    if (problem === undefined) return;
    work.append(PARKED, { id, at: row.receivedAt, error: printable(problem, 1000) });
    this.#node.metrics.forwarded.inc({ outcome: 'parked' });
  }

  /** Withdraws the translations that no message has claimed. */
  end(): void {
    this.#early.withdraw();
  }

  /** Resolves to why the message must be parked, if it must. */
  async #attempt(row: InboxRow): Promise<string | undefined> {
    const { database, reference, metrics } = this.#node;
    const message = this.#contents.get(row);
    if (message?.kind !== 'to-forward') return message && describeFormalError(message.error);
    const sender = this.#participant(row.sender);
    const inHand = { id: inboxId(row), at: row.receivedAt, sender, message };
    if (await this.#isResend(inHand)) {
      metrics.forwarded.inc({ outcome: 'repeat' });
      return undefined;
    }
    const placing = await place(message, sender, this.#references, reference.directory, (account) =>
      ownersOfAccount(database, account),
    );
    return 'why' in placing ? placing.why : this.#pass(inHand, placing);
  }

  async #isResend({ sender: { code }, message: { particulars } }: InHand): Promise<boolean> {
    const { ref, digest, isMarkedAsResent } = particulars;
    if (!isMarkedAsResent || ref === undefined) return false;
    return (
      this.#forwarded.has(`${code} ${ref} ${digest}`) ||
      hasForwarded(this.#node.database, [code, ref], digest)
    );
  }

  async #pass(inHand: InHand, placing: Placing): Promise<string | undefined> {
    const { translator, metrics } = this.#node;
    const { sender, message, at } = inHand;
    const { particulars } = message;
    const recipient = this.#participant(placing.to);
    const format = targetFormat(translator, particulars, recipient) ?? formatOfType(particulars.type);
    const exchanges = this.#references.exchangesFor(particulars, sender, recipient, format, () =>
      hubReference(warsawDay(at), this.#state.work.next('reference')),
    );
    const early = changesNothing(exchanges) ? await this.#early.claim(message, recipient.code) : undefined;
    const rendered = early ?? this.#render(inHand, recipient, exchanges);
    const copied = 'code' in rendered && (await this.#cancellationFor(inHand, placing, exchanges));
    const rendition = copied || rendered;
    if ('code' in rendition) return this.#refuse(inHand, placing, rendition, []);
    const refusal = placing.route && refusalOfLosses(placing.route, rendition);
    if (refusal) return this.#refuse(inHand, placing, refusal, rendition.losses);
    const copies = (placing.route?.copyTo ?? []).map((code) => this.#copyFor(inHand, code));
    const forward = this.#send(inHand, placing, rendition, exchanges.ref);
    for (const [to, copy] of copies)
      this.#send(inHand, { ...placing, to, role: 'copy', earlier: forward }, copy);
    if (placing.role === 'answer') this.#noteAnswer(inHand, recipient.code);
    this.#references.note(forward);
    this.#forwarded.add(`${sender.code} ${particulars.ref ?? ''} ${particulars.digest}`);
    metrics.forwarded.inc({ outcome: 'forwarded' });
    return undefined;
  }

  /**
   * A request to cancel may lack the fields that an MT needs. The cancellation is then made from the instruction as it
   * was sent.
   */
  async #cancellationFor(
    { message: { particulars } }: InHand,
    { earlier, role }: Placing,
    exchanges: Exchanges,
  ): Promise<Rendition | undefined> {
    const isCancellation = role === 'follow-up' && particulars.kind === 'cancellation-request';
    if (!isCancellation || !earlier?.sentRef || !isMtInstruction(earlier.sentType)) return undefined;
    const { message: cause, recipient, sentType: type, sentRef } = earlier;
    const inBatch = this.#state.dispatcher.outgoing.find(
      (each) => each.causedBy === cause && each.recipient === recipient,
    );
    const text = inBatch?.body.toString() ?? (await readSentText(this.#node.database, earlier));
    const ref = exchanges.ref ?? particulars.ref ?? NO_REFERENCE;
    return text === undefined ? undefined : cancellationOf({ type, text }, sentRef, ref);
  }

  #render(
    { sender, message }: InHand,
    recipient: Participant,
    exchanges: Exchanges,
  ): Rendition | FormalError {
    const { translator, reference } = this.#node;
    const pageNumbers = this.#state.pageNumbersFor(sender.code, recipient.code);
    return render(translator, reference.directory, message, {
      sender: sender.code,
      recipient,
      exchanges,
      pageNumbers,
    });
  }

  /** A copy that cannot be translated is sent as it came, because that is of more use to its recipient than no copy. */
  #copyFor(inHand: InHand, code: string): [string, Rendition] {
    const { particulars, text } = inHand.message;
    const copy = this.#render(inHand, this.#participant(code), NO_EXCHANGES);
    return [code, 'code' in copy ? { type: particulars.type, texts: [text], losses: [] } : copy];
  }

  /** A member gets a rejection. An outside party's message is parked instead, and this returns the reason. */
  #refuse(
    inHand: InHand,
    placing: Placing,
    error: FormalError,
    losses: Rendition['losses'],
  ): string | undefined {
    const { id, at, sender, message } = inHand;
    if (isExternal(sender)) return describeFormalError(error);
    this.#state.forwards.put({ ...this.#rowFor(inHand, placing), losses, refusal: error.text });
    this.#state.dispatcher.contextAt(at, id).send(sender.code, {
      kind: 'formal-rejection',
      relatedRef: message.particulars.ref,
      relatedType: message.particulars.type,
      code: error.code,
      path: error.path,
      text: error.text,
    });
    this.#node.metrics.forwarded.inc({ outcome: 'refused' });
    return undefined;
  }

  #send(inHand: InHand, placing: Placing, { type, texts, losses }: Rendition, substitute?: string): Forward {
    const { id, at, message } = inHand;
    const { ref, isin, gist } = message.particulars;
    const sentRef = substitute ?? ref;
    const minutes = placing.role === 'copy' ? undefined : placing.route?.overdueAfter;
    for (const text of texts) {
      this.#state.dispatcher.outgoing.push({
        recipient: placing.to,
        createdAt: at,
        type,
        ref: sentRef ?? NO_REFERENCE,
        relatedRef: placing.role === 'answer' ? placing.earlier?.ref : undefined,
        causedBy: id,
        gist: { status: undefined, reason: undefined, earlierStatus: undefined, ...gist, isin },
        body: Buffer.from(text),
      });
    }
    const dueAt = minutes === undefined ? undefined : at + minutes * MINUTE;
    return this.#state.forwards.put({
      ...this.#rowFor(inHand, placing),
      sentType: type,
      sentRef,
      dueAt,
      losses,
    });
  }

  /** The status belongs to the message that is answered. Any other that the answer names counts as answered too. */
  #noteAnswer({ sender, message: { particulars }, at }: InHand, recipient: string): void {
    const { status, reason } = particulars.gist ?? {};
    const named = particulars.answers.flatMap((ref) => this.#references.sentTo(sender.code, ref) ?? []);
    for (const [index, answered] of named.filter((forward) => forward.sender === recipient).entries()) {
      const isItsOwn = index === 0 && (!isAboutRequest(particulars.kind) || answered.role === 'follow-up');
      const latest = isItsOwn && status ? [status, reason].filter(Boolean).join('/') : answered.status;
      this.#references.note(this.#state.forwards.put({ ...answered, answeredAt: at, status: latest }));
    }
  }

  #rowFor({ id: inboxMessage, at, sender, message }: InHand, { to, role, route, earlier }: Placing): Forward {
    const id = this.#state.work.next('forward');
    const { type, ref, digest } = message.particulars;
    return {
      id,
      message: inboxMessage,
      thread: earlier?.thread ?? id,
      role,
      route: route?.name,
      sender: sender.code,
      recipient: to,
      type,
      ref,
      sentType: undefined,
      sentRef: undefined,
      digest,
      at,
      dueAt: undefined,
      answeredAt: undefined,
      status: undefined,
      losses: [],
      refusal: undefined,
    };
  }

  #participant(code: string): Participant {
    const participant = this.#node.reference.directory.participants.get(code);
    if (!participant) throw new Error(`${code} is not a participant.`);
    return participant;
  }
}
