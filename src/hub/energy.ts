import type { Institution } from '../core/institution.ts';
import type { Clerk } from '../routing/clerk.ts';

export const ENERGY_INSTITUTIONS: readonly Institution[] = [];
export const ENERGY_CLERKS: readonly Clerk[] = [];
