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
  history.replaceState(null, '', linkWith(change));
  dispatchEvent(new HashChangeEvent('hashchange'));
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
