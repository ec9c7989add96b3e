import { setImmediate, setTimeout } from 'node:timers/promises';

/** Ends early, and quietly, when the signal is aborted. */
export async function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  await setTimeout(milliseconds, undefined, { signal }).catch(() => undefined);
}

/** Doubles with each failure up to `longest`, with jitter so that nodes do not retry in step. */
export function backOff(failures: number, longest: number): number {
  return Math.min(longest, 50 * 2 ** failures) * (0.5 + Math.random() / 2);
}

const SLICE_MS = 10;

/** Cuts long synchronous work into slices, so that heartbeats and health checks are answered in between. */
export class Pacer {
  #since = performance.now();

  get isDue(): boolean {
    return performance.now() - this.#since > SLICE_MS;
  }

  async breathe(): Promise<void> {
    await setImmediate();
    this.#since = performance.now();
  }
}

/** Runs `work` once at a time. Callers during a run share the next one, so each sees what preceded its call. */
export function coalesced(work: () => Promise<void>): () => Promise<void> {
  let running: Promise<unknown> = Promise.resolve();
  let next: Promise<void> | undefined;
  return () => {
    if (!next) {
      next = running.then(() => {
        next = undefined;
        return work();
      });
      running = next.catch(() => undefined);
    }
    return next;
  };
}
