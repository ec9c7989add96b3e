import { Worker } from 'node:worker_threads';
import { messageOf } from '../basics/errors.ts';
import { Pacer } from '../basics/waiting.ts';
import { type FormalError, formalError } from '../messages/formal-error.ts';
import type { Envelope, MessageKind } from '../messages/message.ts';
import type { Content } from './split/piece.ts';
import type { Translator, TranslatorOptions } from './translator.ts';

/** A message that has been read, in a form that is cheap to pass between threads. */
export type Digest = { readonly type?: string; readonly ref?: string } & (
  | { readonly error: FormalError }
  | {
      readonly error?: undefined;
      readonly kind: MessageKind;
      readonly line: number;
      readonly envelope: Envelope;
      readonly json: string;
    }
);

export interface ReadingJob {
  readonly contents: Content[];
  readonly strictEncoding: boolean;
}

export function digest(translator: Translator, content: Content, strictEncoding: boolean): Digest {
  try {
    const read = translator.read(content, { strictEncoding });
    if (read.errors) return { type: read.type, ref: read.ref, error: read.errors[0] };
    const { type, ref, line, envelope, message } = read;
    return { type, ref, kind: message.kind, line, envelope, json: JSON.stringify(message) };
  } catch (error) {
    return { error: formalError('X999', 1, `The hub could not read the message: ${messageOf(error)}`) };
  }
}

/** Threads take a third of a second to start, so a hub that sees little traffic does without. */
const MESSAGES_BEFORE_THREADS = 200;
/** Short jobs let the first answers be stored while the rest are still being read. */
const JOB_SIZE = 24;

interface Pending extends ReadingJob {
  readonly answers: ((digest: Digest) => void)[];
}

interface Thread {
  readonly worker: Worker;
  readonly jobs: Pending[];
}

/** Validates and reads messages on other threads, which leaves the main one to the rules. */
export class ReaderPool {
  readonly #translator: Translator;
  readonly #options: TranslatorOptions;
  readonly #onFailure: (error: unknown) => void;
  readonly #started: Worker[] = [];
  readonly #ready = new Set<Thread>();
  readonly #pacer = new Pacer();
  #toStart: number;
  #seen = 0;
  #filling: Pending | undefined;

  constructor(
    translator: Translator,
    { schemas, mappings, xsdEngine }: TranslatorOptions,
    threads: number,
    onFailure: (error: unknown) => void,
  ) {
    this.#translator = translator;
    this.#options = { schemas, mappings, xsdEngine };
    this.#onFailure = onFailure;
    // libxmljs2 cannot be loaded on a second thread.
    this.#toStart = xsdEngine === 'libxmljs2' ? 0 : threads;
  }

  async read(contents: readonly Content[], strictEncoding: boolean): Promise<Digest[]> {
    if ((this.#seen += contents.length) > MESSAGES_BEFORE_THREADS)
      for (; this.#toStart > 0; this.#toStart -= 1) this.#start();
    if (this.#ready.size === 0) return this.#readHere({ contents: [...contents], strictEncoding });
    return Promise.all(contents.map((content) => this.#enqueue(content, strictEncoding)));
  }

  async close(): Promise<void> {
    this.#toStart = 0;
    await Promise.all(this.#started.map((worker) => worker.terminate()));
  }

  async #readHere({ contents, strictEncoding }: ReadingJob): Promise<Digest[]> {
    const digests: Digest[] = [];
    for (const content of contents) {
      digests.push(digest(this.#translator, content, strictEncoding));
      if (this.#pacer.isDue) await this.#pacer.breathe();
    }
    return digests;
  }

  #enqueue(content: Content, strictEncoding: boolean): Promise<Digest> {
    if (this.#filling?.contents.length === JOB_SIZE || this.#filling?.strictEncoding === !strictEncoding)
      this.#dispatch();
    if (!this.#filling) setImmediate(this.#dispatch.bind(this));
    const job = (this.#filling ??= { contents: [], strictEncoding, answers: [] });
    job.contents.push(content);
    return new Promise((resolve) => job.answers.push(resolve));
  }

  #dispatch(): void {
    const job = this.#filling;
    this.#filling = undefined;
    if (!job) return;
    const [thread] = [...this.#ready].sort((a, b) => a.jobs.length - b.jobs.length);
    thread?.jobs.push(job);
    if (thread) thread.worker.postMessage({ contents: job.contents, strictEncoding: job.strictEncoding });
    else this.#redo(job);
  }

  #redo(job: Pending): void {
    void this.#readHere(job).then((digests) => {
      answer(job, digests);
    });
  }

  #start(): void {
    const worker = new Worker(new URL('./reader-thread.js', import.meta.url), {
      workerData: this.#options,
      execArgv: [],
      // Nearly all that reading allocates dies at once, and a large nursery lets it.
      resourceLimits: { maxYoungGenerationSizeMb: 96 },
    });
    const thread: Thread = { worker, jobs: [] };
    this.#started.push(worker);
    worker.on('error', this.#onFailure).on('message', (digests: Digest[] | 'ready') => {
      if (digests === 'ready') this.#ready.add(thread);
      else answer(thread.jobs.shift(), digests);
    });
    // What a thread leaves unanswered is read here instead.
    worker.on('exit', () => {
      this.#ready.delete(thread);
      for (const job of thread.jobs.splice(0)) this.#redo(job);
    });
  }
}

function answer(job: Pending | undefined, digests: readonly Digest[]): void {
  for (const [index, each] of digests.entries()) job?.answers[index]?.(each);
}
