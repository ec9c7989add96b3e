import { contentsOf } from '../../messages/commands.ts';
import type { Message } from '../../messages/message.ts';
import { defineInstitution, type Department } from '../departments.ts';
import { recallBy } from '../institution.ts';
import { Books, type Scope } from './books.ts';
import { noteEuroRate } from './clearing/euro.ts';
import { collectDebits, invoiceWeek, moveCash, payCredits, setCreditsAside } from './clearing/week.ts';
import { cancelOrder, changingCover, openAccounts } from './commands.ts';
import { closeDay, publishResults, settleDay } from './day.ts';
import { GRID_REPLIES } from './day-ahead/grid-replies.ts';
import { reportResults, reportVerdict } from './day-ahead/reports.ts';
import { cancelIdaOrder, enterIdaOrder } from './ida/orders.ts';
import { loadPublishedPrices, placePriorityOrders } from './ida/own-orders.ts';
import { cancelAuction, cancelBlock, closeGate, finalise, receiveAnswer } from './ida/session.ts';
import { offerCapacity } from './intraday/cross-border-auction.ts';
import { sessionsUnder } from './markets/sessions.ts';
import { acceptDeals, buyIn } from './off-session/acceptance.ts';
import { changeDeal, enterDeal } from './off-session/deals.ts';
import {
  changeRegistry,
  issueCertificate,
  mergeLine,
  receiveRegistryRequest,
  transferOut,
} from './registry/registry.ts';
import type { Rejection } from '../rejection.ts';
import { REGISTRY_OPERATIONS } from './rows.ts';
import { notifySchedules, receiveGridReply } from './schedules/notification.ts';
import { reallocate } from './schedules/schedules.ts';
import { closePositions, movePositions, obeyGrid } from './schedules/suspended-units.ts';
import { changeOrder } from './trading/changes.ts';
import { enterOrder } from './trading/entry.ts';
import { endPhase, expireOrders, startPhase } from './trading/phases.ts';
import {
  addEntryPhase,
  cancelSession,
  endRestriction,
  resumeTrading,
  suspendTrading,
} from './trading/suspension.ts';

/**
 * The exchange's rules send their own answer when they accept a message, and return a rejection when they do not. This
 * sends that rejection.
 */
const rejecting =
  <Content extends Message>(
    rule: (scope: Scope, message: Content, member: string) => Rejection | undefined,
  ) =>
  (scope: Scope, message: Content, member: string): void => {
    const rejection = rule(scope, message, member);
    if (!rejection) return;
    const { code: reason, text } = rejection;
    scope.send(member, { kind: 'exchange-reply', relatedRef: message.ref, status: 'REJT', reason, text });
  };

const trading: Department<Scope> = {
  accepts: {
    'exchange-order': rejecting(enterOrder),
    'exchange-order-change': rejecting(changeOrder),
    'off-session-order': rejecting(enterDeal),
    'off-session-change': rejecting(changeDeal),
  },
  obeys: {
    'suspend-trading': suspendTrading,
    'resume-trading': resumeTrading,
    'cancel-session': cancelSession,
    'add-entry-phase': addEntryPhase,
    'cancel-exchange-order': cancelOrder,
    'offer-capacity': (scope, { offers }) => offerCapacity(scope, offers),
  },
};

const coupledAuctions: Department<Scope> = {
  accepts: { 'ida-order': rejecting(enterIdaOrder), 'ida-cancellation': rejecting(cancelIdaOrder) },
  hears: { 'ida-answer': receiveAnswer, ...GRID_REPLIES },
  obeys: {
    'place-priority-orders': placePriorityOrders,
    'load-published-prices': loadPublishedPrices,
    'cancel-ida': (scope, command) => cancelAuction(scope, command, command.reason),
    'cancel-ida-block': (scope, { orderId, reason }) => cancelBlock(scope, orderId, reason),
  },
};

const accounts: Department<Scope> = {
  accepts: { 'registry-request': rejecting(receiveRegistryRequest) },
  hears: { 'euro-rate': noteEuroRate },
  obeys: {
    'open-exchange-accounts': openAccounts,
    'move-exchange-cash': changingCover((scope, { member, amount }) => moveCash(scope, member, amount)),
    'change-registry': changingCover(changeRegistry),
    'issue-certificate': issueCertificate,
    'buy-in': buyIn,
  },
  recall(items) {
    const certificates = contentsOf(items, 'issue-certificate').map(({ certificate }) => certificate);
    return [recallBy(REGISTRY_OPERATIONS, 'ref', certificates, { action: 'issue' })];
  },
};

const schedules: Department<Scope> = {
  accepts: { 'schedule-reallocation': rejecting(reallocate) },
  hears: {
    'grid-restriction': obeyGrid,
    'notification-accepted': receiveGridReply,
    'notification-refused': receiveGridReply,
  },
};

/** TGE: power, property rights and emission allowances, and their weekly clearing. */
export const exchange = defineInstitution({
  name: 'exchange',
  codeIn: ({ settings }) => settings.exchange.code,
  departments: [trading, coupledAuctions, accounts, schedules],
  tasks: {
    'end-phase': endPhase,
    'expire-orders': expireOrders,
    'end-restriction': endRestriction,
    'start-phase': startPhase,
    'accept-deals': acceptDeals,
    'close-ida': closeGate,
    'report-coupling': reportResults,
    'uphold-coupling': reportVerdict,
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
  },
  opening({ settings }) {
    const members = settings.exchange.members.map(({ code, cash, holdings }) => ({ code, cash, holdings }));
    return members.length > 0 ? { kind: 'open-exchange-accounts', members } : undefined;
  },
  openBooks: (work) => new Books(work),
  scopeOf({ now, businessDay, directory, timetable, send, delegate }, books) {
    const settings = directory.settings.exchange;
    const sessions = sessionsUnder(directory.poland);
    return { now, businessDay, directory, timetable, send, delegate, books, settings, sessions };
  },
  conclude({ books }: Scope) {
    books.ledger.assertCovered();
  },
});
