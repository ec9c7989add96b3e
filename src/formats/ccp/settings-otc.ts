import { z } from 'zod';
import { bic11 } from '../../basics/identifiers.ts';
import { OTC_ACCOUNT_TYPES } from '../../messages/ccp/otc.ts';
import type { SettingsAndParticipants } from '../../messages/reference.ts';
import { type Problem, under } from '../checked.ts';
import { amount, bic, decimal, memberCode, time } from '../values.ts';
import { conventionProblems, conventionsShape } from './otc/conventions.ts';
import { curveSourceSchema, eligibilitySchema, ratesShape } from './otc/json-rates.ts';

const account = z.strictObject({
  number: z.string().regex(/^[A-Za-z0-9]{1,10}$/, 'must be 1 to 10 letters or digits, in quotes'),
  type: z.enum(OTC_ACCOUNT_TYPES).default('HOUS'),
  netting: z.boolean().default(false),
});

const member = z.strictObject({
  bics: z.array(bic).default([]),
  accounts: z.array(account).default([{ number: '1', type: 'HOUS', netting: false }]),
});

const minutes = (usual: number) => z.int().min(1).max(240).default(usual);

export const otcSchema = z.strictObject({
  members: z.record(memberCode, member).default({}),
  sessionAt: time.default('09:00'),
  valuationAt: time.default('18:30'),
  queueDays: z.int().min(0).max(20).default(1),
  ...conventionsShape,
  eligibility: eligibilitySchema.prefault({}),
  curves: z.array(curveSourceSchema).default([]),
  fixings: ratesShape.fixings,
  fixingSource: z.enum(['loaded', 'simulated']).default('loaded'),
  margin: z
    .strictObject({
      confidence: decimal(4)
        .refine(
          (value) => Number(value) >= 50 && Number(value) < 100,
          'must be a percentage from 50, and below 100',
        )
        .default('99.7'),
      holdingDays: z.int().min(1).max(20).default(5),
      years: z.int().min(1).max(30).default(10),
      history: z.enum(['loaded', 'generated']).default('loaded'),
      seed: z.int().default(1),
    })
    .prefault({}),
  fund: z
    .strictObject({ minimum: amount.default('1000000'), stressFactor: decimal(4).default('1.5') })
    .prefault({}),
  auction: z
    .strictObject({ noticeMinutes: minutes(15), biddingMinutes: minutes(30), acceptanceMinutes: minutes(15) })
    .prefault({}),
});

export function otcProblems({ ccp: { otc, hours }, participants }: SettingsAndParticipants): Problem[] {
  const problem = (found: boolean, path: string[], message: string): Problem[] =>
    found ? [{ path: ['ccp', 'otc', ...path], message }] : [];
  const members = Object.entries(otc.members);
  const isInOrder =
    hours.from <= otc.sessionAt && otc.sessionAt < otc.valuationAt && otc.valuationAt < hours.to;
  return [
    ...under(['ccp', 'otc'], conventionProblems(otc)),
    ...problem(
      members.length > 0 && !isInOrder,
      ['valuationAt'],
      `must be after sessionAt, and both from ${hours.from} to ${hours.to}`,
    ),
    ...members.flatMap(([code, { bics, accounts }]) => {
      const others = [
        ...participants.filter((each) => each.code !== code).map((each) => each.bic),
        ...members.flatMap(([other, each]) => (other === code ? [] : each.bics)),
      ].map(bic11);
      const isMember = participants.some(
        (each) => each.code === code && each.roles.includes('clearing-member'),
      );
      return [
        ...problem(!isMember, ['members', code], 'is not a participant with the role clearing-member'),
        ...problem(
          new Set(accounts.map(({ number }) => number)).size < accounts.length,
          ['members', code, 'accounts'],
          'has a number twice',
        ),
        ...problem(
          bics.some((each) => others.includes(bic11(each))),
          ['members', code, 'bics'],
          "has another participant's BIC",
        ),
      ];
    }),
  ];
}
