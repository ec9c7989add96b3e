import type { Confirmation } from '../../../../core/ccp/confirmation/books.ts';
import { carryOut, commandRoute } from '../../commands.ts';
import { plainText, route } from '../../route.ts';
import { idIn, listRoute } from './views.ts';

export const confirmationRoutes = [
  listRoute<Confirmation>({
    path: '/v1/ccp/repo-instructions',
    summary: "The caller's instructions on the confirmation platform",
    name: 'instructions',
    table: 'ccp_confirmations',
    filters: { ref: plainText, marketRef: plainText, status: plainText },
    view: {
      id: 'text',
      member: 'text',
      ref: 'text',
      acceptedOn: 'text',
      counterparty: 'text',
      repo: 'json',
      status: 'text',
      reason: 'text',
      reasonText: 'text',
      marketRef: 'text',
    },
  }),
  route({
    ...commandRoute,
    path: '/v1/operator/ccp/repo-instructions/{id}/cancel',
    summary: 'Cancel an unmatched instruction on the confirmation platform (CANS)',
    handle: (call) =>
      carryOut(call, 'cancel-repo-instruction', {
        kind: 'cancel-repo-instruction',
        id: idIn(call.params, 'instruction'),
      }),
  }),
];
