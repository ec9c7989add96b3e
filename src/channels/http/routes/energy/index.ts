import type { Route } from '../../route.ts';
import { clearingRoutes } from './clearing.ts';
import { exchangeMarketRoutes } from './exchange-market.ts';
import { exchangeMemberRoutes } from './exchange-member.ts';
import { exchangeOperatorRoutes } from './exchange-operator.ts';
import { gridRoutes } from './grid.ts';

export const energyRoutes: readonly Route[] = [
  ...exchangeMarketRoutes,
  ...exchangeMemberRoutes,
  ...exchangeOperatorRoutes,
  ...gridRoutes,
  ...clearingRoutes,
];
