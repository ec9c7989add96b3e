import type { Instant } from '../basics/dates.ts';
import type { TimetableEvent } from '../basics/timetable.ts';
import { ALARM, type Institution } from '../core/institution.ts';
import { isDataError } from '../store/database.ts';
import { controlLane, type InboxRow, relayLane } from '../store/inbox.ts';
import { InstitutionStore, type Progress } from '../store/institution-store.ts';
import { Batch, itemOf, type Running } from './batch.ts';
import { Lane, type Queued } from './lane.ts';
import type { Node } from './node.ts';
import type { Standby } from './standby.ts';

const MOST_STEPS = 500;
const MOST_OUTGOING = 4000;

/** After the database refuses a batch's data, its steps are committed one by one to find the one at fault. */
export interface Suspicion {
  singleSteps: number;
  readonly poisoned: Map<string, unknown>;
}

interface Turn {
  readonly lane: Lane;
  readonly row: Queued;
  readonly at: Instant;
}

/**
 * One institution's only writer, for one epoch. It takes messages and timetable events in the order of their
 * times, so that after downtime a message that came before a batch is still in that batch. Any failure ends
 * it, and the next writer starts from the database.
 */
export class Writer {
  readonly #node: Node;
  readonly #running: Running;
  readonly #store: InstitutionStore;
  readonly #suspicion: Suspicion;
  readonly #messages: Lane;
  /** Commands and formal errors, which do not wait for opening time. */
  readonly #control: Lane;
  /** From other institutions. */
  readonly #relay: Lane;
  /** In the order in which they are served when their messages are equally old. */
  readonly #lanes: readonly Lane[];
  #time: Instant;
  /** The rules run on the next batch while this one is committed. If it fails, both are dropped. */
  #committing = Promise.resolve();
  #failed = false;

  static async takeOver(
    node: Node,
    institution: Institution,
    standby: Standby,
    suspicion: Suspicion,
  ): Promise<Writer> {
    const store = new InstitutionStore(node.database, institution.name, node.state.node);
    const progress = await store.takeOver();
    const running = { institution, ...(await standby.handOver()), poisoned: suspicion.poisoned };
    const writer = new Writer(node, running, store, suspicion, progress);
    node.metrics.takeovers.inc({ institution: institution.name });
    await node.state.refresh();
    return writer;
  }

  constructor(
    node: Node,
    running: Running,
    store: InstitutionStore,
    suspicion: Suspicion,
    progress: Progress,
  ) {
    this.#node = node;
    this.#running = running;
    this.#store = store;
    this.#suspicion = suspicion;
    this.#messages = new Lane(running.institution.name, progress.messagesSeq);
    this.#control = new Lane(controlLane(running.institution.name), progress.controlSeq);
    this.#relay = new Lane(relayLane(running.institution.name), progress.relaySeq);
    this.#lanes = [this.#control, this.#relay, this.#messages];
    this.#time = progress.time;
  }

  offer(rows: readonly InboxRow[]): void {
    const now = performance.now();
    for (const row of rows) for (const lane of this.#lanes) if (row.lane === lane.name) lane.offer(row, now);
  }

  async run(lease: AbortSignal): Promise<void> {
    const mustEnd = (): boolean => lease.aborted || this.#failed;
    while ((await this.#node.state.until(() => mustEnd() || this.#hasWork())) && !mustEnd())
      await this.#runNextBatch();
    await this.#committing;
  }

  #hasWork(): boolean {
    const now = this.#node.state.now();
    const unread = this.#lanes.some((lane) => !lane.next && this.#head(lane) > lane.position);
    return unread || this.#nextTurn(now) !== undefined || this.#eventsBy(now).length > 0;
  }

  #head(lane: Lane): number {
    return this.#node.state.inboxHeads.get(lane.name) ?? 0;
  }

  #eventsBy(time: Instant): TimetableEvent[] {
    const events = this.#node.reference.timetableOf(this.#running.institution).eventsAfter(this.#time);
    const [due, alarm] = [
      events.filter(({ at }) => at <= time),
      this.#running.rules.alarmAfter?.(this.#time),
    ];
    if (alarm === undefined || alarm > (due[0]?.at ?? time)) return due;
    return [...due.filter(({ at }) => at === alarm), { at: alarm, name: ALARM }];
  }

