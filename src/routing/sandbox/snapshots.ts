import type { Sql } from '../../store/database.ts';
import { recordAction } from '../../store/operations.ts';
import { loadReference } from '../../store/reference.ts';
import {
  requireSnapshot,
  restoreSnapshot,
  type SavedSnapshot,
  saveSnapshot,
} from '../../store/sandbox/snapshots.ts';
import type { Coverage } from '../coverage/coverage.ts';
import type { Node } from '../node.ts';
import { whenCaughtUp } from '../progress.ts';
import { Gate } from './gate.ts';
import { refuseOutsideCalls } from './outside.ts';

/**
 * How long a snapshot waits for work in progress to end. Work that it saves unfinished is done again after each
 * restore.
 */
const QUIET_WAIT_MS = 30_000;

/** All that writes to the database by itself: the institutions, the robots, and the channels beside HTTP. */
export interface Pausable {
  pause(): Promise<void>;
  /** Resolves when all of it has loaded its state again. */
  resume(): Promise<void>;
}

/** Saves the whole market, and puts it back while the hub goes on listening. */
export class Snapshots {
  /** Requests pass through it, so that none sees a market that is half restored. */
  readonly gate = new Gate();
  readonly #node: Node;
  readonly #workers: Pausable;
  readonly #coverage: Coverage;

  constructor(node: Node, workers: Pausable, coverage: Coverage) {
    this.#node = node;
    this.#workers = workers;
    this.#coverage = coverage;
  }

  async take(name: string, stopping: AbortSignal): Promise<SavedSnapshot> {
    const { database, state } = this.#node;
    await whenCaughtUp(this.#node, QUIET_WAIT_MS, stopping);
    const snapshot = { name, marketTime: state.now() };
    await this.#coverage.catchUpAll();
    await saveSnapshot(database, snapshot);
    await recordAction(database, state.now(), 'take-snapshot', { name });
    return snapshot;
  }

  restore(name: string): Promise<void> {
    const { database, state, reference, log } = this.#node;
    return this.gate.alone(async () => {
      await requireSnapshot(database, name);
      await this.#workers.pause();
      try {
        await state.refresh();
        await this.#coverage.catchUpAll();
        // Even a failure may have come after the commit, so the node reads everything again in either case.
        await restoreSnapshot(database, name, (sql) => this.#check(sql)).finally(() => state.rewind());
        await reference.catchUp();
        await recordAction(database, state.now(), 'restore-snapshot', { name });
        log.info({ name }, 'Snapshot restored');
      } finally {
        await this.#workers.resume();
      }
    });
  }

  /** The snapshot may have been taken with --allow-outside, and this run may lack that flag. */
  async #check(sql: Sql): Promise<void> {
    if (!this.#node.sandbox?.mayCallOutside)
      refuseOutsideCalls((await loadReference(sql)).directory.participants.values());
  }
}
