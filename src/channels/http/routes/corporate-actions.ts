import { z } from 'zod';
import { carryOut, commandRoute } from '../commands.ts';
import { idIn, listing } from '../listing.ts';
import { plainText, type Route, route } from '../route.ts';

const own = (table: string, summary: string): Route =>
  listing({
    path: `/v1/${table}`,
    summary,
    name: table,
    table,
    owner: 'participant',
    quantities: ['balance', 'debit', 'credit', 'quantity', 'rights'],
    filters: { eventId: plainText, status: plainText },
  });

const decision = (kind: 'decide-late-election' | 'decide-disclosure', what: string, summary: string): Route =>
  route({
    ...commandRoute,
    path: `/v1/operator/${what}s/{id}/decision`,
    summary,
    body: z.strictObject({ accept: z.boolean() }),
    handle(call) {
      const id = idIn(call.params, what);
      return carryOut(call, kind, { kind, id, accept: call.body.accept });
    },
  });

export const corporateActionRoutes = [
  // Who has been notified would tell who holds the security.
  listing({
    path: '/v1/corporate-actions',
    summary: 'Every corporate action, with its terms and its stage',
    name: 'events',
    table: 'corporate_actions',
    hidden: ['notified'],
    filters: { eventId: plainText, isin: plainText, stage: plainText },
  }),
  own('entitlements', "What the caller's accounts get from corporate actions"),
  own('elections', "The caller's instructions for corporate actions"),
  own('disclosures', "The caller's disclosures of holders"),
  decision(
    'decide-late-election',
    'election',
    'Accept or refuse a late instruction, or a late request to cancel one',
  ),
  decision('decide-disclosure', 'disclosure', "Give the issuer's answer to a disclosure"),
];
