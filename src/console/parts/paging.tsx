import type { VNode } from 'preact';
import { linkWith } from '../location.ts';

export const PAGE_SIZE = 50;

/** The query that asks a list for its latest rows, or for those past `after`. */
export const newest = (after: string | undefined): Record<string, string | number | undefined> => ({
  order: 'newest',
  limit: PAGE_SIZE,
  after,
});

export const nextAfter = (rows: readonly { id: string | number }[] = []): string | number | undefined =>
  rows.length >= PAGE_SIZE ? rows.at(-1)?.id : undefined;

interface PagerProps {
  /** The parameter of the address that holds the cursor. */
  readonly name?: string;
  readonly at: string | undefined;
  readonly next: string | number | null | undefined;
}

export function Pager({ name = 'after', at, next }: PagerProps): VNode {
  return (
    <span class="tabs">
      {at && <a href={linkWith({ [name]: undefined })}>Latest</a>}
      {next && <a href={linkWith({ [name]: next })}>Older ›</a>}
    </span>
  );
}
