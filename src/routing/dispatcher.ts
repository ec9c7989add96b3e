import { type Instant, warsawTime } from '../basics/dates.ts';
import { ScratchBytes } from '../basics/scratch-bytes.ts';
import type { Context, Draft, Institution } from '../core/institution.ts';
import type { UnitOfWork } from '../core/unit-of-work.ts';
import { rejectionIn } from '../formats/rejection.ts';
import type { Message } from '../messages/message.ts';
import type { Outgoing } from '../store/outbox.ts';
import type { Node } from './node.ts';

type Surroundings = Pick<Node, 'translator'> & {
  readonly reference: Pick<Node['reference'], 'directory' | 'timetableOf'>;
};

/** Collects what the rules of one batch send, rendered in each recipient's format. */
export class Dispatcher {
  readonly outgoing: Outgoing[] = [];
  /** Holds the bodies. Its owner releases it once they are stored. */
  readonly bodies = new ScratchBytes();
  readonly #node: Surroundings;
  readonly #institution: Institution;
  readonly #work: UnitOfWork;

  constructor(node: Surroundings, institution: Institution, work: UnitOfWork) {
    this.#node = node;
    this.#institution = institution;
    this.#work = work;
  }

  /** The world as one rule sees it. */
  contextAt(now: Instant, causedBy: string): Context {
    const { translator, reference } = this.#node;
    const { directory } = reference;
    const timetable = reference.timetableOf(this.#institution);
    const code = this.#institution.codeIn(directory);
    const createdAt = warsawTime(now);

    const send = (recipient: string, draft: Draft): string => {
      const own = directory.participants.get(recipient)?.format ?? 'kdpw';
      // A kdpw status message holds one status.
      if (own === 'kdpw' && draft.kind === 'settlement-status' && draft.statuses.length > 1) {
        return draft.statuses.map((status) => send(recipient, { ...draft, statuses: [status] })).at(-1) ?? '';
      }
      const stamped = draft as Message & { relatedRef?: string };
      stamped.ref = code + String(this.#work.next('message')).padStart(12, '0');
      stamped.createdAt = createdAt;
      const message = stamped.kind === 'formal-rejection' ? rejectionIn(own, stamped) : stamped;
      const envelope = { sender: directory.party(code), receiver: directory.party(recipient) };
      const { type, text } = translator.write(message, envelope, translator.formatFor(message.kind, own));
      const { ref, relatedRef } = stamped;
      this.outgoing.push({
        recipient,
        createdAt: now,
        type,
        ref,
        relatedRef,
        causedBy,
        body: this.bodies.encode(text),
      });
      return ref;
    };
    return { now, businessDay: timetable.businessDay(now), directory, timetable, send };
  }
}
