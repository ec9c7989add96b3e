import { PAGES } from './pages/index.ts';
import { linkTo } from './location.ts';

function stepThroughRows(step: number): void {
  const links = [...document.querySelectorAll<HTMLElement>('main .row-link')];
  const at = links.findIndex((link) => link === document.activeElement);
  links[at < 0 ? 0 : at + step]?.focus();
}

/** `g` and a letter go to a page, `/` to its first field, and `j` and `k` through its rows. */
export function listenToKeys(): void {
  let last = '';
  addEventListener('keydown', (event) => {
    const { key, target } = event;
    if (target instanceof HTMLElement && target.matches('input, textarea, select')) {
      if (key === 'Escape') target.blur();
      return;
    }
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const page = last === 'g' ? PAGES.find(({ letter }) => letter === key) : undefined;
    last = page ? '' : key;
    if (page) location.hash = linkTo(page.path);
    else if (key === '/') document.querySelector<HTMLElement>('main input, main textarea')?.focus();
    else if (key === 'j' || key === 'k') stepThroughRows(key === 'j' ? 1 : -1);
    else return;
    event.preventDefault();
  });
}
