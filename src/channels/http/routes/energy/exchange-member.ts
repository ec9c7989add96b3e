import { z } from 'zod';
import { formatMoney, formatQuantity } from '../../../../basics/decimal.ts';
import { total } from '../../../../basics/lists.ts';
import {
  ACCRUALS,
  balanceOf,
  coverFrom,
  STATEMENTS,
  viewOfStatement,
} from '../../../../core/exchange/clearing/accounts.ts';
import { viewOfDeal } from '../../../../core/exchange/off-session/deals.ts';
import {
  DEALS,
  DELIVERIES,
  IDA_ORDERS,
  REGISTRY_OPERATIONS,
  SCHEDULES,
  type Trade,
  TRADES,
} from '../../../../core/exchange/rows.ts';
import { inMegawatts, viewOfSchedule } from '../../../../core/exchange/schedules/schedules.ts';
import { type Order, ORDERS, viewOfOrder } from '../../../../core/exchange/trading/order.ts';
import { viewOfTrade } from '../../../../core/exchange/trading/trade.ts';
import { BALANCES, CASH_ACCOUNT } from '../../../../core/ledger/ledger.ts';
import {
  dealView,
  orderView,
  scheduleView,
  statementView,
  tradeView,
} from '../../../../formats/energy/json-exchange.ts';
import { ordersFromCsv } from '../../../../formats/energy/orders-csv.ts';
import { day, market, maybe, text } from '../../../../formats/energy/values.ts';
import { SIDES } from '../../../../messages/energy/exchange/trading.ts';
import { IDA_AUCTIONS } from '../../../../messages/energy/ida.ts';
import { readReserved } from '../../../../store/energy/exchange-queries.ts';
import { selectRows } from '../../../../store/rows.ts';
import { bounded, csvOptions, csvQuery } from '../../csv-upload.ts';
import { listing, viewBy } from '../../listing.ts';
import { limit, plainText, route, viewerOf } from '../../route.ts';
import { submissionRoute, submit } from '../../submission.ts';
import { invoicesRoute, participant, readRoute, subjectOf } from './shared.ts';

const member = { member: text };

