import type { Day } from '../../basics/dates.ts';
import type { Common } from '../settlement.ts';

/** Seen from the member's side. */
export const INVOICE_CATEGORIES = ['purchases', 'sales', 'fees'] as const;
export type InvoiceCategory = (typeof INVOICE_CATEGORIES)[number];

export interface InvoiceView {
  id: number;
  number: string;
  category: InvoiceCategory;
  seller: string;
  buyer: string;
  issuedOn: Day;
  dueOn: Day;
  periodFrom: Day;
  periodTo: Day;
  corrects?: string;
  currency: string;
  lines: { text: string; net: string; vat: string }[];
  net: string;
  vat: string;
  gross: string;
}

export interface InvoiceMessage extends Common, InvoiceView {
  kind: 'energy-invoice';
}
