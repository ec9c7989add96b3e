import { messageOf } from '../../basics/errors.ts';
import { printable } from '../../basics/text.ts';
import { backOff, pause } from '../../basics/waiting.ts';
import { MAX_FILE_BYTES, MAX_FILE_MESSAGES, MAX_MESSAGE_BYTES } from '../../formats/limits.ts';
import { PART_MESSAGES } from '../../formats/split/parts.ts';
import type { Piece } from '../../formats/split/piece.ts';
import { formalError } from '../../messages/formal-error.ts';
import type { Gateway } from '../../routing/gateway.ts';
import type { Outcome, Source, Submission } from '../../routing/intake.ts';
import type { Node } from '../../routing/node.ts';
import { sha256 } from '../../routing/reference-data.ts';
import { isDataError } from '../../store/database.ts';
import type { Delivery } from '../../store/inbox.ts';
import { beginAttempt, endAttempts } from '../../store/read-attempts.ts';

/** Unacknowledged messages for each participant. */
export const PREFETCH = 512;
/**
 * The broker also counts a delivery when the message only waited here, behind a backlog or an absent database. So a
 * message that has been delivered this often is not refused. It is read alone, and the hub counts its own attempts.
 */
const SUSPECT_DELIVERIES = 20;
/**
 * If the hub has crashed this often while reading one message, that message is taken to be the cause, and is refused.
 */
const MOST_ATTEMPTS = 5;

/** Resolves to undefined if the message exceeds the limits of size. */
type Store = () => Promise<Outcome | undefined>;

export interface Received {
  readonly content: Buffer;
  /** The sender's own, by which a second delivery is known. */
  readonly id: string | undefined;
  /** How often the broker has delivered it before. */
  readonly deliveries: number;
  /** Another hub marks a repeat in its text too, which therefore differs from the first under the same id. */
  readonly isMarkedAsRepeat: boolean;
}

/** The channel or link that brings the messages. */
export interface Feed<Message> {
  readonly ended: AbortSignal;
  readonly fail: (why: unknown) => void;
  /** These and all before them are stored. */
  readonly acknowledge: (messages: readonly Message[]) => void;
}

interface Job<Message> {
  readonly message: Message;
  readonly store: Store;
}

/**
 * The key by which a second delivery is recognised. An outside party may give no ids, so on its broker a message
 * without one is recognised by its bytes.
 */
function deliveryOf({ content, id }: Received, { channel }: Source): Delivery | undefined {
  if (id !== undefined)
    return { key: `amqp ${JSON.stringify(id.length > 255 ? sha256(id) : id)}`, digest: sha256(content) };
  return channel === 'amqp' ? undefined : { key: `amqp content ${sha256(content)}` };
}

const isSuspect = ({ deliveries }: Received): boolean => deliveries >= SUSPECT_DELIVERIES;

/** Stores what one participant publishes, and acknowledges each message after its commit, on the channel that brought it. */
export class Consumer<Message extends Received> {
  readonly #node: Node;
  readonly #gateway: Gateway;
  readonly #feed: Feed<Message>;
  readonly #source: Source;
  readonly #inHand: Message[] = [];

  constructor(node: Node, gateway: Gateway, feed: Feed<Message>, source: Source) {
    this.#node = node;
    this.#gateway = gateway;
    this.#feed = feed;
    this.#source = source;
  }

