// All that a page shows follows from the address after `#`, so every view is a link.
import { useEffect, useState } from 'preact/hooks';
import { type Query, withQuery } from './api.ts';

export interface Place {
  readonly page: string;
  readonly id: string | undefined;
  readonly query: Readonly<Record<string, string | undefined>>;
}

export function here(): Place {
  const [, page = '', id, search] = /^#\/([^/?]*)(?:\/([\w-]+))?[^?]*(?:\?(.*))?$/.exec(location.hash) ?? [];
  return { page, id, query: Object.fromEntries(new URLSearchParams(search)) };
}

export const linkTo = (path: string, query?: Query): string => `#/${withQuery(path, query)}`;

export function linkWith(change: Query): string {
  const { page, id, query } = here();
  return linkTo(id ? `${page}/${id}` : page, { ...query, ...change });
}

/** Typing replaces the address, so that Back does not retrace every letter. */
export function changeQuery(change: Query): void {
  history.replaceState(history.state, '', linkWith(change));
  dispatchEvent(new HashChangeEvent('hashchange'));
}

const VISIT = 'vistula-visit';

/** A browser's history cannot be erased, so an entry from before the last sign-out loses its query when it is visited. */
export function guardHistory(): void {
  const visit = sessionStorage.getItem(VISIT) ?? '';
  const isForeign = typeof history.state === 'string' && history.state !== visit;
  history.replaceState(visit, '', isForeign ? linkTo(here().page) : undefined);
}

export function startVisit(): void {
  sessionStorage.setItem(VISIT, String(Date.now()));
  guardHistory();
}

export function usePlace(): Place {
  const [place, setPlace] = useState(here);
  useEffect(() => {
    const follow = (): void => {
      setPlace(here());
    };
    follow();
    addEventListener('hashchange', follow);
    return () => {
      removeEventListener('hashchange', follow);
    };
  }, []);
  return place;
}
