import type { DepositoryCommand, InboxItem } from '../../messages/commands.ts';
import type { Message } from '../../messages/message.ts';
import type { InstructionReference } from '../../messages/settlement.ts';
import type { Context, Institution, Recall, Rules, Steps } from '../institution.ts';
import { Books, type Scope } from './books.ts';
import { obey } from './commands.ts';
import { receiveAccountRequest } from './custody/accounts.ts';
import { receiveStatusChange } from './custody/asset-status.ts';
import { receiveCashTransfer } from './custody/cash-transfers.ts';
import { receiveStandingOrder } from './custody/standing-orders.ts';
import { EVENTS, timetableOf } from './day.ts';
import { hearBuyInResult, receiveBuyInRequest } from './discipline/buy-ins.ts';
import { receiveNarrative, receiveNotification, receiveWithdrawal } from './events/announcements.ts';
import { receiveDisclosure } from './events/disclosures.ts';
import { receiveElection, receiveElectionCancellation, retryElections } from './events/elections.ts';
import { notifyNewcomer } from './events/notices.ts';
import { hearNetsTransformed } from './events/transformation.ts';
import { receiveInstruction } from './lifecycle/acceptance.ts';
import { receiveCancellation } from './lifecycle/cancellation.ts';
import { receiveEnrichment } from './lifecycle/enrichment.ts';
import { receiveModification } from './lifecycle/modification.ts';
import { idOf } from './lifecycle/requests.ts';
import { receiveStatementRequest, receiveStatusQuery } from './reporting/queries.ts';
import { receiveBalanceReport } from './reporting/reconciliation.ts';
import { receiveTreasuryReport } from './reporting/treasury.ts';
import { receiveComparison } from './reporting/verdicts.ts';
import { Cascade } from './settlement/rtgs.ts';

function instructionsNamedBy({ content }: InboxItem): readonly InstructionReference[] {
  if (content.kind === 'cancellation-request' || content.kind === 'enrichment') return [content];
  if (content.kind === 'modification-request') return content.modifications;
  if (content.kind === 'status-query') return content.instructions ?? [];
  if (content.kind === 'buy-in-request') return [{ instructionRef: content.purchaseRef }];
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
    {
      table: 'corporate_actions',
      by: 'eventId',
      keys: items.flatMap(({ content }) => ('eventId' in content ? [content.eventId] : [])),
    },
    {
      table: 'penalties',
      by: 'id',
      keys: items.flatMap(({ content }) => (content.kind === 'amend-penalty' ? content.id : [])),
    },
    {
      table: 'penalties',
      by: 'price',
      keys: items.flatMap(({ content }) => (content.kind === 'set-prices' ? content.prices : [])),
    },
    {
      table: 'buy_ins',
      by: 'purchase',
      keys: items.flatMap(({ content }) =>
        content.kind === 'buy-in-request' ? (content.purchaseRef ?? []) : [],
      ),
    },
  ];
}

