import { lastDayOf } from '../../basics/dates.ts';
import { canonicalDecimal, formatMoney, type Hundredths, hundredths } from '../../basics/decimal.ts';
import { groupedBy, total } from '../../basics/lists.ts';
import { stated } from '../../messages/quantities.ts';
import {
  type ReportFault,
  type ReportToCompare,
  type Residence,
  TREASURY_SECTIONS,
  type TreasurySection,
} from '../../messages/reports.ts';
import { postingsOf, readHoldingsThen } from '../../store/depository/history.ts';
import type { ClerkContext } from '../clerk.ts';

type Of<Type> = Extract<ReportToCompare['report'], { type: Type }>;

/** An instrument that only one side lists counts as zero on the other. */
async function compareBalances(
  { member, marks }: ReportToCompare,
  { date, account, balances }: Of<'balances'>,
  { sql, directory }: ClerkContext,
): Promise<ReportFault[]> {
  const held = groupedBy(
    await readHoldingsThen(sql, member, [account], { period: { from: date, to: date }, marks }),
    ({ isin }) => isin,
  );
  const reported = new Map(balances.map(({ isin, quantity }) => [isin, quantity]));
  return [...new Set([...reported.keys(), ...held.keys()])].flatMap((isin) => {
    const booked = stated(
      { directory, businessDay: date },
      isin,
      total(held.get(isin) ?? [], ({ quantity }) => quantity),
    );
    const kind = reported.get(isin)?.face !== undefined || booked.units === undefined ? 'face' : 'units';
    const given = reported.get(isin)?.[kind] ?? '0';
    const ours = booked[kind] ?? '0';
    return canonicalDecimal(given) === ours
      ? []
      : { isin, code: kind === 'face' ? 'S002' : 'S001', text: `Reported ${given}, booked ${ours}.` };
  });
}

const DEALT_IN: Readonly<Record<string, 'R' | 'S'>> = {
  REPU: 'R',
  RVPO: 'R',
  TRPO: 'R',
  TRVO: 'R',
  SBBK: 'S',
  BSBK: 'S',
};

/** The books' face amounts, by ISIN, section and residence. Only settlements count as buying and selling. */
async function treasuryBooks(
  { member, marks }: ReportToCompare,
  { month, residences }: Of<'treasury'>,
  { sql, directory }: ClerkContext,
): Promise<Map<string, Map<string, Hundredths>>> {
  const cut = { period: { from: `${month}-01`, to: lastDayOf(month) }, marks };
  const holdings = (await readHoldingsThen(sql, member, Object.keys(residences), cut)).filter(
    ({ isin }) => directory.instruments.get(isin)?.issuer === 'treasury',
  );
  const books = new Map<string, Map<string, Hundredths>>();
  for (const parts of groupedBy(holdings, ({ account, isin }) => `${account} ${isin}`).values()) {
    const { account = '', isin = '' } = parts[0] ?? {};
    const add = (section: TreasurySection, quantity: Hundredths): void => {
      const key = `${section} ${residences[account] ?? 'mixed'}`;
      const figures = books.get(isin) ?? new Map<string, Hundredths>();
      const face = hundredths(stated({ directory, businessDay: cut.period.to }, isin, quantity).face ?? '0');
      books.set(isin, figures.set(key, (figures.get(key) ?? 0n) + face));
    };
    add(
      'HOLD',
      total(parts, ({ quantity }) => quantity),
    );
    for await (const {
      entry: { quantity },
      instruction,
    } of postingsOf(sql, [member, account, isin], cut))
      if (instruction)
        add(
          `${quantity > 0n ? 'BUY' : 'SEL'}${DEALT_IN[instruction.transactionType] ?? 'D'}`,
          quantity > 0n ? quantity : -quantity,
        );
  }
  return books;
}

/**
 * A shared account's holding may belong to residents or to non-residents. So each reported figure must lie between its
 * own accounts' total and that plus the shared holding, and the two figures must add up.
 */
function faultsOfSection(
  isin: string,
  section: TreasurySection,
  given: readonly Hundredths[],
  booked: (residence: Residence) => Hundredths,
): ReportFault[] {
  const own = [booked('resident'), booked('non-resident')];
  const shared = booked('mixed');
  const extra = given.map((figure, side) => figure - (own[side] ?? 0n));
  const outside = [0, 1].filter((side) => (extra[side] ?? 0n) < 0n || (extra[side] ?? 0n) > shared);
  const sides = outside.length > 0 || total(extra, (each) => each) === shared ? outside : [0];
  return sides.map((side) => ({
    isin,
    code: `I2${TREASURY_SECTIONS.indexOf(section)}${side + 1}`,
    text: `${section} gives ${formatMoney(given[side] ?? 0n)}; booked ${formatMoney(own[side] ?? 0n)}${shared ? `, and ${formatMoney(shared)} on shared accounts` : ''}.`,
  }));
}

async function compareTreasury(
  order: ReportToCompare,
  report: Of<'treasury'>,
  context: ClerkContext,
): Promise<ReportFault[]> {
  const books = await treasuryBooks(order, report, context);
  const missing = [...books].filter(
    ([isin, figures]) =>
      [...figures.values()].some(Boolean) && !report.instruments.some((each) => each.isin === isin),
  );
  const differences = report.instruments.flatMap(({ isin, sections = [] }) =>
    TREASURY_SECTIONS.filter((section) => section !== 'OPEN').flatMap((section) => {
      const { residents = '0', nonResidents = '0' } = sections.find((each) => each.section === section) ?? {};
      return faultsOfSection(
        isin,
        section,
        [residents, nonResidents].map(hundredths),
        (residence) => books.get(isin)?.get(`${section} ${residence}`) ?? 0n,
      );
    }),
  );
  return [
    ...missing.map(([isin]) => ({
      isin,
      code: 'R998',
      text: 'You held or dealt in it, but do not report it.',
    })),
    ...differences,
  ];
}

export function compareReport(order: ReportToCompare, context: ClerkContext): Promise<ReportFault[]> {
  return order.report.type === 'balances'
    ? compareBalances(order, order.report, context)
    : compareTreasury(order, order.report, context);
}
