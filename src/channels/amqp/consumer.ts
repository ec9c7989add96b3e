import type { Channel, ConsumeMessage } from 'amqplib';
import { messageOf } from '../../basics/errors.ts';
import { printable } from '../../basics/text.ts';
import { backOff, pause } from '../../basics/waiting.ts';
import { MAX_FILE_BYTES, MAX_FILE_MESSAGES, MAX_MESSAGE_BYTES } from '../../formats/limits.ts';
import { formalError } from '../../messages/formal-error.ts';
import type { Gateway } from '../../routing/gateway.ts';
import type { Submission } from '../../routing/intake.ts';
import type { Node } from '../../routing/node.ts';
import { sha256 } from '../../routing/reference-data.ts';
import { isDataError } from '../../store/database.ts';
import type { Session } from './connection.ts';
import { declareFor, inboundName } from './topology.ts';

/** Unacknowledged messages for each participant. */
export const PREFETCH = 512;
/** A message that has been delivered this often without being stored may be what brings the hub down. */
const MOST_DELIVERIES = 50;

interface Delivered {
  readonly sender: string;
  readonly message: ConsumeMessage;
}

/** Stores what participants publish, and acknowledges each message after its commit, on the channel that brought it. */
export class Consumer {
  readonly #node: Node;
  readonly #gateway: Gateway;
  readonly #session: Session;
  readonly #channel: Channel;
  readonly #subscribed = new Set<string>();
  readonly #inHand: Delivered[] = [];

  constructor(node: Node, gateway: Gateway, session: Session, channel: Channel) {
    this.#node = node;
    this.#gateway = gateway;
    this.#session = session;
    this.#channel = channel;
  }

  get #isCurrent(): boolean {
    const { reference } = this.#node;
    return !reference.isStale && this.#subscribed.size === reference.directory.participants.size;
  }

  async run(onDeclared: (codes: ReadonlySet<string>) => void): Promise<void> {
    const { state } = this.#node;
    const { ended } = this.#session;
    await this.#channel.prefetch(PREFETCH);
    let storing = Promise.resolve();
    do {
      if (!this.#isCurrent || this.#subscribed.size === 0) onDeclared(await this.#subscribe());
      // While the inbox is backed up nothing is taken, so the prefetch fills and the broker holds the rest.
      const taken = this.#gateway.isBackedUp ? [] : this.#inHand.splice(0, PREFETCH / 2);
      const submissions = await Promise.all(taken.map((delivered) => this.#examine(delivered)));
      // One group is stored at a time, so that one which must be tried again is not overtaken.
      await storing;
      storing = this.#storeAndAcknowledge(taken, submissions).catch(this.#session.fail);
      await state.until(
        () => ended.aborted || !this.#isCurrent || (this.#inHand.length > 0 && !this.#gateway.isBackedUp),
      );
    } while (!ended.aborted);
    await storing;
  }

  async #subscribe(): Promise<ReadonlySet<string>> {
    const { reference, state } = this.#node;
    await reference.catchUp();
    for (const sender of reference.directory.participants.keys()) {
      if (this.#subscribed.has(sender)) continue;
      await declareFor(this.#channel, sender);
      await this.#channel.consume(inboundName(sender), (message) => {
        if (!message) this.#session.fail(`The queue ${inboundName(sender)} was deleted`);
        else if (this.#inHand.push({ sender, message }) === 1) state.changed();
      });
      this.#subscribed.add(sender);
    }
    return this.#subscribed;
  }

  async #examine(delivered: Delivered): Promise<Submission> {
    const { content, properties } = delivered.message;
    const id: unknown = properties.messageId;
    const delivery =
      typeof id === 'string' && id
        ? { key: `amqp ${JSON.stringify(id)}`, digest: sha256(content) }
        : undefined;
    if (Number(properties.headers?.['x-delivery-count'] ?? 0) >= MOST_DELIVERIES) {
      return {
        ...this.#refusal(delivered, `It was delivered ${MOST_DELIVERIES} times without being stored.`),
        delivery,
      };
    }
    const arrivals =
      content.length <= MAX_FILE_BYTES &&
      (await this.#gateway.examineAll(content, { sender: delivered.sender, channel: 'amqp' }));
    return arrivals
      ? { arrivals, delivery }
      : this.#refusal(
          delivered,
          `It passes the limit of ${MAX_FILE_BYTES} bytes or ${MAX_FILE_MESSAGES} messages.`,
        );
  }

  #refusal({ sender, message }: Delivered, why: string): Submission {
    const raw = message.content.toString('latin1', 0, MAX_MESSAGE_BYTES);
    const error = formalError(
      'X999',
      1,
      `The message ${printable(String(message.properties.messageId ?? 'without an id'), 100)} was not read. ${why}`,
    );
    const delivery = { key: `amqp refused ${sha256(error.text + sha256(message.content))}` };
    return { arrivals: [this.#gateway.refused(raw, { sender, channel: 'amqp' }, error)], delivery };
  }

  async #storeAndAcknowledge(taken: readonly Delivered[], submissions: readonly Submission[]): Promise<void> {
    const { ended } = this.#session;
    let pending = taken.map((delivered, index) => ({
      delivered,
      submission: submissions[index] ?? { arrivals: [] },
    }));
    for (let failures = 0; pending.length > 0; failures += 1) {
      if (failures > 0) await pause(backOff(failures, 1000), ended);
      if (failures > 0 && ended.aborted) return;
      const results = await Promise.allSettled(
        pending.map(({ submission }) => this.#gateway.store(submission)),
      );
      pending = pending.flatMap((each, index) => {
        const result = results[index];
        if (result?.status === 'fulfilled' && result.value.status !== 'conflicting') return [];
        if (result?.status === 'rejected' && !isDataError(result.reason)) return [each];
        const why =
          result?.status === 'rejected'
            ? `It cannot be stored: ${messageOf(result.reason)}`
            : 'Its messageId was used before for other content.';
        return [{ ...each, submission: this.#refusal(each.delivered, why) }];
      });
    }
    const last = taken.at(-1);
    if (last) this.#channel.ack(last.message, true);
  }
}
