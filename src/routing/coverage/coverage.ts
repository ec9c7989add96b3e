import { Turns } from '../../basics/turns.ts';
import { Pacer } from '../../basics/waiting.ts';
import type { CodeCatalogue } from '../../formats/codes.ts';
import { readWritten } from '../../formats/whole-reply.ts';
import { statusesIn } from '../../messages/gist.ts';
import type { Message } from '../../messages/message.ts';
import type { Participant } from '../../messages/reference.ts';
import { addCoverage, type Met, readCoverage, readCoverageCursor } from '../../store/coverage.ts';
import { type CausedReply, readCausedReplies } from '../../store/sandbox/replies.ts';
import type { Node } from '../node.ts';
import { DIALOGUES, entryIn, FORMAL_ERRORS, reasonLists } from '../sandbox/answers.ts';
import { type Goal, goalsOf, MESSAGE_TYPES, withoutVersion } from './goals.ts';

const READ_AT_ONCE = 500;

/** The codes that a reader of this message meets. The institution's own code may lead the text of a standard reason. */
function codesIn(
  catalogue: CodeCatalogue,
  message: Message,
  causeKind: string | null,
): Omit<Met, 'forced'>[] {
  const answer = message.kind === 'settlement-confirmation' ? 'settlement-status' : message.kind;
  const possible = DIALOGUES.filter((each) => each.answer === answer);
  // Queries, standing orders and changes are refused in one kind of message, and their lists share codes.
  const dialogue =
    possible.find(({ requests }) => requests.some((kind) => kind === causeKind)) ?? possible[0];
  return statusesIn(message).flatMap(({ code: status, reasons }) => {
    const lists = [...(dialogue ? reasonLists(dialogue, status) : []), FORMAL_ERRORS];
    const found = reasons.map(
      ({ code, text = '' }) => entryIn(catalogue, lists, text.slice(0, 4)) ?? entryIn(catalogue, lists, code),
    );
    const statusLists = [...(dialogue?.statuses ?? []), FORMAL_ERRORS];
    return [...statusLists.map((list) => entryIn(catalogue, [list], status)), ...found].flatMap((entry) =>
      entry ? [{ list: entry.list, code: entry.code }] : [],
    );
  });
}

/** Which statuses, reasons and message types each participant has been sent. It reads an outbox only when asked. */
export class Coverage {
  readonly #node: Node;
  readonly #catalogue: CodeCatalogue;
  readonly #turns = new Turns(1);

  constructor(node: Node, catalogue: CodeCatalogue) {
    this.#node = node;
    this.#catalogue = catalogue;
  }

  async of(participant: Participant): Promise<{ met: (Goal & Met)[]; unmet: Goal[] }> {
    const { state, database, translator } = this.#node;
    await state.refresh();
    await this.#catchUp(participant.code);
    const stored = await readCoverage(database, participant.code);
    const seen = new Map(stored.map((met) => [`${met.list} ${met.code}`, met]));
    const result: { met: (Goal & Met)[]; unmet: Goal[] } = { met: [], unmet: [] };
    for (const goal of goalsOf(this.#catalogue, translator, participant)) {
      const met = seen.get(`${goal.list} ${goal.code}`);
      if (met) result.met.push({ ...goal, ...met });
      else result.unmet.push(goal);
    }
    return result;
  }

  /**
   * Reads every outbox before a restore takes them back. Robots are left out, because their coverage is of no interest.
   */
  async catchUpAll(): Promise<void> {
    const { reference, state } = this.#node;
    for (const { code, robot } of reference.directory.participants.values())
      if (!robot && state.outboxHeads.has(code)) await this.#catchUp(code);
  }

  #catchUp(code: string): Promise<void> {
    const { database, state } = this.#node;
    const head = state.outboxHeads.get(code) ?? 0;
    return this.#turns.take(code, async () => {
      const pacer = new Pacer();
      for (let after = await readCoverageCursor(database, code); after < head; after += READ_AT_ONCE) {
        const replies = await readCausedReplies(database, code, after, Math.min(READ_AT_ONCE, head - after));
        const met: Met[] = [];
        for (const reply of replies) {
          met.push(...this.#metIn(reply));
          if (pacer.isDue) await pacer.breathe();
        }
        await addCoverage(database, code, met, after + replies.length);
      }
    });
  }

  #metIn({ type, body, causeKind, isForced: forced }: CausedReply): Met[] {
    const message = readWritten(this.#node.translator, body);
    const codes = message ? codesIn(this.#catalogue, message, causeKind) : [];
    return [{ list: MESSAGE_TYPES, code: withoutVersion(type) }, ...codes].map((met) => ({ ...met, forced }));
  }
}