  #nextTurn(now: Instant): Turn | undefined {
    let first: Turn | undefined;
    for (const lane of this.#lanes) {
      const row = lane.next;
      if (!row) continue;
      const arrived = Math.max(row.receivedAt, this.#time);
      const at =
        lane === this.#control
          ? arrived
          : this.#node.reference.timetableOf(this.#running.institution).openFrom(arrived);
      if (at <= Math.max(now, arrived) && (!first || at < first.at)) first = { lane, row, at };
    }
    return first;
  }

  async #runNextBatch(): Promise<void> {
    const { state, reference, database } = this.#node;
    // Only a full batch is worth starting early: a commit costs much the same for few messages as for many.
    if (this.#head(this.#messages) - this.#messages.position < MOST_STEPS / 2 || this.#store.commitsInSteps)
      await this.#committing;
    const now = state.now();
    // What other nodes stored before an event must be seen before it fires.
    if (this.#eventsBy(now).length > 0) await state.refresh();
    const lanes = this.#lanes.map((lane) => ({ lane, head: this.#head(lane) }));
    await reference.catchUp();
    const rows: Queued[] = [];
    for (const { lane, head } of lanes) rows.push(...(await lane.ahead(database, head, MOST_STEPS)));
    const items = new Map(rows.map((row) => [row, itemOf(row)]));
    const recalls = this.#running.rules.recall?.([...items.values()]) ?? [];
    // What the last batch finished is in neither memory nor the database until its commit ends.
    if (recalls.some(({ keys }) => keys.length > 0)) await this.#committing;
    await this.#store.recall(this.#running.work, recalls);

    const batch = new Batch(this.#node, this.#running);
    const taken: Queued[] = [];
    const most = this.#suspicion.singleSteps > 0 ? 1 : MOST_STEPS;
    while (batch.steps.length < most && batch.dispatcher.outgoing.length < MOST_OUTGOING) {
      const turn = this.#nextTurn(now);
      const item = turn && items.get(turn.row);
      if ((turn && !item) || lanes.some(({ lane, head }) => !lane.next && head > lane.position)) break;
      const events = this.#eventsBy(turn?.at ?? now);
      for (const event of events) await batch.fire(event);
      if (events[0]) this.#time = events[0].at;
      else if (turn && item) {
        await batch.process(turn.row, item, (this.#time = turn.at));
        turn.lane.take();
        taken.push(turn.row);
      } else break;
    }
    if (batch.steps.length === 0) return;
    await this.#committing;
    this.#committing = this.#commit(batch, taken);
    this.#committing.catch(() => {
      this.#failed = true;
      state.changed();
    });
  }

  async #commit(batch: Batch, taken: readonly Queued[]): Promise<void> {
    const { state, metrics } = this.#node;
    const institution = this.#running.institution.name;
    const progress = {
      time: this.#time,
      messagesSeq: this.#messages.position,
      controlSeq: this.#control.position,
      relaySeq: this.#relay.position,
      alarm: this.#running.rules.alarmAfter?.(this.#time) ?? null,
    };
    const { outgoing, relayed } = batch.dispatcher;
    const stopTimer = metrics.commitSeconds.startTimer();
    try {
      const heads = await this.#store.commit({
        progress,
        changes: this.#running.work.takeChanges(),
        outgoing,
        relayed,
      });
      state.noteProgress(institution, progress, heads);
    } catch (error) {
      if (isDataError(error) && this.#suspicion.singleSteps > 0)
        for (const id of batch.steps) this.#suspicion.poisoned.set(id, error);
      else if (isDataError(error)) this.#suspicion.singleSteps = batch.steps.length;
      throw error;
    }
    stopTimer();
    this.#suspicion.singleSteps = Math.max(0, this.#suspicion.singleSteps - batch.steps.length);
    metrics.processed.inc({ institution }, taken.length);
    metrics.sent.inc({ institution }, outgoing.length);
    batch.dispatcher.clear();
    for (const { storedAt } of taken)
      if (storedAt) metrics.replySeconds.observe((performance.now() - storedAt) / 1000);
    state.changed();
  }
}
