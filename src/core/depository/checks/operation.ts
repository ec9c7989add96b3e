import { type Day, isDay } from '../../../basics/dates.ts';
import { rowByOperation, rowByType } from '../../../messages/operations.ts';
import type { SettlementInstruction } from '../../../messages/settlement.ts';
import type { Scope } from '../books.ts';
import { bookable } from './assets.ts';
import { type Checked, Rejection } from '../../rejection.ts';

export const ISO_TRANSACTION_TYPES = new Set(
  `AUTO BIYI BSBK BYIY CLAI CNCB COLI COLO CONV CORP ETFT FCTA INSP ISSU MKDW MKUP NETT NSYN OWNE OWNI PAIR PLAC PORT
   REAL REDI REDM RELE REPU RODE RVPO SBBK SBRE SECB SECL SLRE SUBS SWIF SWIT SYND TBAC TRAD TRPO TRVO TURN`.split(
    /\s+/,
  ),
);
const REPO_RATE_TYPES = ['FIXE', 'FORF', 'VARI'];

export interface Operation {
  readonly transactionType: string;
  /** Given where the transaction type does not already say it. */
  readonly tradingMode: string | undefined;
  /** OPEN or CLOS, for the legs of a repo or a sell/buy-back. */
  readonly phase: string | undefined;
}

export function checkOperation({ books }: Scope, message: SettlementInstruction): Checked<Operation> {
  const { operations } = books.codes;
  const { operation, transactionType, tradingMode, phase } = message;
  const row = operation === undefined ? rowByType(operations, message) : rowByOperation(operations, message);
  const codes = [operation, tradingMode, phase].filter(Boolean).join(' ');
  if (row?.replacedBy)
    return new Rejection('D005', `The codes ${codes} are no longer used. Use ${row.replacedBy}.`);
  if (operation !== undefined && !row) {
    const known = operations.some((candidate) => candidate.operation === operation);
    return known
      ? new Rejection('D005', `The codes ${codes} do not go together.`)
      : new Rejection('R006', `The operation ${operation} is not known.`);
  }
  const type = row?.type ?? transactionType;
  if (type === undefined || !ISO_TRANSACTION_TYPES.has(type))
    return new Rejection('D032', `The transaction type ${type ?? ''} is not known.`);
  const implied = row?.phase === '-' ? undefined : row?.phase;
  if (implied && phase && phase !== implied) {
    return new Rejection('D005', `${type} on this side is the phase ${implied}, not ${phase}.`);
  }
  return {
    transactionType: type === 'BYIY' ? 'BIYI' : type,
    tradingMode: row?.mode ? undefined : tradingMode,
    phase: implied,
  };
}

export function checkRepoTerms(
  { directory }: Scope,
  message: SettlementInstruction,
  { phase }: Operation,
  settlementDate: Day,
): Rejection | undefined {
  const { repoType, closingDate, repoRateType, repoRate, closingAmount, premium, amount } = message;
  if (repoType !== undefined) {
    if (!/^(R[1-4]|T3R)$/.test(repoType))
      return new Rejection('TR02', `The repo type ${repoType} is not known.`);
    return new Rejection(
      'D009',
      `Repo types such as ${repoType} are no longer used. Use RE with mode ZR (repo) or ZB (sell/buy-back).`,
    );
  }
  if ((closingDate ?? repoRateType ?? repoRate ?? closingAmount ?? premium) === undefined) return undefined;
  if (phase === undefined) return new Rejection('TR01', 'Only a repo or a sell/buy-back has repo terms.');
  if (phase === 'CLOS' && (closingDate ?? closingAmount))
    return new Rejection('TR11', 'A closing leg has no closing date or closing amount.');
  if (repoRateType && !REPO_RATE_TYPES.includes(repoRateType))
    return new Rejection('TR03', `The rate type must be one of ${REPO_RATE_TYPES.join(', ')}.`);
  for (const money of [closingAmount, premium]) {
    if (money && amount && money.currency !== amount.currency)
      return new Rejection('TR10', `The repo terms must be in ${amount.currency}.`);
    if (money && bookable(money) === undefined)
      return new Rejection('P012', `The amount ${money.value} has more than 12 digits or 2 decimals.`);
  }
  if (closingDate === undefined) return undefined;
  const calendars = [directory.poland, directory.currencyCalendar(amount?.currency ?? '')];
  if (!isDay(closingDate) || calendars.some((calendar) => !calendar.isBusinessDay(closingDate))) {
    return new Rejection('TR04', `The closing date ${closingDate} is not a settlement day.`);
  }
  return settlementDate >= closingDate
    ? new Rejection('TR07', `The closing date ${closingDate} must be after the settlement date.`)
    : undefined;
}
