import type { Instant } from '../../basics/dates.ts';
import { messageOf } from '../../basics/errors.ts';
import { coalesced, pause } from '../../basics/waiting.ts';
import type { CodeCatalogue } from '../../formats/codes.ts';
import { nextTaskTime, readDueTasks } from '../../store/sandbox/tasks.ts';
import type { Gateway } from '../gateway.ts';
import type { Node } from '../node.ts';
import { whenCaughtUp } from '../progress.ts';
import { Faults } from './faults.ts';
import type { SandboxHooks } from './hooks.ts';
import { refuseOutsideCalls } from './outside.ts';
import { Robots } from './robots.ts';
import { TaskRunner } from './task-runner.ts';

const TASKS_AT_ONCE = 200;
const RETRY_MS = 250;
/**
 * The most rounds of robots' answers that a caller waits for. One message sets off far fewer, but under steady traffic
 * they never end.
 */
const MOST_ROUNDS = 50;

/** Runs the robots, and releases the replies that faults have held back. */
export class Sandbox implements SandboxHooks {
  readonly faults: Faults;
  readonly robots: Robots;
  readonly mayCallOutside: boolean;
  nextDue: Instant = Infinity;
  readonly #node: Node;
  readonly #work = coalesced(() => this.#doWhatIsDue());
  #stop = new AbortController();
  #runner: TaskRunner | undefined;
  #running: Promise<void> = Promise.resolve();
  #tasksDone = 0;

  /** `node` is the node without its sandbox, so that waiting for the institutions does not wait for the robots. */
  constructor(node: Node, catalogue: CodeCatalogue, mayCallOutside: boolean) {
    if (!mayCallOutside) refuseOutsideCalls(node.reference.directory.participants.values());
    this.mayCallOutside = mayCallOutside;
    this.#node = node;
    this.faults = new Faults(node, catalogue);
    this.robots = new Robots(node);
  }

  /** Before the writers start, and again after a restore. */
  async load(): Promise<void> {
    await this.faults.load();
    this.robots.forget();
    this.nextDue = await nextTaskTime(this.#node.database);
  }

  start(gateway: Gateway): void {
    this.#stop = new AbortController();
    this.#runner = new TaskRunner(this.#node, gateway, this.#stop.signal);
    this.#running = this.#watch(this.#stop.signal);
  }

  async stop(): Promise<void> {
    this.#stop.abort();
    this.#runner = undefined;
    this.#node.state.changed();
    await this.#running;
    await this.#work();
  }

  async whenQuiet(milliseconds: number): Promise<boolean> {
    const deadline = performance.now() + milliseconds;
    for (let round = 0; round < MOST_ROUNDS && this.#isActive; round += 1) {
      const before = this.#tasksDone;
      if (!(await whenCaughtUp(this.#node, deadline - performance.now(), this.#stop.signal))) return false;
      await this.#work();
      if (this.#tasksDone === before) break;
    }
    return true;
  }

  /** Whether there is a robot to run or a reply to release. If not, the sandbox does no work. */
  get #isActive(): boolean {
    return this.nextDue < Infinity || this.faults.mayHoldReplies || this.robots.all.length > 0;
  }

  /** It changes with every commit of a writer, and with the reference data. */
  get #revision(): number {
    const { outboxHeads, marks, progress, referenceVersion } = this.#node.state;
    const counts = [
      ...outboxHeads.values(),
      ...Array.from(marks.values(), ({ processed }) => processed),
      ...Array.from(progress.values(), ({ time }) => time),
    ];
    return counts.reduce((sum, count) => sum + count, referenceVersion);
  }

  async #watch(stop: AbortSignal): Promise<void> {
    const { state, log } = this.#node;
    let seen = NaN;
    const hasNews = (): boolean => this.#isActive && (this.#revision !== seen || this.nextDue <= state.now());
    while ((await state.until(() => stop.aborted || hasNews())) && !stop.aborted) {
      seen = this.#revision;
      await this.#work().catch(async (error: unknown) => {
        log.warn({ error: messageOf(error) }, 'The robots were interrupted, and will go on');
        seen = NaN;
        await pause(RETRY_MS, stop);
      });
    }
  }

  async #doWhatIsDue(): Promise<void> {
    const { database, state, reference } = this.#node;
    const runner = this.#runner;
    if (!runner) return;
    const { signal } = this.#stop;
    await reference.catchUp();
    await this.robots.plan();
    try {
      for (const task of await readDueTasks(database, state.now(), TASKS_AT_ONCE)) {
        signal.throwIfAborted();
        await runner.run(task);
        this.#tasksDone += 1;
      }
    } catch (error) {
      if (error !== signal.reason) throw error;
    }
    this.nextDue = Math.min(await nextTaskTime(database), this.robots.nextMove);
  }
}
