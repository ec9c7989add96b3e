import type { Instant } from '../../basics/dates.ts';
import { Timetable, type TimetableEntry } from '../../basics/timetable.ts';
import type { Directory } from '../../messages/directory.ts';
import type { DailyEvent } from '../departments.ts';
import type { Steps } from '../institution.ts';
import type { Scope } from './books.ts';
import { closeAccounts } from './custody/accounts.ts';
import { changeStatusesDue } from './custody/asset-status.ts';
import { runStandingOrders } from './custody/standing-orders.ts';
import { billPenalties, orderDailyPenaltyReports } from './discipline/billing.ts';
import { advanceBuyIns } from './discipline/buy-ins.ts';
import { assessFails, CUT_OFFS, timeOf } from './discipline/fails.ts';
import { advanceEventsAtClose, payEventsDue } from './events/progress.ts';
import { accrue, closeFinancingDay, openWaitingRepos, revalueAll } from './financing/agreements.ts';
import { lendAutomatically } from './financing/automatic.ts';
import { closeDay } from './lifecycle/end-of-day.ts';
import { orderDailyStatements } from './reporting/queries.ts';
import { findMissingReports } from './reporting/reconciliation.ts';
import { remindOfTreasuryReports } from './reporting/treasury.ts';
import { retireReports } from './reporting/verdicts.ts';
import { runBatch } from './settlement/batch.ts';
import { isDue, runCascade, touch } from './settlement/rtgs.ts';

/**
 * On a Polish holiday on which TARGET is open, the depository processes the clearing house's messages, because its euro
 * must move. Members' messages wait for the next business day.
 */
export class DepositoryTimetable extends Timetable {
  readonly #euro: Timetable;

  constructor({ poland, target, settings }: Directory, entries: readonly TimetableEntry[]) {
    super(poland, settings.depository.hours, entries);
    this.#euro = new Timetable(target, settings.depository.hours, []);
  }

  override hearsFrom(instant: Instant): Instant {
    return Math.min(this.openFrom(instant), this.#euro.openFrom(instant));
  }
}

function* openDay(scope: Scope): Steps {
  accrue(scope);
  yield* payEventsDue(scope);
  yield* revalueAll(scope);
  closeAccounts(scope);
  billPenalties(scope);
  yield* advanceBuyIns(scope);
  yield* changeStatusesDue(scope);
  yield* runStandingOrders(scope);
  remindOfTreasuryReports(scope);
}

function* openRtgs(scope: Scope): Steps {
  const { books } = scope;
  const due = books.select(
    (side) =>
      side.system === 'rtgs' && side.movement === 'deliver' && side.status !== 'NMAT' && isDue(scope, side),
  );
  for (const id of due) {
    touch(scope, books.instructions.require(id));
    yield;
  }
}

/** What automatic loans bring gets a second chance in the same batch. */
function* runBatchWithLoans(scope: Scope, payments: boolean): Steps {
  if (payments) openWaitingRepos(scope);
  yield* runBatch(scope, payments);
  if (payments && (yield* lendAutomatically(scope))) yield* runBatch(scope, payments);
}

function* endDay(scope: Scope): Steps {
  yield* closeDay(scope);
  yield* closeFinancingDay(scope);
  yield* runCascade(scope);
  yield* advanceEventsAtClose(scope);
  retireReports(scope);
  orderDailyStatements(scope);
  orderDailyPenaltyReports(scope);
  scope.books.work.next('days closed');
}

export function eventsOfDay(directory: Directory): DailyEvent<Scope>[] {
  const { settings, participants } = directory;
  const { hours, rtgs, rtgsEuro, batches, reportCutOffs } = settings.depository;
  const expectsReports = [...participants.values()].some(({ reports }) => reports?.balances === 'required');
  return [
    { at: hours.from, name: 'open', run: openDay },
    ...[...new Set([rtgs.from, rtgsEuro.from])].map((at) => ({ at, name: 'rtgs-opening', run: openRtgs })),
    ...batches.map(({ at, payments }) => ({
      at,
      name: payments ? 'batch' : 'free-batch',
      run: (scope: Scope) => runBatchWithLoans(scope, payments),
    })),
    ...CUT_OFFS.map((name) => ({
      at: timeOf(directory, name),
      name,
      run: (scope: Scope) => assessFails(scope, name),
    })),
    ...(expectsReports ? [{ at: reportCutOffs.to, name: 'report-cut-off', run: findMissingReports }] : []),
    { at: hours.to, name: 'close', run: endDay },
  ];
}
