interface Line {
  running: number;
  readonly waiting: (() => void)[];
}

/** Runs each key's tasks in the order given, at most `width` at a time. Keys do not wait for each other. */
export class Turns {
  readonly #width: (tasks: number) => number;
  readonly #lines = new Map<string, Line>();

  /** The width may depend on how many tasks a key has, running and waiting. */
  constructor(width: number | ((tasks: number) => number)) {
    this.#width = typeof width === 'number' ? () => width : width;
  }

  async take<Result>(key: string, task: () => Promise<Result> | Result): Promise<Result> {
    const line = this.#lines.get(key) ?? { running: 0, waiting: [] };
    this.#lines.set(key, line);
    if (line.waiting.length === 0 && this.#roomIn(line) > 0) line.running += 1;
    else await new Promise<void>((resolve) => line.waiting.push(resolve));
    try {
      return await task();
    } finally {
      line.running -= 1;
      for (const start of line.waiting.splice(0, this.#roomIn(line))) {
        line.running += 1;
        start();
      }
      if (line.running === 0) this.#lines.delete(key);
    }
  }

  #roomIn({ running, waiting }: Line): number {
    return Math.max(0, this.#width(running + waiting.length) - running);
  }
}
