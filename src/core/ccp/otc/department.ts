import { contentsOf } from '../../../messages/commands.ts';
import type { Department, TaskRule } from '../../departments.ts';
import { recallBy, type Refusal, type Steps } from '../../institution.ts';
import type { Scope } from '../books.ts';
import { requiredOf } from '../collateral/register.ts';
import { otcMembers } from './accounts.ts';
import { advanceAuctions } from './auctions.ts';
import { OTC_DEALS } from './books.ts';
import { bookNextDay } from './calendar.ts';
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

/**
 * A session or a valuation that was parked at its own time is not run late. The next one of its kind makes up for it.
 */
const daily = (run: (scope: Scope) => Steps): TaskRule<Scope> =>
  function* (scope, _subject, at) {
    if (at === scope.now) yield* run(scope);
    if (hasBusiness(scope)) bookNextDay(scope);
  };

export const OTC_TASKS = {
  'otc-auction-deadline': advanceAuctions,
  'otc-session': daily(function* (scope) {
    runSession(scope);
    yield* retryQueue(scope);
  }),
  'otc-valuation': daily(endOfDay),
};

/** More margin collateral frees the initial deposit, and may be what a queued deal waits for. */
export function* followCollateral(scope: Scope): Steps {
  for (const member of otcMembers(scope)) requireMargin(scope, member);
  yield* retryQueue(scope);
}

/** New market data may be what a queued deal waits for. */
function* thenRetry(scope: Scope, refusal: Refusal): Steps<Refusal> {
  if (refusal === undefined) yield* retryQueue(scope);
  return refusal;
}

/** Clears interest-rate derivatives. */
export const otc: Department<Scope> = {
  accepts: { 'clearing-request': receiveDeal, 'otc-request': receiveRequest },
  hears: { 'cash-transfer-status': hearPayment },
  obeys: {
    'load-rates': (scope, command) => thenRetry(scope, loadRates(scope, command)),
    'load-rate-history': (scope, command) => thenRetry(scope, loadHistory(scope, command)),
    'port-otc-positions': port,
    'adjust-otc-settlement': adjustByOperator,
    'auction-otc-portfolio': auctionPortfolio,
    'cover-otc-default': coverDefault,
    'retry-otc': (scope) => {
      runSession(scope);
      if (hasBusiness(scope)) bookNextDay(scope);
      return thenRetry(scope, undefined);
    },
  },
  recall(items) {
    const dealIds = contentsOf(items, 'clearing-request').map(({ dealId }) => dealId);
    return [recallBy(OTC_DEALS, 'dealId', dealIds)];
  },
};
