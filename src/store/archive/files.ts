// An archive file is gzipped JSON, one row a line. Beside it stands its checksum, as `sha256sum` writes it.
import { hash, randomBytes } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { codeOf, InputError } from '../../basics/errors.ts';
import { Pacer } from '../../basics/waiting.ts';
import { syncFolder, writeDurably } from '../durable-files.ts';
import type { Portion, Row } from './portion.ts';

const ENDING = '.jsonl.gz';
const CHECKSUM = '.sha256';

export interface ArchiveFile {
  /** Below the archive's folder. */
  readonly file: string;
  readonly sha256: string;
  readonly bytes: number;
}

const isTime = (column: string): boolean => column === 'at' || column.endsWith('_at');

/** Bytes are written one to a character, so that a plain message can be read and any other is kept exactly. */
function spelt(row: Row): Row {
  const written: Row = {};
  for (const [column, value] of Object.entries(row)) {
    if (value === null) continue;
    if (isTime(column)) written[column] = new Date(value as number).toISOString();
    else if (column === 'history') written[column] = (value as Row[]).map(spelt);
    else written[column] = Buffer.isBuffer(value) ? value.toString('latin1') : value;
  }
  return written;
}

/** A node that has lost its lease may write the same file at the same time, so each draft has a name of its own. */
async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  const draft = `${path}.${randomBytes(4).toString('hex')}.part`;
  try {
    await writeDurably(draft, content);
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

/** Resolves when the file would survive a power cut. Its name depends on its content, so it never replaces another. */
export async function writeArchiveFile(root: string, portion: Portion): Promise<ArchiveFile> {
  const { source, box, first, last, rows } = portion;
  const pacer = new Pacer();
  const lines: Buffer[] = [];
  for (const row of rows) {
    lines.push(Buffer.from(`${JSON.stringify({ source, ...spelt(row) })}\n`));
    if (pacer.isDue) await pacer.breathe();
  }
  const packed = await promisify(gzip)(Buffer.concat(lines));
  const sha256 = hash('sha256', packed);
  const month = new Date(rows[0]?.at as number).toISOString().slice(0, 7);
  const numbers = [first, last].map((number) => String(number).padStart(12, '0'));
  const name = [box, ...numbers, sha256.slice(0, 8)].filter(Boolean).join('-') + ENDING;
  const file = `${source}/${month}/${name}`;
  const path = join(root, file);
  await mkdir(dirname(path), { recursive: true });
  await writeWhole(path + CHECKSUM, `${sha256}  ${name}\n`);
  await writeWhole(path, packed);
  for (const folder of [dirname(path), join(root, source), root]) await syncFolder(folder);
  return { file, sha256, bytes: packed.length };
}

export async function listArchiveFiles(root: string): Promise<string[]> {
  const names = await readdir(root, { recursive: true });
  return names.filter((name) => name.endsWith(ENDING)).sort();
}

async function readOrRefuse(path: string): Promise<Buffer> {
  return readFile(path).catch((error: unknown) => {
    throw codeOf(error) === 'ENOENT' ? new InputError(`${path} is missing.`) : error;
  });
}

/** The packed bytes, if they have the checksum that is given, or else the one beside them. */
export async function readChecked(root: string, file: string, sha256?: string): Promise<Buffer> {
  const path = join(root, file);
  const packed = await readOrRefuse(path);
  const expected = sha256 ?? (await readOrRefuse(path + CHECKSUM)).toString('latin1', 0, 64);
  if (hash('sha256', packed) !== expected)
    throw new InputError(`${path} does not match its checksum. Restore ${basename(path)} from a backup.`);
  return packed;
}

export async function readArchiveFile(root: string, file: string): Promise<string[]> {
  const text = (await promisify(gunzip)(await readChecked(root, file))).toString();
  return text.split('\n').filter(Boolean);
}
