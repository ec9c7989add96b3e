// The participants' side of the channels. 0901 posts on three connections, 0902 drops files and 0903 publishes. Everybody
// else, the operator too, posts one request after another. All repeat whatever was not acknowledged.
import { readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import amqp from 'amqplib';

export const CHANNELS = { '0901': 'http', '0902': 'files', '0903': 'amqp' };
const FILE_FORMATS = [
  { ending: 'rje', start: '{', separator: '\r\n$\r\n' },
  { ending: 'xml', start: '<', separator: '\n' },
];

export class Senders {
  /** Every message, as its sender and its reference, and how many commands the operator has given. */
  sent = [];
  commands = 0;
  /** What has yet to be acknowledged. */
  unacknowledged = new Set();
  /** What 0903 has taken from its queue, in order. */
  queued = [];
  /** How often 0901, which never floods, got a 429. */
  throttled = 0;
  /** The answers that blame a request, which none deserves. */
  refusals = [];
  #waiting = { '0901': [], '0902': [], '0903': [] };
  #running = true;
  #loops;

  constructor({ urls, brokerUrl, folder }) {
    Object.assign(this, { urls, brokerUrl, folder });
    const connections = Array.from({ length: 3 }, () => this.#post('0901'));
    this.#loops = [...connections, this.#dropFiles(), this.#useBroker()];
  }

  get isOperatorBehind() {
    return this.#waiting.operator?.length >= 5;
  }

  /** `refs` are those of the messages in the body. */
  send(sender, refs, body) {
    for (const ref of refs) this.sent.push(`${sender} ${ref}`);
    // A large body that is given up too soon is read again from its start, which only adds to the backlog.
    const seconds = refs.length > 100 ? 300 : 2;
    this.#queue(sender, { path: '/v1/messages', key: refs[0], body, seconds });
  }

  /** JSON messages, in one body. */
  tell(sender, ...messages) {
    const refs = messages.map(({ ref }) => ref);
    this.send(sender, refs, JSON.stringify(messages));
  }

  command(path, body) {
    this.commands += 1;
    const key = `command ${this.commands}`;
    this.#queue('operator', { path: `/v1/operator/${path}`, key, body: JSON.stringify(body), seconds: 2 });
  }

  /** Resolves to the status, or to 0 if there was no answer. Each attempt goes to the other node. */
  async request(attempt, sender, { path, key, body, seconds }) {
    const headers = { authorization: `Bearer demo-${sender}`, ...(key && { 'idempotency-key': key }) };
    try {
      const request = { method: 'POST', body, headers, signal: AbortSignal.timeout(1000 * seconds) };
      const response = await fetch(this.urls()[attempt % 2] + path, request);
      const { status } = response;
      const text = await response.text();
      if (status >= 400 && status <= 500 && status !== 429 && key)
        this.refusals.push(`${sender} ${key}: ${status} ${text}`);
      return status;
    } catch {
      return 0;
    }
  }

  stop() {
    this.#running = false;
    return Promise.all(this.#loops);
  }

  #queue(sender, request) {
    if (!this.#waiting[sender]) {
      this.#waiting[sender] = [];
      this.#loops.push(this.#post(sender));
    }
    this.#waiting[sender].push(request);
    this.unacknowledged.add(request);
  }

  async #post(sender) {
    for (let attempt = 0, request; this.#running; attempt += 1) {
      request ??= this.#waiting[sender].shift();
      const status = request && (await this.request(attempt, sender, request));
      if (status === 429 && sender === '0901') this.throttled += 1;
      if (status === 200 || status === 202) {
        this.unacknowledged.delete(request);
        request = undefined;
      } else await sleep(status === 429 ? 200 : 50);
    }
  }

  /** A file holds messages of one format. While the hub is behind, the files grow larger instead of more. */
  async #dropFiles() {
    const folder = join(this.folder, '0902', 'in');
    for (let number = 0; this.#running; number += 1, await sleep(300)) {
      if (this.#waiting['0902'].length === 0 || readdirSync(folder).length > 2) continue;
      const requests = this.#waiting['0902'].splice(0);
      for (const { ending, start, separator } of FILE_FORMATS) {
        const bodies = requests.map(({ body }) => body).filter((body) => body.startsWith(start));
        const path = join(folder, `${number}.${ending}`);
        if (bodies.length === 0) continue;
        writeFileSync(`${path}.part`, bodies.join(separator));
        renameSync(`${path}.part`, path);
      }
      for (const request of requests) this.unacknowledged.delete(request);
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
      const requests = [...this.#waiting['0903']];
      for (const { key, body } of requests)
        channel.publish('vistula.in.0903', '', Buffer.from(body), { messageId: key, persistent: true });
      await channel.waitForConfirms();
      for (const request of this.#waiting['0903'].splice(0, requests.length))
        this.unacknowledged.delete(request);
    }
  }
}
