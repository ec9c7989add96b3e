// The market file's own indices and business centres.
import { z } from 'zod';
import { isDay } from '../../../basics/dates.ts';
import { FOREIGN_CENTRES, HOME_CENTRES } from '../../../core/ccp/pricing/days.ts';
import { spellingsOf } from '../../../core/ccp/pricing/indices.ts';
import { EURO_SERIES } from '../../../core/ccp/pricing/scenarios.ts';
import type { OtcSettings } from '../../../messages/ccp/otc.ts';
import { indicesOf, RATE_CURRENCIES, STANDARD_INDICES } from '../../../messages/ccp/rates.ts';
import type { Problem } from '../../checked.ts';
import { day } from '../../values.ts';
import { currency, indexName, notAnIndex } from './json-rates.ts';

/** An exposure has room for 21 curves of a currency, of which the standard ones take six. */
const MOST_INDICES = 15;

const centre = z.string().regex(/^[A-Z0-9]{4}$/, 'must be a business centre such as CHZU');
const year = z.int().min(1970).max(2150);

const holiday = z
  .strictObject({
    date: z
      .string()
      .refine((date) => isDay(`2000-${date}`), 'must be a month and a day, such as 08-01')
      .optional(),
    fromEaster: z.int().min(-80).max(250).optional(),
    weekday: z.int().min(1).max(7).optional(),
    movesFrom: z.enum(['weekend', 'sunday']).optional(),
    since: year.optional(),
    until: year.optional(),
  })
  .refine(
    ({ date, fromEaster }) => (date === undefined) !== (fromEaster === undefined),
    'needs either date or fromEaster',
  )
  .refine(
    ({ date, weekday }) => date !== undefined || weekday === undefined,
    'can have a weekday only with a date',
  );

const index = z.strictObject({
  currency,
  centre,
  months: z.int().min(0).max(12),
  basis: z.literal([360, 365]),
  endOfMonth: z.boolean().default(false),
  fixingDays: z.int().min(0).max(10).default(2),
  fpml: z.array(z.string().min(1).max(63)).min(1).max(10),
});

export const conventionsShape = {
  indices: z.record(indexName, index).optional(),
  centres: z
    .record(
      centre,
      z.strictObject({
        holidays: z.array(holiday).max(60).default([]),
        closed: z.array(day).default([]),
        open: z.array(day).default([]),
      }),
    )
    .optional(),
  overnight: z.partialRecord(currency, indexName).optional(),
};

/** The paths are those under `ccp.otc`. */
export function conventionProblems(otc: OtcSettings): Problem[] {
  const { indices = {}, centres = {}, overnight = {} } = otc;
  const known = indicesOf(otc);
  const knownCentres = [...HOME_CENTRES, ...Object.keys({ ...FOREIGN_CENTRES, ...centres })];
  const problems: Problem[] = [];
  const refuse = (isWrong: boolean, path: PropertyKey[], message: string): void => {
    if (isWrong) problems.push({ path, message });
  };
  refuse(Object.keys(indices).length > MOST_INDICES, ['indices'], `may have ${MOST_INDICES} indices at most`);
  for (const [name, own] of Object.entries(indices)) {
    const spellings = spellingsOf(own);
    const twin = [...known].find(
      ([other, each]) => other !== name && spellingsOf(each).some((one) => spellings.includes(one)),
    );
    refuse(
      [...STANDARD_INDICES.keys(), ...RATE_CURRENCIES, EURO_SERIES].includes(name),
      ['indices', name],
      'is a built-in name. Choose another',
    );
    refuse(
      !knownCentres.includes(own.centre),
      ['indices', name, 'centre'],
      `must be one of ${knownCentres.join(', ')}`,
    );
    refuse(
      twin !== undefined,
      ['indices', name, 'fpml'],
      `has a name that the index ${twin?.[0] ?? ''} has too`,
    );
  }
  for (const name of HOME_CENTRES)
    refuse(name in centres, ['centres', name], 'cannot be changed here. Change its days under calendars');
  for (const [money, name = ''] of Object.entries(overnight))
    refuse(
      known.get(name)?.months !== 0 || known.get(name)?.currency !== money,
      ['overnight', money],
      `must be an overnight index of ${money}`,
    );
  for (const [at, { name }] of otc.curves.entries())
    refuse(
      !known.has(name) && !RATE_CURRENCIES.includes(name),
      ['curves', at, 'name'],
      `${notAnIndex(known)}, or a currency`,
    );
  for (const name of Object.keys(otc.fixings)) refuse(!known.has(name), ['fixings', name], notAnIndex(known));
  for (const [at, name] of otc.eligibility.indices?.entries() ?? [])
    refuse(!known.has(name), ['eligibility', 'indices', at], notAnIndex(known));
  return problems;
}
