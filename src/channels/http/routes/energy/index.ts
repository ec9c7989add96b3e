import type { Route } from '../../route.ts';

export const energyRoutes: readonly Route[] = [];
