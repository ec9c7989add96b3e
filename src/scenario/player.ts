import { randomBytes } from 'node:crypto';
import { parseInstant } from '../basics/dates.ts';
import { InputError } from '../basics/errors.ts';
import { directoryOf } from '../formats/market-file.ts';
import type { Market } from '../formats/market-schema.ts';
import type { Translator } from '../formats/translator.ts';
import { advanceFor, HubClient } from '../hub/client.ts';
import { Arrivals, unmetByArrival } from './arrivals.ts';
import { compose } from './compose.ts';
import { hasFields, readReply, type Reply, selectedBy, unmet, unmetPositions } from './expectations.ts';
import { daysFrom, filled, type Lookup, tradingDay, valueAt } from './placeholders.ts';
import type { AwaitedMessage, Expectation, RouteCall, Scenario, Send, Step } from './scenario-file.ts';

/** Seconds to wait by default: for the user's system to send, for it to stay silent, and for a running hub to reply. */
const USUAL_WAIT = { message: 60, silence: 2, reply: 5 };

/** The user's own system, which sends what `await` steps wait for. */
export type OutsideSystem = (awaited: AwaitedMessage) => Promise<void>;

export interface Stage {
  readonly url: string;
  readonly translator: Translator;
  readonly market: Market;
  /** For a participant's code, or `operator`. */
  keyOf(caller: string): string | undefined;
  /** Set when the scenario plays on a running hub. Without it, an `await` step sends its own stand-in. */
  readonly outside?: OutsideSystem;
}

function advanceOf(text: string, lookUp: Lookup): object {
  const [, day = '', time = '00:00'] = /^(T(?:[+-]\d+)?)(?:[T ](\d\d:\d\d))?$/.exec(text) ?? [];
  return advanceFor(day ? `${lookUp(day) ?? day}T${time}` : text);
}

/** Plays scenarios against a running hub, through its HTTP API alone. */
export class Player {
  readonly #stage: Stage;
  readonly #arrivals: Arrivals;
  readonly #replies = new Map<string, Reply[]>();
  /** By participant, the last message that was there before the scenario. */
  readonly #before = new Map<string, number>();
  readonly #seen = new Set<Reply>();
  readonly #values = new Map([['run', randomBytes(3).toString('hex').toUpperCase()]]);
  #days: Lookup = () => undefined;
  readonly #lookUp: Lookup = (name) => this.#values.get(name) ?? this.#days(name);

  constructor(stage: Stage) {
    this.#stage = stage;
    this.#arrivals = new Arrivals(this.#client('operator'), stage.translator);
  }

  /** Stops at the first step that fails, and returns why. */
  async play(scenario: Scenario, onStep?: (number: number) => void): Promise<string | undefined> {
    const { poland } = directoryOf(this.#stage.market);
    const { now } = await this.#client('operator').ask<{ now: string }>('GET', '/v1/clock');
    this.#days = daysFrom(poland, tradingDay(poland, parseInstant(now) ?? Date.now()));
    for (const [name, value] of Object.entries(scenario.values))
      this.#values.set(name, filled(value, this.#lookUp));
    if (this.#stage.outside) await this.#beginNow(scenario);
    for (const [index, step] of scenario.steps.entries()) {
      onStep?.(index + 1);
      const failure = await this.#perform(filled(step, this.#lookUp), scenario).catch((error: unknown) => {
        if (error instanceof InputError) return error.message;
        throw error;
      });
      if (failure) return `step ${index + 1} (${Object.keys(step).join('')}): ${failure}`;
    }
    return undefined;
  }

