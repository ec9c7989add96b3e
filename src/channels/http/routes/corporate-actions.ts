import { z } from 'zod';
import { NotFound } from '../../../basics/errors.ts';
import { idOf } from '../../../core/depository/lifecycle/requests.ts';
import { carryOut, commandRoute } from '../commands.ts';
import { listing } from '../listing.ts';
import { type Route, route } from '../route.ts';

const own = (table: string, summary: string): Route =>
  listing({
    path: `/v1/${table}`,
    summary,
    name: table,
    table,
    owner: 'participant',
    filters: ['eventId', 'status'],
  });

const decision = (kind: 'decide-late-election' | 'decide-disclosure', path: string, summary: string): Route =>
  route({
    ...commandRoute,
    path,
    summary,
    body: z.strictObject({ accept: z.boolean() }),
    handle(call) {
      const id = idOf(call.params.id);
      if (!id) throw new NotFound(`${call.params.id ?? ''} is not a number that the depository has given.`);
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
    filters: ['eventId', 'isin', 'stage'],
  }),
  own('entitlements', "What the caller's accounts get from corporate actions"),
  own('elections', "The caller's instructions for corporate actions"),
  own('disclosures', "The caller's disclosures of holders"),
  decision(
    'decide-late-election',
    '/v1/operator/elections/{id}/decision',
    'Accept or refuse a late instruction, or a late request to cancel one',
  ),
  decision(
    'decide-disclosure',
    '/v1/operator/disclosures/{id}/decision',
    "Give the issuer's answer to a disclosure",
  ),
];
