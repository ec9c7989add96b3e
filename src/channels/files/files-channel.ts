import { setMaxListeners } from 'node:events';
import { join } from 'node:path';
import { pause } from '../../basics/waiting.ts';
import { runCourier } from '../../routing/courier.ts';
import type { Gateway } from '../../routing/gateway.ts';
import { leadWhenPossible } from '../../routing/leadership.ts';
import type { Node } from '../../routing/node.ts';
import { retryChannel } from '../../routing/retry.ts';
import { FileReader } from './file-reader.ts';
import { makeFolders } from './folders.ts';
import { InFolder } from './in-folder.ts';
import { pushToFolders } from './out-folder.ts';

const SCAN_MS = 200;

export interface FilesOptions {
  readonly root: string;
  /** How long a file must stay unchanged before it is taken. */
  readonly quietMs: number;
}

async function watchParticipant(
  node: Node,
  reader: FileReader,
  { root, quietMs }: FilesOptions,
  sender: string,
  stop: AbortSignal,
): Promise<void> {
  const home = join(root, sender);
  const folder = new InFolder(home, quietMs);
  const link = { channel: 'files', participant: sender, direction: 'in' } as const;
  const mustSign = (): boolean =>
    node.reference.directory.participants.get(sender)?.fileSigning?.required ?? false;
  await retryChannel(node, { link, ended: stop }, async (onWorking) => {
    await makeFolders(root, sender);
    for (const id of await folder.unfinished()) await reader.read({ sender, home, id });
    while (!stop.aborted) {
      for (const name of await folder.complete(mustSign())) {
        stop.throwIfAborted();
        const id = await folder.claim(name);
        if (id) await reader.read({ sender, home, id });
      }
      onWorking();
      await pause(SCAN_MS, stop);
    }
  });
  node.faults.clear(link);
}

async function watchAll(
  node: Node,
  gateway: Gateway,
  options: FilesOptions,
  stop: AbortSignal,
): Promise<void> {
  const { state, reference } = node;
  const reader = new FileReader(node, gateway, stop);
  const watched = new Map<string, Promise<void>>();
  while (!stop.aborted) {
    for (const code of reference.directory.participants.keys()) {
      if (!watched.has(code)) watched.set(code, watchParticipant(node, reader, options, code, stop));
    }
    await state.until(() => stop.aborted || reference.directory.participants.size > watched.size);
  }
  await Promise.all(watched.values());
}

/** One node at a time serves the folders. Nodes that may take over must see the same ones. */
export function runFiles(
  node: Node,
  gateway: Gateway,
  options: FilesOptions,
  stop: AbortSignal,
): Promise<void> {
  return leadWhenPossible(node, 'files', stop, async (lease) => {
    // Every participant's folder waits on it, which Node would take for a leak.
    setMaxListeners(0, lease);
    await Promise.all([
      watchAll(node, gateway, options, lease),
      runCourier(node, 'files', pushToFolders(options.root), lease),
    ]);
  });
}
