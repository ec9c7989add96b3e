import { isCurrency } from '../../../basics/identifiers.ts';
import { type Balance, keyOf, type Ledger, OUTSIDE } from '../../ledger/ledger.ts';

/** Members' holdings of securities, by account and by ISIN. */
export class Holdings {
  readonly #ledger: Ledger;
  readonly #positions = new Map<string, Map<string, Balance>>();

  constructor(ledger: Ledger) {
    this.#ledger = ledger;
    ledger.observe((before, after) => {
      const position = before ?? after;
      // Only coming and going matter: quantities are read from the ledger.
      if (!position || (before && after) || isCurrency(position.asset) || position.owner === OUTSIDE) return;
      for (const key of [position.asset, `${position.owner} ${position.account}`]) {
        const group = this.#positions.get(key) ?? new Map<string, Balance>();
        if (after) group.set(keyOf(position), position);
        else group.delete(keyOf(position));
        if (group.size > 0) this.#positions.set(key, group);
        else this.#positions.delete(key);
      }
    });
  }

  onAccount(owner: string, account: string): Balance[] {
    return this.#found(`${owner} ${account}`);
  }

  /** By member, account and status. */
  of(isin: string): Balance[] {
    return this.#found(isin);
  }

  #found(key: string): Balance[] {
    return [...(this.#positions.get(key) ?? [])]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([, position]) => ({ ...position, quantity: this.#ledger.balance(position) }));
  }
}
