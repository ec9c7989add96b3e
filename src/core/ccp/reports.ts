import { groupedBy } from '../../basics/lists.ts';
import type { Page } from '../../messages/ccp/clearing.ts';
import type { Scope } from './books.ts';

/** Keeps a page well below the size of a message that the hub itself would read. */
const PAGE_ITEMS = 500;

/** Cuts one report into pages. With no items there is none. */
export function* pagesOf<Item>(
  { books, businessDay: day }: Scope,
  items: readonly Item[],
): Generator<[Page, Item[]]> {
  if (items.length === 0) return;
  const reportId = String(books.work.next('report'));
  for (let from = 0; from < items.length; from += PAGE_ITEMS) {
    const to = from + PAGE_ITEMS;
    yield [
      { reportId, day, page: String(to / PAGE_ITEMS), lastPage: to >= items.length },
      items.slice(from, to),
    ];
  }
}

/** The groups come in the order of their first items, and none is empty. */
export function groupsOf<Item>(items: readonly Item[], keyOf: (item: Item) => string): [Item, ...Item[]][] {
  return [...groupedBy(items, keyOf).values()] as [Item, ...Item[]][];
}
