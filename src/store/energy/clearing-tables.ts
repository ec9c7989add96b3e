import type { StoredTable } from '../tables.ts';

export const CLEARING_TABLES: Readonly<Record<string, StoredTable>> = {
  commodity_accounts: {
    table: 'commodity_accounts',
    fields:
      'member standing settlementMargin:numeric supplementaryMargin:numeric settlementDueAt:timestamptz ' +
      'supplementaryDueAt:timestamptz feeVolume:numeric',
    key: 'member',
  },
  commodity_orders: {
    table: 'commodity_orders',
    fields:
      'id:bigint ref member client series side quantity:bigint price:numeric priceIndex goods:numeric ' +
      'supplementary:numeric marketPrice:numeric status',
    key: 'id',
    open: "status = 'open'",
  },
  commodity_positions: {
    table: 'commodity_positions',
    fields:
      'id:bigint ref member client series side quantity:bigint price:numeric priceIndex goods:numeric ' +
      'supplementary:numeric tradedOn:date status',
    key: 'id',
    open: "status = 'open'",
  },
  commodity_payments: {
    table: 'commodity_payments',
    fields: 'id:bigint member client purpose subject amount:numeric dueOn:date status',
    key: 'id',
    open: "status <> 'PAID'",
  },
  commodity_pledges: {
    table: 'commodity_pledges',
    fields: 'id:bigint member kind quantity:numeric bank validFrom:date expiresOn:date value:numeric status',
    key: 'id',
    open: "status IN ('held', 'realising')",
  },
  commodity_series: {
    table: 'commodity_series',
    fields: 'series trades:json price:numeric announced:numeric closed:boolean',
    key: 'series',
    open: 'NOT closed',
  },
  commodity_indices: {
    table: 'commodity_indices',
    fields: 'day:date hours:json published:boolean closed:boolean',
    key: 'day',
    open: 'NOT closed',
  },
  commodity_announcements: {
    table: 'commodity_announcements',
    fields: 'id:bigint content:json',
    key: 'id',
  },
  commodity_quotes: {
    table: 'commodity_quotes',
    fields: 'name value',
    key: 'name',
  },
  commodity_figures: {
    table: 'commodity_figures',
    fields: 'id:bigint day:date member kind subject value:numeric steps:json',
  },
};
