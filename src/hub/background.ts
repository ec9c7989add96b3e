import type { Gateway } from '../routing/gateway.ts';
import { Intake } from '../routing/intake.ts';
import type { Node } from '../routing/node.ts';
import type { Sandbox } from '../routing/sandbox/sandbox.ts';
import { Channels } from './channels.ts';
import type { HubOptions } from './options.ts';
import { Writers } from './writers.ts';

const RELOAD_WAIT_MS = 60_000;

/** The parts of a node that work without an HTTP request. A restore pauses them, and they resume from the database. */
export class Background {
  readonly intake: Intake;
  readonly channels: Channels;
  readonly #node: Node;
  readonly #options: HubOptions;
  readonly #sandbox: Sandbox | undefined;
  #writers: Writers;

  constructor(node: Node, options: HubOptions, sandbox: Sandbox | undefined) {
    this.#node = node;
    this.#options = options;
    this.#sandbox = sandbox;
    this.#writers = new Writers(node, options.institutions);
    this.channels = new Channels(node, options);
    this.intake = new Intake(node, (rows) => {
      this.#writers.offer(rows);
    });
  }

  get notReady(): string | undefined {
    return this.#writers.notReady ?? this.channels.notReady;
  }

  async start(gateway: Gateway): Promise<void> {
    await this.#sandbox?.load();
    this.#writers.start();
    this.#sandbox?.start(gateway);
    await this.channels.start(gateway);
  }

  async stop(): Promise<void> {
    this.channels.close();
    await this.pause();
  }

  async pause(): Promise<void> {
    await this.channels.pause();
    await this.#sandbox?.stop();
    await this.intake.idle();
    await this.#writers.stop();
  }

  async resume(gateway: Gateway): Promise<void> {
    this.#writers = new Writers(this.#node, this.#options.institutions);
    await this.start(gateway);
    await this.#node.state.until(() => this.#writers.notReady === undefined, RELOAD_WAIT_MS);
  }
}
