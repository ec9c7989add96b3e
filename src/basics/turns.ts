/** Runs each key's tasks in the order given, at most `width` at a time. Keys do not wait for each other. */
export class Turns {
  readonly #width: number;
  readonly #keys = new Map<string, { running: number; readonly waiting: (() => void)[] }>();

  constructor(width: number) {
    this.#width = width;
  }

  async take<Result>(key: string, task: () => Promise<Result> | Result): Promise<Result> {
    const own = this.#keys.get(key) ?? { running: 0, waiting: [] };
    this.#keys.set(key, own);
    if (own.running < this.#width) own.running += 1;
    else await new Promise<void>((resolve) => own.waiting.push(resolve));
    try {
      return await task();
    } finally {
      const next = own.waiting.shift();
      if (next) next();
      else if ((own.running -= 1) === 0) this.#keys.delete(key);
    }
  }
}
