import { setMaxListeners } from 'node:events';
import { InputError } from '../basics/errors.ts';
import type { Institution } from '../core/institution.ts';
import { FORWARDER } from '../messages/forwarding.ts';
import { ARCHIVER, runArchiver } from '../routing/archiver.ts';
import { ClerkWriter } from '../routing/clerk-writer.ts';
import { Forwarder } from '../routing/forwarding/forwarder.ts';
import { leadWhenPossible } from '../routing/leadership.ts';
import type { Node } from '../routing/node.ts';
import { Standby } from '../routing/standby.ts';
import { type Retry, Writer } from '../routing/writer.ts';
import { controlLane, type InboxRow } from '../store/inbox.ts';

/** The institutions that this node may lead, each led whenever its lease is free. */
export class Writers {
  readonly #node: Node;
  readonly #eligible: readonly Institution[];
  readonly #leading = new Map<string, Writer>();
  /** Those that this node has loaded, or has found another node to lead. */
  readonly #settled = new Set<string>();
  readonly #stop = new AbortController();
  #running: Promise<unknown> = Promise.resolve();

  constructor(node: Node, names: readonly string[] | undefined) {
    const known = node.institutions.map(({ name }) => name);
    const unknown = names?.find((name) => !known.includes(name));
    if (unknown)
      throw new InputError(
        `There is no institution "${unknown}". Choose from: ${known.join(', ')}, or none.`,
      );
    // Every job listens to this signal, which Node would take for a leak.
    setMaxListeners(0, this.#stop.signal);
    this.#node = node;
    this.#eligible = node.institutions.filter(({ name }) => names?.includes(name) ?? true);
  }

  /** A leader is ready when it has also booked the opening balances. */
  get notReady(): string | undefined {
    const loading = this.#eligible.find(({ name }) => !this.#settled.has(name));
    return loading && `The ${loading.name} is loading.`;
  }

  offer(rows: readonly InboxRow[]): void {
    for (const writer of this.#leading.values()) writer.offer(rows);
  }

  start(): void {
    const node = this.#node;
    const clerks = node.clerks.filter(({ institution }) =>
      this.#eligible.some(({ name }) => name === institution.name),
    );
    // The forwarder sends its rejections in the depository's name, and runs where the depository may.
    const forwards = this.#eligible.includes(node.institutions[0]);
    const { retention } = node;
    this.#running = Promise.all([
      ...this.#eligible.map((institution) => this.#lead(institution)),
      ...clerks.map((clerk) =>
        leadWhenPossible(node, clerk.name, this.#stop.signal, (lease) =>
          new ClerkWriter(node, clerk).run(lease),
        ),
      ),
      retention &&
        leadWhenPossible(node, ARCHIVER, this.#stop.signal, (lease) => runArchiver(node, retention, lease)),
      forwards &&
        leadWhenPossible(node, FORWARDER, this.#stop.signal, (lease) => new Forwarder(node).run(lease)),
    ]);
  }

  async stop(): Promise<void> {
    this.#stop.abort();
    await this.#running;
  }

  #lead(institution: Institution): Promise<void> {
    const { state } = this.#node;
    const { name } = institution;
    const retry: Retry = { singleSteps: 0, poisoned: new Map() };
    const standby = new Standby(this.#node, institution, this.#stop.signal);
    const opened = state.inboxHeads.get(controlLane(name)) ?? 0;
    const settle = (): void => {
      if (this.#settled.has(name)) return;
      this.#settled.add(name);
      state.changed();
    };
    const work = async (lease: AbortSignal): Promise<void> => {
      const writer = await Writer.takeOver(this.#node, institution, standby, retry);
      this.#leading.set(name, writer);
      void state.until(() => state.isProcessed({ lane: controlLane(name), seq: opened })).then(settle);
      await writer.run(lease).finally(() => this.#leading.delete(name));
    };
    return leadWhenPossible(this.#node, name, this.#stop.signal, work, {
      prepare: () => standby.catchUp(),
      onBusy: settle,
    });
  }
}
