import type { Refusal, Steps } from '../../institution.ts';
import type { Scope } from '../books.ts';
import { requiredOf } from '../collateral/register.ts';
import type { Department } from '../department.ts';
import { otcMembers } from './accounts.ts';
import { advanceAuctions } from './auctions.ts';
import { alarmAfter, keepAwake, SESSION, VALUATION } from './calendar.ts';
import { auctionPortfolio, coverDefault } from './defaults.ts';
import { endOfDay } from './end-of-day.ts';
import { requireMargin } from './margin.ts';
import { loadHistory, loadRates } from './market.ts';
import { receiveDeal, retryQueue } from './novation.ts';
import { hearPayment, runSession } from './payments.ts';
import { receiveRequest } from './requests.ts';
import { adjustByOperator, port } from './transfers.ts';

function hasBusiness(scope: Scope): boolean {
  const { trades, deals, payments, adjustments } = scope.books.otc;
  return (
    [trades, deals, payments, adjustments].some((table) => [...table.values()].length > 0) ||
    otcMembers(scope).some((member) => requiredOf(scope, member, 'FOTC') > 0n)
  );
}

function* wake(scope: Scope): Steps {
  const { work } = scope.books;
  advanceAuctions(scope);
  if (work.count(SESSION) === scope.now) {
    runSession(scope);
    yield* retryQueue(scope);
  }
  if (work.count(VALUATION) === scope.now) yield* endOfDay(scope);
  if (hasBusiness(scope)) keepAwake(scope);
}

/** More margin collateral frees the initial deposit, and may be what a queued deal waits for. */
function* followsRegister(scope: Scope): Steps {
  for (const member of otcMembers(scope)) requireMargin(scope, member);
  yield* retryQueue(scope);
}

/** New market data may be what a queued deal waits for. */
function* thenRetry(scope: Scope, refusal: Refusal): Steps<Refusal> {
  if (refusal === undefined) yield* retryQueue(scope);
  return refusal;
}

/** Clears interest-rate derivatives. */
export const otc: Department = {
  accepts: { 'clearing-request': receiveDeal, 'otc-request': receiveRequest },
  hears: { 'cash-transfer-status': hearPayment },
  followsRegister,
  obeys: {
    'load-rates': (scope, command) => thenRetry(scope, loadRates(scope, command)),
    'load-rate-history': (scope, command) => thenRetry(scope, loadHistory(scope, command)),
    'port-otc-positions': port,
    'adjust-otc-settlement': adjustByOperator,
    'auction-otc-portfolio': auctionPortfolio,
    'cover-otc-default': coverDefault,
    'retry-otc': (scope) => {
      runSession(scope);
      if (hasBusiness(scope)) keepAwake(scope);
      return thenRetry(scope, undefined);
    },
  },

  alarm: { after: alarmAfter, run: wake },
  recall(items) {
    const keys = items.flatMap(({ content }) =>
      content.kind === 'clearing-request' ? [content.dealId] : [],
    );
    return keys.length > 0 ? [{ table: 'otc_deals', by: 'dealId', keys }] : [];
  },
};
