import { useLayoutEffect, useState } from 'preact/hooks';

const NAME = 'vistula-theme';
const system = matchMedia('(prefers-color-scheme: dark)');

const wantsDark = (): boolean =>
  (localStorage.getItem(NAME) ?? (system.matches ? 'dark' : 'light')) === 'dark';

/** It follows the system until the user chooses otherwise. */
export function useTheme(): [dark: boolean, toggle: () => void] {
  const [dark, setDark] = useState(wantsDark);
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = dark ? 'dark' : 'light';
    system.onchange = () => {
      setDark(wantsDark());
    };
  }, [dark]);
  const toggle = (): void => {
    if (dark === system.matches) localStorage.setItem(NAME, dark ? 'light' : 'dark');
    else localStorage.removeItem(NAME);
    setDark(!dark);
  };
  return [dark, toggle];
}
