import type { Day } from '../../basics/dates.ts';
import type { MarketName } from '../../messages/energy/exchange/markets.ts';
import { closeRows } from '../delivery/days.ts';
import type { Scope } from './books.ts';
import { chargeFees } from './clearing/accrual.ts';
import { deliver } from './registry/delivery.ts';

/** The day's trades are settled: their fees are charged, and rights and allowances change hands. */
export function settleDay(scope: Scope): void {
  for (const accrual of scope.books.accruals.inOrder()) chargeFees(scope, accrual);
  deliver(scope);
}

export function publishResults(scope: Scope, subject: string): void {
  const [market, day = ''] = subject.split(' ');
  scope.delegate({ kind: 'exchange-results-request', market: market as MarketName, day });
}

export function closeDay({ books }: Scope, day: Day): void {
  closeRows(books.quotes, day);
  closeRows(books.schedules, day);
  closeRows(books.capacities, day);
  closeRows(books.idaRuns, day);
}
