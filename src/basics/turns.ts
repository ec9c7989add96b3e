interface Line {
  running: number;
  readonly waiting: (() => void)[];
}

/** Runs each key's tasks in the order given, at most `width` at a time. Keys do not wait for each other. */
export class Turns {
  /** It may be changed at any time. */
  width: number;
  readonly #lines = new Map<string, Line>();

  constructor(width: number) {
    this.width = width;
  }

  async take<Result>(key: string, task: () => Promise<Result> | Result): Promise<Result> {
    const line = this.#lines.get(key) ?? { running: 0, waiting: [] };
    this.#lines.set(key, line);
    if (line.running < this.width && line.waiting.length === 0) line.running += 1;
    else await new Promise<void>((resolve) => line.waiting.push(resolve));
    try {
      return await task();
    } finally {
      line.running -= 1;
      for (const start of line.waiting.splice(0, Math.max(0, this.width - line.running))) {
        line.running += 1;
        start();
      }
      if (line.running === 0) this.#lines.delete(key);
    }
  }
}
