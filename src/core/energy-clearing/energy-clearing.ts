import { aroundTheClock } from '../../basics/timetable.ts';
import type { ClearingCommand } from '../../messages/energy/clearing.ts';
import type { Message } from '../../messages/message.ts';
import type { Context, Institution, Rules } from '../institution.ts';
import { Rejection } from '../rejection.ts';
import { Books, type Scope } from './books.ts';
import { obey } from './commands.ts';
import { checkCall, closeOut, reinstate } from './default.ts';
import { computeMargins } from './margins/margins.ts';
import { returnPledge, valuePledges } from './margins/pledges.ts';
import { answerQuery, coverOrder } from './orders.ts';
import { endTrading, settle } from './settlement/day.ts';
import { receiveGridReply } from './settlement/deliveries.ts';
import { invoiceMonth, invoiceYear } from './settlement/invoices.ts';
import { planAhead } from './timetable.ts';
import { cancel, registerTrade } from './trades.ts';

const TASK_RULES = {
  'invoice-year': invoiceYear,
  'value-pledges': valuePledges,
  'check-calls': checkCall,
  settle,
  'close-out': closeOut,
  'end-trading': endTrading,
  'compute-margins': computeMargins,
  'invoice-month': invoiceMonth,
};

/** Returns the status with which to answer, if the rule has not answered itself. */
function receive(scope: Scope, sender: string, message: Message): Rejection | string | undefined {
  if (message.kind === 'cover-query' || message.kind === 'clearing-member-request') {
    if (!scope.books.accounts.get(sender))
      return new Rejection('GMEM', `${sender} is not a member of the clearing house.`);
    if (message.kind === 'cover-query') return answerQuery(scope, sender, message);
    return (
      (message.action === 'reinstate'
        ? reinstate(scope, sender)
        : returnPledge(scope, sender, message.pledgeId)) ?? 'DONE'
    );
  }
  if (sender !== scope.settings.venue) return new Rejection('GMEM', 'Orders and trades come from the venue.');
  if (message.kind === 'commodity-order') return coverOrder(scope, message) ?? 'COVD';
  if (message.kind === 'commodity-trade') return registerTrade(scope, message) ?? 'TRAD';
  if (message.kind === 'commodity-cancellation') return cancel(scope, message) ?? 'RLSD';
  throw new Error(`The commodity clearing house takes no ${message.kind}.`);
}

function rulesOver(books: Books): Rules {
  const scopeOf = (context: Context): Scope => ({
    ...context,
    books,
    settings: context.directory.settings.energyClearing,
  });
  const finish = (scope: Scope): void => {
    planAhead(scope);
    books.ledger.assertCovered();
  };
  return {
    *receive({ sender, content }, context) {
      const scope = scopeOf(context);
      if (content.kind === 'notification-accepted' || content.kind === 'notification-refused')
        receiveGridReply(scope, content);
      else {
        const outcome = receive(scope, sender, content);
        const answer =
          outcome instanceof Rejection
            ? { status: 'REJT', reason: outcome.code, text: outcome.text }
            : outcome && { status: outcome };
        if (answer) context.send(sender, { kind: 'cover-status', relatedRef: content.ref, ...answer });
      }
      finish(scope);
      yield;
    },

    *obey(command: ClearingCommand, context) {
      const scope = scopeOf(context);
      const refusal = obey(scope, command);
      finish(scope);
      yield;
      return refusal;
    },

    *fire(_event, context) {
      const scope = scopeOf(context);
      yield* books.agenda.carryOut(scope, TASK_RULES);
      finish(scope);
    },

    alarmAfter: (time) => books.agenda.nextAfter(time),
  };
}

/** KDPW's commodity clearing house: margins, settlement and invoices for a venue's spot and forward electricity. */
export const energyClearing: Institution = {
  name: 'energy-clearing',
  accepts: [
    'commodity-order',
    'commodity-trade',
    'commodity-cancellation',
    'cover-query',
    'clearing-member-request',
  ],
  hears: ['notification-accepted', 'notification-refused'],
  obeys: [
    'open-clearing-accounts',
    'move-clearing-cash',
    'announce-parameters',
    'announce-settlement-price',
    'quote-allowances',
    'accept-pledge',
    'realise-pledge',
    'correct-energy-invoice',
    'settle-vat-difference',
  ],
  codeIn: ({ settings }) => settings.energyClearing.code,
  timetable: () => aroundTheClock(),
  opening({ settings }) {
    const members = settings.energyClearing.members.map(({ code, cash }) => ({ code, cash }));
    return members.length > 0 ? { kind: 'open-clearing-accounts', members } : undefined;
  },
  open: (work) => rulesOver(new Books(work)),
};
