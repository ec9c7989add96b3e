import type { VNode } from 'preact';
import { Notice } from '../parts/panel.tsx';

interface SignInProps {
  readonly notice: string | undefined;
  readonly onKey: (key: string, remember: boolean) => void;
}

export function SignIn({ notice, onKey }: SignInProps): VNode {
  return (
    <form
      class="sign-in panel"
      onSubmit={(event) => {
        event.preventDefault();
        const given = new FormData(event.currentTarget);
        onKey((given.get('key') as string).trim(), given.has('remember'));
      }}
    >
      <h1 class="brand">
        <img src="console/icon.svg" alt="" width="26" height="26" />
        Vistula
      </h1>
      <p class="quiet">A participant's key shows its own data, and the operator's shows all.</p>
      {notice && <Notice tone="bad">{notice}</Notice>}
      <label>
        Key
        <input
          name="key"
          type="password"
          pattern="\s*[!-~]+\s*"
          autocomplete="current-password"
          required
          autofocus
        />
      </label>
      <label class="tick">
        <input name="remember" type="checkbox" /> Remember it on this computer
      </label>
      <button class="primary">Sign in</button>
    </form>
  );
}
