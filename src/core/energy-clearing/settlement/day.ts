import { addDays } from '../../../basics/dates.ts';
import { daysFrom, timeOn } from '../../../basics/delivery.ts';
import { total } from '../../../basics/lists.ts';
import { recordFigure, type Scope } from '../books.ts';
import { restateSettlementMargin } from '../margins/margins.ts';
import { releaseOrder } from '../orders.ts';
import { publishIndex } from '../prices/podeek.ts';
import { fixSettlementPrices } from '../prices/settlement-price.ts';
import { endOfMonth, seriesOf } from '../series.ts';
import { TIMES } from '../timetable.ts';
import { netsOn, notifyDelivery } from './deliveries.ts';
import { invoiceDeliveries } from './invoices.ts';
import { payWhatIsDue, planPayment } from './payments.ts';

/** Each day since the last business day is settled by itself. Its debit is paid out of the margin that was blocked for it. */
export function settle(scope: Scope): void {
  const { books, directory, businessDay: today, now } = scope;
  const days = daysFrom(addDays(directory.poland.addBusinessDays(today, -1), 1), today);
  for (const account of books.accounts.inOrder()) {
    const { member } = account;
    const nets = days.flatMap((day) => netsOn(scope, member, day));
    if (nets.length === 0) continue;
    for (const net of nets) {
      const { day, client, value, steps } = net;
      recordFigure(scope, {
        member,
        kind: 'settlement',
        subject: client ? `${day} ${client}` : day,
        value,
        steps,
      });
      invoiceDeliveries(scope, member, net);
      planPayment(scope, { member, client, purpose: 'delivery', subject: day, amount: value, dueOn: today });
    }
    const feeVolume =
      account.feeVolume +
      total(
        nets.flatMap(({ deliveries }) => deliveries),
        ({ volume }) => volume,
      );
    books.accounts.put({ ...account, feeVolume });
    restateSettlementMargin(scope, member);
    books.agenda.book(now, timeOn(endOfMonth(today), TIMES.monthEnd), 'invoice-month');
  }
  for (const position of books.positions.inOrder())
    if (seriesOf(position.series).to <= today)
      books.positions.put({ ...position, goods: 0n, supplementary: 0n, status: 'delivered' });
  payWhatIsDue(scope);
}

/** Trading for tomorrow is over: its index and the settlement prices are fixed, and its delivery is notified. */
export function endTrading(scope: Scope): void {
  const tomorrow = addDays(scope.businessDay, 1);
  for (const order of scope.books.orders.inOrder())
    if (seriesOf(order.series).from <= tomorrow)
      releaseOrder(scope, order, 'Trading in its series has ended.');
  publishIndex(scope, tomorrow);
  fixSettlementPrices(scope);
  notifyDelivery(scope, tomorrow);
}
