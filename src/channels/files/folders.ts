import { randomBytes } from 'node:crypto';
import { mkdir, open, rename } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** What a participant sees. */
export const FOLDERS = ['in', 'out', 'receipts', 'archive', 'refused'] as const;
/** Files being read or written. It is beside the others so that a rename is atomic. */
export const WORK = '.work';

export async function makeFolders(root: string, code: string): Promise<void> {
  for (const folder of [...FOLDERS, WORK]) await mkdir(join(root, code, folder), { recursive: true });
}

export const draftIn = (home: string): string => join(home, WORK, `.draft-${randomBytes(8).toString('hex')}`);

export async function writeDurably(path: string, content: string): Promise<void> {
  const file = await open(path, 'w');
  try {
    await file.writeFile(content);
    await file.datasync();
  } finally {
    await file.close();
  }
}

/** Makes the renames into a folder survive a power cut. Windows neither needs nor allows it. */
export async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(path, 'r');
  await folder.sync().finally(() => folder.close());
}

export async function publish(draft: string, path: string): Promise<void> {
  await rename(draft, path);
  await syncFolder(dirname(path));
}
