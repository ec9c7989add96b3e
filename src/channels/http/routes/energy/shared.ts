import { InputError } from '../../../../basics/errors.ts';
import { INVOICES, viewOfInvoice } from '../../../../core/invoicing/invoice.ts';
import { invoiceView } from '../../../../formats/energy/json-exchange.ts';
import type { Caller } from '../../../../routing/reference-data.ts';
import { listing, viewBy } from '../../listing.ts';
import { participantFilter, type Route, viewerOf } from '../../route.ts';

export const participant = participantFilter;
export const readRoute = { method: 'get', access: 'key' } as const;
export const publicRoute = { method: 'get', access: 'public' } as const;

/** For an answer that is about one participant. */
export function subjectOf(caller: Caller, named: string | undefined): string {
  const viewer = viewerOf(caller, named);
  if (!viewer)
    throw new InputError(
      "With the operator's key, name the participant in the query, as in ?participant=0901.",
    );
  return viewer;
}

export function invoicesRoute(
  institution: string,
  title: string,
): Route<`GET /v1/${string}/invoices`, unknown> {
  return listing({
    path: `/v1/${institution}/invoices`,
    summary: `The caller's invoices from and to ${title}`,
    name: 'invoices',
    table: INVOICES,
    institution,
    owner: 'member',
    view: viewBy(invoiceView, viewOfInvoice),
  });
}
