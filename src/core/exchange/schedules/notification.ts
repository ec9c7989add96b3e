import { deliveryDay, quarterOf } from '../../../basics/delivery.ts';
import type { NotificationAccepted, NotificationRefused } from '../../../messages/energy/grid.ts';
import { notifyGrid } from '../../delivery/notification.ts';
import type { Scope } from '../books.ts';
import { isPeriodSuspended, isUnitSuspended } from '../restrictions.ts';
import type { Profile, Schedule } from '../rows.ts';
import { viewOfSchedule } from './schedules.ts';

/** Whatever the grid operator has suspended stays as it was last notified. */
function notifiable(scope: Scope, { day, unit, quantities, notified }: Schedule): Profile {
  const unitSuspended = isUnitSuspended(scope, unit, deliveryDay(day));
  return quantities.map((quantity, quarter) =>
    unitSuspended || isPeriodSuspended(scope, quarterOf(day, quarter))
      ? (notified?.[quarter] ?? 0)
      : quantity,
  );
}

/** Each member gets those of its schedules that have changed, and the grid operator the day's whole balance. */
export function notifySchedules(scope: Scope, subject: string): void {
  const [market, day = ''] = subject.split(' ');
  const { schedules } = scope.books;
  let changes = 0;
  for (const schedule of schedules.inOrder().filter((each) => each.market === market && each.day === day)) {
    const notified = notifiable(scope, schedule);
    const isNew = notified.some((quantity, quarter) => quantity !== (schedule.notified?.[quarter] ?? 0));
    const isWhole = notified.every((quantity, quarter) => quantity === schedule.quantities[quarter]);
    schedules.put({ ...schedule, notified });
    changes += Number(isNew);
    const outcome = isWhole ? { status: 'NTFD' } : { status: 'HELD', reason: 'EUNT' };
    if (isNew || !isWhole)
      scope.send(schedule.member, {
        kind: 'work-schedule',
        ...outcome,
        ...viewOfSchedule(schedule, notified),
      });
  }
  const all = schedules
    .inOrder()
    .flatMap(({ unit, notified, ...key }) =>
      key.day === day && notified ? [{ unit, quantities: notified }] : [],
    );
  if (changes > 0) notifyGrid(scope.books.work, scope, scope.settings.code, day, all);
}

/** Passes the grid operator's answer on to the members whose schedules it concerns. */
export function receiveGridReply(scope: Scope, reply: NotificationAccepted | NotificationRefused): void {
  const { day } = reply;
  const notified = scope.books.schedules
    .inOrder()
    .filter((schedule) => schedule.day === day && schedule.notified);
  for (const { member, unit } of new Map(
    notified.map((each) => [`${each.member} ${each.unit}`, each]),
  ).values()) {
    const verdict =
      reply.kind === 'notification-accepted'
        ? reply.series.find((each) => each.unit === unit)?.status
        : undefined;
    const [status, what] =
      verdict === 'P'
        ? ['ACPT', 'accepted']
        : verdict
          ? ['ACPC', 'accepted, but for quarters that are closed,']
          : ['REJT', 'refused'];
    scope.send(member, {
      kind: 'exchange-notice',
      status,
      subject: unit,
      text: `The grid operator has ${what} the schedule for ${day}.`,
    });
  }
}
