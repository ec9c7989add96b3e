import type { Instant } from '../../basics/dates.ts';
import { compareText } from '../../basics/text.ts';
import type { Context, Steps } from '../institution.ts';
import { KeyIndex } from '../key-index.ts';
import type { Table, UnitOfWork } from '../unit-of-work.ts';

interface Appointment<Task> {
  readonly key: string;
  readonly at: Instant;
  readonly task: Task;
  readonly subject: string;
  readonly done: boolean;
}

const isSteps = (value: unknown): value is Steps =>
  typeof value === 'object' && value !== null && 'next' in value;

/**
 * What an institution has to do later. Rules book a task when the state that needs it arises, so an idle market has
 * no events at all.
 */
export class Agenda<Task extends string> {
  readonly #appointments: Table<string, Appointment<Task>>;
  readonly #tasks: readonly Task[];
  /** The times in order, and the keys of the appointments at each. */
  readonly #times = new KeyIndex();
  readonly #keys = new Map<Instant, Set<string>>();

  /** Tasks that fall due together are done in the order of `tasks`. */
  constructor(work: UnitOfWork, tasks: readonly Task[]) {
    this.#tasks = tasks;
    this.#appointments = work.table<string, Appointment<Task>>({
      name: 'energy_agenda',
      keyOf: ({ key }) => key,
      isOpen: ({ done }) => !done,
    });
    this.#appointments.observe((before, after) => {
      if (before) this.#remove(before);
      if (after) this.#add(after);
    });
  }

  /** Booking the same again changes nothing. A time that is not ahead becomes the next moment. */
  book(now: Instant, at: Instant, task: Task, subject = '-'): void {
    const due = Math.max(at, now + 1);
    const key = `${due} ${task} ${subject}`;
    if (!this.#appointments.get(key)) this.#appointments.put({ key, at: due, task, subject, done: false });
  }

  nextAfter(time: Instant): Instant | undefined {
    for (const at of this.#times.search([{ from: time + 1, to: Infinity }])) return at;
    return undefined;
  }

  /** A rule that may run long returns its steps. */
  *carryOut<Scope extends Pick<Context, 'now'>>(
    scope: Scope,
    rules: Readonly<Record<Task, (scope: Scope, subject: string, at: Instant) => unknown>>,
  ): Steps {
    const rank = ({ task }: Appointment<Task>): number => this.#tasks.indexOf(task);
    const due = [...this.#times.search([{ from: 0, to: scope.now }])]
      .flatMap((at) => [...(this.#keys.get(at) ?? [])].map((key) => this.#appointments.require(key)))
      .sort((a, b) => a.at - b.at || rank(a) - rank(b) || compareText(a.subject, b.subject));
    for (const appointment of due) {
      this.#appointments.put({ ...appointment, done: true });
      const outcome = rules[appointment.task](scope, appointment.subject, appointment.at);
      if (isSteps(outcome)) yield* outcome;
      yield;
    }
  }

  #add({ at, key }: Appointment<Task>): void {
    this.#keys.set(at, (this.#keys.get(at) ?? new Set<string>()).add(key));
    this.#times.add([at]);
  }

  #remove({ at, key }: Appointment<Task>): void {
    const keys = this.#keys.get(at);
    keys?.delete(key);
    if (keys?.size) return;
    this.#keys.delete(at);
    this.#times.remove([at]);
  }
}
