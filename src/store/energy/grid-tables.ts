import type { StoredTable } from '../tables.ts';

export const GRID_TABLES: Readonly<Record<string, StoredTable>> = {
  grid_days: {
    table: 'grid_days',
    fields:
      'day:date resultsUntil schedulesUntil resultsFrom status limits:json foreignFigures:json ' +
      'closed:boolean',
    key: 'day',
    open: 'NOT closed',
  },
  grid_filings: {
    table: 'grid_filings',
    fields:
      'day:date type exchange sender ref wireId version:integer series:json balance:json agreed:json ' +
      'status closed:boolean',
    key: 'day, type, exchange',
    open: 'NOT closed',
  },
  grid_notifications: {
    table: 'grid_notifications',
    fields: 'day:date unit participant ref version:bigint series:json closed:boolean',
    key: 'day, unit',
    open: 'NOT closed',
  },
  grid_suspensions: {
    table: 'grid_suspensions',
    fields: 'id:bigint unit startsAt:timestamptz endsAt:timestamptz closed:boolean',
    key: 'id',
    open: 'NOT closed',
  },
  grid_sessions: {
    table: 'grid_sessions',
    fields: 'day:date hour sender session heldOn:date currency price:numeric volume:numeric',
    key: 'day, hour, sender, session',
    open: 'false',
  },
  grid_prices: {
    table: 'grid_prices',
    fields: 'day:date area prices:json',
    key: 'day, area',
    open: 'false',
  },
  grid_rates: {
    table: 'grid_rates',
    fields: 'day:date rate',
    key: 'day',
    open: 'false',
  },
  grid_metering: {
    table: 'grid_metering',
    fields: 'day:date points:json parallelExchange:json',
    key: 'day',
    open: 'false',
  },
};
