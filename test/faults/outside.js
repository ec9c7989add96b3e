// An outside party on a webhook, which fails, hangs and answers twice, and the two banks whose messages go to it.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { mt543To, mt548From, outsideParty, startWebhook } from '../support/outside.js';
import { eventually } from '../support/processes.js';
import { assertSameItems } from './records.js';

const CODE = '0990';
const SENDERS = ['0902', '0904'];

export class Outside {
  /** Both senders use each reference, so every second message needs one of the hub's. */
  refs = [];
  /** What the party has taken, by Idempotency-Key. */
  #taken = new Map();
  #pending = new Set();
  #running = true;

  async start({ urls, random }) {
    this.urls = urls;
    this.hook = await startWebhook(({ headers, body }) => {
      const chance = random();
      if (chance < 0.05) return 503;
      this.#take(headers['idempotency-key'], body);
      // It has the message, but the hub never hears so.
      return chance < 0.08 ? undefined : 204;
    });
    const webhook = { url: this.hook.url, timeoutSeconds: 0.5 };
    return outsideParty(CODE, { format: 'iso20022', channel: 'webhook', webhook });
  }

  get isBehind() {
    return SENDERS.length * this.refs.length - this.#taken.size >= 10;
  }

  addInstructions() {
    const ref = `OUT${this.refs.length}`;
    this.refs.push(ref);
    for (const seller of SENDERS) this.#track(this.#post(seller, mt543To(CODE, ref, { seller }), ref));
  }

  /** Resolves when the party has taken as many messages as have been sent so far, and the hub has its answers. */
  async whenAnswered() {
    const count = SENDERS.length * this.refs.length;
    await eventually('the outside party', () => this.#taken.size >= count, 300);
    await Promise.all(this.#pending);
  }

  /** Returns how many messages were forwarded. */
  check(records) {
    const count = SENDERS.length * this.refs.length;
    assert.equal(this.#taken.size, count, 'each forwarded message has one identity');
    assertSameItems(
      SENDERS.flatMap((sender) => records.answers(sender, /^OUT/)).map(
        ({ recipient, ref, relatedRef }) => `${recipient} ${ref.slice(0, 4)} ${relatedRef}`,
      ),
      SENDERS.flatMap((sender) => this.refs.map((ref) => `${sender} ${sender} ${ref}`)),
      'each answer reaches its own sender once, under its own reference',
    );
    assert.equal(new Set(this.#taken.values()).size, count, 'each has a reference of its own');
    return count;
  }

  stop() {
    this.#running = false;
    this.hook?.stop();
  }

  /** The answer's reference starts with the owner of the instruction's account, which shows whose it is. */
  #take(key, body) {
    if (this.#taken.has(key)) return;
    const [, ref, owner] = /<TxId>([^<]+)<[^]*<SfkpgAcct>\s*<Id>(\d{4})/.exec(body);
    this.#taken.set(key, ref);
    const answer = mt548From(CODE, `${owner}-${this.#taken.size}`, ref);
    const first = this.#post(CODE, answer, `first ${key}`);
    this.#track(first.then(() => this.#post(CODE, `${answer}{5:{PDE:}}`, `again ${key}`)));
  }

  #track(posting) {
    this.#pending.add(posting);
    posting.then(() => this.#pending.delete(posting));
  }

  async #post(sender, body, key) {
    const headers = { authorization: `Bearer demo-${sender}`, 'idempotency-key': key };
    for (let attempt = 0; this.#running; attempt += 1, await sleep(200)) {
      const request = { method: 'POST', body, headers, signal: AbortSignal.timeout(2000) };
      const status = await fetch(`${this.urls()[attempt % 2]}/v1/messages`, request)
        .then(async (response) => (await response.text(), response.status))
        .catch(() => 0);
      if (status === 202) break;
    }
  }
}
