import { Timetable } from '../../basics/timetable.ts';
import type { InboxItem } from '../../messages/commands.ts';
import type { InstructionReference } from '../../messages/settlement.ts';
import type { Context, Institution, Recall, Rules } from '../institution.ts';
import { Books, type Scope } from './books.ts';
import { obey } from './commands.ts';
import { receiveInstruction } from './lifecycle/acceptance.ts';
import { receiveCancellation } from './lifecycle/cancellation.ts';
import { closeDay } from './lifecycle/end-of-day.ts';
import { receiveModification } from './lifecycle/modification.ts';
import { idOf } from './lifecycle/requests.ts';
import { runBatch } from './settlement/batch.ts';
import { Cascade, isDue } from './settlement/rtgs.ts';

function instructionsNamedBy({ content }: InboxItem): readonly InstructionReference[] {
  if (content.kind === 'cancellation-request') return [content];
  if (content.kind === 'modification-request') return content.modifications;
  return content.kind === 'settlement-instruction'
    ? (content.links?.map(({ ref }) => ({ instructionRef: ref })) ?? [])
    : [];
}

function recall(items: readonly InboxItem[]): Recall | undefined {
  const named = items.flatMap((item) =>
    instructionsNamedBy(item).map((reference) => ({ member: item.sender, ...reference })),
  );
  if (named.length === 0) return undefined;
  return {
    table: 'instructions',
    ids: named.flatMap(({ servicerRef }) => idOf(servicerRef) ?? []),
    refs: named.flatMap(({ member, instructionRef }) =>
      instructionRef ? [{ member, ref: instructionRef }] : [],
    ),
  };
}

function rulesOver(books: Books): Rules {
  const begin = (context: Context): [Scope, Cascade] => {
    const { now, businessDay, directory, timetable, send } = context;
    const scope = { now, businessDay, directory, timetable, send, books };
    return [scope, new Cascade(scope)];
  };
  return {
    recall,

    *receive(item, context) {
      const [scope, cascade] = begin(context);
      const { content, sender } = item;
      if (content.kind === 'settlement-instruction') receiveInstruction(scope, { ...item, content }, cascade);
      else if (content.kind === 'cancellation-request') receiveCancellation(scope, sender, content, cascade);
      else if (content.kind === 'modification-request') receiveModification(scope, sender, content, cascade);
      else throw new Error(`The depository takes no ${content.kind}.`);
      yield* cascade.run();
    },

    *obey(command, context) {
      const [scope, cascade] = begin(context);
      const refusal = yield* obey(scope, command, cascade);
      if (refusal === undefined) yield* cascade.run();
      return refusal;
    },

    *fire(event, context) {
      const [scope, cascade] = begin(context);
      if (event === 'close') yield* closeDay(scope, cascade);
      else if (event !== 'rtgs-opening') yield* runBatch(scope, event === 'batch', cascade);
      else {
        const due = books.select(
          (side) =>
            side.system === 'rtgs' &&
            side.movement === 'deliver' &&
            side.status !== 'NMAT' &&
            isDue(scope, side),
        );
        for (const id of due) {
          cascade.touch(books.instructions.require(id));
          yield;
        }
      }
      yield* cascade.run();
    },
  };
}

/** KDPW: matching and settlement. */
export const depository: Institution = {
  name: 'depository',
  accepts: ['settlement-instruction', 'cancellation-request', 'modification-request'],
  codeIn: ({ settings }) => settings.depository.code,
  timetable({ settings, poland }) {
    const { hours, rtgs, rtgsEuro, batches } = settings.depository;
    return new Timetable(poland, hours, [
      ...[...new Set([rtgs.from, rtgsEuro.from])].map((at) => ({ at, name: 'rtgs-opening' })),
      ...batches.map(({ at, payments }) => ({ at, name: payments ? 'batch' : 'free-batch' })),
      { at: hours.to, name: 'close' },
    ]);
  },
  open: (work, codes) => rulesOver(new Books(work, codes)),
};
