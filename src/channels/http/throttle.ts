import { MAX_FILE_BYTES } from '../../formats/limits.ts';

/** A token bucket for each key, which holds one second's worth of requests. */
export class RateLimiter {
  readonly #perSecond: number;
  readonly #buckets = new Map<string, { tokens: number; at: number }>();

  constructor(perSecond: number) {
    this.#perSecond = perSecond;
  }

  admits(caller: string, now = performance.now()): boolean {
    let bucket = this.#buckets.get(caller);
    if (!bucket) this.#buckets.set(caller, (bucket = { tokens: this.#perSecond, at: now }));
    bucket.tokens = Math.min(this.#perSecond, bucket.tokens + ((now - bucket.at) / 1000) * this.#perSecond);
    bucket.at = now;
    if (bucket.tokens < 1) return false;
    bucket.tokens -= 1;
    return true;
  }
}

/** Bounds the memory that request bodies take at once. */
export class BodyBudget {
  #left = 3 * MAX_FILE_BYTES;

  /** Returns the function that gives the bytes back, or undefined if there is no room. */
  reserve(bytes: number): (() => void) | undefined {
    if (bytes > this.#left) return undefined;
    this.#left -= bytes;
    return () => {
      this.#left += bytes;
    };
  }
}
