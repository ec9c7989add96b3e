import { messageOf } from '../basics/errors.ts';
import { backOff, pause } from '../basics/waiting.ts';
import type { Link } from './channel-faults.ts';
import type { Node } from './node.ts';

const LONGEST_PAUSE_MS = 5000;

export interface RetryOptions {
  readonly link: Link;
  readonly ended: AbortSignal;
  readonly longestPauseMs?: number;
  /** Called after each success and each failure. */
  readonly onTried?: () => void;
}

/**
 * Runs the work of one participant's channel again after each failure, until it returns or `ended` is aborted. A
 * failure shows among the node's channel faults until `work` calls `onWorking`, and holds up no other participant.
 */
export async function retryChannel(
  { faults, log }: Node,
  { link, ended, longestPauseMs = LONGEST_PAUSE_MS, onTried }: RetryOptions,
  work: (onWorking: () => void) => Promise<void>,
): Promise<void> {
  const hasEnded = (): boolean => ended.aborted;
  let failures = 0;
  const onWorking = (): void => {
    failures = 0;
    faults.clear(link);
    onTried?.();
  };
  while (!hasEnded()) {
    try {
      await work(onWorking);
      return;
    } catch (error) {
      if (hasEnded()) return;
      if (failures === 0)
        log.error(
          { ...link, error: messageOf(error) },
          "A participant's channel has failed, and will be tried again",
        );
      faults.note(link, messageOf(error));
      onTried?.();
    }
    failures += 1;
    await pause(backOff(failures, longestPauseMs), ended);
  }
}
