import { energyClearing } from '../core/energy-clearing/energy-clearing.ts';
import { exchange } from '../core/exchange/exchange.ts';
import { grid } from '../core/grid/grid.ts';
import type { Institution } from '../core/institution.ts';
import type { Clerk } from '../routing/clerk.ts';
import { idaSolver, resultsClerk } from './energy/clerks.ts';

export const ENERGY_INSTITUTIONS: readonly Institution[] = [exchange, grid, energyClearing];
export const ENERGY_CLERKS: readonly Clerk[] = [resultsClerk, idaSolver];
