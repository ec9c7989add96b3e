const SMALLEST_SLAB = 256 * 1024;
const MOST_KEPT_BYTES = 64 * 1024 * 1024;

const MOST_BYTES_A_CHARACTER = 3;

const spare: Buffer[] = [];
let spareBytes = 0;

function takeSlab(length: number): Buffer {
  const size = Math.max(SMALLEST_SLAB, 2 ** Math.ceil(Math.log2(length)));
  const at = spare.findLastIndex((slab) => slab.length === size);
  const [slab] = at < 0 ? [] : spare.splice(at, 1);
  spareBytes -= slab?.length ?? 0;
  return slab ?? Buffer.allocUnsafeSlow(size);
}

/**
 * Bytes that are needed until a commit ends, in memory that is then used again. V8 marks the whole heap after every
 * 64 MB of buffers that outlive the nursery, so fresh buffers would make each message cost more the more is open.
 */
export class ScratchBytes {
  readonly #slabs: Buffer[] = [];
  #used = 0;

  /** Its content is arbitrary until written. */
  allocate(length: number): Buffer {
    return this.#slabWith(length).subarray(this.#used, (this.#used += length));
  }

  encode(text: string): Buffer {
    // Counting the bytes first would take as long as writing them.
    const room =
      text.length < SMALLEST_SLAB / 16 ? MOST_BYTES_A_CHARACTER * text.length : Buffer.byteLength(text);
    const slab = this.#slabWith(room);
    return slab.subarray(this.#used, (this.#used += slab.write(text, this.#used, room)));
  }

  /** Nothing that was allocated may be read after this. */
  release(): void {
    for (const slab of this.#slabs.splice(0)) {
      if (spareBytes + slab.length > MOST_KEPT_BYTES) continue;
      spare.push(slab);
      spareBytes += slab.length;
    }
  }

  #slabWith(room: number): Buffer {
    const last = this.#slabs.at(-1);
    if (last && this.#used + room <= last.length) return last;
    const slab = takeSlab(room);
    this.#slabs.push(slab);
    this.#used = 0;
    return slab;
  }
}
