import { createHash, createHmac, type Hash, timingSafeEqual } from 'node:crypto';
import { createReadStream, type PathLike } from 'node:fs';
import { open, readFile, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { z } from 'zod';
import { codeOf, InputError, messageOf } from '../../basics/errors.ts';
import { checked } from '../../formats/checked.ts';
import { MAX_FILE_BYTES, MAX_FILE_MESSAGES } from '../../formats/limits.ts';
import { hasTooManyMessages } from '../../formats/split/parts.ts';
import { decodeText } from '../../formats/text-file.ts';
import type { Participant } from '../../messages/reference.ts';
import { COMPANION } from './names.ts';

const MAX_COMPANION_BYTES = 4096;

/** Up to `length` bytes from a position; a negative one counts from the end. */
export async function peek(path: PathLike, position: number, length: number): Promise<Buffer> {
  const file = await open(path, 'r');
  try {
    const from = position < 0 ? Math.max(0, (await file.stat()).size + position) : position;
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, from);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

export const isGzipped = async (path: PathLike): Promise<boolean> =>
  (await peek(path, 0, 2)).toString('hex') === '1f8b';

/** The file's content, unpacked if its first bytes say that it is gzipped. */
export async function contentOf(path: string): Promise<AsyncIterable<Buffer>> {
  const packed = await isGzipped(path);
  const stream = createReadStream(path);
  // The pipeline's error reaches whoever reads its last stream.
  return packed ? pipeline(stream, createGunzip({ chunkSize: 64 * 1024 }), () => undefined) : stream;
}

async function* measured(path: string, digest: Hash): AsyncGenerator<Buffer> {
  let bytes = 0;
  for await (const chunk of await contentOf(path)) {
    if ((bytes += chunk.length) > MAX_FILE_BYTES)
      throw new InputError(`The file is larger than ${MAX_FILE_BYTES} bytes, unpacked.`);
    digest.update(chunk);
    yield chunk;
  }
}

/** Refuses a file that exceeds a limit before any of it is stored. Returns the digest of its content. */
export async function checkLimitsAndHash(path: string): Promise<string> {
  try {
    const digest = createHash('sha256');
    if (await hasTooManyMessages(measured(path, digest)))
      throw new InputError(`The file holds more than ${MAX_FILE_MESSAGES} messages.`);
    return digest.digest('hex');
  } catch (error) {
    if (codeOf(error).startsWith('Z_'))
      throw new InputError(`The gzip file is damaged or incomplete: ${messageOf(error)}.`);
    throw codeOf(error) === 'EACCES' ? new InputError('The hub is not permitted to read the file.') : error;
  }
}

const hex = z.string().regex(/^[0-9a-f]{64}$/i, 'must be 64 hexadecimal digits');
const companionSchema = z.strictObject({ sha256: hex, hmacSha256: hex.optional() });

async function readCompanion(path: string): Promise<z.output<typeof companionSchema> | undefined> {
  const size = (await stat(path).catch(() => undefined))?.size;
  if (size === undefined) return undefined;
  if (size > MAX_COMPANION_BYTES)
    throw new InputError(`The companion file is larger than ${MAX_COMPANION_BYTES} bytes.`);
  try {
    return checked(
      'The companion file',
      companionSchema,
      JSON.parse(decodeText('The companion file', await readFile(path))),
    );
  } catch (error) {
    throw error instanceof SyntaxError
      ? new InputError(`The companion file is not JSON: ${error.message}`)
      : error;
  }
}

/** The digest and the signature cover the file as it was sent, packed or not. */
export async function checkCompanion(path: string, signing: Participant['fileSigning']): Promise<void> {
  const companion = await readCompanion(path + COMPANION);
  if (signing?.required && !companion?.hmacSha256)
    throw new InputError(`Your files must be signed: a ${COMPANION} file with hmacSha256 is missing.`);
  if (!companion) return;
  if (companion.hmacSha256 && !signing)
    throw new InputError('The file is signed, but the hub has no signing key for you.');
  const digest = createHash('sha256');
  const signature = createHmac('sha256', signing?.key ?? '');
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>)
    for (const each of [digest, signature]) each.update(chunk);
  if (digest.digest('hex') !== companion.sha256.toLowerCase())
    throw new InputError("The file's SHA-256 digest is not the one in its companion.");
  if (
    companion.hmacSha256 &&
    !timingSafeEqual(signature.digest(), Buffer.from(companion.hmacSha256, 'hex'))
  ) {
    throw new InputError("The file's signature is wrong.");
  }
}
