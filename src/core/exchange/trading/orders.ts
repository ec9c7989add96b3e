import { Lookup } from '../../lookup.ts';
import type { Table, UnitOfWork } from '../../unit-of-work.ts';
import { Totals } from '../../totals/totals.ts';
import { OrderBook } from './order-book.ts';
import { isInBook, isOpen, type LimitOrder, type Order } from './order.ts';

const NO_BOOKS: ReadonlyMap<string, OrderBook<LimitOrder>> = new Map();

/** The open orders, and every way in which the rules find them. */
export class Orders {
  readonly table: Table<number, Order>;
  /** By `member ref`. */
  readonly byRef: Lookup<Order>;
  readonly byMember: Lookup<Order>;
  readonly byInstrument: Lookup<Order>;
  readonly byExpiry: Lookup<Order>;
  /** Stop orders that still wait, by the instrument that they watch and by their member. */
  readonly stops: Lookup<Order>;
  /** Cash, by member. */
  readonly reserved: Totals;
  /** The quantity on the market, by `member instrument side`. */
  readonly offered: Totals;
  readonly #books = new Map<string, Map<string, OrderBook<LimitOrder>>>();

  constructor(work: UnitOfWork) {
    const table = work.numbered<Order>('exchange_orders', isOpen);
    this.table = table;
    this.byRef = new Lookup(table, ({ member, ref }) => [`${member} ${ref}`]);
    this.byMember = new Lookup(table, ({ member }) => [member]);
    this.byInstrument = new Lookup(table, ({ instrument }) => [instrument]);
    this.byExpiry = new Lookup(
      table,
      ({ expiresAt }) => (expiresAt === undefined ? [] : [String(expiresAt)]),
      (a, b) => a.expiresAt !== b.expiresAt,
    );
    this.stops = new Lookup(
      table,
      ({ status, stop, instrument, member }) =>
        status === 'STOP' ? [stop?.instrument ?? instrument, member] : [],
      (a, b) => a.status !== b.status,
    );
    this.reserved = new Totals().follow(
      table,
      ({ member }) => member,
      ({ reserved }) => reserved,
    );
    this.offered = new Totals().follow(
      table,
      ({ member, instrument, side }) => `${member} ${instrument} ${side}`,
      ({ status, remaining }) => (status === 'ACTV' ? remaining : 0n),
    );
    table.observe((before, after) => {
      if (after && isInBook(after)) this.#bookOf(after).put(after);
      else if (before && isInBook(before)) this.#remove(before);
    });
  }

  /** One for each area that has orders. */
  booksOf(instrument: string): OrderBook<LimitOrder>[] {
    return [...(this.#books.get(instrument) ?? NO_BOOKS).values()];
  }

  /** Those that have a book, sorted. */
  instruments(): string[] {
    return [...this.#books.keys()].sort();
  }

  #bookOf({ instrument, area }: Order): OrderBook<LimitOrder> {
    let areas = this.#books.get(instrument);
    if (!areas) this.#books.set(instrument, (areas = new Map<string, OrderBook<LimitOrder>>()));
    let book = areas.get(area);
    if (!book) areas.set(area, (book = new OrderBook()));
    return book;
  }

  #remove(order: Order): void {
    const book = this.#bookOf(order);
    book.remove(order.id);
    const areas = this.#books.get(order.instrument);
    if (book.size === 0) areas?.delete(order.area);
    if (areas?.size === 0) this.#books.delete(order.instrument);
  }
}
