import { isOpen } from '../../core/exchange/trading/order.ts';
import type { StoredTable } from '../tables.ts';

export const EXCHANGE_TABLES: Readonly<Record<string, StoredTable>> = {
  exchange_orders: {
    table: 'exchange_orders',
    fields:
      'id:bigint member ref market instrument portfolio area side price:numeric remaining:numeric ' +
      'filled:numeric validity until expiresAt:timestamptz priority:bigint reserved:numeric stop:json ' +
      'peak:numeric delta:numeric shown:numeric enteredAt:timestamptz status reason text',
    key: 'id',
    open: 'open',
    isOpen,
    changing:
      'price remaining filled validity until expiresAt priority reserved peak delta shown status reason text open',
  },
  exchange_trades: {
    table: 'exchange_trades',
    fields:
      'id:bigint market instrument kind at:timestamptz deliveryDay:date quantity:numeric price:numeric ' +
      'value:numeric buyer buyerRef buyerPortfolio seller sellerRef sellerPortfolio',
  },
  exchange_auctions: {
    table: 'exchange_auctions',
    fields:
      'market instrument deliveryDay:date at:timestamptz price:numeric volume:numeric rule seed:bigint curves:json',
  },
  exchange_quotes: {
    table: 'exchange_quotes',
    fields:
      'instrument day:date deliveryDay:date lastPrice:numeric closingBid:numeric closingAsk:numeric ' +
      'closed:boolean',
    key: 'instrument, day',
    open: 'NOT closed',
  },
  exchange_restrictions: {
    table: 'exchange_restrictions',
    fields: 'id:bigint kind subject startsAt:timestamptz endsAt:timestamptz reason closed:boolean',
    key: 'id',
    open: 'NOT closed',
  },
  exchange_deals: {
    table: 'exchange_deals',
    fields:
      'id:bigint market instrument initiator buyer buyerRef buyerPortfolio seller sellerRef ' +
      'sellerPortfolio quantity:numeric price:numeric cleared:boolean turn:bigint acceptAt:timestamptz ' +
      'status reason text',
    key: 'id',
    open: "status IN ('ENTD', 'CNFD')",
  },
  exchange_registry: {
    table: 'exchange_registry',
    fields: 'id:bigint member action instrument quantity:numeric ref at:timestamptz status',
    key: 'id',
    open: "status = 'WAIT'",
    recalls: {
      certificate: `SELECT * FROM exchange_registry WHERE action = 'issue' AND ref IN (SELECT json_array_elements_text($1))`,
    },
  },
  exchange_deliveries: {
    table: 'exchange_deliveries',
    fields: 'member instrument quantity:numeric price:numeric suspendedOn:date',
    key: 'member, instrument',
    open: 'quantity <> 0',
  },
  exchange_schedules: {
    table: 'exchange_schedules',
    fields: 'day:date market member unit quantities:json notified:json closed:boolean',
    key: 'day, market, member, unit',
    open: 'NOT closed',
  },
  exchange_accruals: {
    table: 'exchange_accruals',
    fields:
      'week:date member market purchases:numeric purchasesVat:numeric sales:numeric salesVat:numeric ' +
      'fees:numeric feesVat:numeric unchargedFees:numeric closed:boolean',
    key: 'week, member, market',
    open: 'NOT closed',
  },
  exchange_statements: {
    table: 'exchange_statements',
    fields: 'week:date member balance:numeric outstanding:numeric dueOn:date status',
    key: 'week, member',
    open: 'outstanding <> 0',
  },
  exchange_capacities: {
    table: 'exchange_capacities',
    fields: 'day:date fromArea toArea available:json closed:boolean',
    key: 'day, from_area, to_area',
    open: 'NOT closed',
  },
  ida_orders: {
    table: 'ida_orders',
    fields:
      'id:bigint auction day:date member ref portfolio curve:json block:json priority:json status ' +
      'reason',
    key: 'id',
    open: "status = 'ACTV'",
  },
  ida_runs: {
    table: 'ida_runs',
    fields: 'day:date auction status attempt:integer solution:json text closed:boolean',
    key: 'day, auction',
    open: 'NOT closed',
  },
};
