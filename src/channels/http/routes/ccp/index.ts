import type { Route } from '../../route.ts';

export const ccpRoutes: readonly Route[] = [];
