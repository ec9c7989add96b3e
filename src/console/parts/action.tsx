import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Got, Posted, Receipts } from '../answers.ts';
import { ask, asProblem } from '../api.ts';
import { linkTo } from '../location.ts';
import { postOnce } from '../posting.ts';
import { useSession } from '../session.ts';
import { Chips, Coded, toneOf } from './labels.tsx';
import { Notice, type Tone } from './panel.tsx';

export interface Outcome {
  readonly tone: Tone;
  readonly text: ComponentChildren;
}

export type Post = <Answer>(path: string, body?: string | Blob) => Promise<Answer>;
export type Work = (post: Post, key: string) => Promise<Outcome | undefined>;

export interface Actions {
  readonly busy: boolean;
  /** What came of the last one. */
  readonly notice: VNode | undefined;
  readonly run: (work: Work) => void;
}

/** Things that a user does to the market, one at a time. */
export function useActions(): Actions {
  const { key, refresh } = useSession();
  const [{ busy, outcome }, setState] = useState<{ busy: boolean; outcome?: Outcome }>({ busy: false });
  // A second click can come before the next render.
  const isRunning = useRef(false);
  return {
    busy,
    notice: outcome && <Notice tone={outcome.tone}>{outcome.text}</Notice>,
    run(work) {
      if (isRunning.current) return;
      isRunning.current = true;
      setState({ busy: true });
      void work((path, body) => postOnce(key, path, body), key)
        .catch((error: unknown): Outcome => ({
          tone: 'bad',
          text: <Coded text={asProblem(error).message} />,
        }))
        .then((result) => {
          isRunning.current = false;
          setState({ busy: false, outcome: result });
          refresh();
        });
    },
  };
}

interface ButtonProps {
  readonly actions: Actions;
  readonly work: Work;
  /** Asked first, where there is no way back. */
  readonly question?: string | undefined;
  readonly primary?: boolean;
  readonly disabled?: boolean;
  readonly children: ComponentChildren;
}

export function ActionButton({ actions, work, question, primary, disabled, children }: ButtonProps): VNode {
  const isOff = actions.busy || disabled === true;
  // A disabled button would lose the keyboard's focus.
  return (
    <button
      class={primary && !disabled ? 'primary' : undefined}
      aria-disabled={isOff}
      onClick={({ detail: clicks }) => {
        if (!isOff && clicks < 2 && (question === undefined || confirm(question))) actions.run(work);
      }}
    >
      {children}
    </button>
  );
}

/** For a request whose answer holds nothing worth showing. `text` is shown when it succeeds. */
export const posting =
  (path: string, text: string, body?: object): Work =>
  async (post) => {
    await post(path, body && JSON.stringify(body));
    return { tone: 'good', text };
  };

/** For a request that the hub turns into a message: what came of it is in the depository's answer. */
export const requesting =
  (path: string, body?: object): Work =>
  async (post, key) => {
    const [sent] = (await post<Receipts>(`${path}?wait=true`, body && JSON.stringify(body))).messages;
    const { messages } = await ask<Got<'/v1/messages'>>(key, `v1/messages/${sent?.id ?? ''}/conversation`);
    const answer = messages.findLast(({ relatedRef }) => relatedRef === sent?.ref);
    if (!answer)
      return { tone: 'waiting', text: `The request ${sent?.ref ?? ''} is stored, and has no answer yet.` };
    return {
      tone: toneOf(answer.statuses.at(-1) ?? ''),
      text: (
        <>
          The depository <a href={linkTo(`messages/${answer.id}`)}>answered</a> {sent?.ref} with{' '}
          <Chips of={answer.statuses} />
        </>
      ),
    };
  };

export const reprocess =
  (id: string): Work =>
  async (post, key) => {
    const again = await post<Posted<'/v1/operator/parked/{id}/reprocess'>>(
      `v1/operator/parked/${encodeURIComponent(id)}/reprocess`,
    );
    const { processed, parked } = await ask<Got<'/v1/messages/{id}'>>(key, `v1/messages/${again.id}`);
    if (parked) return { tone: 'bad', text: `${id} has failed again, and is parked as ${again.id}.` };
    return processed
      ? { tone: 'good', text: `${id} has gone through the inbox again, as ${again.id}.` }
      : { tone: 'waiting', text: `${id} is in the inbox again, as ${again.id}, and waits for its turn.` };
  };
