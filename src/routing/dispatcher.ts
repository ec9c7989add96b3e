import { type Instant, warsawTime } from '../basics/dates.ts';
import { ScratchBytes } from '../basics/scratch-bytes.ts';
import type { Context, Draft, Institution } from '../core/institution.ts';
import type { UnitOfWork } from '../core/unit-of-work.ts';
import { syntaxOfType } from '../formats/message-types.ts';
import { rejectionIn } from '../formats/rejection.ts';
import type { Written } from '../formats/translator.ts';
import { gistOf } from '../messages/gist.ts';
import type { Envelope, Format, Message } from '../messages/message.ts';
import { relayLane } from '../store/inbox.ts';
import type { Outgoing } from '../store/outbox.ts';
import type { Relayed } from '../store/relay.ts';
import type { Node } from './node.ts';

type Surroundings = Pick<Node, 'translator' | 'institutions' | 'clerks'> & {
  readonly reference: Pick<Node['reference'], 'directory' | 'timetableOf'>;
};

/** Collects what the rules of one batch send, rendered in each recipient's format. */
export class Dispatcher {
  readonly outgoing: Outgoing[] = [];
  readonly relayed: Relayed[] = [];
  /** Roughly the bytes of both. */
  size = 0;
  readonly #bodies = new ScratchBytes();
  readonly #node: Surroundings;
  readonly #institution: Institution;
  readonly #work: UnitOfWork;
  readonly #mark: string;

  /** `mark` is given for a clerk of the institution. */
  constructor(node: Surroundings, institution: Institution, work: UnitOfWork, mark = '') {
    this.#node = node;
    this.#institution = institution;
    this.#work = work;
    this.#mark = mark;
  }

  /** Once the messages are stored. Their bodies may not be read after it. */
  clear(): void {
    this.outgoing.length = this.relayed.length = this.size = 0;
    this.#bodies.release();
  }

  /** The world as one rule sees it. */
  contextAt(now: Instant, causedBy: string, origin?: string): Context {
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
    const relay = (target: string, draft: Draft): string => {
      const message = stamp(draft);
      const content = JSON.stringify(message);
      this.relayed.push({
        lane: relayLane(target),
        sender: code,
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
      const { type, text } = this.#render(
        message,
        { sender: directory.party(code), receiver: directory.party(recipient) },
        own,
      );
      const { ref, relatedRef } = message;
      this.outgoing.push({
        recipient,
        createdAt: now,
        type,
        ref,
        relatedRef,
        causedBy,
        gist: gistOf(message),
        body: this.#bodies.encode(text),
      });
      this.size += text.length;
      return ref;
    };
    const delegate = (draft: Draft): void => {
      const clerk = clerks.find(({ hears }) => hears.includes(draft.kind));
      if (!clerk) throw new Error(`No clerk hears a ${draft.kind}.`);
      relay(clerk.name, draft);
    };
    return { now, businessDay: timetable.businessDay(now), directory, timetable, send, delegate };
  }

  #render(message: Message, envelope: Envelope, own: Format): Written {
    const { translator } = this.#node;
    if (message.kind !== 'formal-rejection')
      return translator.write(message, envelope, translator.formatFor(message.kind, own));
    // otcd has no form in the ISO formats, so neither have its faults.
    if (message.relatedType?.startsWith('otcd.')) return translator.write(message, envelope, 'kdpw');
    // Whoever writes JSON is told of its faults in JSON.
    return syntaxOfType(message.relatedType ?? '') === 'json'
      ? translator.write(message, envelope, 'native')
      : translator.write(rejectionIn(own, message), envelope, own);
  }
}
