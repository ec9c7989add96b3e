import { type Day, warsawDay, warsawTime } from '../../../basics/dates.ts';
import type { BalanceReport, ReportedBalance, ReportFault } from '../../../messages/reports.ts';
import { versionOn } from '../../accounts/register.ts';
import type { Steps } from '../../institution.ts';
import { Rejection } from '../../rejection.ts';
import type { Scope } from '../books.ts';
import { marksOf } from './queries.ts';
import { type Report, reportKey } from './register.ts';
import { decide, rejectedFor, tell } from './report.ts';

/** The faults of form, and the code with which a report that had one is replaced. */
const REPLACED_FAULTY: Readonly<Record<string, string>> = { DT00: '31DT', RD01: '31D1', RD02: '31D2' };

const isFaulty = ({ reason = '' }: Report): boolean => Object.hasOwn(REPLACED_FAULTY, reason);
/** Each day's balances are reported on the next business day. */
const controlDay = ({ directory, businessDay }: Scope): Day =>
  directory.poland.addBusinessDays(businessDay, -1);

function checkSubject(
  scope: Scope,
  sender: string,
  { date, accounts }: BalanceReport,
): Rejection | undefined {
  const { directory, books } = scope;
  const participant = directory.participants.get(sender);
  const expected = controlDay(scope);
  const account = accounts[0]?.account ?? '';
  if (!participant) return new Rejection('R002', `${sender} is not a participant.`);
  if (participant.reports?.balances === 'excluded')
    return new Rejection('EX02', `${sender} is left out of the reconciliation.`);
  if (!directory.poland.isBusinessDay(date)) return new Rejection('C001', `${date} is not a business day.`);
  if (date !== expected)
    return new Rejection(date < expected ? 'C003' : 'C005', `Today's reports are for ${expected}.`);
  if (accounts.length > 1) return new Rejection('R003', 'Send one account a report.');
  const known = books.accounts.get(sender, account);
  if (!known?.formalId || (versionOn(known, date)?.state ?? 'closed') === 'closed')
    return new Rejection('R004', `${sender} had no account ${account} on ${date}.`);
  return participant.reports?.excludedAccounts?.includes(account)
    ? new Rejection('EX01', `${account} is left out of the reconciliation.`)
    : undefined;
}

function checkTime({ directory, now }: Scope, earlier: Report | undefined): Rejection | undefined {
  const { from: first, to: second } = directory.settings.depository.reportCutOffs;
  const time = warsawTime(now).slice(11, 16);
  if (time >= second) return new Rejection('C002', `No report is accepted from ${second} on.`);
  if (time < first || (earlier && isFaulty(earlier))) return undefined;
  return earlier
    ? new Rejection('C004', `From ${first} on, only a report with a fault of form can be replaced.`)
    : new Rejection('C006', `The report was due before ${first}.`);
}

function faultsOfForm({ directory }: Scope, balances: readonly ReportedBalance[]): ReportFault[] {
  const seen = new Set<string>();
  return balances.flatMap(({ isin, quantity, errorQuantity }) => {
    const instrument = directory.instruments.get(isin);
    if (!instrument) return { isin, code: 'RD01', text: 'It is not listed.' };
    if (seen.size === seen.add(isin).size) return { isin, code: 'RD02', text: 'It is reported twice.' };
    if (!quantity && !errorQuantity) return { isin, code: 'DT00', text: 'It has no quantity.' };
    const fits = quantity?.face
      ? instrument.type === 'debt'
      : !quantity || instrument.registeredIn === 'units';
    return fits
      ? []
      : { isin, code: 'DT00', text: `Give it in ${quantity?.face ? 'units' : 'face amount'}.` };
  });
}

function replacementCode(report: Report): string {
  return (
    REPLACED_FAULTY[report.reason ?? ''] ??
    (report.status === 'WAIT' ? '1000' : report.status === 'COMP' ? '1100' : '1200')
  );
}

export function receiveBalanceReport(scope: Scope, report: BalanceReport, sender: string): void {
  const { account = '', balances = [] } = report.accounts[0] ?? {};
  const subject = {
    type: 'balances',
    participant: sender,
    ref: report.ref,
    period: report.date,
    account,
  } as const;
  const earlier = scope.books.currentReports
    .get(reportKey(subject))
    .find(({ period }) => period === report.date);
  const refusal = checkSubject(scope, sender, report) ?? checkTime(scope, earlier);
  if (refusal) {
    decide(scope, subject, { status: 'REJT', reason: refusal.code, text: refusal.text, current: false });
    return;
  }
  if (earlier)
    decide(scope, earlier, {
      status: 'REJT',
      reason: replacementCode(earlier),
      text: `Replaced by ${report.ref}.`,
      current: false,
    });
  const faults = faultsOfForm(scope, balances);
  const { id } = decide(
    scope,
    subject,
    faults.length > 0 ? rejectedFor(faults) : { status: 'WAIT', current: true },
  );
  if (faults.length > 0) return;
  tell(scope, subject, { status: 'PACK' });
  scope.delegate({
    kind: 'report-to-compare',
    reportId: id,
    member: sender,
    marks: marksOf(scope),
    report: { type: 'balances', date: report.date, account, balances },
  });
}

/** At the second cut-off. On the market's first day there is no earlier one to report on. */
export function* findMissingReports(scope: Scope): Steps {
  const { books, directory } = scope;
  if (books.work.count('days closed') === 0) return;
  const period = directory.poland.addBusinessDays(warsawDay(scope.now), -1);
  for (const { code: participant, reports } of directory.participants.values()) {
    for (const account of reports?.balances === 'required'
      ? books.accounts.regularAccountsOf(participant)
      : []) {
      const subject = { type: 'balances', participant, ref: undefined, period, account: account.id } as const;
      const report = books.currentReports.get(reportKey(subject)).find((each) => each.period === period);
      const isExpected =
        (versionOn(account, period)?.state ?? 'closed') !== 'closed' &&
        !reports?.excludedAccounts?.includes(account.id);
      if (isExpected && (!report || isFaulty(report)))
        decide(scope, subject, {
          status: 'REJT',
          reason: 'S003',
          text: 'No correct report has come.',
          current: false,
        });
      yield;
    }
  }
}
