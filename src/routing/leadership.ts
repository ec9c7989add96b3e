import { messageOf } from '../basics/errors.ts';
import { backOff, pause } from '../basics/waiting.ts';
import { acquireLease, type Candidate } from '../store/lease.ts';
import type { Node } from './node.ts';

const LONGEST_PAUSE_MS = 1000;
/** A turn that lasted this long was not failing from the start. */
const STEADY_MS = 5000;

/**
 * Does a job that only one node may do, whenever this node holds its lease, until `stop`. `work` must return
 * when its signal is aborted; if it throws, the lease is given up and sought again.
 */
export async function leadWhenPossible(
  node: Node,
  job: string,
  stop: AbortSignal,
  work: (lease: AbortSignal) => Promise<void>,
  candidate?: Candidate,
): Promise<void> {
  const { database, state, metrics, log } = node;
  metrics.leader.set({ job }, 0);
  for (let failures = 0; !stop.aborted; failures += 1) {
    const started = performance.now();
    const wake = (): void => {
      state.changed();
    };
    let lease;
    try {
      lease = await acquireLease(database, job, stop, candidate);
      if (!lease) return;
      lease.signal.addEventListener('abort', wake);
      metrics.leader.set({ job }, 1);
      log.info({ job }, 'Leading');
      await work(lease.signal);
    } catch (error) {
      if (error === stop.reason || error === lease?.signal.reason) continue;
      log.error({ job, error: messageOf(error) }, 'The job was interrupted, and will be taken up again');
    } finally {
      metrics.leader.set({ job }, 0);
      lease?.signal.removeEventListener('abort', wake);
      await lease?.release();
    }
    if (performance.now() - started > STEADY_MS) failures = 0;
    await pause(backOff(failures, LONGEST_PAUSE_MS), stop);
  }
}
