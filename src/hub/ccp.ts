import type { Institution } from '../core/institution.ts';
import type { Clerk } from '../routing/clerk.ts';

export const CCP_INSTITUTIONS: readonly Institution[] = [];
export const CCP_CLERKS: readonly Clerk[] = [];