export const exchangeMemberRoutes = [
  route({
    ...submissionRoute,
    path: '/v1/exchange/orders',
    summary: 'Enters orders from a CSV file, each row as one message',
    query: submissionRoute.query.extend(csvQuery),
    bytes: 'CSV with the columns ref, instrument, side and quantity, and any other term of an order',
    handle: (call) => submit(call, ordersFromCsv(bounded(call.bytes), csvOptions(call))),
  }),
  listing({
    path: '/v1/exchange/orders',
    summary: "The caller's orders; `orderId` is the id to page by",
    name: 'orders',
    table: ORDERS,
    owner: 'member',
    filters: { market, ref: plainText, open: z.stringbool() },
    view: viewBy(orderView.extend(member), (order: Order) => ({
      member: order.member,
      ...viewOfOrder(order),
    })),
  }),
  listing({
    path: '/v1/exchange/auction-orders',
    summary: "The caller's curves and blocks for the day-ahead and intraday auctions",
    name: 'orders',
    table: IDA_ORDERS,
    owner: 'member',
    filters: { day, auction: z.enum(IDA_AUCTIONS) },
  }),
  listing({
    path: '/v1/exchange/trades',
    summary: "The caller's sides of trades; `tradeId` is the id to page by",
    name: 'trades',
    table: TRADES,
    owner: 'buyer seller',
    filters: { market, deliveryDay: day },
    view: viewBy(tradeView.extend({ ...member, orderRef: text }), (trade: Trade, viewer) =>
      SIDES.map((side) => ({
        member: trade[`${side}er`],
        orderRef: trade[`${side}erRef`],
        ...viewOfTrade(trade, side),
      })).filter((side) => (viewer ?? side.member) === side.member),
    ),
  }),
  listing({
    path: '/v1/exchange/deals',
    summary: 'The off-session trades to which the caller is a party; `dealId` is the id to page by',
    name: 'deals',
    table: DEALS,
    owner: 'buyer seller',
    view: viewBy(dealView, viewOfDeal),
  }),
  route({
    ...readRoute,
    path: '/v1/exchange/account',
    summary: "The caller's running collateral account, and its holdings in the registry",
    query: z.object({ participant }),
    answer: z.object({
      cash: text,
      unsettled: text.describe('Trades and fees that are not yet paid for, with VAT'),
      reserved: text.describe('What open orders have reserved'),
      free: text,
      holdings: z.array(z.object({ instrument: text, status: text, quantity: text })),
      deliveries: z.array(z.object({ instrument: text, quantity: text, suspendedOn: maybe })),
    }),
    async handle({ services, caller, query }) {
      const code = subjectOf(caller, query.participant);
      const equal = { member: code };
      return services.database.transaction(async (sql) => {
        // The figures must be of one moment to add up.
        await sql.query('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ');
        const own = {
          equal: { institution: 'exchange', owner: code },
          open: true,
          orderBy: 'asset, status',
        };
        const balances = await selectRows(sql, BALANCES, own);
        const accruals = await selectRows(sql, ACCRUALS, { equal, open: true, orderBy: 'week' });
        const statements = await selectRows(sql, STATEMENTS, { equal, open: true, orderBy: 'week' });
        const deliveries = await selectRows(sql, DELIVERIES, { equal, open: true, orderBy: 'instrument' });
        const cash = balances.find(({ account }) => account === CASH_ACCOUNT)?.quantity ?? 0n;
        const unsettled = total(accruals, balanceOf) + total(statements, coverFrom);
        const reserved = await readReserved(sql, code);
        return {
          cash: formatMoney(cash),
          unsettled: formatMoney(unsettled),
          reserved: formatMoney(reserved),
          free: formatMoney(cash + unsettled - reserved),
          holdings: balances
            .filter(({ account }) => account !== CASH_ACCOUNT)
            .map(({ asset, status, quantity }) => ({
              instrument: asset,
              status,
              quantity: formatQuantity(quantity),
            })),
          deliveries: deliveries.map(({ instrument, quantity, suspendedOn }) => ({
            instrument,
            quantity: formatQuantity(quantity),
            suspendedOn,
          })),
        };
      });
    },
  }),
  listing({
    path: '/v1/exchange/registry',
    summary: "The journal of the caller's rights and allowances",
    name: 'operations',
    table: REGISTRY_OPERATIONS,
    owner: 'member',
    quantities: ['quantity'],
  }),
  route({
    ...readRoute,
    path: '/v1/exchange/schedules',
    summary: "The caller's work schedules for a delivery day",
    query: z.object({ day, participant }),
    answer: z.object({
      schedules: z.array(scheduleView.extend({ ...member, notified: z.array(text).optional() })),
    }),
    async handle({ services, caller, query }) {
      const equal = { day: query.day, member: viewerOf(caller, query.participant) };
      const rows = await selectRows(services.database, SCHEDULES, { equal, orderBy: 'member, market, unit' });
      return {
        schedules: rows.map((row) => ({
          member: row.member,
          ...viewOfSchedule(row, row.quantities),
          notified: row.notified && inMegawatts(row.notified),
        })),
      };
    },
  }),
  route({
    ...readRoute,
    path: '/v1/exchange/statements',
    summary: "The caller's weekly balances, latest first",
    query: z.object({ week: day.optional(), limit, participant }),
    answer: z.object({ statements: z.array(statementView.extend(member)) }),
    async handle({ services, caller, query }) {
      const equal = { week: query.week, member: viewerOf(caller, query.participant) };
      const rows = await selectRows(services.database, STATEMENTS, {
        equal,
        limit: query.limit,
        orderBy: 'week DESC, member',
      });
      return { statements: rows.map((row) => ({ member: row.member, ...viewOfStatement(row) })) };
    },
  }),
  invoicesRoute('exchange', 'the exchange'),
];
