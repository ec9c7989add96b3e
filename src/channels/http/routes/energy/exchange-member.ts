import { z } from 'zod';
import { warsawTime } from '../../../../basics/dates.ts';
import { formatMoney, formatQuantity } from '../../../../basics/decimal.ts';
import { total } from '../../../../basics/lists.ts';
import {
  type Accrual,
  balanceOf,
  coverFrom,
  type Statement,
  viewOfStatement,
} from '../../../../core/exchange/clearing/accounts.ts';
import { viewOfDeal } from '../../../../core/exchange/off-session/deals.ts';
import type {
  Deal,
  Delivery,
  IdaOrder,
  RegistryOperation,
  Schedule,
} from '../../../../core/exchange/rows.ts';
import { inMegawatts, viewOfSchedule } from '../../../../core/exchange/schedules/schedules.ts';
import { type Order, viewOfOrder } from '../../../../core/exchange/trading/order.ts';
import { type Trade, viewOfTrade } from '../../../../core/exchange/trading/trade.ts';
import { type Balance, CASH_ACCOUNT } from '../../../../core/ledger/ledger.ts';
import {
  dealView,
  orderView,
  scheduleView,
  statementView,
  tradeView,
} from '../../../../formats/energy/json-exchange.ts';
import { idaSession } from '../../../../formats/energy/json-ida.ts';
import { ordersFromCsv } from '../../../../formats/energy/orders-csv.ts';
import { day, market, maybe, serial, text } from '../../../../formats/energy/values.ts';
import { SIDES } from '../../../../messages/energy/exchange.ts';
import { readReserved } from '../../../../store/energy/exchange-queries.ts';
import { selectRows } from '../../../../store/energy/rows.ts';
import { limit, plainText, route, viewerOf } from '../../route.ts';
import { submissionRoute, submit } from '../../submission.ts';
import { invoicesRoute, paged, participant, readRoute, subjectOf } from './shared.ts';

const member = { member: text };

