import { z } from 'zod';
import { openApiDocument } from '../openapi.ts';
import { type Route, route } from '../route.ts';
import { ccpRoutes } from './ccp/index.ts';
import { corporateActionRoutes } from './corporate-actions.ts';
import { custodyRoutes } from './custody.ts';
import { depositoryRoutes } from './depository.ts';
import { disciplineRoutes } from './discipline.ts';
import { energyRoutes } from './energy/index.ts';
import { failReportRoutes } from './fail-reports.ts';
import { healthRoutes } from './health.ts';
import { importRoutes } from './imports.ts';
import { messageRoutes } from './messages.ts';
import { operatorRoutes } from './operator.ts';
import { referenceRoutes } from './reference.ts';
import { toolkitRoutes } from './toolkit.ts';

let document: Record<string, unknown> | undefined;

export const ROUTES: readonly Route[] = [
  ...messageRoutes,
  ...depositoryRoutes,
  ...custodyRoutes,
  ...corporateActionRoutes,
  ...disciplineRoutes,
  ...failReportRoutes,
  ...ccpRoutes,
  ...energyRoutes,
  ...referenceRoutes,
  ...importRoutes,
  ...operatorRoutes,
  ...toolkitRoutes,
  ...healthRoutes,
  route({
    method: 'get',
    path: '/openapi.json',
    summary: 'The OpenAPI document of these routes',
    access: 'public',
    answer: z.record(z.string(), z.unknown()),
    handle: () => (document ??= openApiDocument(ROUTES)),
  }),
];
