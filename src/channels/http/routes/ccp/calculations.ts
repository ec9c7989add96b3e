import { z } from 'zod';
import { NotFound } from '../../../../basics/errors.ts';
import type { Calculation } from '../../../../core/ccp/calculations.ts';
import { day } from '../../../../formats/values.ts';
import { readRows } from '../../../../store/ccp/queries.ts';
import { plainText, route, viewerOf } from '../../route.ts';
import { idIn, listRoute, schemaOf, shown, type View } from './views.ts';

export const stepSchema = z.object({ name: z.string(), formula: z.string(), value: z.string() });

const view: View<Calculation> = {
  id: 'text',
  member: 'text',
  day: 'text',
  kind: 'text',
  subject: 'text',
  result: 'money',
  inputs: 'json',
  steps: 'json',
};

export const calculationRoutes = [
  listRoute<Calculation>({
    path: '/v1/ccp/calculations',
    summary: 'The figures that the clearing house has sent the caller, each with its inputs and steps',
    name: 'calculations',
    table: 'ccp_calculations',
    filters: { kind: plainText, subject: plainText, day },
    view,
  }),
  route({
    method: 'get',
    path: '/v1/ccp/calculations/{id}',
    summary: 'The inputs and steps of one figure, by the number that its message gives',
    access: 'key',
    answer: schemaOf(view),
    async handle({ services, caller, params }) {
      const id = idIn(params, 'calculation');
      const [row] = await readRows<Calculation>(services.database, 'ccp_calculations', {
        id,
        member: viewerOf(caller),
      });
      if (!row) throw new NotFound(`You have no calculation ${id}.`);
      return shown(view, row);
    },
  }),
];
