import { type Exchanges, fitsFormat } from '../../formats/forwarding/rendition.ts';
import type { Particulars } from '../../messages/forwarding.ts';
import type { Format } from '../../messages/message.ts';
import { isExternal, type Participant } from '../../messages/reference.ts';
import type { Forward } from '../../store/forwards.ts';

/** The hub's own references: V, the day, and a number. The day keeps them new after a fresh start. */
const HUBS_OWN = /^V\d{15}$/;

export const hubReference = (day: string, number: number): string =>
  `V${day.slice(2).replaceAll('-', '')}${String(number % 1e9).padStart(9, '0')}`;

/** The forwards that one batch's messages name, and those that the batch itself has made. */
export class References {
  readonly #sentBy = new Map<string, Forward>();
  readonly #sentTo = new Map<string, Forward>();
  readonly #byId = new Map<number, Forward>();

  /** A later forward takes the place of an earlier one under the same reference. */
  note(forward: Forward): void {
    const { id, sender, recipient, ref, sentRef } = forward;
    const isNew = !this.#byId.has(id);
    this.#byId.set(id, forward);
    if (!isNew || ref === undefined || sentRef === undefined || forward.role === 'copy') return;
    this.#sentBy.set(`${sender} ${ref}`, forward);
    this.#sentTo.set(`${recipient} ${sentRef}`, forward);
  }

  /** What a participant has sent under its own reference. */
  sentBy(sender: string, ref: string): Forward | undefined {
    return this.#byId.get(this.#sentBy.get(`${sender} ${ref}`)?.id ?? 0);
  }

  /** What a participant was sent, by the reference that it saw. */
  sentTo(recipient: string, ref: string): Forward | undefined {
    return this.#byId.get(this.#sentTo.get(`${recipient} ${ref}`)?.id ?? 0);
  }

  /**
   * The reference that the recipient will see. It is the sender's own, unless that does not fit the format or another
   * sender has used it.
   */
  #substitute(
    ref: string,
    sender: string,
    recipient: Participant,
    format: Format,
    fresh: () => string,
  ): string {
    const earlier = this.sentBy(sender, ref);
    const before = earlier?.recipient === recipient.code ? earlier.sentRef : undefined;
    if (before !== undefined && fitsFormat(before, format)) return before;
    const holder = this.sentTo(recipient.code, ref)?.sender ?? sender;
    // Only an outside party's answers are placed by reference, so only there must a reference name one sender.
    const collides = isExternal(recipient) && (holder !== sender || HUBS_OWN.test(ref));
    return collides || !fitsFormat(ref, format) ? fresh() : ref;
  }

  /** `format` is the one in which the recipient will get it, and undefined if no reference can be exchanged. */
  exchangesFor(
    { ref, mentions }: Particulars,
    sender: Participant,
    recipient: Participant,
    format: Format | undefined,
    fresh: () => string,
  ): Exchanges {
    const given = new Map<string, string>();
    const restored = new Map<string, string>();
    for (const cited of mentions) {
      const own = this.sentBy(sender.code, cited);
      const theirs = this.sentTo(sender.code, cited);
      const ownAsSent = own?.recipient === recipient.code ? own.sentRef : undefined;
      const original = theirs?.sender === recipient.code ? theirs.ref : undefined;
      // A reference may be both one that the sender has used and one that it was sent. An outside party then means the
      // one that it was sent, and a member means its own.
      if (original !== undefined && (isExternal(sender) || ownAsSent === undefined)) {
        if (original !== cited) restored.set(cited, original);
      } else if (ownAsSent !== undefined && ownAsSent !== cited) given.set(cited, ownAsSent);
    }
    const sentRef = ref && format ? this.#substitute(ref, sender.code, recipient, format, fresh) : ref;
    return { ref: sentRef === ref ? undefined : sentRef, given, restored };
  }
}
