import { pause } from '../basics/waiting.ts';
import type { Translator } from '../formats/translator.ts';
import { readWritten } from '../formats/whole-reply.ts';
import type { HubClient } from '../hub/client.ts';
import { describeFormalError, type FormalError } from '../messages/formal-error.ts';
import type { Message } from '../messages/message.ts';
import { hasFields } from './expectations.ts';
import type { AwaitedMessage } from './scenario-file.ts';

const POLL_MS = 100;

export interface Arrival {
  readonly id: string;
  readonly type: string | null;
  readonly body: string;
  readonly error?: FormalError;
  readonly message: Message | undefined;
}

/** Watches, through the operator's message log, what participants' own systems send to the hub. */
export class Arrivals {
  readonly #operator: HubClient;
  readonly #translator: Translator;
  readonly #taken = new Set<string>();
  readonly #read = new Map<string, Arrival>();

  constructor(operator: HubClient, translator: Translator) {
    this.#operator = operator;
    this.#translator = translator;
  }

  /** Keeps these messages, such as the scenario's own, from meeting an `await` step. */
  passOver(ids: readonly string[]): void {
    for (const id of ids) this.#taken.add(id);
  }

  /** From here on, only what these participants send later counts. */
  async beginNow(senders: Iterable<string>): Promise<void> {
    this.#taken.clear();
    this.#read.clear();
    for (const sender of senders) this.passOver(await this.#idsFrom(sender));
  }

  /** The oldest new message of the awaited kind, or one that failed the formal checks. Undefined if none comes in time. */
  async next({ from, kind, type = '' }: AwaitedMessage, seconds: number): Promise<Arrival | undefined> {
    const deadline = performance.now() + seconds * 1000;
    for (;;) {
      for (const id of await this.#idsFrom(from)) {
        const arrival = this.#taken.has(id) ? undefined : await this.#arrival(id);
        const fits =
          arrival?.type?.startsWith(type) && (kind === undefined || arrival.message?.kind === kind);
        if (!fits && !arrival?.error) continue;
        this.#taken.add(id);
        return arrival;
      }
      if (performance.now() >= deadline) return undefined;
      await pause(POLL_MS);
    }
  }

  async #idsFrom(sender: string): Promise<string[]> {
    const path = `/v1/messages?direction=in&participant=${sender}&limit=1000`;
    const { messages } = await this.#operator.ask<{ messages: { id: string }[] }>('GET', path);
    return messages.map(({ id }) => id).reverse();
  }

  async #arrival(id: string): Promise<Arrival> {
    let arrival = this.#read.get(id);
    if (!arrival) {
      const logged = await this.#operator.ask<Omit<Arrival, 'message'> & { bodyBase64: string }>(
        'GET',
        `/v1/messages/${id}`,
      );
      arrival = {
        ...logged,
        message: readWritten(this.#translator, Buffer.from(logged.bodyBase64, 'base64')),
      };
      this.#read.set(id, arrival);
    }
    return arrival;
  }
}

/** What was awaited and what came, if they differ. */
export function unmetByArrival(
  awaited: AwaitedMessage,
  arrival: Arrival | undefined,
  seconds: number,
): string | undefined {
  const { from, kind, type, fields = {}, contains = [], nothing } = awaited;
  const lacksFields = !hasFields(arrival?.message, fields);
  const missing = contains.filter((text) => !arrival?.body.includes(text));
  if (nothing ? !arrival : arrival && !arrival.error && !lacksFields && missing.length === 0)
    return undefined;
  const wanted = [
    nothing && 'no',
    type ?? kind ?? 'message',
    Object.keys(fields).length > 0 && `with ${JSON.stringify(fields)}`,
    ...missing.map((text) => `containing "${text}"`),
  ];
  const shown = arrival?.error
    ? describeFormalError(arrival.error)
    : missing.length > 0
      ? arrival?.body
      : JSON.stringify(arrival?.message);
  const came = arrival ? `${arrival.id} ${shown ?? ''}` : `nothing in ${seconds} seconds`;
  return `expected from ${from}: ${wanted.filter(Boolean).join(' ')}\ncame: ${came}`;
}
