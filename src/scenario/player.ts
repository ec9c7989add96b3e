import { InputError } from '../basics/errors.ts';
import type { Market } from '../formats/market-schema.ts';
import type { Translator } from '../formats/translator.ts';
import { HubClient } from '../hub/client.ts';
import { compose } from './compose.ts';
import { hasFields, readReply, type Reply, selectedBy, unmet, unmetPositions } from './expectations.ts';
import type { Expectation, RouteCall, Scenario, Send, Step } from './scenario-file.ts';

export interface Stage {
  readonly url: string;
  readonly translator: Translator;
  readonly market: Market;
  /** For a participant's code, or `operator`. */
  keyOf(caller: string): string;
}

/** Plays scenarios against a running hub, through its HTTP API alone. */
export class Player {
  readonly #stage: Stage;
  readonly #replies = new Map<string, Reply[]>();
  readonly #seen = new Set<Reply>();

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  /** Stops at the first step that fails, and returns why. */
  async play({ steps, folder }: Scenario, onStep?: (number: number) => void): Promise<string | undefined> {
    for (const [index, step] of steps.entries()) {
      onStep?.(index + 1);
      const failure = await this.#perform(step, folder).catch((error: unknown) => {
        if (error instanceof InputError) return error.message;
        throw error;
      });
      if (failure) return `step ${index + 1} (${Object.keys(step).join('')}): ${failure}`;
    }
    return undefined;
  }

  /** Everything that the hub has sent to a participant so far. */
  async repliesTo(code: string): Promise<Reply[]> {
    const replies = this.#replies.get(code) ?? [];
    this.#replies.set(code, replies);
    for (;;) {
      const page = await this.#client(code).outbox(replies.length);
      if (page.length === 0) return replies;
      replies.push(...page.map((message) => readReply(this.#stage.translator, message)));
    }
  }

  #client(caller: string): HubClient {
    if (caller !== 'operator' && !this.#stage.market.participants.some(({ code }) => code === caller))
      throw new InputError(`the market file has no participant ${caller}`);
    return new HubClient(this.#stage.url, this.#stage.keyOf(caller));
  }

  async #perform(
    { send, advance, operator, call, expect, positions = {} }: Step,
    folder: string,
  ): Promise<string | undefined> {
    if (send) return this.#send(send, folder);
    if (expect) return this.#expect(expect);
    if (call) return this.#call(call);
    if (advance) await this.#client('operator').ask('POST', '/v1/operator/clock', { to: advance });
    if (operator) await this.#client('operator').ask(operator.method, operator.path, operator.body);
    for (const [member, wanted] of Object.entries(positions)) {
      const answer = await this.#client(member).ask<{ positions: Parameters<typeof unmetPositions>[2] }>(
        'GET',
        '/v1/positions',
      );
      const failure = unmetPositions(member, wanted, answer.positions);
      if (failure) return failure;
    }
    return undefined;
  }

  async #send(send: Send, folder: string): Promise<string | undefined> {
    const bytes = compose(send, folder, this.#stage.translator, this.#stage.market);
    const { body } = await this.#client(send.from).call<{
      detail?: string;
      messages?: { error?: { code: string; line: number; text: string } }[];
    }>('POST', '/v1/messages?wait=true', bytes);
    const error = body.messages?.find((message) => message.error)?.error;
    if (body.messages && error?.code === send.refused) return undefined;
    const came = error
      ? `${error.code} at line ${error.line}: ${error.text}`
      : (body.detail ?? 'it was accepted');
    return `expected: ${send.refused ?? 'that it is accepted'}\ncame: ${came}`;
  }

  async #call({ as, method, path, body, text, status, fields = {} }: RouteCall): Promise<string | undefined> {
    const content = text === undefined ? body : Buffer.from(text);
    const answer = await this.#client(as).call(method ?? (content ? 'POST' : 'GET'), path, content);
    if ((status ? answer.status === status : answer.status < 300) && hasFields(answer.body, fields))
      return undefined;
    return `expected: ${status ?? 'success'} with ${JSON.stringify(fields)}\ncame: ${answer.status} ${JSON.stringify(answer.body).slice(0, 4000)}`;
  }

  async #expect(expectation: Expectation): Promise<string | undefined> {
    const unseen = (await this.repliesTo(expectation.to)).filter((reply) => !this.#seen.has(reply));
    for (const reply of unseen.filter(selectedBy(expectation))) this.#seen.add(reply);
    return unmet(expectation, unseen);
  }
}
