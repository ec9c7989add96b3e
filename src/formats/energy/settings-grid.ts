import { z } from 'zod';
import type { SettingsAndParticipants } from '../../messages/reference.ts';
import type { Problem } from '../checked.ts';
import { decimal, memberCode } from '../values.ts';
import { eic, unitCode } from './values.ts';

const operator = z.strictObject({ code: memberCode, eic });
const limits = z.strictObject({ import: decimal(1), export: decimal(1) });
const wireCode = (prefix: string) =>
  z.string().regex(new RegExp(`^${prefix}_[a-zA-Z0-9]{13}$`), `must be ${prefix}_ and 13 letters or digits`);

const unit = z
  .strictObject({
    unit: unitCode,
    participant: memberCode,
    operator: wireCode('OR').optional(),
    party: wireCode('PO').optional(),
  })
  .transform((given) => ({
    ...given,
    operator: given.operator ?? `OR${given.unit.slice(2)}`,
    party: given.party ?? `PO${given.unit.slice(2)}`,
  }));

export const gridSchema = z.strictObject({
  code: memberCode.default('0030'),
  eic: eic.default('10XPL-TSO------P'),
  area: eic.default('10YPL-AREA-----S'),
  exchanges: z
    .array(operator.extend({ clearingHouse: operator.optional(), unit: unitCode.optional() }))
    .default([]),
  borders: z
    .array(
      z.strictObject({
        area: eic,
        exchanges: z.array(eic),
        capacity: limits,
        operator: z.enum(['agrees', 'refuses']).default('agrees'),
      }),
    )
    .default([]),
  allocation: limits.optional(),
  units: z.array(unit).default([]),
  leadMinutes: z.int().min(0).max(45).default(45),
});

export function gridProblems({
  grid,
  participants,
  exchange,
  energyClearing,
}: SettingsAndParticipants): Problem[] {
  const problems: Problem[] = [];
  const seen = new Set<string>([grid.eic, grid.area, exchange.eic]);
  const refuse = (isWrong: boolean, path: PropertyKey[], message: string): void => {
    if (isWrong) problems.push({ path: ['grid', ...path], message });
  };
  const once = (value: string, path: PropertyKey[]): void => {
    refuse(seen.has(value), path, `${value} is used twice`);
    seen.add(value);
  };
  for (const [index, each] of grid.exchanges.entries()) {
    for (const { code, eic: own } of each.clearingHouse ? [each, each.clearingHouse] : [each]) {
      const roles = participants.find((participant) => participant.code === code)?.roles;
      refuse(
        !roles?.includes('market-operator'),
        ['exchanges', index],
        `${code} must be a participant with the role market-operator`,
      );
      for (const value of [code, own]) once(value, ['exchanges', index]);
    }
    refuse(
      each.unit !== undefined && !grid.units.some((known) => known.unit === each.unit),
      ['exchanges', index, 'unit'],
      'is not in grid.units',
    );
  }
  for (const [index, { area }] of grid.borders.entries()) once(area, ['borders', index, 'area']);
  for (const [index, each] of grid.units.entries()) {
    once(each.unit, ['units', index, 'unit']);
    refuse(
      ![exchange, energyClearing, ...participants].some(({ code }) => code === each.participant),
      ['units', index, 'participant'],
      'is not a participant, the exchange or the commodity clearing house',
    );
  }
  const delivered = [
    {
      code: exchange.code,
      units: exchange.members.flatMap(({ portfolios }) => portfolios.flatMap((each) => each.unit ?? [])),
    },
    { code: energyClearing.code, units: energyClearing.members.map((member) => member.unit) },
  ];
  for (const { code, units } of delivered.filter((each) =>
    grid.units.some(({ participant }) => participant === each.code),
  ))
    for (const name of units)
      refuse(!seen.has(name), ['units'], `lacks ${name}, whose schedules ${code} must notify`);
  return problems;
}
