import { statusOf } from '../../../messages/settlement.ts';
import type { Instant } from '../../../basics/dates.ts';
import type { ReportFault } from '../../../messages/reports.ts';
import type { Scope } from '../books.ts';

/** A member's report to the depository, and what became of it. */
export interface Report {
  readonly id: number;
  readonly type: 'balances' | 'treasury';
  readonly participant: string;
  /** Not given for a report that never came. */
  readonly ref: string | undefined;
  /** A day or a month. */
  readonly period: string;
  readonly account: string | undefined;
  readonly at: Instant;
  /** WAIT while the clerk compares it with the books. */
  readonly status: 'WAIT' | 'PACK' | 'COMP' | 'REJT' | 'RMDR';
  readonly reason: string | undefined;
  readonly faults: readonly ReportFault[] | undefined;
  /** It stands for its period, until it is replaced or the period is over. */
  readonly current: boolean;
}

export const reportKey = ({
  type,
  participant,
  account,
}: Pick<Report, 'type' | 'participant' | 'account'>): string => `${type} ${participant} ${account ?? ''}`;

type Subject = Pick<Report, 'type' | 'participant' | 'ref' | 'period' | 'account'>;
export type Verdict = Pick<Report, 'status' | 'current'> &
  Partial<Pick<Report, 'reason' | 'faults'>> & { text?: string };

/** So many are listed in the answer. */
const MOST_FAULTS = 1000;

export function tell(
  scope: Scope,
  { type, participant, ref: relatedRef, period, account }: Subject,
  { status, reason, text, faults }: Omit<Verdict, 'current'>,
): void {
  const statuses = statusOf(status, reason, text);
  if (type === 'treasury')
    scope.send(participant, {
      kind: 'treasury-report-status',
      relatedRef,
      month: period,
      statuses,
      faults: faults && [...faults],
    });
  else
    scope.send(participant, {
      kind: 'balance-report-status',
      relatedRef,
      date: period,
      account,
      statuses,
      faults: faults?.map((fault) => ({ ...fault, account: account ?? '' })),
    });
}

/** Records a verdict on a new report or a known one, and tells the member unless there is none yet. */
export function decide(scope: Scope, subject: Subject & Partial<Report>, verdict: Verdict): Report {
  const { reports, work } = scope.books;
  const { id = work.next('report'), type, participant, ref, period, account, at = scope.now } = subject;
  const [{ status, reason, current }, faults] = [verdict, verdict.faults?.slice(0, MOST_FAULTS)];
  if (status !== 'WAIT') tell(scope, subject, { ...verdict, faults });
  return reports.put({ id, type, participant, ref, period, account, at, status, reason, faults, current });
}

export function rejectedFor(faults: readonly ReportFault[]): Verdict {
  const [first] = faults;
  return {
    status: 'REJT',
    reason: first?.code,
    text: first && `${first.isin}: ${first.text ?? ''}`,
    faults,
    current: true,
  };
}
