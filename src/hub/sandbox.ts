import { InputError } from '../basics/errors.ts';
import type { Market } from '../formats/market-schema.ts';
import { leadWhenPossible } from '../routing/leadership.ts';
import type { Node } from '../routing/node.ts';
import { refuseOutsideCalls } from '../routing/sandbox/outside.ts';
import type { HubOptions } from './options.ts';

/** Long enough for the server to notice that a node which was killed has gone. */
const SOLE_NODE_WAIT_MS = 5000;

export function checkSandboxOptions(
  { sandbox, institutions, allowOutside }: HubOptions,
  market: Market,
): void {
  if (sandbox && !allowOutside) refuseOutsideCalls(market.participants);
  if (sandbox && institutions)
    throw new InputError('A sandbox is one node that leads every institution. Leave out --institutions.');
  if (allowOutside && !sandbox) throw new InputError('--allow-outside needs --sandbox.');
}

/**
 * A restore can stop only the writers of its own node, so a sandbox must be the only node. Resolves to the function that
 * gives up the claim.
 */
export async function claimSoleNode(node: Node): Promise<() => Promise<void>> {
  const stop = new AbortController();
  let isHeld = false;
  const holding = leadWhenPossible(node, 'sandbox', stop.signal, async (lease) => {
    isHeld = true;
    node.state.changed();
    await node.state.until(() => lease.aborted);
  });
  const release = (): Promise<void> => {
    stop.abort();
    return holding;
  };
  if (await node.state.until(() => isHeld, SOLE_NODE_WAIT_MS)) return release;
  await release();
  throw new InputError(
    'Another sandbox runs on this database, and a sandbox has only one node. Stop the other one first.',
  );
}
