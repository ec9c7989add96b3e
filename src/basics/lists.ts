/** The groups keep the order of the items. */
export function groupedBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

export const total = <Item>(items: readonly Item[], valueOf: (item: Item) => bigint): bigint =>
  items.reduce((sum, item) => sum + valueOf(item), 0n);
