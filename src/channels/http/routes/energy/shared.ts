import { z } from 'zod';
import { InputError } from '../../../../basics/errors.ts';
import { type Invoice, viewOfInvoice } from '../../../../core/invoicing/invoice.ts';
import { invoiceView } from '../../../../formats/energy/json-exchange.ts';
import type { Command } from '../../../../messages/commands.ts';
import type { Caller } from '../../../../routing/reference-data.ts';
import { selectRows } from '../../../../store/energy/rows.ts';
import { carryOut, commandRoute } from '../../commands.ts';
import { after, limit, participantFilter, route, type Route, viewerOf } from '../../route.ts';

export const participant = participantFilter;
export const paged = { after, limit, participant };
export const readRoute = { method: 'get', access: 'key' } as const;
export const publicRoute = { method: 'get', access: 'public' } as const;

/** For an answer that is about one participant. */
export function subjectOf(caller: Caller, named: string | undefined): string {
  const viewer = viewerOf(caller, named);
  if (!viewer) throw new InputError('Name the participant.');
  return viewer;
}

/** An operator's route whose body is the command. */
export function commandAt<Kind extends Command['kind']>(
  path: string,
  kind: Kind,
  summary: string,
  body: z.ZodType<Omit<Extract<Command, { kind: Kind }>, 'kind'>>,
): Route {
  return route({
    ...commandRoute,
    path: `/v1/operator/${path}`,
    summary,
    body,
    handle: (call) => carryOut(call, kind, { ...call.body, kind } as Command),
  });
}

export function invoicesRoute(institution: string, title: string): Route {
  return route({
    ...readRoute,
    path: `/v1/${institution}/invoices`,
    summary: `The caller's invoices from and to ${title}`,
    query: z.object(paged),
    answer: z.object({ invoices: z.array(invoiceView) }),
    async handle({ services, caller, query }) {
      const equal = { institution, member: viewerOf(caller, query.participant) };
      const rows = await selectRows<Invoice>(services.database, 'energy_invoices', { ...query, equal });
      return { invoices: rows.map(viewOfInvoice) };
    },
  });
}
