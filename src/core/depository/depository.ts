import { Timetable } from '../../basics/timetable.ts';
import type { DepositoryCommand, InboxItem } from '../../messages/commands.ts';
import type { InstructionReference } from '../../messages/settlement.ts';
import type { Context, Institution, Recall, Rules } from '../institution.ts';
import { Books, type Scope } from './books.ts';
import { obey } from './commands.ts';
import { changeStatusesDue, receiveStatusChange } from './custody/asset-status.ts';
import { receiveCashTransfer } from './custody/cash-transfers.ts';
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

function recall(items: readonly InboxItem[]): Recall[] {
  const named = items.flatMap((item) =>
    instructionsNamedBy(item).map((reference) => ({ member: item.sender, ...reference })),
  );
  const refs = named.flatMap(({ member, instructionRef: ref }) => (ref ? [{ member, ref }] : []));
  return [
    { table: 'instructions', by: 'id', keys: named.flatMap(({ servicerRef }) => idOf(servicerRef) ?? []) },
    { table: 'instructions', by: 'ref', keys: refs },
  ];
}

function rulesOver(books: Books): Rules {
  const begin = (context: Context): [Scope, Cascade] => {
    const { now, businessDay, directory, timetable, send, delegate } = context;
    const scope = { now, businessDay, directory, timetable, send, delegate, books };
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
      else if (content.kind === 'asset-status-change')
        receiveStatusChange(scope, { ...item, content }, cascade);
      else if (content.kind === 'cash-transfer') receiveCashTransfer(scope, sender, content, cascade);
      else throw new Error(`The depository takes no ${content.kind}.`);
      yield* cascade.run();
    },

    *obey(command: DepositoryCommand, context) {
      const [scope, cascade] = begin(context);
      const refusal = yield* obey(scope, command, cascade);
      if (refusal === undefined) yield* cascade.run();
      return refusal;
    },

    *fire(event, context) {
      const [scope, cascade] = begin(context);
      if (event === 'open') yield* changeStatusesDue(scope, cascade);
      else if (event === 'close') yield* closeDay(scope, cascade);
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
  hears: [
    'settlement-instruction',
    'cancellation-request',
    'modification-request',
    'asset-status-change',
    'cash-transfer',
  ],
  obeys: ['open-accounts', 'adjust-balances', 'cancel-instruction'],
  codeIn: ({ settings }) => settings.depository.code,
  timetable({ settings, poland }) {
    const { hours, rtgs, rtgsEuro, batches } = settings.depository;
    return new Timetable(poland, hours, [
      { at: hours.from, name: 'open' },
      ...[...new Set([rtgs.from, rtgsEuro.from])].map((at) => ({ at, name: 'rtgs-opening' })),
      ...batches.map(({ at, payments }) => ({ at, name: payments ? 'batch' : 'free-batch' })),
      { at: hours.to, name: 'close' },
    ]);
  },
  opening: ({ settings: { ccp } }) => ({
    kind: 'open-accounts',
    accounts: [{ participant: ccp.code, id: `${ccp.code}0001`, partialSettlement: true }],
    adjustments: [],
  }),
  open: (work, codes) => rulesOver(new Books(work, codes)),
};
