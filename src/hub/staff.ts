import { ccp } from '../core/ccp/ccp.ts';
import { depository } from '../core/depository/depository.ts';
import { energyClearing } from '../core/energy-clearing/energy-clearing.ts';
import { exchange } from '../core/exchange/exchange.ts';
import { grid } from '../core/grid/grid.ts';
import { bookkeeper } from '../routing/clerks/bookkeeper.ts';
import { idaSolver, resultsClerk } from './energy/clerks.ts';
import type { Staff } from './start.ts';

/** Every institution of the hub, and their clerks. */
export const STAFF: Staff = {
  institutions: [depository, ccp, exchange, grid, energyClearing],
  clerks: [bookkeeper, resultsClerk, idaSolver],
};
