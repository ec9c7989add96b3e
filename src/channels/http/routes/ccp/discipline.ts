import type { Route } from '../../route.ts';

export const disciplineRoutes: readonly Route[] = [];
