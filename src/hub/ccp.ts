import { ccp } from '../core/ccp/ccp.ts';
import type { Institution } from '../core/institution.ts';
import type { Clerk } from '../routing/clerk.ts';

export const CCP_INSTITUTIONS: readonly Institution[] = [ccp];
export const CCP_CLERKS: readonly Clerk[] = [];