  take(message: Message): void {
    if (this.#inHand.push(message) === 1) this.#node.state.changed();
  }

  /** Returns when the channel has ended. */
  async run(): Promise<void> {
    const { ended, fail } = this.#feed;
    const hasEnded = (): boolean => ended.aborted;
    let storing = Promise.resolve();
    while ((await this.#node.state.until(() => hasEnded() || this.#inHand.length > 0)) && !hasEnded()) {
      // While the sender is backed up nothing is taken, so the prefetch fills and the broker holds the rest.
      await this.#whenRoom();
      const jobs = await this.#nextJobs();
      // One group is stored at a time, so that one which must be tried again is not overtaken.
      await storing;
      if (!hasEnded()) storing = this.#storeAndAcknowledge(jobs).catch(fail);
    }
    await storing;
  }

  /** An error of the database is ignored here, because storing will wait for the database anyway. */
  #whenRoom(): Promise<void> {
    return this.#gateway.admission.whenRoomFor(this.#source, this.#feed.ended).catch(() => undefined);
  }

  /** Small messages are read together. A large or a suspect one goes alone. */
  async #nextJobs(): Promise<Job<Message>[]> {
    const small: [Message, Piece[]][] = [];
    let count = 0;
    for (const message of this.#inHand) {
      const pieces = isSuspect(message) ? undefined : this.#gateway.cutIfSmall(message.content);
      if (!pieces) break;
      count += pieces.length;
      if (small.push([message, pieces]) === PREFETCH / 2 || count >= PART_MESSAGES) break;
    }
    const taken = this.#inHand.splice(0, Math.max(1, small.length));
    if (small.length === 0)
      return taken.map((message) => ({ message, store: () => this.#storeAlone(message) }));
    return Promise.all(
      small.map(async ([message, pieces]) => {
        const submission = {
          arrivals: await this.#gateway.examine(pieces, this.#source),
          delivery: deliveryOf(message, this.#source),
        };
        return { message, store: () => this.#gateway.store(submission) };
      }),
    );
  }

  async #storeAlone(message: Message): Promise<Outcome | undefined> {
    const { database } = this.#node;
    const { sender } = this.#source;
    if (message.content.length > MAX_FILE_BYTES) return undefined;
    const digest = sha256(message.content);
    const receive: Store = () =>
      this.#gateway.receive(message.content, this.#source, deliveryOf(message, this.#source));
    if (!isSuspect(message)) return receive();
    if ((await beginAttempt(database, sender, digest)) <= MOST_ATTEMPTS)
      return receive().finally(() => endAttempts(database, sender, digest).catch(() => undefined));
    const why = `The hub has stopped unexpectedly ${MOST_ATTEMPTS} times while reading it.`;
    const outcome = await this.#gateway.store(this.#refusal(message, why));
    await endAttempts(database, sender, digest);
    return outcome;
  }

  #refusal(message: Message, why: string): Submission {
    const raw = message.content.toString('latin1', 0, MAX_MESSAGE_BYTES);
    const error = formalError(
      'X999',
      1,
      `The message ${printable(message.id ?? 'without an id', 100)} was not read. ${why}`,
    );
    const delivery = { key: `amqp refused ${sha256(error.text + sha256(message.content))}` };
    return { arrivals: [this.#gateway.refused({ raw }, this.#source, error)], delivery };
  }

  /** Resolves to what is left to do: nothing, the same again, or the storing of a refusal. */
  async #attempt(job: Job<Message>): Promise<Job<Message>[]> {
    const refuse = (why: string): Job<Message>[] => [
      { ...job, store: () => this.#gateway.store(this.#refusal(job.message, why)) },
    ];
    try {
      const outcome = await job.store();
      if (!outcome)
        return refuse(`It exceeds the limit of ${MAX_FILE_BYTES} bytes or ${MAX_FILE_MESSAGES} messages.`);
      return outcome.status === 'conflicting' && !job.message.isMarkedAsRepeat
        ? refuse('Its messageId was used before for other content.')
        : [];
    } catch (error) {
      return isDataError(error) ? refuse(`It cannot be stored: ${messageOf(error)}`) : [job];
    }
  }

  async #storeAndAcknowledge(jobs: readonly Job<Message>[]): Promise<void> {
    const { acknowledge, ended } = this.#feed;
    let pending = jobs;
    for (let failures = 0; pending.length > 0; failures += 1) {
      if (failures > 0) await pause(backOff(failures, 1000), ended);
      if (failures > 0 && ended.aborted) return;
      pending = (await Promise.all(pending.map((job) => this.#attempt(job)))).flat();
    }
    acknowledge(jobs.map(({ message }) => message));
  }
}
