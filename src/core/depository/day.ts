import type { Instant } from '../../basics/dates.ts';
import { Timetable, type TimetableEntry } from '../../basics/timetable.ts';
import type { Directory } from '../../messages/directory.ts';
import { ALARM, type Steps } from '../institution.ts';
import type { Scope } from './books.ts';
import { closeAccounts } from './custody/accounts.ts';
import { changeStatusesDue } from './custody/asset-status.ts';
import { runStandingOrders } from './custody/standing-orders.ts';
import { billPenalties, orderDailyPenaltyReports } from './discipline/billing.ts';
import { advanceBuyIns } from './discipline/buy-ins.ts';
import { assessFails, CUT_OFFS, timeOf } from './discipline/fails.ts';
import { advanceEventsAtClose, advanceEventsDue, payEventsDue } from './events/progress.ts';
import { closeDay } from './lifecycle/end-of-day.ts';
import { orderDailyStatements } from './reporting/queries.ts';
import { findMissingReports } from './reporting/reconciliation.ts';
import { remindOfTreasuryReports } from './reporting/treasury.ts';
import { retireReports } from './reporting/verdicts.ts';
import { runBatch } from './settlement/batch.ts';
import { type Cascade, isDue } from './settlement/rtgs.ts';

/** On a Polish holiday on which TARGET is open, it hears the clearing house, whose euro must move. Members wait. */
class DepositoryTimetable extends Timetable {
  readonly #euro: Timetable;

  constructor({ poland, target, settings }: Directory, entries: readonly TimetableEntry[]) {
    super(poland, settings.depository.hours, entries);
    this.#euro = new Timetable(target, settings.depository.hours, []);
  }

  override hearsFrom(instant: Instant): Instant {
    return Math.min(this.openFrom(instant), this.#euro.openFrom(instant));
  }
}

export function timetableOf(directory: Directory): Timetable {
  const { settings, participants } = directory;
  const { hours, rtgs, rtgsEuro, batches, reportCutOffs } = settings.depository;
  const expectsReports = [...participants.values()].some(({ reports }) => reports?.balances === 'required');
  return new DepositoryTimetable(directory, [
    { at: hours.from, name: 'open' },
    ...[...new Set([rtgs.from, rtgsEuro.from])].map((at) => ({ at, name: 'rtgs-opening' })),
    ...batches.map(({ at, payments }) => ({ at, name: payments ? 'batch' : 'free-batch' })),
    ...CUT_OFFS.map((name) => ({ at: timeOf(directory, name), name })),
    ...(expectsReports ? [{ at: reportCutOffs.to, name: 'report-cut-off' }] : []),
    { at: hours.to, name: 'close' },
  ]);
}

/** What each event of the timetable does. */
export const EVENTS: Readonly<Record<string, (scope: Scope, cascade: Cascade) => Steps>> = {
  *open(scope, cascade) {
    yield* payEventsDue(scope, cascade);
    closeAccounts(scope);
    billPenalties(scope, cascade);
    yield* advanceBuyIns(scope, cascade);
    yield* changeStatusesDue(scope, cascade);
    yield* runStandingOrders(scope, cascade);
    remindOfTreasuryReports(scope);
  },
  *'rtgs-opening'(scope, cascade) {
    const { books } = scope;
    const due = books.select(
      (side) =>
        side.system === 'rtgs' && side.movement === 'deliver' && side.status !== 'NMAT' && isDue(scope, side),
    );
    for (const id of due) {
      cascade.touch(books.instructions.require(id));
      yield;
    }
  },
  batch: (scope, cascade) => runBatch(scope, true, cascade),
  'free-batch': (scope, cascade) => runBatch(scope, false, cascade),
  ...Object.fromEntries(CUT_OFFS.map((name) => [name, (scope: Scope) => assessFails(scope, name)])),
  [ALARM]: advanceEventsDue,
  'report-cut-off': findMissingReports,
  *close(scope, cascade) {
    yield* closeDay(scope, cascade);
    yield* cascade.run();
    yield* advanceEventsAtClose(scope);
    retireReports(scope);
    orderDailyStatements(scope);
    orderDailyPenaltyReports(scope);
    scope.books.work.next('days closed');
  },
};
