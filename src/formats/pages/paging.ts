// What a translation's table says about pages.
import type { PlacedRow } from '../translation/rows.ts';
import type { Translation } from '../translation/tables.ts';

/** Paths in one syntax, from the message down. An MT's fields are named as `93::FIOP`, whatever their option. */
export interface Paging {
  /** The repeating parts between which a page may end. */
  readonly lines: ReadonlySet<string>;
  /** What stands only on the first page of the part that holds it, and what only on the last. */
  readonly first: ReadonlySet<string>;
  readonly last: ReadonlySet<string>;
}

export const fieldKey = ({ name, qualifier }: { name: string; qualifier: string }): string =>
  qualifier ? `${name.slice(0, 2)}::${qualifier}` : name;

function pagingOf({ placed }: Translation, pathOf: (row: PlacedRow) => string): Paging {
  const flagged = (flag: 'paged' | 'first' | 'last'): Set<string> =>
    new Set(placed.filter(({ row }) => row.flags.has(flag)).map(pathOf));
  return { lines: flagged('paged'), first: flagged('first'), last: flagged('last') };
}

export const mtPaging = (translation: Translation): Paging =>
  pagingOf(translation, ({ place }) => place.map(fieldKey).join('/'));

export const xmlPaging = (translation: Translation): Paging =>
  pagingOf(translation, ({ element, row }) =>
    [...element, ...(row.shape === 'pageTotal' ? ['TtlHldgsValOfPg'] : [])].join('/'),
  );

/** Whether the part at a path is a line, or holds lines. */
export function isListed({ lines }: Paging, path: string): boolean {
  for (const line of lines) if (line === path || line.startsWith(`${path}/`)) return true;
  return false;
}

export const below = (path: string, name: string): string => (path ? `${path}/${name}` : name);

export const NO_LONGER_TRUE = 'no longer holds, because the pages have been cut anew';