  /** Everything that the hub has sent to a participant since the scenario began. */
  async repliesTo(code: string, waitSeconds = 0): Promise<Reply[]> {
    const replies = this.#replies.get(code) ?? [];
    this.#replies.set(code, replies);
    for (let wait = waitSeconds; ; wait = 0) {
      const after = (this.#before.get(code) ?? 0) + replies.length;
      const page = await this.#client('operator').outbox(after, wait, this.#known(code));
      if (page.length === 0) return replies;
      replies.push(...page.map((message) => readReply(this.#stage.translator, message)));
    }
  }

  /** Makes the steps that follow ignore every earlier message, to the hub or from it. */
  async #beginNow({ steps }: Scenario): Promise<void> {
    this.#replies.clear();
    for (const code of ['operator', ...this.#stage.market.participants.map((each) => each.code)]) {
      const path = `/v1/messages?direction=out&limit=1&participant=${this.#known(code)}`;
      const [last] = (await this.#client('operator').ask<{ messages: { id: string }[] }>('GET', path))
        .messages;
      this.#before.set(code, Number(last?.id.split('-').at(-1) ?? 0));
    }
    await this.#arrivals.beginNow(new Set(steps.flatMap((step) => step.await?.from ?? [])));
  }

  /** The member code of a caller. The operator's is the depository's. */
  #known(caller: string): string {
    const { participants, depository } = this.#stage.market;
    if (caller === 'operator') return depository.code;
    if (participants.some(({ code }) => code === caller)) return caller;
    throw new InputError(`the market file has no participant ${caller}`);
  }

  #client(caller: string): HubClient {
    this.#known(caller);
    const key = this.#stage.keyOf(caller);
    if (key === undefined)
      throw new InputError(`there is no key KEY_${caller.toUpperCase()} in --keys or the environment`);
    return new HubClient(this.#stage.url, key);
  }

  async #perform(step: Step, scenario: Scenario): Promise<string | undefined> {
    const { send, advance, operator, call, expect, positions = {} } = step;
    if (send) return this.#send(send, scenario.folder, true);
    if (step.await) return this.#await(step.await, scenario.folder);
    if (expect) return this.#expect(expect);
    if (advance)
      await this.#client('operator').ask('POST', '/v1/operator/clock', advanceOf(advance, this.#lookUp));
    if (operator) await this.#client('operator').ask(operator.method, operator.path, operator.body);
    const failure = call ? await this.#call(call) : await this.#checkPositions(positions);
    if (/^\/v1\/sandbox\/.*\/restore$/.test((operator ?? call)?.path ?? '')) await this.#beginNow(scenario);
    return failure;
  }

  async #checkPositions(positions: NonNullable<Step['positions']>): Promise<string | undefined> {
    for (const [member, wanted] of Object.entries(positions)) {
      const answer = await this.#client('operator').ask<{ positions: Parameters<typeof unmetPositions>[2] }>(
        'GET',
        `/v1/positions?participant=${this.#known(member)}`,
      );
      const failure = unmetPositions(member, wanted, answer.positions);
      if (failure) return failure;
    }
    return undefined;
  }

  async #send(send: Send, folder: string, isOwn: boolean): Promise<string | undefined> {
    const { translator, market } = this.#stage;
    const own = new Map(Object.entries(send.values ?? {}));
    const lookUp: Lookup = (name) => own.get(name) ?? this.#lookUp(name);
    const { body } = await this.#client(send.from).call<{
      detail?: string;
      messages?: { id: string; error?: { code: string; line: number; text: string } }[];
    }>('POST', '/v1/messages?wait=true', compose(send, folder, translator, market, lookUp));
    if (isOwn) this.#arrivals.passOver(body.messages?.map(({ id }) => id) ?? []);
    const error = body.messages?.find((message) => message.error)?.error;
    if (body.messages && error?.code === send.refused) return undefined;
    const came = error
      ? `${error.code} at line ${error.line}: ${error.text}`
      : (body.detail ?? 'it was accepted');
    return `expected: ${send.refused ?? 'that it is accepted'}\ncame: ${came}`;
  }

  async #await(awaited: AwaitedMessage, folder: string): Promise<string | undefined> {
    const { outside } = this.#stage;
    const { from, standIn, nothing, within, capture } = awaited;
    if (outside) await outside(awaited);
    else if (standIn) {
      const failure = await this.#send({ ...standIn, from }, folder, false);
      if (failure) return failure;
    } else if (!nothing)
      return 'this step waits for your own system, which cannot reach a fresh market. Play on a running hub with --url, or give the step a standIn.';
    const seconds = outside ? (within ?? USUAL_WAIT[nothing ? 'silence' : 'message']) : 0;
    const arrival = await this.#arrivals.next(awaited, seconds);
    return unmetByArrival(awaited, arrival, seconds) ?? this.#capture(capture, arrival?.message);
  }

  async #call({
    as,
    method,
    path,
    body,
    text,
    status,
    fields = {},
    capture,
  }: RouteCall): Promise<string | undefined> {
    const content = text === undefined ? body : Buffer.from(text);
    const answer = await this.#client(as).call(method ?? (content ? 'POST' : 'GET'), path, content);
    if ((status ? answer.status === status : answer.status < 300) && hasFields(answer.body, fields))
      return this.#capture(capture, answer.body);
    return `expected: ${status ?? 'success'} with ${JSON.stringify(fields)}\ncame: ${answer.status} ${JSON.stringify(answer.body).slice(0, 4000)}`;
  }

  async #expect(expectation: Expectation): Promise<string | undefined> {
    const {
      to,
      nothing,
      fields = {},
      capture,
      within = this.#stage.outside && !nothing ? USUAL_WAIT.reply : 0,
    } = expectation;
    const deadline = performance.now() + within * 1000;
    const secondsLeft = (): number => Math.max(0, deadline - performance.now()) / 1000;
    const unseenAfter = async (wait: number): Promise<Reply[]> =>
      (await this.repliesTo(to, wait)).filter((reply) => !this.#seen.has(reply));
    let unseen = await unseenAfter(0);
    // An expected message ends the wait when it comes. An expected silence must last for the whole wait.
    while (secondsLeft() > 0 && (unmet(expectation, unseen) === undefined) === (nothing ?? false))
      unseen = await unseenAfter(Number(secondsLeft().toFixed(3)));
    const selected = unseen.filter(selectedBy(expectation));
    for (const reply of selected) this.#seen.add(reply);
    const source = selected.findLast(({ message }) => hasFields(message, fields));
    return unmet(expectation, unseen) ?? this.#capture(capture, source?.message);
  }

  #capture(paths: Readonly<Record<string, string>> | undefined, source: unknown): string | undefined {
    for (const [name, path] of Object.entries(paths ?? {})) {
      const value = valueAt(source, path);
      if (value === undefined)
        return `expected: a value at ${path}, to capture as ${name}\ncame: ${JSON.stringify(source)}`;
      this.#values.set(name, value);
    }
    return undefined;
  }
}
