import { MAX_FILE_BYTES, MAX_MESSAGE_BYTES } from '../../formats/limits.ts';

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

/** A caller has room for this much, whatever the others hold. */
const ASSURED_BYTES = 2 * MAX_MESSAGE_BYTES;
const CALLER_BYTES = MAX_FILE_BYTES + ASSURED_BYTES;
const NODE_BYTES = 3 * MAX_FILE_BYTES;

/** Bounds the memory that request bodies take at once, on the node and for each caller. */
export class BodyBudget {
  readonly #held = new Map<string, number>();
  #total = 0;

  /** False, and nothing is held, if there is no room. */
  hold(caller: string, bytes: number): boolean {
    const own = (this.#held.get(caller) ?? 0) + bytes;
    if (own > CALLER_BYTES || (own > ASSURED_BYTES && this.#total + bytes > NODE_BYTES)) return false;
    this.#held.set(caller, own);
    this.#total += bytes;
    return true;
  }

  release(caller: string, bytes: number): void {
    this.#held.set(caller, (this.#held.get(caller) ?? 0) - bytes);
    this.#total -= bytes;
  }
}
