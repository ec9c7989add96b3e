import { Worker } from 'node:worker_threads';
import { Pacer } from '../basics/waiting.ts';
import type { Directory } from '../messages/directory.ts';
import { type Digest, digest, type DigestOptions, type Reading } from './digest.ts';
import type { Rendition, Translating } from './forwarding/rendition.ts';
import type { Content } from './split/piece.ts';
import type { Translator, TranslatorOptions } from './translator.ts';

/** Threads take a third of a second to start, so a hub that sees little traffic does without. */
const MESSAGES_BEFORE_THREADS = 200;
/** Short jobs let the first answers be stored while the rest are still being read. */
const JOB_SIZE = 24;
const JOB_BYTES = 64 * 1024;
/** Enough to keep a thread at work while the main one is busy. The rest waits here, where the senders take turns. */
const JOBS_A_THREAD = 6;
/**
 * The parts of files and large bodies share one turn, and are read in the order of their coming. Read side by side they
 * would all end together, and the rules and the threads would then wait for each other in turn.
 */
const BULK = 'bulk';

const TRANSLATIONS = 'translations';

/** What a thread is sent. The parties come only when they have changed. */
export interface Job {
  readonly work: readonly (Reading | Translating)[];
  readonly parties?: Pick<Directory, 'settings' | 'participants'>;
}

interface ReadingTask {
  readonly work: Reading;
  readonly answer: (digest: Digest) => void;
}

interface TranslatingTask {
  readonly work: Translating;
  readonly directory: Directory;
  readonly answer: (rendition: Rendition | undefined) => void;
  state: 'offered' | 'taken' | 'withdrawn';
}

type Task = ReadingTask | TranslatingTask;

/** Resolves to the translation if a thread has taken it and could make it. Otherwise the offer is withdrawn. */
export type Claim = () => Promise<Rendition | undefined> | undefined;

interface Thread {
  readonly worker: Worker;
  readonly jobs: Task[][];
  directory?: Directory;
}

const sizeOf = ({ work }: Task): number =>
  'content' in work ? bytesIn(work.content) : work.message.text.length;

function bytesIn(content: Content): number {
  if (content.syntax === 'broken') return 0;
  return ('document' in content ? content.document : content).bytes.length;
}

/** Validates, reads and translates messages on other threads, which leaves the main one to the rules. */
export class ReaderPool {
  readonly #translator: Translator;
  readonly #options: TranslatorOptions;
  readonly #onFailure: (error: unknown) => void;
  readonly #started: Worker[] = [];
  readonly #ready = new Set<Thread>();
  readonly #pacer = new Pacer();
  #toStart: number;
  #seen = 0;
  /** By sender, the one whose turn is next first. */
  readonly #waiting = new Map<string, Task[]>();
  #isScheduled = false;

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

  read(contents: readonly Content[], options: DigestOptions, sender: string): Promise<Digest[]> {
    if ((this.#seen += contents.length) > MESSAGES_BEFORE_THREADS)
      for (; this.#toStart > 0; this.#toStart -= 1) this.#start();
    const [only] = contents;
    // One short message is sooner read here than behind the jobs of another sender's flood.
    if (only && contents.length === 1 && bytesIn(only) < JOB_BYTES && this.#isFloodedByOthers(sender))
      return Promise.resolve([digest(this.#translator, { content: only, options })]);
    const queue = contents.length > JOB_SIZE ? BULK : sender;
    const digests = contents.map(
      (content) =>
        new Promise<Digest>((answer) => {
          this.#enqueue(queue, { work: { content, options }, answer });
        }),
    );
    return Promise.all(digests);
  }

  get hasThreads(): boolean {
    return this.#ready.size > 0;
  }

  /** Offers a translation to the threads, which take it if they come to it before it is claimed. */
  offer(work: Translating, directory: Directory): Claim {
    let answer: TranslatingTask['answer'] = () => undefined;
    const result = new Promise<Rendition | undefined>((resolve) => (answer = resolve));
    const task: TranslatingTask = { work, directory, answer, state: 'offered' };
    this.#enqueue(TRANSLATIONS, task);
    return () => {
      if (task.state === 'taken') return result;
      task.state = 'withdrawn';
      return undefined;
    };
  }

  async close(): Promise<void> {
    this.#toStart = 0;
    await Promise.all(this.#started.map((worker) => worker.terminate()));
  }

  #isFloodedByOthers(sender: string): boolean {
    if (this.#waiting.has(sender)) return false;
    for (const [queue, tasks] of this.#waiting)
      if (queue !== TRANSLATIONS && tasks.length > JOB_SIZE * JOBS_A_THREAD) return true;
    return false;
  }

  #enqueue(sender: string, task: Task): void {
    const tasks = this.#waiting.get(sender);
    if (tasks) tasks.push(task);
    else this.#waiting.set(sender, [task]);
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    setImmediate(() => void this.#run());
  }

  /** One message of each sender in turn. */
  #nextTask(): Task | undefined {
    const [first] = this.#waiting;
    if (!first) return undefined;
    const [sender, tasks] = first;
    const task = tasks.shift();
    if (tasks.length === 0 || this.#waiting.size > 1) this.#waiting.delete(sender);
    if (tasks.length > 0) this.#waiting.set(sender, tasks);
    return task;
  }

  #nextJob(most: number): Task[] {
    const job: Task[] = [];
    let bytes = 0;
    while (this.#waiting.size > 0) {
      const task = this.#nextTask();
      if (!task || ('state' in task && task.state === 'withdrawn')) continue;
      if ('state' in task) task.state = 'taken';
      if (job.push(task) === most || (bytes += sizeOf(task)) >= JOB_BYTES) break;
    }
    return job;
  }

  async #run(): Promise<void> {
    while (this.#ready.size === 0 && this.#waiting.size > 0) {
      for (const task of this.#nextJob(1)) {
        if ('state' in task) task.answer(undefined);
        else task.answer(digest(this.#translator, task.work));
      }
      if (this.#pacer.isDue) await this.#pacer.breathe();
    }
    this.#isScheduled = false;
    this.#dispatch();
  }

  #dispatch(): void {
    while (this.#waiting.size > 0) {
      const [thread] = [...this.#ready].sort((a, b) => a.jobs.length - b.jobs.length);
      if (!thread || thread.jobs.length >= JOBS_A_THREAD) return;
      const job = this.#nextJob(JOB_SIZE);
      if (job.length > 0) send(thread, job);
    }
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
    worker.on('error', this.#onFailure).on('message', (results: never[] | 'ready') => {
      if (results === 'ready') this.#ready.add(thread);
      else
        for (const [index, task] of (thread.jobs.shift() ?? []).entries())
          task.answer(results[index] as never);
      this.#dispatch();
    });
    // What a thread leaves unanswered is read by another, or here.
    worker.on('exit', () => {
      this.#ready.delete(thread);
      for (const task of thread.jobs.splice(0).flat()) {
        if ('state' in task) task.answer(undefined);
        else this.#enqueue('', task);
      }
    });
  }
}

function send(thread: Thread, tasks: Task[]): void {
  // One job has one directory, because the forwarder claims all of a batch before it offers the next.
  const directory = tasks.findLast((task) => 'state' in task)?.directory ?? thread.directory;
  const isNew = directory && directory !== thread.directory;
  const job: Job = {
    work: tasks.map(({ work }) => work),
    parties: isNew ? { settings: directory.settings, participants: directory.participants } : undefined,
  };
  thread.directory = directory;
  thread.jobs.push(tasks);
  thread.worker.postMessage(job);
}
