import { isDuration } from '../basics/durations.ts';
import { InputError, messageOf } from '../basics/errors.ts';

export interface Answer<Body = Record<string, unknown>> {
  readonly status: number;
  readonly body: Body;
}

export interface OutboxMessage {
  readonly seq: number;
  readonly type: string;
  readonly relatedRef: string | null;
  readonly createdAt: string;
  readonly body: string;
}

/** The body that advances the clock: to a time, by a duration such as `+5bd`, or to the next event of a name. */
export function advanceFor(text: string): object {
  if (isDuration(text)) return { by: text };
  return /^[a-z]/.test(text) ? { next: text } : { to: text };
}

/** One caller's side of the HTTP API, for the commands and for scenarios. */
export class HubClient {
  readonly #url: string;
  readonly #key: string;

  constructor(url: string, key: string) {
    this.#url = url.replace(/\/$/, '');
    this.#key = key;
  }

  /** Bytes are sent as they are, and anything else as JSON. */
  async call<Body = Record<string, unknown>>(
    method: string,
    path: string,
    content?: unknown,
    idempotencyKey?: string,
  ): Promise<Answer<Body>> {
    const body = content === undefined || content instanceof Uint8Array ? content : JSON.stringify(content);
    const headers = {
      authorization: `Bearer ${this.#key}`,
      ...(idempotencyKey && { 'idempotency-key': idempotencyKey }),
    };
    const { status, text } = await this.#fetch(path, { method, body, headers });
    try {
      return { status, body: JSON.parse(text) as Body };
    } catch {
      throw new InputError(
        `${this.#url}${path} answered with status ${status}, but not in JSON. Check that the address is a hub's, and that the route answers in JSON.`,
      );
    }
  }

  /** As `call`, but a problem document becomes an error. */
  async ask<Body = Record<string, unknown>>(...request: Parameters<HubClient['call']>): Promise<Body> {
    const { status, body } = await this.call<Body & { detail?: string }>(...request);
    if (status >= 400) throw new InputError(body.detail ?? `The hub answered ${status}.`);
    return body;
  }

  /** The operator may name a participant. */
  async outbox(after: number, waitSeconds = 0, participant?: string): Promise<OutboxMessage[]> {
    return (
      await this.ask<{ messages: OutboxMessage[] }>(
        'GET',
        `/v1/outbox?after=${after}&limit=1000&wait=${waitSeconds}${participant ? `&participant=${participant}` : ''}`,
      )
    ).messages;
  }

  async #fetch(path: string, request: RequestInit): Promise<{ status: number; text: string }> {
    try {
      const response = await fetch(this.#url + path, request);
      return { status: response.status, text: await response.text() };
    } catch (error) {
      throw new InputError(
        `No hub answers at ${this.#url}: ${messageOf((error as Error).cause ?? error)}. Start one with vistula demo or vistula serve, or check --url.`,
      );
    }
  }
}
