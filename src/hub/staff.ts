import { depository } from '../core/depository/depository.ts';
import { bookkeeper } from '../routing/clerks/bookkeeper.ts';
import { CCP_CLERKS, CCP_INSTITUTIONS } from './ccp.ts';
import { ENERGY_CLERKS, ENERGY_INSTITUTIONS } from './energy.ts';
import type { Staff } from './start.ts';

/** Every institution of the hub, and their clerks. */
export const STAFF: Staff = {
  institutions: [depository, ...CCP_INSTITUTIONS, ...ENERGY_INSTITUTIONS],
  clerks: [bookkeeper, ...CCP_CLERKS, ...ENERGY_CLERKS],
};
