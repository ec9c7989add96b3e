import type { Channel, ConsumeMessage } from 'amqplib';
import { messageOf } from '../../basics/errors.ts';
import { printable } from '../../basics/text.ts';
import { backOff, pause } from '../../basics/waiting.ts';
import { MAX_FILE_BYTES, MAX_FILE_MESSAGES, MAX_MESSAGE_BYTES } from '../../formats/limits.ts';
import { PART_MESSAGES } from '../../formats/split/parts.ts';
import type { Piece } from '../../formats/split/piece.ts';
import { formalError } from '../../messages/formal-error.ts';
import type { Gateway, Source } from '../../routing/gateway.ts';
import type { Outcome, Submission } from '../../routing/intake.ts';
import type { Node } from '../../routing/node.ts';
import { sha256 } from '../../routing/reference-data.ts';
import { isDataError } from '../../store/database.ts';
import type { Delivery } from '../../store/inbox.ts';
import { beginAttempt, endAttempts } from '../../store/read-attempts.ts';
import type { OpenChannel } from './connection.ts';
import { inboundName } from './topology.ts';

/** Unacknowledged messages for each participant. */
export const PREFETCH = 512;
/**
 * The broker counts a delivery also when the message only waited here, behind a backlog or an absent database. So its
 * count is no more than a reason to read the message alone, and to count the hub's own attempts.
 */
const SUSPECT_DELIVERIES = 20;
/** A message during whose reading the hub has ended this often is what brings it down. */
const MOST_ATTEMPTS = 5;

/** Resolves to undefined if the message passes the limits. */
type Store = () => Promise<Outcome | undefined>;

interface Job {
  readonly message: ConsumeMessage;
  readonly store: Store;
}

function deliveryOf({ content, properties }: ConsumeMessage): Delivery | undefined {
  const id: unknown = properties.messageId;
  return typeof id === 'string' && id
    ? { key: `amqp ${JSON.stringify(id)}`, digest: sha256(content) }
    : undefined;
}

const isSuspect = ({ properties }: ConsumeMessage): boolean =>
  Number(properties.headers?.['x-delivery-count'] ?? 0) >= SUSPECT_DELIVERIES;

/** Stores what one participant publishes, and acknowledges each message after its commit, on the channel that brought it. */
export class Consumer {
  readonly #node: Node;
  readonly #gateway: Gateway;
  readonly #open: OpenChannel<Channel>;
  readonly #source: Source;
  readonly #inHand: ConsumeMessage[] = [];

  constructor(node: Node, gateway: Gateway, open: OpenChannel<Channel>, sender: string) {
    this.#node = node;
    this.#gateway = gateway;
    this.#open = open;
    this.#source = { sender, channel: 'amqp' };
  }

  async subscribe(): Promise<void> {
    const { channel, fail } = this.#open;
    const queue = inboundName(this.#source.sender);
    await channel.prefetch(PREFETCH);
    await channel.consume(queue, (message) => {
      if (!message) fail(new Error(`The queue ${queue} was deleted`));
      else if (this.#inHand.push(message) === 1) this.#node.state.changed();
    });
  }

  /** Returns when the channel has ended. */
  async run(): Promise<void> {
    const { ended, fail } = this.#open;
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

  /** If the database cannot tell, storing will wait for it anyway. */
  #whenRoom(): Promise<void> {
    return this.#gateway.admission.whenRoomFor(this.#source.sender, this.#open.ended).catch(() => undefined);
  }

  /** Small messages are read together. A large or a suspect one goes alone. */
  async #nextJobs(): Promise<Job[]> {
    const small: [ConsumeMessage, Piece[]][] = [];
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
          delivery: deliveryOf(message),
        };
        return { message, store: () => this.#gateway.store(submission) };
      }),
    );
  }

  async #storeAlone(message: ConsumeMessage): Promise<Outcome | undefined> {
    const { database } = this.#node;
    const { sender } = this.#source;
    if (message.content.length > MAX_FILE_BYTES) return undefined;
    const digest = sha256(message.content);
    const receive: Store = () => this.#gateway.receive(message.content, this.#source, deliveryOf(message));
    if (!isSuspect(message)) return receive();
    if ((await beginAttempt(database, sender, digest)) <= MOST_ATTEMPTS)
      return receive().finally(() => endAttempts(database, sender, digest).catch(() => undefined));
    const why = `The hub has ended ${MOST_ATTEMPTS} times while reading it.`;
    const outcome = await this.#gateway.store(this.#refusal(message, why));
    await endAttempts(database, sender, digest);
    return outcome;
  }

  #refusal(message: ConsumeMessage, why: string): Submission {
    const raw = message.content.toString('latin1', 0, MAX_MESSAGE_BYTES);
    const error = formalError(
      'X999',
      1,
      `The message ${printable(String(message.properties.messageId ?? 'without an id'), 100)} was not read. ${why}`,
    );
    const delivery = { key: `amqp refused ${sha256(error.text + sha256(message.content))}` };
    return { arrivals: [this.#gateway.refused(raw, this.#source, error)], delivery };
  }

  /** Resolves to what is left to do: nothing, the same again, or the storing of a refusal. */
  async #attempt(job: Job): Promise<Job[]> {
    const refuse = (why: string): Job[] => [
      { ...job, store: () => this.#gateway.store(this.#refusal(job.message, why)) },
    ];
    try {
      const outcome = await job.store();
      if (!outcome)
        return refuse(`It passes the limit of ${MAX_FILE_BYTES} bytes or ${MAX_FILE_MESSAGES} messages.`);
      return outcome.status === 'conflicting'
        ? refuse('Its messageId was used before for other content.')
        : [];
    } catch (error) {
      return isDataError(error) ? refuse(`It cannot be stored: ${messageOf(error)}`) : [job];
    }
  }

  async #storeAndAcknowledge(jobs: readonly Job[]): Promise<void> {
    const { channel, ended } = this.#open;
    let pending = jobs;
    for (let failures = 0; pending.length > 0; failures += 1) {
      if (failures > 0) await pause(backOff(failures, 1000), ended);
      if (failures > 0 && ended.aborted) return;
      pending = (await Promise.all(pending.map((job) => this.#attempt(job)))).flat();
    }
    const last = jobs.at(-1);
    if (last) channel.ack(last.message, true);
  }
}
