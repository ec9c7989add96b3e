import { Pacer } from '../../basics/waiting.ts';
import { MAX_FILE_MESSAGES } from '../limits.ts';
import type { Piece } from './piece.ts';
import { Splitter } from './splitter.ts';

// What is read again after a crash must be cut the same way, to find its parts already stored.
export const PART_MESSAGES = 500;
const PART_BYTES = 4 * 1024 * 1024;

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

async function* piecesByChunk(chunks: Chunks): AsyncGenerator<Piece[]> {
  const splitter = new Splitter();
  const pacer = new Pacer();
  for await (const chunk of chunks) {
    yield splitter.push(chunk);
    if (pacer.isDue) await pacer.breathe();
  }
  yield splitter.end();
}

/** The messages of a file or body, as many at a time as are stored together. */
export async function* partsOf(chunks: Chunks): AsyncGenerator<Piece[]> {
  let part: Piece[] = [];
  let bytes = 0;
  for await (const pieces of piecesByChunk(chunks)) {
    for (const piece of pieces) {
      bytes += piece.raw.length;
      if (part.push(piece) < PART_MESSAGES && bytes < PART_BYTES) continue;
      yield part;
      part = [];
      bytes = 0;
    }
  }
  if (part.length > 0) yield part;
}

/** It only cuts, which takes a small part of the time that checking the messages would. */
export async function hasTooManyMessages(chunks: Chunks): Promise<boolean> {
  let count = 0;
  for await (const pieces of piecesByChunk(chunks))
    if ((count += pieces.length) > MAX_FILE_MESSAGES) return true;
  return false;
}
