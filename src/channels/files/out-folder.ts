import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { syntaxOfType } from '../../formats/message-types.ts';
import type { Parcel, Push } from '../../routing/courier.ts';
import { draftIn, makeFolders, syncFolder, writeDurably } from './folders.ts';

const WRITTEN_AT_ONCE = 32;

function nameOf({ seq, type }: Parcel, marked: boolean): string {
  return `${String(seq).padStart(12, '0')}-${type}${marked ? '-duplicate' : ''}.${syntaxOfType(type)}`;
}

/** One file a message, named by its sequence number. Each appears whole, and none before the one ahead of it. */
export function pushToFolders(root: string): Push {
  return async (recipient, parcels) => {
    const home = join(root, recipient);
    await makeFolders(root, recipient);
    const owed = parcels.filter(
      (parcel) => parcel.repeat !== 'interrupted' || !existsSync(join(home, 'out', nameOf(parcel, false))),
    );
    for (let at = 0; at < owed.length; at += WRITTEN_AT_ONCE) {
      const drafts = owed.slice(at, at + WRITTEN_AT_ONCE).map((parcel) => ({ parcel, path: draftIn(home) }));
      const writing = drafts.map(({ parcel, path }) => writeDurably(path, parcel.body));
      try {
        await Promise.all(writing);
        for (const { parcel, path } of drafts)
          await rename(path, join(home, 'out', nameOf(parcel, parcel.repeat !== undefined)));
      } catch (error) {
        await Promise.allSettled(writing);
        await Promise.all(drafts.map(({ path }) => rm(path, { force: true })));
        throw error;
      }
    }
    await syncFolder(join(home, 'out'));
  };
}
