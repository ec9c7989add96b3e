import { warsawTime } from '../../basics/dates.ts';
import { formatQuantity, hundredths } from '../../basics/decimal.ts';
import { InputError } from '../../basics/errors.ts';
import { CONFIRMATIONS } from '../../core/ccp/confirmation/books.ts';
import { INSTRUCTIONS } from '../../core/depository/instruction.ts';
import type { Adjustment } from '../../messages/commands.ts';
import type { Message } from '../../messages/message.ts';
import { ROBOT_CHANNEL } from '../../messages/sandbox.ts';
import type { Sql } from '../../store/database.ts';
import { readPositions } from '../../store/depository/queries.ts';
import { inboxId } from '../../store/inbox.ts';
import { refusalOf } from '../../store/operations.ts';
import { appendToOutbox } from '../../store/outbox.ts';
import { selectRows } from '../../store/rows.ts';
import {
  addTasks,
  type DueTask,
  type Precondition,
  removeTask,
  type Task,
} from '../../store/sandbox/tasks.ts';
import type { Gateway } from '../gateway.ts';
import { storeCommand } from '../market-setup.ts';
import type { Node } from '../node.ts';
import { whenCaughtUp } from '../progress.ts';
import { ended, filled } from './robot-plans.ts';

const CATCH_UP_MS = 30_000;

type TaskOf<Kind extends Task['kind']> = Extract<Task, { kind: Kind }>;

/**
 * Carries out a sandbox's tasks, each exactly once. A message is sent under its task's number as a delivery key, and
 * any other task ends in the transaction that does its work.
 */
export class TaskRunner {
  readonly #node: Node;
  readonly #gateway: Gateway;
  readonly #stop: AbortSignal;

  constructor(node: Node, gateway: Gateway, stop: AbortSignal) {
    this.#node = node;
    this.#gateway = gateway;
    this.#stop = stop;
  }

  async run(due: DueTask): Promise<void> {
    const { id, owner, task } = due;
    if (task.kind === 'set-aside') return this.#setAside(due, task);
    if (task.kind === 'give-back') return this.#giveBack(id, task);
    if (task.kind === 'reply') return this.#release(id, task);
    if (task.kind === 'quote') return this.#quote(due, task);
    if (!task.onlyIf || (await this.#holds(owner, task.onlyIf))) await this.#send(due, task.message);
    await removeTask(this.#node.database, id);
  }

  /** A robot's messages take the way of anybody's: written in its format, validated, and stored in the inbox. */
  async #send({ id, owner }: DueTask, message: Message): Promise<void> {
    const { reference, translator, institutions, state, log } = this.#node;
    const { directory } = reference;
    const { format = 'kdpw', release } = directory.participants.get(owner) ?? {};
    const receiver = institutions.find(({ accepts }) => accepts.includes(message.kind)) ?? institutions[0];
    const envelope = {
      sender: directory.party(owner),
      receiver: directory.party(receiver.codeIn(directory)),
    };
    const stamped = { ...message, createdAt: warsawTime(state.now()) };
    try {
      const { text } = translator.write(stamped, envelope, translator.formatFor(message.kind, format), [], {
        release,
      });
      await this.#gateway.receive(
        Buffer.from(text),
        { sender: owner, channel: ROBOT_CHANNEL },
        { key: `task ${id}` },
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      log.warn({ robot: owner, ref: message.ref, error: error.message }, 'A robot cannot write its message');
    }
  }

  async #holds(participant: string, condition: Precondition): Promise<boolean> {
    const { database } = this.#node;
    await this.#catchUp();
    if ('unmatchedRepo' in condition)
      return (
        (await selectRows(database, CONFIRMATIONS, { equal: { id: condition.unmatchedRepo }, open: true }))
          .length > 0
      );
    const equal =
      'open' in condition ? { ref: condition.open } : { ref: condition.unmatched, status: 'NMAT' };
    return (
      (await selectRows(database, INSTRUCTIONS, { equal: { participant, ...equal }, open: true })).length > 0
    );
  }

  async #quote(due: DueTask, { order, round }: TaskOf<'quote'>): Promise<void> {
    const ref = `${order.ref}-${round}`;
    const task = { kind: 'quote', order, round: round + 1 } as const;
    await this.#send(due, { ...order, ref });
    await this.#finish(due.id, (sql) =>
      addTasks(sql, [{ owner: due.owner, wokenBy: filled(ref), droppedBy: ended(ref), task }]),
    );
  }

  /** Withdraws the asset from the robot's account, so that the rules find it short without knowing of the sandbox. */
  async #setAside(
    { id, owner }: DueTask,
    { asset, account, keep, until, wokenBy }: TaskOf<'set-aside'>,
  ): Promise<void> {
    await this.#catchUp();
    const held = (await readPositions(this.#node.database, owner)).find(
      (each) => each.asset === asset && each.status === 'AVAI' && each.account === (account ?? each.account),
    );
    const surplus = (held?.quantity ?? 0n) - hundredths(keep);
    await this.#finish(id, async (sql) => {
      if (surplus <= 0n) return;
      const adjustment = { participant: owner, account, asset, quantity: formatQuantity(surplus) };
      const commandId = await this.#adjust(sql, { ...adjustment, quantity: `-${adjustment.quantity}` });
      await addTasks(sql, [
        { owner, dueAt: until, wokenBy, task: { kind: 'give-back', commandId, adjustment } },
      ]);
    });
    await this.#catchUp();
  }

  async #giveBack(id: number, { commandId, adjustment }: TaskOf<'give-back'>): Promise<void> {
    await this.#catchUp();
    await this.#finish(id, async (sql) => {
      if ((await refusalOf(sql, commandId)) === undefined) await this.#adjust(sql, adjustment);
    });
  }

  async #adjust(sql: Sql, adjustment: Adjustment): Promise<string> {
    const { institutions, state } = this.#node;
    const command = { kind: 'adjust-balances' as const, adjustments: [adjustment] };
    return inboxId(await storeCommand(sql, institutions, state.node, command));
  }

  #release(id: number, { reply, text }: TaskOf<'reply'>): Promise<void> {
    return this.#finish(id, (sql) => appendToOutbox(sql, { ...reply, body: Buffer.from(text) }));
  }

  async #finish(id: number, work: (sql: Sql) => Promise<unknown>): Promise<void> {
    await this.#node.database.transaction(async (sql) => {
      await work(sql);
      await removeTask(sql, id);
    });
    await this.#node.state.refresh();
  }

  async #catchUp(): Promise<void> {
    await whenCaughtUp(this.#node, CATCH_UP_MS, this.#stop);
    this.#stop.throwIfAborted();
  }
}
