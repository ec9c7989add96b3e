import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { forgetDraft } from './draft.ts';
import { demoKeyOf, isDemo, shareSignOuts, storedKey, storeKey } from './keys.ts';
import { SignIn } from './pages/sign-in.tsx';
import { Shell } from './shell.tsx';
import { useTheme } from './theme.ts';

export function App(): VNode | null {
  const [key, setKey] = useState(storedKey);
  const [demo, setDemo] = useState<boolean>();
  const [notice, setNotice] = useState<string>();
  const [dark, toggleTheme] = useTheme();
  const use = (given: string | undefined, remember = false): void => {
    storeKey(given, remember);
    setKey(given);
  };
  const signOut = useMemo(
    () =>
      shareSignOuts(() => {
        setNotice(undefined);
        setKey(undefined);
      }),
    [],
  );
  useEffect(() => {
    void isDemo().then((found) => {
      if (found && !key) use(demoKeyOf('operator'));
      setDemo(found);
    });
  }, []);

  if (demo === undefined) return null;
  if (!key) return <SignIn notice={notice} onKey={use} />;
  // A new key starts the shell afresh, so that nothing of the last caller's stays on show.
  return (
    <Shell
      key={key}
      callerKey={key}
      dark={dark}
      onTheme={toggleTheme}
      onSwitch={
        demo
          ? (code) => {
              use(demoKeyOf(code));
            }
          : undefined
      }
      onSignOut={signOut}
      onUnknownKey={() => {
        forgetDraft();
        setNotice('The hub does not accept that key. It may be mistyped, or may have been replaced.');
        use(undefined);
      }}
    />
  );
}
