import { aroundTheClock } from '../../basics/timetable.ts';
import type { Message } from '../../messages/message.ts';
import type { Context, Institution, Rules } from '../institution.ts';
import { Books, type Scope } from './books.ts';
import { collectDebits, invoiceWeek, payCredits, setCreditsAside } from './clearing/week.ts';
import { type Directive, obey } from './commands.ts';
import { closeDay, publishResults, settleDay } from './day.ts';
import { cancelIdaOrder, enterIdaOrder } from './ida/orders.ts';
import { closeGate, finalise, receiveAnswer } from './ida/session.ts';
import { sessionsUnder } from './markets/sessions.ts';
import { acceptDeals } from './off-session/acceptance.ts';
import { changeDeal, enterDeal } from './off-session/deals.ts';
import { mergeLine, receiveRegistryRequest, transferOut } from './registry/registry.ts';
import type { Rejection } from '../rejection.ts';
import { notifySchedules, receiveGridReply } from './schedules/notification.ts';
import { reallocate } from './schedules/schedules.ts';
import { closePositions, movePositions, obeyGrid } from './schedules/suspended-units.ts';
import { changeOrder } from './trading/changes.ts';
import { enterOrder } from './trading/entry.ts';
import { endPhase, expireOrders, startPhase } from './trading/phases.ts';
import { endRestriction } from './trading/suspension.ts';

const TASK_RULES = {
  'end-phase': endPhase,
  'expire-orders': expireOrders,
  'end-restriction': endRestriction,
  'start-phase': startPhase,
  'accept-deals': acceptDeals,
  'close-ida': closeGate,
  'finalise-ida': finalise,
  'close-positions': closePositions,
  'move-positions': movePositions,
  'notify-schedules': notifySchedules,
  'publish-results': publishResults,
  'settle-day': settleDay,
  'merge-line': mergeLine,
  'transfer-out': transferOut,
  'invoice-week': invoiceWeek,
  'collect-debits': collectDebits,
  'set-credits-aside': setCreditsAside,
  'pay-credits': payCredits,
  'close-day': closeDay,
};

function receive(scope: Scope, sender: string, message: Message): Rejection | undefined {
  if (message.kind === 'exchange-order') return enterOrder(scope, sender, message);
  if (message.kind === 'exchange-order-change') return changeOrder(scope, sender, message);
  if (message.kind === 'off-session-order') return enterDeal(scope, sender, message);
  if (message.kind === 'off-session-change') return changeDeal(scope, sender, message);
  if (message.kind === 'registry-request') return receiveRegistryRequest(scope, sender, message);
  if (message.kind === 'schedule-reallocation') return reallocate(scope, sender, message);
  if (message.kind === 'ida-order') return enterIdaOrder(scope, sender, message);
  if (message.kind === 'ida-cancellation') return cancelIdaOrder(scope, sender, message);
  if (message.kind === 'ida-answer') receiveAnswer(scope, message);
  else if (message.kind === 'grid-restriction') obeyGrid(scope, message);
  else if (message.kind === 'notification-accepted' || message.kind === 'notification-refused')
    receiveGridReply(scope, message);
  else throw new Error(`The exchange takes no ${message.kind}.`);
  return undefined;
}

function rulesOver(books: Books): Rules {
  const scopeOf = ({ now, businessDay, directory, timetable, send, delegate }: Context): Scope => {
    const [settings, sessions] = [directory.settings.exchange, sessionsUnder(directory.poland)];
    return { now, businessDay, directory, timetable, send, delegate, books, settings, sessions };
  };
  return {
    *receive({ sender, content }, context) {
      const rejection = receive(scopeOf(context), sender, content);
      if (rejection) {
        const { code: reason, text } = rejection;
        context.send(sender, {
          kind: 'exchange-reply',
          relatedRef: content.ref,
          status: 'REJT',
          reason,
          text,
        });
      }
      books.ledger.assertCovered();
      yield;
    },

    *obey(command: Directive, context) {
      const refusal = obey(scopeOf(context), command);
      books.ledger.assertCovered();
      yield;
      return refusal;
    },

    *fire(_event, context) {
      yield* books.agenda.carryOut(scopeOf(context), TASK_RULES);
      books.ledger.assertCovered();
    },

    recall(items) {
      const keys = items.flatMap(({ content }) =>
        content.kind === 'issue-certificate' ? content.certificate : [],
      );
      return [{ table: 'exchange_registry', by: 'certificate', keys }];
    },

    alarmAfter: (time) => books.agenda.nextAfter(time),
  };
}

/** TGE: power, property rights and emission allowances, and their weekly clearing. */
export const exchange: Institution = {
  name: 'exchange',
  accepts: [
    'exchange-order',
    'exchange-order-change',
    'off-session-order',
    'off-session-change',
    'registry-request',
    'schedule-reallocation',
    'ida-order',
    'ida-cancellation',
  ],
  hears: ['ida-answer', 'grid-restriction', 'notification-accepted', 'notification-refused'],
  obeys: [
    'open-exchange-accounts',
    'move-exchange-cash',
    'change-registry',
    'issue-certificate',
    'buy-in',
    'suspend-trading',
    'resume-trading',
    'cancel-session',
    'add-entry-phase',
    'cancel-exchange-order',
    'offer-capacity',
    'place-priority-orders',
    'cancel-ida',
    'cancel-ida-block',
  ],
  codeIn: ({ settings }) => settings.exchange.code,
  timetable: () => aroundTheClock(),
  opening({ settings }) {
    const members = settings.exchange.members.map(({ code, cash, holdings }) => ({ code, cash, holdings }));
    return members.length > 0 ? { kind: 'open-exchange-accounts', members } : undefined;
  },
  open: (work) => rulesOver(new Books(work)),
};
