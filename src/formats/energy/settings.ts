import { z } from 'zod';
import type { Problem } from '../checked.ts';
import type { Market } from '../market-schema.ts';
import { memberCode } from '../values.ts';

export const energySections = {
  exchange: z.strictObject({ code: memberCode.default('0020') }).prefault({}),
};

/** Checks of these sections against the rest of the market file. */
export const ENERGY_CHECKS: readonly ((market: Market) => Problem[])[] = [];
