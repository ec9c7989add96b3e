import type { Hundredths } from '../../../basics/decimal.ts';
import { fewestLots, fractionOf, fromPercent, least, rounded, scaled } from '../../../basics/fraction.ts';
import { total } from '../../../basics/lists.ts';
import { lotOf } from '../../../messages/quantities.ts';
import { available } from '../../ledger/ledger.ts';
import type { Scope } from '../books.ts';
import { marketValue } from '../discipline/valuation.ts';
import { remainingQuantity } from '../instruction.ts';
import type { Agreement } from './register.ts';

export interface Line {
  readonly isin: string;
  readonly quantity: Hundredths;
}

type Valued = Pick<Agreement, 'service' | 'currency'>;

/** The clearing house's haircut, from the market file. A security without one is not taken as collateral. */
export function haircutOf({ directory }: Scope, isin: string): string | undefined {
  const { haircuts } = directory.settings.ccp.collateral;
  return haircuts[isin] ?? haircuts[directory.instruments.get(isin)?.type ?? ''];
}

/** At the latest price, and for a repo after its haircut. Without a price it is nothing. */
export function valueOf(scope: Scope, { service, currency }: Valued, { isin, quantity }: Line): Hundredths {
  const value = marketValue(scope, { isin, quantity, currency }, scope.businessDay)?.value ?? 0n;
  if (service === 'loan') return value;
  const [taken, whole] = fractionOf(fromPercent(haircutOf(scope, isin) ?? '100'));
  return rounded([value * (whole - taken), whole]);
}

export const valueOfAll = (scope: Scope, agreement: Valued, lines: readonly Line[]): Hundredths =>
  total(lines, (line) => valueOf(scope, agreement, line));

/** The cash that a loan of this value needs. */
export const requiredCollateral = ({ directory }: Scope, value: Hundredths): Hundredths =>
  scaled(value, fromPercent(directory.settings.depository.lending.margin));

/** The fewest whole lots of a line that are worth `needed`, or all of it. */
export function enoughOf(
  scope: Scope,
  agreement: Valued,
  { isin, quantity }: Line,
  needed: Hundredths,
): Hundredths {
  const lot = lotOf(scope.directory.listed(isin));
  return (
    lot *
    fewestLots(quantity / lot, (lots) => valueOf(scope, agreement, { isin, quantity: lots * lot }) >= needed)
  );
}

export const holdingKey = (participant: string, account: string, isin: string): string =>
  `${participant} ${account} ${isin}`;

/** What accounts hold free of any status, and beyond what they must deliver by today. It reads every open instruction. */
export class Spare {
  readonly #scope: Scope;
  #promised: Map<string, Hundredths> | undefined;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  on(participant: string, account: string, isin: string): Hundredths {
    const { books } = this.#scope;
    if (books.events.reorganisationAt('entitled', isin)) return 0n;
    const held = books.ledger.balance(available(participant, account, isin));
    return held === 0n
      ? 0n
      : held - least(held, this.#read().get(holdingKey(participant, account, isin)) ?? 0n);
  }

  /** Counts a delivery that was entered after the open instructions were read. */
  promise(participant: string, account: string, { isin, quantity }: Line): void {
    const key = holdingKey(participant, account, isin);
    this.#promised?.set(key, (this.#promised.get(key) ?? 0n) + quantity);
  }

  #read(): Map<string, Hundredths> {
    if (this.#promised) return this.#promised;
    const { books, businessDay } = this.#scope;
    const promised = (this.#promised = new Map<string, Hundredths>());
    for (const side of books.instructions.values())
      if (
        side.movement === 'deliver' &&
        side.counterpartId !== undefined &&
        side.settlementDate <= businessDay
      )
        this.promise(side.participant, side.account, { isin: side.isin, quantity: remainingQuantity(side) });
    return promised;
  }
}

/** Takes the seller's securities in the order of the basket until they are worth `needed`, or as far as they go. */
export function chooseCollateral(
  scope: Scope,
  repo: Agreement,
  needed: Hundredths,
  spare: Spare,
  leaveOut?: string,
): Line[] {
  const lines: Line[] = [];
  let lacking = needed;
  for (const isin of repo.basket.filter((each) => each !== leaveOut)) {
    const free = { isin, quantity: spare.on(repo.owner, repo.ownerAccount, isin) };
    if (lacking <= 0n || valueOf(scope, repo, free) === 0n) continue;
    const line = { isin, quantity: enoughOf(scope, repo, free, lacking) };
    lacking -= valueOf(scope, repo, line);
    lines.push(line);
  }
  return lines;
}

/** The whole lots that the buyer can do without, from the end of the basket. */
export function chooseExcess(
  scope: Scope,
  repo: Agreement,
  held: readonly Line[],
  excess: Hundredths,
): Line[] {
  const lines: Line[] = [];
  let left = excess;
  for (const line of held.toSorted((a, b) => repo.basket.indexOf(b.isin) - repo.basket.indexOf(a.isin))) {
    const { isin } = line;
    const value = valueOf(scope, repo, line);
    const kept = enoughOf(scope, repo, line, value - left);
    left -= value - valueOf(scope, repo, { isin, quantity: kept });
    if (kept < line.quantity && value > 0n) lines.push({ isin, quantity: line.quantity - kept });
  }
  return lines;
}
