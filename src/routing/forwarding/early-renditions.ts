import { targetFormat } from '../../formats/forwarding/rendition.ts';
import type { Claim } from '../../formats/reader-pool.ts';
import type { Unread } from '../../messages/commands.ts';
import type { Directory } from '../../messages/directory.ts';
import type { ToForward } from '../../messages/forwarding.ts';
import type { InboxRow } from '../../store/inbox.ts';
import type { Node } from '../node.ts';

/**
 * The first messages of a batch are not offered to the threads, because the forwarder finishes them before a thread
 * could answer.
 */
const KEPT_HERE = 16;

/**
 * Lets the reader threads translate one batch's messages for the recipients that their routes name. They work from the
 * batch's end and the forwarder from its start, so each does as much as it has time for.
 */
export class EarlyRenditions {
  readonly #node: Node;
  readonly #directory: Directory;
  readonly #claims = new Map<ToForward, Claim>();

  constructor(node: Node) {
    this.#node = node;
    this.#directory = node.reference.directory;
  }

  offer(contents: ReadonlyMap<InboxRow, ToForward | Unread>): void {
    const { readers, translator } = this.#node;
    if (!readers.hasThreads) return;
    for (const [{ sender }, message] of [...contents].slice(KEPT_HERE).reverse()) {
      if (message.kind !== 'to-forward' || !message.route) continue;
      const recipient = this.#directory.participants.get(message.route.to);
      if (recipient && targetFormat(translator, message.particulars, recipient))
        this.#claims.set(
          message,
          readers.offer({ message, sender, recipient: recipient.code }, this.#directory),
        );
    }
  }

  /** The message with its references as they are, if a thread has translated it for this recipient. */
  claim(message: ToForward, recipient: string): ReturnType<Claim> {
    const isValid = recipient === message.route?.to && this.#directory === this.#node.reference.directory;
    return isValid ? this.#claims.get(message)?.() : undefined;
  }

  withdraw(): void {
    for (const claim of this.#claims.values()) void claim();
  }
}
