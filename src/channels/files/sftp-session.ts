import type { Stats } from 'node:fs';
import { type FileHandle, lstat, open, readdir, realpath, rename, rm, unlink } from 'node:fs/promises';
import { join, posix } from 'node:path';
import ssh2, { type Attributes, type FileEntry, type SFTPWrapper } from 'ssh2';
import { codeOf, InputError } from '../../basics/errors.ts';
import { MAX_FILE_BYTES } from '../../formats/limits.ts';
import { draftIn, FOLDERS, publish } from './folders.ts';

const { OPEN_MODE, STATUS_CODE } = ssh2.utils.sftp;
const MOST_HANDLES = 64;
const MOST_READ_BYTES = 128 * 1024;
const ENTRIES_AT_ONCE = 100;

type Handle =
  | { readonly kind: 'download'; readonly file: FileHandle }
  | {
      readonly kind: 'upload';
      readonly file: FileHandle;
      readonly draft: string;
      readonly target: string;
      failed?: boolean;
    }
  | { readonly kind: 'listing'; readonly path: string; readonly names: string[] };

function attributesOf({ mode, size, atimeMs, mtimeMs }: Stats): Attributes {
  return { mode, size, uid: 0, gid: 0, atime: Math.floor(atimeMs / 1000), mtime: Math.floor(mtimeMs / 1000) };
}

function entryOf(filename: string, status: Stats): FileEntry {
  const kind = status.isDirectory() ? 'drwx------' : '-rw-------';
  const longname = `${kind} 1 vistula vistula ${String(status.size).padStart(10)} ${status.mtime.toISOString().slice(0, 16).replace('T', ' ')} ${filename}`;
  return { filename, longname, attrs: attributesOf(status) };
}

/** One participant's view of its own folders. It may write only to `in`, and delete only there and in `out` and `receipts`. */
export class SftpSession {
  readonly #sftp: SFTPWrapper;
  readonly #home: string;
  readonly #isAllowed: () => boolean;
  readonly #handles = new Map<string, Handle>();
  #opened = 0;
  #turn = Promise.resolve();

  /** `isAllowed` is asked at each request, so that a withdrawn key also ends the sessions that it opened. */
  constructor(sftp: SFTPWrapper, home: string, isAllowed: () => boolean) {
    this.#sftp = sftp;
    this.#home = home;
    this.#isAllowed = isAllowed;
  }

