import { aroundTheClock } from '../../basics/timetable.ts';
import type { GridCommand } from '../../messages/energy/grid.ts';
import type { Context, Institution, Rules } from '../institution.ts';
import { Books, closeDay, type Scope } from './books.ts';
import { obey } from './commands.ts';
import { endSuspension, receiveNotification } from './notifications.ts';
import { receivePrices, receiveSession } from './prices.ts';
import { confirmResults, receiveResults, receiveVerdict } from './results.ts';
import { closeSchedules, receiveSchedule } from './schedules.ts';

const TASK_RULES = {
  'confirm-results': confirmResults,
  'close-schedules': closeSchedules,
  'end-restriction': endSuspension,
  'close-day': closeDay,
};

function rulesOver(books: Books): Rules {
  const scopeOf = (context: Context): Scope => ({
    ...context,
    books,
    settings: context.directory.settings.grid,
  });
  return {
    *receive({ sender, content }, context) {
      const scope = scopeOf(context);
      if (content.kind === 'coupling-results') receiveResults(scope, sender, content);
      else if (content.kind === 'results-verdict') receiveVerdict(scope, sender, content);
      else if (content.kind === 'coupling-schedule') receiveSchedule(scope, sender, content);
      else if (content.kind === 'schedule-notification') receiveNotification(scope, sender, content);
      else if (content.kind === 'price-document') receivePrices(scope, sender, content);
      else if (content.kind === 'session-prices') receiveSession(scope, sender, content);
      else throw new Error(`The grid operator takes no ${content.kind}.`);
      yield;
    },

    *obey(command: GridCommand, context) {
      yield;
      return obey(scopeOf(context), command);
    },

    fire: (_event, context) => books.agenda.carryOut(scopeOf(context), TASK_RULES),
    alarmAfter: (time) => books.agenda.nextAfter(time),
  };
}

/** PSE: the results and schedules of market coupling, notified contracts, and the market price. */
export const grid: Institution = {
  name: 'grid',
  accepts: [
    'coupling-results',
    'results-verdict',
    'coupling-schedule',
    'schedule-notification',
    'price-document',
    'session-prices',
  ],
  hears: ['schedule-notification', 'session-prices'],
  obeys: [
    'extend-window',
    'set-coupling-limits',
    'set-foreign-figures',
    'restrict-notifications',
    'set-euro-rate',
    'record-metering',
  ],
  codeIn: ({ settings }) => settings.grid.code,
  timetable: () => aroundTheClock(),
  open: (work) => rulesOver(new Books(work)),
};
