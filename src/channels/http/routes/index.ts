import { z } from 'zod';
import { openApiDocument } from '../openapi.ts';
import { type Route, route } from '../route.ts';
import { ccpRoutes } from './ccp/index.ts';
import { clockRoutes } from './clock.ts';
import { corporateActionRoutes } from './corporate-actions.ts';
import { custodyRoutes } from './custody.ts';
import { depositoryRoutes } from './depository.ts';
import { disciplineRoutes } from './discipline.ts';
import { energyRoutes } from './energy/index.ts';
import { failReportRoutes } from './fail-reports.ts';
import { healthRoutes } from './health.ts';
import { importRoutes } from './imports.ts';
import { instructionRequestRoutes } from './instruction-requests.ts';
import { messageLogRoutes } from './message-log.ts';
import { messageRoutes } from './messages.ts';
import { operatorRoutes } from './operator.ts';
import { referenceRoutes } from './reference.ts';
import { statusRoutes } from './status.ts';
import { toolkitRoutes } from './toolkit.ts';

let document: Record<string, unknown> | undefined;

export const ROUTES: readonly Route[] = [
  ...messageRoutes,
  ...messageLogRoutes,
  ...depositoryRoutes,
  ...instructionRequestRoutes,
  ...custodyRoutes,
  ...corporateActionRoutes,
  ...disciplineRoutes,
  ...failReportRoutes,
  ...ccpRoutes,
  ...energyRoutes,
  ...referenceRoutes,
  ...importRoutes,
  ...clockRoutes,
  ...statusRoutes,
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
