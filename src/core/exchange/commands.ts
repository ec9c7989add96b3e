import { hundredths } from '../../basics/decimal.ts';
import type { ExchangeCommand } from '../../messages/energy/exchange/index.ts';
import type { IdaCommand } from '../../messages/energy/ida.ts';
import type { CommandOf, Refusal } from '../institution.ts';
import type { Scope } from './books.ts';
import { moveCash } from './clearing/week.ts';
import { placePriorityOrders } from './ida/orders.ts';
import { cancelAuction, cancelBlock } from './ida/session.ts';
import { offerCapacity } from './intraday/cross-border-auction.ts';
import { instrumentOf } from './markets/instruments.ts';
import { memberOf } from './members.ts';
import { buyIn } from './off-session/acceptance.ts';
import { changeRegistry, credit, issueCertificate } from './registry/registry.ts';
import { Rejection } from '../rejection.ts';
import { recheckMember } from './trading/phases.ts';
import { withdraw } from './trading/placing.ts';
import { addEntryPhase, cancelSession, resumeTrading, suspendTrading } from './trading/suspension.ts';

export type Directive = ExchangeCommand | IdaCommand;

function openAccounts(scope: Scope, { members }: CommandOf<'open-exchange-accounts'>): undefined {
  for (const { code, cash, holdings } of members) {
    if (scope.books.work.count(`opened ${code}`) > 0) continue;
    scope.books.work.next(`opened ${code}`);
    moveCash(scope, code, cash);
    for (const [line, quantity] of Object.entries(holdings))
      credit(scope, code, instrumentOf(line), hundredths(quantity), 'opening');
  }
}

function cancelOrder(scope: Scope, orderId: number, reason: string): string | undefined {
  const order = scope.books.orders.table.get(orderId);
  if (!order) return `There is no open order ${orderId}.`;
  withdraw(scope, order, new Rejection('EOPR', reason));
  return undefined;
}

function changeCover(scope: Scope, member: string, change: () => string | undefined): string | undefined {
  const refusal = memberOf(scope, member) ? change() : `${member} is not a member of the exchange.`;
  if (!refusal) recheckMember(scope, member);
  return refusal;
}

export function obey(scope: Scope, command: Directive): Refusal {
  switch (command.kind) {
    case 'open-exchange-accounts':
      openAccounts(scope, command);
      return undefined;
    case 'move-exchange-cash':
      return changeCover(scope, command.member, () => moveCash(scope, command.member, command.amount));
    case 'change-registry':
      return changeCover(scope, command.member, () => changeRegistry(scope, command));
    case 'issue-certificate':
      return issueCertificate(scope, command);
    case 'buy-in':
      return buyIn(scope, command);
    case 'suspend-trading':
      return suspendTrading(scope, command);
    case 'resume-trading':
      return resumeTrading(scope, command);
    case 'cancel-session':
      cancelSession(scope, command);
      return undefined;
    case 'add-entry-phase':
      return addEntryPhase(scope, command);
    case 'cancel-exchange-order':
      return cancelOrder(scope, command.orderId, command.reason);
    case 'offer-capacity':
      return offerCapacity(scope, command.offers);
    case 'place-priority-orders':
      return placePriorityOrders(scope, command);
    case 'cancel-ida':
      return cancelAuction(scope, command, command.reason);
    case 'cancel-ida-block':
      return cancelBlock(scope, command.orderId, command.reason);
  }
}
