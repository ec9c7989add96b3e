import { z } from 'zod';
import type { Problem } from '../checked.ts';
import type { Market } from '../market-schema.ts';
import { bic, memberCode } from '../values.ts';

export const ccpSchema = z.strictObject({
  code: memberCode.default('0010'),
  bic: bic.default('KCCPPLPWXXX'),
});

/** Checks of the section against the rest of the market file. */
export const CCP_CHECKS: readonly ((market: Market) => Problem[])[] = [];
