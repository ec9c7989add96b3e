import type { Day } from '../../basics/dates.ts';
import type { MarketName } from '../../messages/energy/exchange.ts';
import type { Table } from '../unit-of-work.ts';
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

/** What belongs to a day that is over leaves memory. */
export function closeDay({ books }: Scope, day: Day): void {
  const close = <Row extends { day: Day; closed: boolean }>(table: Table<string, Row>): void => {
    for (const row of table.inOrder()) if (row.day === day) table.put({ ...row, closed: true });
  };
  close(books.quotes);
  close(books.schedules);
  close(books.capacities);
  close(books.idaRuns);
}