function* receive(scope: Scope, item: InboxItem<Message>, cascade: Cascade): Steps {
  const { content, sender } = item;
  if (content.kind === 'settlement-instruction') receiveInstruction(scope, { ...item, content }, cascade);
  else if (content.kind === 'cancellation-request') receiveCancellation(scope, sender, content, cascade);
  else if (content.kind === 'modification-request') receiveModification(scope, sender, content, cascade);
  else if (content.kind === 'enrichment') receiveEnrichment(scope, sender, content, cascade);
  else if (content.kind === 'asset-status-change') receiveStatusChange(scope, { ...item, content }, cascade);
  else if (content.kind === 'cash-transfer') receiveCashTransfer(scope, sender, content, cascade);
  else if (content.kind === 'account-request') receiveAccountRequest(scope, sender, content, cascade);
  else if (content.kind === 'standing-order-request') receiveStandingOrder(scope, sender, content, cascade);
  else if (content.kind === 'statement-request') receiveStatementRequest(scope, sender, content);
  else if (content.kind === 'status-query') yield* receiveStatusQuery(scope, sender, content);
  else if (content.kind === 'balance-report') receiveBalanceReport(scope, sender, content);
  else if (content.kind === 'treasury-report') receiveTreasuryReport(scope, sender, content);
  else if (content.kind === 'report-compared') receiveComparison(scope, content);
  else if (content.kind === 'event-notification') yield* receiveNotification(scope, sender, content);
  else if (content.kind === 'event-withdrawal') yield* receiveWithdrawal(scope, sender, content, cascade);
  else if (content.kind === 'event-narrative') receiveNarrative(scope, sender, content);
  else if (content.kind === 'election') receiveElection(scope, sender, content, cascade);
  else if (content.kind === 'election-cancellation')
    receiveElectionCancellation(scope, sender, content, cascade);
  else if (content.kind === 'disclosure') receiveDisclosure(scope, sender, content);
  else if (content.kind === 'buy-in-request') receiveBuyInRequest(scope, sender, content, cascade);
  else if (content.kind === 'buy-in-confirmation') hearBuyInResult(scope, content, cascade);
  else if (content.kind === 'nets-transformed') yield* hearNetsTransformed(scope, content, cascade);
  else throw new Error(`The depository takes no ${content.kind}.`);
}

/** Once nothing more settles, new holders hear of corporate actions, and their instructions get the rights they lacked. */
function* conclude(scope: Scope, cascade: Cascade): Steps {
  yield* cascade.run();
  for (const position of cascade.inEvents.values()) {
    if (scope.books.ledger.balance(position) > 0n) notifyNewcomer(scope, position.owner, position.asset);
    retryElections(scope, position);
    yield;
  }
}

function rulesOver(books: Books): Rules {
  const begin = (context: Context): [Scope, Cascade] => {
    const { now, businessDay, directory, timetable, send, delegate } = context;
    const scope = { now, businessDay, directory, timetable, send, delegate, books };
    return [scope, new Cascade(scope)];
  };
  return {
    recall,
    alarmAfter: (time) => books.events.alarmAfter(time),

    *receive(item, context) {
      const [scope, cascade] = begin(context);
      yield* receive(scope, item, cascade);
      yield* conclude(scope, cascade);
    },

    *obey(command: DepositoryCommand, context) {
      const [scope, cascade] = begin(context);
      const refusal = yield* obey(scope, command, cascade);
      if (refusal === undefined) yield* conclude(scope, cascade);
      return refusal;
    },

    *fire(event, context) {
      const [[scope, cascade], happen] = [begin(context), EVENTS[event]];
      if (!happen) throw new Error(`The depository has no event ${event}.`);
      yield* happen(scope, cascade);
      yield* conclude(scope, cascade);
    },
  };
}

const INSTRUCTING = [
  'settlement-instruction',
  'cancellation-request',
  'modification-request',
  'asset-status-change',
] as const;

/** KDPW: accounts, matching and settlement. */
export const depository: Institution = {
  name: 'depository',
  accepts: [
    ...INSTRUCTING,
    'enrichment',
    'account-request',
    'standing-order-request',
    'statement-request',
    'status-query',
    'balance-report',
    'treasury-report',
    'event-notification',
    'event-withdrawal',
    'event-narrative',
    'election',
    'election-cancellation',
    'disclosure',
    'buy-in-request',
  ],
  hears: [...INSTRUCTING, 'cash-transfer', 'report-compared', 'buy-in-confirmation', 'nets-transformed'],
  obeys: [
    'open-accounts',
    'adjust-balances',
    'cancel-instruction',
    'decide-late-election',
    'decide-disclosure',
    'set-prices',
    'amend-penalty',
  ],
  codeIn: ({ settings }) => settings.depository.code,
  timetable: timetableOf,
  opening: ({ settings: { ccp } }) => ({
    kind: 'open-accounts',
    accounts: [{ participant: ccp.code, id: `${ccp.code}0001`, partialSettlement: true }],
    adjustments: [],
  }),
  open: (work, codes) => rulesOver(new Books(work, codes)),
};
