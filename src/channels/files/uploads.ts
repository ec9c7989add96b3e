import { constants, type Stats } from 'node:fs';
import { copyFile, type FileHandle, lstat, open, rm } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../../basics/errors.ts';
import { Turns } from '../../basics/turns.ts';
import { MAX_FILE_BYTES } from '../../formats/limits.ts';
import { publish } from '../../store/durable-files.ts';
import { draftIn } from './folders.ts';
import { isCompanion, isTemporary } from './names.ts';

/** Clients may write out of order, but only as far as their requests in flight. */
const MOST_GAPS = 1024;

/**
 * Throws if the target is a file that waits to be taken, because replacing it would lose it. Otherwise returns the
 * status of the temporary file or companion that is there, if there is one.
 */
export async function replaceable(target: string): Promise<Stats | undefined> {
  const status = await lstat(target).catch(() => undefined);
  const name = basename(target);
  if (status && !(status.isFile() && (isTemporary(name) || isCompanion(name))))
    throw new InputError('A file of that name is still waiting to be taken.');
  return status;
}

/** A file on its way into `in`, which knows which of its bytes have been written. */
class Draft {
  readonly path: string;
  readonly file: FileHandle;
  /** Every byte before this one has been written. */
  whole: number;
  hasFailed = false;
  /** What has been written beyond that, as ends by their starts. */
  readonly #beyond = new Map<number, number>();

  constructor(path: string, file: FileHandle, whole: number) {
    this.path = path;
    this.file = file;
    this.whole = whole;
  }

  get hasGap(): boolean {
    return this.#beyond.size > 0;
  }

  async write(offset: number, data: Buffer): Promise<void> {
    const end = offset + data.length;
    const hadFailed = this.hasFailed;
    this.hasFailed = true;
    if (end > MAX_FILE_BYTES) throw new InputError(`A file may have ${MAX_FILE_BYTES} bytes at most.`);
    if (this.#beyond.size > MOST_GAPS) throw this.gapError();
    const { bytesWritten } = await this.file.write(data, 0, data.length, offset);
    if (bytesWritten < data.length) throw Object.assign(new Error('The disk is full'), { code: 'ENOSPC' });
    this.hasFailed = hadFailed;
    this.#beyond.set(offset, Math.max(end, this.#beyond.get(offset) ?? 0));
    if (offset > this.whole) return;
    for (const [start, last] of [...this.#beyond].sort(([a], [b]) => a - b)) {
      if (start > this.whole) break;
      this.whole = Math.max(this.whole, last);
      this.#beyond.delete(start);
    }
  }

  async cutTo(length: number): Promise<void> {
    await this.file.truncate(length);
    this.whole = length;
    this.#beyond.clear();
    this.hasFailed = false;
  }

  gapError(): InputError {
    return new InputError(
      `Nothing was written at byte ${this.whole}, so the file has a gap and was not kept. Send the whole file again.`,
    );
  }
}

/** One opening of a file for writing. */
export interface Upload {
  readonly target: string;
  readonly draft: Draft;
  readonly appends: boolean;
}

/**
 * One participant's uploads in progress, on all its connections. An upload goes to a draft, and appears in `in` only
 * when its client closes it with every byte written.
 */
export class Uploads {
  readonly #home: string;
  readonly #byTarget = new Map<string, Upload>();
  readonly #turns = new Turns(1);

  constructor(home: string) {
    this.#home = home;
  }

  get targets(): string[] {
    return [...this.#byTarget.keys()];
  }

  /** The status of an upload in progress. Its size is the position from which a client can resume it. */
  async statusOf(target: string): Promise<Stats | undefined> {
    const draft = this.#byTarget.get(target)?.draft;
    return draft && Object.assign(await draft.file.stat(), { size: draft.whole });
  }

  /**
   * A client may reconnect before the hub has noticed that its connection was lost, so a later opening takes the draft
   * over.
   */
  open(target: string, { truncates, appends }: { truncates: boolean; appends: boolean }): Promise<Upload> {
    return this.#turns.take(target, async () => {
      const existing = await replaceable(target);
      const earlier = this.#byTarget.get(target)?.draft;
      await earlier?.cutTo(truncates ? 0 : earlier.whole);
      const draft = earlier ?? (await this.#newDraft(existing && !truncates ? target : undefined));
      const upload = { target, draft, appends };
      this.#byTarget.set(target, upload);
      return upload;
    });
  }

  write(upload: Upload, offset: number, data: Buffer): Promise<void> {
    return this.#withDraft(upload, (draft) => draft.write(upload.appends ? draft.whole : offset, data));
  }

  /** A larger size only announces what is to come. */
  resize(upload: Upload, size: number): Promise<void> {
    return this.#withDraft(upload, async (draft) => {
      if (size < draft.whole) await draft.cutTo(size);
    });
  }

  close(upload: Upload): Promise<void> {
    return this.#end(upload, async (draft) => {
      if (draft.hasGap) throw draft.gapError();
      if (draft.hasFailed) throw new InputError('A write failed, so the file was not kept.');
      await this.#publish(upload);
    });
  }

  /**
   * An upload that was never closed may be incomplete, and is dropped. One with a temporary name is kept as far as it
   * is whole, so that its client can resume it.
   */
  abandon(upload: Upload): Promise<void> {
    return this.#end(upload, async (draft) => {
      if (!isTemporary(basename(upload.target)) || draft.hasFailed) return;
      await draft.cutTo(draft.whole);
      await this.#publish(upload);
    });
  }

  /** Returns whether there was such an upload. */
  async discard(target: string): Promise<boolean> {
    const upload = this.#byTarget.get(target);
    if (upload) await this.#end(upload, () => Promise.resolve());
    return upload !== undefined;
  }

  async #newDraft(beginning: string | undefined): Promise<Draft> {
    const path = draftIn(this.#home);
    try {
      if (beginning) await copyFile(beginning, path, constants.COPYFILE_FICLONE);
      const whole = beginning ? (await lstat(path)).size : 0;
      return new Draft(path, await open(path, beginning ? 'r+' : 'wx'), whole);
    } catch (error) {
      await rm(path, { force: true });
      throw error;
    }
  }

  async #publish({ draft, target }: Upload): Promise<void> {
    await draft.file.datasync();
    await draft.file.close();
    await replaceable(target);
    await publish(draft.path, target);
  }

  #withDraft(upload: Upload, work: (draft: Draft) => Promise<void>): Promise<void> {
    return this.#turns.take(upload.target, () => {
      if (this.#byTarget.get(upload.target) !== upload)
        throw new InputError('The file has since been removed, or opened again.');
      return work(upload.draft);
    });
  }

  #end(upload: Upload, work: (draft: Draft) => Promise<void>): Promise<void> {
    return this.#withDraft(upload, async (draft) => {
      this.#byTarget.delete(upload.target);
      try {
        await work(draft);
      } finally {
        await draft.file.close().catch(() => undefined);
        await rm(draft.path, { force: true });
      }
    });
  }
}
