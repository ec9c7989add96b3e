import { isDay } from '../../../basics/dates.ts';
import { canonicalDecimal } from '../../../basics/decimal.ts';
import type { Refuse } from '../../native/native.ts';
import type { Part } from '../../part.ts';

/** Good FpML that the hub cannot honour. */
export class Unsupported extends Error {}

/** They describe a trade, or repeat what its terms give, and change no payment. */
const REMARKS = [
  'primaryAssetClass',
  'secondaryAssetClass',
  'productType',
  'productId',
  'assetClass',
  'adjustedDate',
  'paymentType',
  'calculationPeriodNumberOfDays',
  'calculationPeriodDatesReference',
  'dateRelativeTo',
];
const ACCOUNT_REFERENCE = /^(payer|receiver|buyer|seller)AccountReference$/;

export function descendants(part: Part, found: Part[] = []): Part[] {
  found.push(part);
  for (const below of part.children) descendants(below, found);
  return found;
}

interface Surroundings {
  readonly refuse: Refuse;
  readonly byId: ReadonlyMap<string, Part>;
}

/** An element of a product. It notes what is read, so that whatever is not can refuse the trade. */
export class Term {
  readonly #part: Part;
  readonly #surroundings: Surroundings;

  constructor(part: Part, surroundings: Surroundings) {
    this.#part = part;
    this.#surroundings = surroundings;
    part.used = true;
  }

  get text(): string {
    return this.#part.text.trim();
  }

  all(name: string): Term[] {
    return this.#part.children
      .filter((each) => each.name === name)
      .map((each) => new Term(each, this.#surroundings));
  }

  optional(name: string): Term | undefined {
    const part = this.#part.children.find((each) => each.name === name);
    return part && new Term(part, this.#surroundings);
  }

  get(...names: string[]): Term {
    return names.reduce<Term>((term, name) => term.optional(name) ?? term.#lacks(name), this);
  }

  #lacks(name: string): never {
    const instead = this.#part.children.filter(({ used }) => !used).map((each) => each.name);
    throw new Unsupported(
      `${this.#part.name} has no ${name}${instead.length > 0 ? `, only ${instead.slice(0, 6).join(', ')}` : ''}.`,
    );
  }

  /** The element that its `href` names. */
  target(): Term {
    const href = this.#part.attributes?.href ?? '';
    const part = this.#surroundings.byId.get(href);
    return new Term(
      part ?? this.#surroundings.refuse(this.#part, 'X001', `No element has the id "${href}".`),
      this.#surroundings,
    );
  }

  get id(): string {
    return this.#part.attributes?.id ?? '';
  }

  day(): string {
    const day = this.text.replace(/(Z|[+-]\d\d:\d\d)$/, '');
    if (!isDay(day)) this.#surroundings.refuse(this.#part, 'X008', `"${this.text}" is not a date.`);
    return day >= '1970' && day < '2150' ? day : this.unsupported();
  }

  decimal(least: number, most: number): string {
    const decimal =
      canonicalDecimal(this.text) ??
      this.#surroundings.refuse(this.#part, 'X009', `"${this.text}" is not a number.`);
    return Number(decimal) >= least && Number(decimal) <= most ? decimal : this.unsupported();
  }

  integer(least: number, most: number): number {
    const number = Number(this.decimal(least, most));
    return Number.isInteger(number) ? number : this.unsupported();
  }

  oneOf<Value extends string>(values: readonly Value[]): Value {
    return values.find((value) => value === this.text) ?? this.unsupported();
  }

  unsupported(): never {
    throw new Unsupported(`${this.#part.name} ${this.text} is not supported.`);
  }

  /** The path of the first element that nothing has read. */
  unread(part = this.#part): string | undefined {
    for (const below of part.children) {
      if (REMARKS.includes(below.name) || ACCOUNT_REFERENCE.test(below.name)) continue;
      const path = below.used ? this.unread(below) : below.name;
      if (path) return `${part.name}/${path}`;
    }
    return undefined;
  }
}
