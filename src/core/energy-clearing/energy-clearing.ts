import type { Message } from '../../messages/message.ts';
import { type CommandRule, defineInstitution, type Department } from '../departments.ts';
import type { Refusal } from '../institution.ts';
import { Rejection } from '../rejection.ts';
import { Books, type Scope } from './books.ts';
import { announceParameters, announcePrice, moveCash, openAccounts, quoteAllowances } from './commands.ts';
import { checkCall, closeOut, reinstate } from './default.ts';
import { computeMargins } from './margins/margins.ts';
import { acceptPledge, realisePledge, returnPledge, valuePledges } from './margins/pledges.ts';
import { answerQuery, coverOrder } from './orders.ts';
import { endTrading, settle } from './settlement/day.ts';
import { receiveGridReply } from './settlement/deliveries.ts';
import { correctInvoice, invoiceMonth, invoiceYear, settleVatDifference } from './settlement/invoices.ts';
import { planAhead } from './timetable.ts';
import { cancel, registerTrade } from './trades.ts';

/** Returns the status with which to answer, if it has not answered itself. */
type Rule<Content> = (scope: Scope, message: Content, sender: string) => Rejection | string | undefined;

const notMember = ({ books }: Scope, code: string): Refusal =>
  books.accounts.get(code) ? undefined : `${code} is not a member of the clearing house.`;

const notVenue = ({ settings }: Scope, code: string): Refusal =>
  code === settings.venue ? undefined : 'Orders and trades come from the venue.';

/** Runs the rule unless `objection` refuses the sender, and answers the sender in either case. */
const answering =
  <Content extends Message>(objection: (scope: Scope, sender: string) => Refusal, rule: Rule<Content>) =>
  (scope: Scope, message: Content, sender: string): void => {
    const text = objection(scope, sender);
    const outcome = text ? new Rejection('GMEM', text) : rule(scope, message, sender);
    const answer =
      outcome instanceof Rejection
        ? { status: 'REJT', reason: outcome.code, text: outcome.text }
        : outcome && { status: outcome };
    if (answer) scope.send(sender, { kind: 'cover-status', relatedRef: message.ref, ...answer });
  };

const forMember =
  <Given extends { member: string }>(rule: CommandRule<Scope, Given>): CommandRule<Scope, Given> =>
  (scope, command) =>
    notMember(scope, command.member) ?? rule(scope, command);

const clearing: Department<Scope> = {
  accepts: {
    'commodity-order': answering(notVenue, (scope, order) => coverOrder(scope, order) ?? 'COVD'),
    'commodity-trade': answering(notVenue, (scope, trade) => registerTrade(scope, trade) ?? 'TRAD'),
    'commodity-cancellation': answering(notVenue, (scope, request) => cancel(scope, request) ?? 'RLSD'),
    'cover-query': answering(notMember, answerQuery),
    'clearing-member-request': answering(
      notMember,
      (scope, request, member) =>
        (request.action === 'reinstate'
          ? reinstate(scope, member)
          : returnPledge(scope, member, request.pledgeId)) ?? 'DONE',
    ),
  },
  hears: { 'notification-accepted': receiveGridReply, 'notification-refused': receiveGridReply },
  obeys: {
    'open-clearing-accounts': openAccounts,
    'move-clearing-cash': forMember(moveCash),
    'announce-parameters': announceParameters,
    'announce-settlement-price': announcePrice,
    'quote-allowances': quoteAllowances,
    'accept-pledge': forMember(acceptPledge),
    'realise-pledge': realisePledge,
    'correct-energy-invoice': correctInvoice,
    'settle-vat-difference': forMember(settleVatDifference),
  },
};

/** KDPW's commodity clearing house: margins, settlement and invoices for a venue's spot and forward electricity. */
export const energyClearing = defineInstitution({
  name: 'energy-clearing',
  codeIn: ({ settings }) => settings.energyClearing.code,
  departments: [clearing],
  tasks: {
    'invoice-year': invoiceYear,
    'value-pledges': valuePledges,
    'check-calls': checkCall,
    settle,
    'close-out': closeOut,
    'end-trading': endTrading,
    'compute-margins': computeMargins,
    'invoice-month': invoiceMonth,
  },
  opening({ settings }) {
    const members = settings.energyClearing.members.map(({ code, cash }) => ({ code, cash }));
    return members.length > 0 ? { kind: 'open-clearing-accounts', members } : undefined;
  },
  openBooks: (work) => new Books(work),
  scopeOf: (context, books) => ({ ...context, books, settings: context.directory.settings.energyClearing }),
  conclude(scope: Scope) {
    planAhead(scope);
    scope.books.ledger.assertCovered();
  },
});
