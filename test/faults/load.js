// Three participants that keep sending, each over its own channel, and that repeat whatever was not acknowledged.
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import amqp from 'amqplib';
import { delivery, receipt } from '../support/messages.js';

const CHANNELS = { '0901': 'http', '0902': 'files', '0903': 'amqp' };
const MEMBERS = Object.keys(CHANNELS);

export class Load {
  /** Every trade that was sent, and every reference on which a rule will throw. */
  trades = [];
  throwing = [];
  /** What 0903 has taken from its queue, in order. */
  queued = [];
  #waiting = { http: [], files: [], amqp: [] };
  #unacknowledged = 0;
  #running = true;

  constructor({ urls, brokerUrl, folder, random }) {
    Object.assign(this, { urls, brokerUrl, folder, random });
    this.done = Promise.all([this.#post(), this.#post(), this.#post(), this.#dropFiles(), this.#useBroker()]);
  }

  get isAcknowledged() {
    return this.#unacknowledged === 0;
  }

  addTrade() {
    const seller = Math.floor(this.random() * 3);
    const units = 1 + Math.floor(this.random() * 50);
    const ref = `T${this.trades.length}`;
    const trade = {
      seller: MEMBERS[seller],
      buyer: MEMBERS[(seller + 1 + Math.floor(this.random() * 2)) % 3],
      units,
      amount: `${units * 50}.00`,
      ref,
      commonRef: ref,
    };
    this.trades.push(trade);
    this.#send(trade.seller, ref, delivery(trade));
    this.#send(trade.buyer, ref, receipt(trade));
  }

  addThrowing() {
    const [seller, ref] = [MEMBERS[this.throwing.length % 3], `THROW${this.throwing.length}`];
    this.throwing.push(ref);
    this.#send(seller, ref, delivery({ seller, buyer: '0904', ref }));
  }

  stop() {
    this.#running = false;
    return this.done;
  }

  #send(member, ref, body) {
    this.#unacknowledged += 1;
    this.#waiting[CHANNELS[member]].push({ ref, body });
  }

  async #post() {
    for (let attempt = 0; this.#running; attempt += 1) {
      const message = this.#waiting.http.shift();
      const url = this.urls()[attempt % 2];
      const request = message && {
        method: 'POST',
        body: message.body,
        headers: { authorization: 'Bearer demo-0901', 'idempotency-key': message.ref },
        signal: AbortSignal.timeout(2000),
      };
      const stored =
        message &&
        (await fetch(`${url}/v1/messages`, request)
          .then(async (response) => (await response.text(), response.ok))
          .catch(() => false));
      if (stored) this.#unacknowledged -= 1;
      else if (message) this.#waiting.http.push(message);
      if (!stored) await sleep(20);
    }
  }

  async #dropFiles() {
    for (let number = 0; this.#running; number += 1, await sleep(300)) {
      const messages = this.#waiting.files.splice(0);
      const path = join(this.folder, '0902', 'in', `${number}.rje`);
      if (messages.length === 0) continue;
      writeFileSync(`${path}.part`, messages.map(({ body }) => body).join('\r\n$\r\n'));
      renameSync(`${path}.part`, path);
      this.#unacknowledged -= messages.length;
    }
  }

  async #useBroker() {
    while (this.#running) {
      const connection = await amqp.connect(this.brokerUrl).catch(() => undefined);
      if (connection) await this.#exchange(connection.on('error', () => {})).catch(() => {});
      await connection?.close().catch(() => {});
      await sleep(200);
    }
  }

  async #exchange(connection) {
    const channel = await connection.createConfirmChannel();
    let open = true;
    channel.on('error', () => {}).on('close', () => (open = false));
    await channel.consume('vistula.out.0903', (message) => {
      if (!message || !open) return;
      this.queued.push({ ...message.properties.headers, redelivered: message.fields.redelivered });
      channel.ack(message);
    });
    for (; this.#running && open; await sleep(30)) {
      const messages = [...this.#waiting.amqp];
      for (const { ref, body } of messages)
        channel.publish('vistula.in.0903', '', Buffer.from(body), { messageId: ref, persistent: true });
      await channel.waitForConfirms();
      this.#unacknowledged -= this.#waiting.amqp.splice(0, messages.length).length;
    }
  }
}