export const exchangeMemberRoutes = [
  route({
    ...submissionRoute,
    path: '/v1/exchange/orders',
    summary: 'Enters orders from a CSV file, each row as one message',
    query: submissionRoute.query.extend({
      encoding: plainText.optional().describe('If it is not UTF-8 or UTF-16'),
    }),
    bytes: 'CSV with the columns ref, instrument, side and quantity, and any other term of an order',
    handle: (call) => submit(call, ordersFromCsv(call.bytes, call.query.encoding)),
  }),
  route({
    ...readRoute,
    path: '/v1/exchange/orders',
    summary: "The caller's orders, oldest first",
    query: z.object({
      ...paged,
      market: market.optional(),
      ref: plainText.optional(),
      open: z.stringbool().optional(),
    }),
    answer: z.object({ orders: z.array(orderView.extend(member)) }),
    async handle({ services, caller, query: { after, limit: most, participant: named, ...equal } }) {
      const selection = { equal: { ...equal, member: viewerOf(caller, named) }, after, limit: most };
      const rows = await selectRows<Order>(services.database, 'exchange_orders', selection);
      return { orders: rows.map((order) => ({ member: order.member, ...viewOfOrder(order) })) };
    },
  }),
  route({
    ...readRoute,
    path: '/v1/exchange/auction-orders',
    summary: "The caller's curves and blocks for the intraday auctions",
    query: z.object({ ...paged, day: day.optional() }),
    answer: z.object({
      orders: z.array(
        z
          .object({
            id: serial,
            ...member,
            ref: text,
            ...idaSession,
            portfolio: maybe,
            status: text,
            reason: maybe,
            curve: z.unknown(),
            block: z.unknown(),
            priority: z.unknown(),
          })
          .partial({ curve: true, block: true, priority: true }),
      ),
    }),
    async handle({ services, caller, query }) {
      const equal = { day: query.day, member: viewerOf(caller, query.participant) };
      return { orders: await selectRows<IdaOrder>(services.database, 'ida_orders', { ...query, equal }) };
    },
  }),
  route({
    ...readRoute,
    path: '/v1/exchange/trades',
    summary: "The caller's sides of trades, oldest first",
    query: z.object({ ...paged, market: market.optional(), day: day.optional() }),
    answer: z.object({ trades: z.array(tradeView.extend({ ...member, orderRef: text })) }),
    async handle({ services, caller, query }) {
      const viewer = viewerOf(caller, query.participant);
      const equal = { market: query.market, deliveryDay: query.day };
      const rows = await selectRows<Trade>(services.database, 'exchange_trades', {
        ...query,
        equal,
        viewer: [viewer, 'buyer', 'seller'],
      });
      const sides = rows.flatMap((trade) =>
        SIDES.map((side) => ({
          member: trade[`${side}er`],
          orderRef: trade[`${side}erRef`],
          ...viewOfTrade(trade, side),
        })),
      );
      return { trades: sides.filter((side) => (viewer ?? side.member) === side.member) };
    },
  }),
  route({
    ...readRoute,
    path: '/v1/exchange/deals',
    summary: 'The off-session trades to which the caller is a party',
    query: z.object(paged),
    answer: z.object({ deals: z.array(dealView) }),
    async handle({ services, caller, query }) {
      const viewer = [viewerOf(caller, query.participant), 'buyer', 'seller'] as const;
      return {
        deals: (await selectRows<Deal>(services.database, 'exchange_deals', { ...query, viewer })).map(
          viewOfDeal,
        ),
      };
    },
  }),
  route({
    ...readRoute,
    path: '/v1/exchange/account',
    summary: "The caller's running collateral account, and its holdings in the registry",
    query: z.object({ participant }),
    answer: z.object({
      cash: text,
      unsettled: text.describe('Trades and fees that are not yet paid for, with VAT'),
      reserved: text.describe('By buy orders'),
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
          where: 'quantity <> 0',
          order: 'asset, status',
        };
        const balances = await selectRows<Balance>(sql, 'balances', own);
        const accruals = await selectRows<Accrual>(sql, 'exchange_accruals', {
          equal,
          where: 'NOT closed',
          order: 'week',
        });
        const statements = await selectRows<Statement>(sql, 'exchange_statements', {
          equal,
          where: 'outstanding <> 0',
          order: 'week',
        });
        const deliveries = await selectRows<Delivery>(sql, 'exchange_deliveries', {
          equal,
          where: 'quantity <> 0',
          order: 'instrument',
        });
        const cash = balances.find(({ account }) => account === CASH_ACCOUNT)?.quantity ?? 0n;
        const [unsettled, reserved] = [
          total(accruals, balanceOf) + total(statements, coverFrom),
          await readReserved(sql, code),
        ];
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
  route({
    ...readRoute,
    path: '/v1/exchange/registry',
    summary: "The journal of the caller's rights and allowances",
    query: z.object(paged),
    answer: z.object({
      operations: z.array(
        z.object({
          id: serial,
          ...member,
          action: text,
          instrument: text,
          quantity: text,
          ref: maybe,
          at: text,
          status: text,
        }),
      ),
    }),
    async handle({ services, caller, query }) {
      const equal = { member: viewerOf(caller, query.participant) };
      const rows = await selectRows<RegistryOperation>(services.database, 'exchange_registry', {
        ...query,
        equal,
      });
      return {
        operations: rows.map((row) => ({
          ...row,
          quantity: formatQuantity(row.quantity),
          at: warsawTime(row.at),
        })),
      };
    },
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
      const rows = await selectRows<Schedule>(services.database, 'exchange_schedules', {
        equal,
        order: 'member, market, unit',
      });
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
      const rows = await selectRows<Statement>(services.database, 'exchange_statements', {
        ...query,
        equal,
        order: 'week DESC, member',
      });
      return { statements: rows.map((row) => ({ member: row.member, ...viewOfStatement(row) })) };
    },
  }),
  invoicesRoute('exchange', 'the exchange'),
];
