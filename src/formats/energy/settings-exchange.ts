import { z } from 'zod';
import { instrumentNamed } from '../../core/exchange/markets/instruments.ts';
import { type ExchangeMember, MARKETS } from '../../messages/energy/exchange/markets.ts';
import type { SettingsAndParticipants } from '../../messages/reference.ts';
import { type Problem, under } from '../checked.ts';
import { amount, decimal, memberCode } from '../values.ts';
import { eic, figure, label, market, quantity, unitCode } from './values.ts';

const fee = (usual: string) => decimal(4).default(usual);
const most = (usual: number, highest: number) => z.int().min(1).max(highest).default(usual);

const auctionLimits = {
  curvePoints: most(257, 2000),
  blockVolume: quantity.default('500'),
  blocks: most(40, 1000),
  linkLevels: most(3, 20),
  linkChildren: most(3, 100),
  groups: most(5, 100),
  groupBlocks: most(15, 100),
  solverSeconds: most(60, 1200),
};

const within = (least: number, highest: number) =>
  figure.refine(
    (price) => Number(price) >= least && Number(price) <= highest,
    `must be from ${least} to ${highest}`,
  );

/** By default the harmonised limits of -500 and 4,000 euro, at 4.25. */
export const dayAheadPrices = {
  lowestPrice: within(-100_000, -1).default('-2125'),
  highestPrice: within(1, 100_000).default('17000'),
};

const member = z.strictObject({
  code: memberCode,
  markets: z.array(market).default([...MARKETS]),
  otcCode: label.min(5).optional(),
  portfolios: z
    .array(
      z.strictObject({
        id: label,
        unit: unitCode.optional(),
        sharedBy: memberCode.optional(),
        area: label.default('PL'),
      }),
    )
    .default([]),
  cash: amount.default('0'),
  holdings: z.record(label, quantity).default({}),
});

export const exchangeSchema = z.strictObject({
  code: memberCode.default('0020'),
  vatPercent: decimal(2).default('23'),
  fees: z
    .strictObject({
      RDN: fee('0.08'),
      RDB: fee('0.08'),
      'RPM-OZE': fee('0.45'),
      'RPM-CHP': fee('0.45'),
      RUE: fee('0.02'),
      XBID: fee('0.1'),
      IDA: fee('0.1'),
      SDAC: fee('0.08'),
    })
    .prefault({}),
  seed: z.int().min(0).max(1e9).default(1),
  areas: z.array(label).min(1).max(30).default(['PL']),
  eic: eic.default('19XVISTULA-NEMOA'),
  ida: z.strictObject({ ...auctionLimits, finalAfterMinutes: most(20, 30) }).prefault({}),
  sdac: z.strictObject({ ...auctionLimits, ...dayAheadPrices }).prefault({}),
  members: z.array(member).default([]),
});

function memberProblems({ participants, exchange }: SettingsAndParticipants, own: ExchangeMember): Problem[] {
  const { members, areas } = exchange;
  const others = members.filter((other) => other !== own);
  const problems: Problem[] = [];
  const refuse = (isWrong: boolean, path: PropertyKey[], message: string): void => {
    if (isWrong) problems.push({ path, message });
  };
  const roles = participants.find(({ code }) => code === own.code)?.roles;
  refuse(
    !roles?.includes('exchange-member'),
    ['code'],
    'must be a participant with the role exchange-member',
  );
  refuse(
    others.some(({ code }) => code === own.code),
    ['code'],
    'is used twice',
  );
  refuse(
    others.some(({ otcCode }) => otcCode !== undefined && otcCode === own.otcCode),
    ['otcCode'],
    'is used twice',
  );
  for (const [index, { id, unit, sharedBy, area }] of own.portfolios.entries()) {
    const at = (key: string): PropertyKey[] => ['portfolios', index, key];
    const owners = others.filter(({ portfolios }) =>
      portfolios.some((each) => unit && each.unit === unit && !each.sharedBy),
    );
    refuse(own.portfolios.findIndex((each) => each.id === id) < index, at('id'), 'is used twice');
    refuse(!areas.includes(area), at('area'), 'is not in exchange.areas');
    refuse(
      (area === areas[0]) !== (unit !== undefined),
      at('unit'),
      "is needed in the exchange's own area, and only there",
    );
    refuse(
      owners[0]?.code !== sharedBy,
      at('sharedBy'),
      'must name the other member that owns this unit, if one does',
    );
  }
  for (const [line, held] of Object.entries(own.holdings)) {
    const instrument = instrumentNamed(line, '2000-01-01');
    refuse(
      !instrument || instrument.delivery !== undefined,
      ['holdings', line],
      'is not an instrument of property rights or allowances',
    );
    refuse(!Number.isInteger(Number(held)), ['holdings', line], 'must be a whole number');
  }
  return problems;
}

export function exchangeProblems(whole: SettingsAndParticipants): Problem[] {
  return whole.exchange.members.flatMap((each, index) =>
    under(['exchange', 'members', index], memberProblems(whole, each)),
  );
}
