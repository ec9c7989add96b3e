import type { Route } from '../../route.ts';
import { calculationRoutes } from './calculations.ts';
import { clearingRoutes } from './clearing.ts';
import { collateralRoutes } from './collateral.ts';
import { confirmationRoutes } from './confirmation.ts';
import { defaultRoutes } from './defaults.ts';
import { fundRoutes } from './fund.ts';

export const ccpRoutes: readonly Route[] = [
  ...clearingRoutes,
  ...confirmationRoutes,
  ...collateralRoutes,
  ...fundRoutes,
  ...defaultRoutes,
  ...calculationRoutes,
];
