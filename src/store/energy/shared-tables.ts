import type { StoredTable } from '../tables.ts';

export const SHARED_TABLES: Readonly<Record<string, StoredTable>> = {
  energy_agenda: {
    table: 'energy_agenda',
    fields: 'key at:timestamptz task subject done:boolean',
    key: 'key',
    shared: true,
    open: 'NOT done',
  },
  energy_invoices: {
    table: 'energy_invoices',
    fields:
      'id:bigint number member category seller buyer issuedOn:date dueOn:date periodFrom:date ' +
      'periodTo:date corrects lines:json net:numeric vat:numeric',
    shared: true,
  },
};
