import { z } from 'zod';
import { parseInstant } from '../../basics/dates.ts';
import { isEic } from '../../basics/identifiers.ts';
import { MARKETS } from '../../messages/energy/exchange/markets.ts';
import { SIDES } from '../../messages/energy/exchange/trading.ts';
import { day as anyDay } from '../values.ts';

/** Like `decimal`, but it may be negative. */
export function signed(decimals: number): z.ZodType<string, string | number> {
  const pattern = new RegExp(`^-?\\d{1,12}(\\.\\d{1,${decimals}})?$`);
  const text = z.string().regex(pattern, `must be a number with at most ${decimals} decimals`);
  const whole = z.int().gt(-1e12).lt(1e12).transform(String);
  return z.union([text, whole], { error: 'must be text in quotes, such as "450.00"' });
}

export const day = anyDay.regex(/^20/, 'must be in the years 2000 to 2099');
export const figure = signed(2);
export const quantity = figure.refine((value) => Number(value) > 0, 'must be above zero');
export const market = z.enum(MARKETS);
export const side = z.enum(SIDES);
export const label = z
  .string()
  .regex(/^[\w:/.-]{1,40}$/, 'must be 1 to 40 letters, digits or any of _ : / . -');
export const instant = z
  .string()
  .refine((text) => parseInstant(text) !== undefined, 'must be a time such as 2027-03-01T14:00');
export const serial = z.int().positive();
export const periodNumber = z.string().regex(/^[1-9]\d{0,2}$/, 'must be the number of a period');
export const text = z.string();
export const maybe = text.optional();
export const outcome = { status: text, reason: maybe, text: maybe };
export const hourName = z.string().regex(/^H(\d\d|02a)$/, 'must be an hour such as H08');
export const eic = z.string().refine(isEic, 'is not an EIC with a correct check character');
export const unitCode = z.string().regex(/^JB_[a-zA-Z0-9]{13}$/, 'must be JB_ and 13 letters or digits');
