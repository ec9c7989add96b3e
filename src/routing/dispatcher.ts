import { type Instant, warsawTime } from '../basics/dates.ts';
import { ScratchBytes } from '../basics/scratch-bytes.ts';
import { printable } from '../basics/text.ts';
import type { Context, Draft, Institution } from '../core/institution.ts';
import type { UnitOfWork } from '../core/unit-of-work.ts';
import { answerTo } from '../formats/rejection.ts';
import type { Written } from '../formats/translator.ts';
import { type Unwritable, writeWhole } from '../formats/whole-reply.ts';
import { gistOf } from '../messages/gist.ts';
import type { Envelope, Format, Message, Release } from '../messages/message.ts';
import { relayLane } from '../store/inbox.ts';
import type { Outgoing } from '../store/outbox.ts';
import type { Relayed } from '../store/relay.ts';
import type { Node } from './node.ts';
import type { Committer } from './sandbox/hooks.ts';

export type DispatchServices = Pick<Node, 'translator' | 'institutions' | 'clerks' | 'sandbox'> & {
  readonly log?: Node['log'];
  readonly reference: Pick<Node['reference'], 'directory' | 'timetableOf'>;
};

/** The answer to the message in hand cannot be written whole, so that message must not take effect. */
export class Unanswerable extends Error {}

/** A participant's message, by its sender and reference. */
export interface Question {
  readonly sender: string;
  readonly ref: string;
}

/** Collects what the rules of one batch send, rendered in each recipient's format. */
export class Dispatcher {
  readonly outgoing: Outgoing[] = [];
  readonly relayed: Relayed[] = [];
  /** Roughly the bytes of both. */
  size = 0;
  readonly committer: Committer;
  readonly #bodies = new ScratchBytes();
  readonly #node: DispatchServices;
  readonly #institution: Institution;
  readonly #work: UnitOfWork;
  readonly #mark: string;

  /** `mark` is given for a clerk of the institution. */
  constructor(node: DispatchServices, institution: Institution, work: UnitOfWork, mark = '') {
    this.#node = node;
    this.#institution = institution;
    this.#work = work;
    this.#mark = mark;
    this.committer = { name: institution.name + mark, work };
  }

  /** Once the messages are stored. Their bodies may not be read after it. */
  clear(): void {
    this.outgoing.length = this.relayed.length = this.size = 0;
    this.#bodies.release();
  }

  /** The world as one rule sees it. */
  contextAt(now: Instant, causedBy: string, origin?: string, question?: Question): Context {
    const { reference, institutions, clerks } = this.#node;
    const { directory } = reference;
    const timetable = reference.timetableOf(this.#institution);
    const code = this.#institution.codeIn(directory);
    const createdAt = warsawTime(now);

    const stamp = (draft: Draft): Message => {
      const stamped = draft as Message;
      stamped.ref =
        code + this.#mark + String(this.#work.next('message')).padStart(12 - this.#mark.length, '0');
      stamped.createdAt = createdAt;
      return stamped;
    };
    const relay = (target: string, draft: Draft, sender = code): string => {
      const message = stamp(draft);
      const content = JSON.stringify(message);
      this.relayed.push({
        lane: relayLane(target),
        sender,
        sentAt: now,
        ref: message.ref,
        origin,
        content,
      });
      this.size += content.length;
      return message.ref;
    };
    const hearerAt = (recipient: string, { kind }: Draft): Institution | undefined =>
      institutions.find(
        (other) =>
          (other !== this.#institution || this.#mark) &&
          other.codeIn(directory) === recipient &&
          other.hears.includes(kind),
      );

    const send = (recipient: string, draft: Draft): string => {
      const participant = directory.participants.get(recipient);
      const hearer = participant ? undefined : hearerAt(recipient, draft);
      if (hearer) return relay(hearer.name, draft);
      const own = participant?.format ?? 'kdpw';
      // A kdpw status message holds one status.
      if (own === 'kdpw' && draft.kind === 'settlement-status' && draft.statuses.length > 1) {
        return draft.statuses.map((status) => send(recipient, { ...draft, statuses: [status] })).at(-1) ?? '';
      }
      const message: Message & { relatedRef?: string } = stamp(draft);
      const written = this.#render(
        message,
        { sender: directory.party(code), receiver: directory.party(recipient) },
        own,
        participant?.release,
      );
      const { ref, relatedRef } = message;
      if ('fault' in written) {
        if (recipient === question?.sender && relatedRef === question.ref)
          throw new Unanswerable(written.fault);
        return send(recipient, this.#noticeFor(message, recipient, written));
      }
      const { type, text } = written;
      const body = this.#bodies.encode(text);
      const reply = {
        recipient,
        createdAt: now,
        type,
        ref,
        relatedRef,
        causedBy,
        gist: gistOf(message),
        body,
      };
      const copies = this.#node.sandbox?.faults.copiesOf(message, reply, this.committer) ?? 1;
      for (let copy = 0; copy < copies; copy += 1) this.outgoing.push(reply);
      this.size += text.length;
      return ref;
    };
    const delegate = (draft: Draft): void => {
      const own = this.#institution.hears.includes(draft.kind) ? this.#institution : undefined;
      const clerk = clerks.find(({ hears }) => draft.kind in hears) ?? own;
      if (!clerk) throw new Error(`No clerk hears a ${draft.kind}.`);
      // A clerk shares its turns among the senders, so the work of each participant has a sender of its own.
      relay(clerk.name, draft, question ? `${code} for ${question.sender}` : code);
    };
    return { now, businessDay: timetable.businessDay(now), directory, timetable, send, delegate };
  }

  /** Takes the place of a message that cannot be written. To fail instead would undo a whole batch for one recipient. */
  #noticeFor(message: Message & { relatedRef?: string }, recipient: string, { fault }: Unwritable): Draft {
    const isNotice = message.kind === 'formal-rejection';
    if (isNotice && message.relatedRef === undefined)
      throw new Error(`A rejection cannot be written. ${fault}`);
    this.#node.log?.error({ recipient, kind: message.kind, fault }, 'A message cannot be written whole');
    const text = printable(
      `A ${message.kind} for you was not sent, because it does not fit any format without a loss. Ask the operator about it. ${fault}`,
      500,
    );
    return {
      kind: 'formal-rejection',
      relatedRef: isNotice ? undefined : message.relatedRef,
      code: 'X999',
      text,
    };
  }

  #render(
    message: Message,
    envelope: Envelope,
    own: Format,
    release: Release | undefined,
  ): Written | Unwritable {
    const { translator } = this.#node;
    const write = (reply: Message, wanted: Format | 'native'): Written | Unwritable =>
      writeWhole(translator, reply, wanted, (content, format, losses) =>
        translator.write(content, envelope, format, losses, { release, misfitsOnly: true }),
      );
    if (message.kind !== 'formal-rejection') return write(message, translator.formatFor(message.kind, own));
    return write(...answerTo(translator, message, own));
  }
}
