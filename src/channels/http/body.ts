import type { IncomingMessage } from 'node:http';
import type { Readable, Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import { Problem } from './route.ts';

const UNPACKERS = new Map<string, () => Transform>([
  ['gzip', () => createGunzip({ chunkSize: 64 * 1024 })],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

const tooLarge = (limit: number): Problem => new Problem(413, `The body is larger than ${limit} bytes.`);

function unpackerFor({ headers }: IncomingMessage): Transform | undefined {
  const packing = (headers['content-encoding'] ?? 'identity').toLowerCase();
  if (packing === 'identity') return undefined;
  const create = UNPACKERS.get(packing);
  if (!create)
    throw new Problem(415, `The Content-Encoding may be ${[...UNPACKERS.keys()].join(', ')} or none.`);
  return create();
}

/**
 * Reads a request's body, unpacked. `hold` is told of the bytes as they come, so that neither a size that is only
 * declared nor a packed one is what counts; it returns the problem if there is no room for them.
 */
export function readBody(
  request: IncomingMessage,
  limit: number,
  hold: (bytes: number) => Problem | undefined,
): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const unpacker = unpackerFor(request);
    if (!unpacker && Number(request.headers['content-length']) > limit) throw tooLarge(limit);
    const source: Readable = unpacker ? request.pipe(unpacker) : request;
    const chunks: Buffer[] = [];
    let length = 0;
    const fail = (problem: Problem): void => {
      source.off('data', take);
      chunks.length = length = 0;
      // The rest is read and dropped, so that the client gets to see the answer.
      request.unpipe().resume();
      unpacker?.destroy();
      reject(problem);
    };
    const take = (chunk: Buffer): void => {
      const problem = (length += chunk.length) > limit ? tooLarge(limit) : hold(chunk.length);
      if (problem) fail(problem);
      else chunks.push(chunk);
    };
    const cutShort = (): void => {
      if (!request.readableEnded) fail(new Problem(400, 'The request was cut short.'));
    };
    source.on('data', take).on('end', () => {
      resolve(Buffer.concat(chunks.splice(0), length));
    });
    unpacker?.on('error', ({ message }) => {
      fail(new Problem(400, `The body cannot be unpacked: ${message}.`));
    });
    request.on('close', cutShort);
    if (request.destroyed) cutShort();
  });
}