  serve(): void {
    const sftp = this.#sftp;
    this.#on('REALPATH', (id, path: string) => {
      const filename = posix.resolve('/', path);
      sftp.name(id, [{ filename, longname: filename, attrs: {} as Attributes }]);
    });
    for (const request of ['STAT', 'LSTAT']) {
      this.#on(request, async (id, path: string) => {
        sftp.attrs(id, attributesOf(await lstat(await this.#readable(path))));
      });
    }
    this.#on('FSTAT', async (id, handle: Buffer) => {
      const held = this.#held(handle);
      sftp.attrs(id, attributesOf(await (held.kind === 'listing' ? lstat(held.path) : held.file.stat())));
    });
    // Clients set times and modes after an upload. The hub keeps its own.
    for (const request of ['SETSTAT', 'FSETSTAT']) this.#on(request, () => 'done');
    this.#on('OPENDIR', (id, path: string) => this.#openFolder(id, path));
    this.#on('READDIR', (id, handle: Buffer) => this.#list(id, this.#held(handle)));
    this.#on('OPEN', (id, path: string, flags: number) => this.#open(id, path, flags));
    this.#on('READ', (id, handle: Buffer, offset: number, length: number) =>
      this.#read(id, this.#held(handle), offset, length),
    );
    this.#on('WRITE', (_id, handle: Buffer, offset: number, data: Buffer) =>
      this.#write(this.#held(handle), offset, data),
    );
    this.#on('CLOSE', (_id, handle: Buffer) => this.#close(handle));
    this.#on('REMOVE', (_id, path: string) =>
      unlink(this.#fileIn(path, ['in', 'out', 'receipts'])).then(() => 'done'),
    );
    this.#on('RENAME', async (_id, from: string, to: string) => {
      await rename(this.#fileIn(from, ['in']), await this.#newFile(to));
      return 'done';
    });
    sftp.on('end', () => {
      sftp.end();
    });
    sftp.on('close', () => {
      this.#turn = this.#turn.then(() => this.#abandon());
    });
  }

  /** Requests are served in turn, so that a file is not closed ahead of its writes. 'done' answers with a plain OK. */
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- each handler names its own arguments
  #on<Given extends unknown[]>(request: string, handle: (id: number, ...given: Given) => unknown): void {
    this.#sftp.on(request, (id: number, ...given: Given) => {
      this.#turn = this.#turn.then(async () => {
        try {
          if (!this.#isAllowed()) throw new InputError('Your key is no longer accepted.');
          if ((await handle(id, ...given)) === 'done') this.#sftp.status(id, STATUS_CODE.OK);
        } catch (error) {
          // The system's own messages would show where the folders are.
          if (error instanceof InputError)
            this.#sftp.status(id, STATUS_CODE.PERMISSION_DENIED, error.message);
          else
            this.#sftp.status(
              id,
              codeOf(error) === 'ENOENT' ? STATUS_CODE.NO_SUCH_FILE : STATUS_CODE.FAILURE,
            );
        }
      });
    });
  }

  #steps(path: string): string[] {
    const steps = posix.resolve('/', path).split('/').filter(Boolean);
    const known = steps[0] === undefined || FOLDERS.some((folder) => folder === steps[0]);
    if (!known || /[\\\0]/.test(path)) throw Object.assign(new Error('No such file'), { code: 'ENOENT' });
    return steps;
  }

  async #readable(path: string): Promise<string> {
    const wanted = join(await realpath(this.#home), ...this.#steps(path));
    if ((await realpath(wanted)) !== wanted) throw new InputError('Links are not followed.');
    return wanted;
  }

  #fileIn(path: string, folders: readonly string[]): string {
    const [folder = '', name, deeper] = this.#steps(path);
    if (!folders.includes(folder) || name === undefined || deeper !== undefined)
      throw new InputError(`This can be done only to files in ${folders.join(', ')}.`);
    return join(this.#home, folder, name);
  }

  /** A file that waits to be taken is never replaced: that would lose it. */
  async #newFile(path: string): Promise<string> {
    const target = this.#fileIn(path, ['in']);
    const exists = await lstat(target).then(
      () => true,
      () => false,
    );
    if (exists && !/\.(part|filepart|sig)$/.test(target))
      throw new InputError('A file of that name is still waiting to be taken.');
    return target;
  }

  #held(handle: Buffer): Handle {
    const held = this.#handles.get(handle.toString());
    if (!held) throw new Error('No such handle');
    return held;
  }

  async #hold(id: number, make: () => Promise<Handle>): Promise<void> {
    if (this.#handles.size >= MOST_HANDLES)
      throw new InputError(`At most ${MOST_HANDLES} files may be open.`);
    const name = String((this.#opened += 1));
    this.#handles.set(name, await make());
    this.#sftp.handle(id, Buffer.from(name));
  }

  #openFolder(id: number, given: string): Promise<void> {
    return this.#hold(id, async () => {
      const path = await this.#readable(given);
      return {
        kind: 'listing',
        path,
        names: this.#steps(given).length === 0 ? [...FOLDERS] : (await readdir(path)).sort(),
      };
    });
  }

  async #list(id: number, held: Handle): Promise<void> {
    const entries: FileEntry[] = [];
    while (held.kind === 'listing' && entries.length === 0 && held.names.length > 0) {
      for (const name of held.names.splice(0, ENTRIES_AT_ONCE)) {
        const status = await lstat(join(held.path, name)).catch(() => undefined);
        if (status) entries.push(entryOf(name, status));
      }
    }
    if (entries.length > 0) this.#sftp.name(id, entries);
    else this.#sftp.status(id, STATUS_CODE.EOF);
  }

  /** An upload goes to a draft, and appears in `in` only when the client closes it. */
  #open(id: number, path: string, flags: number): Promise<void> {
    return this.#hold(id, async () => {
      if (!(flags & OPEN_MODE.WRITE))
        return { kind: 'download', file: await open(await this.#readable(path), 'r') };
      if (flags & OPEN_MODE.APPEND) throw new InputError('An upload cannot be resumed. Send the whole file.');
      const [target, draft] = [await this.#newFile(path), draftIn(this.#home)];
      return { kind: 'upload', file: await open(draft, 'wx'), draft, target };
    });
  }

  async #read(id: number, held: Handle, offset: number, length: number): Promise<void> {
    if (held.kind !== 'download') throw new InputError('The file is not open for reading.');
    const buffer = Buffer.alloc(Math.min(length, MOST_READ_BYTES));
    const { bytesRead } = await held.file.read(buffer, 0, buffer.length, offset);
    if (bytesRead > 0) this.#sftp.data(id, buffer.subarray(0, bytesRead));
    else this.#sftp.status(id, STATUS_CODE.EOF);
  }

  async #write(held: Handle, offset: number, data: Buffer): Promise<'done'> {
    if (held.kind !== 'upload') throw new InputError('The file is not open for writing.');
    const failedBefore = held.failed;
    held.failed = true;
    if (offset + data.length > MAX_FILE_BYTES)
      throw new InputError(`A file may have ${MAX_FILE_BYTES} bytes at most.`);
    const { bytesWritten } = await held.file.write(data, 0, data.length, offset);
    if (bytesWritten < data.length) throw new Error('The disk is full');
    held.failed = failedBefore;
    return 'done';
  }

  async #close(handle: Buffer): Promise<'done'> {
    const held = this.#held(handle);
    this.#handles.delete(handle.toString());
    if (held.kind === 'download') await held.file.close();
    if (held.kind !== 'upload') return 'done';
    await held.file.datasync().finally(() => held.file.close());
    if (held.failed) {
      await rm(held.draft);
      throw new InputError('A write failed, so the file was not kept.');
    }
    await publish(held.draft, held.target);
    return 'done';
  }

  /** An upload that was never closed is not whole. */
  async #abandon(): Promise<void> {
    for (const held of this.#handles.values()) {
      if (held.kind !== 'listing') await held.file.close().catch(() => undefined);
      if (held.kind === 'upload') await rm(held.draft, { force: true }).catch(() => undefined);
    }
    this.#handles.clear();
  }
}
