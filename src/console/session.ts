import { createContext } from 'preact';
import { useContext, useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Participant, Status } from './answers.ts';
import { ask, asProblem, type Problem } from './api.ts';

const POLL_MS = 1500;
/** After a request comes a rest this many times as long, so that an open page cannot keep a busy hub busier. */
const REST = 3;

export interface Session {
  readonly key: string;
  readonly status: Status;
  /** Changes when anything on show may have. */
  readonly version: string;
  readonly participants: readonly Participant[];
  readonly dark: boolean;
  /** For after an action. */
  readonly refresh: () => void;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error('A page is shown only after signing in.');
  return session;
}

export interface Loading<Answer> {
  readonly data?: Answer;
  readonly problem?: Problem;
  /** It answers the last query to this route, and the next is on its way. */
  readonly stale?: boolean;
}

export const outcomeOf = <Answer>(request: Promise<Answer>): Promise<Loading<Answer>> =>
  request.then(
    (data) => ({ data }),
    (error: unknown) => ({ problem: asProblem(error) }),
  );

/** Asks again whenever `version` changes, one request at a time. What it has stays on show meanwhile. */
export function useAnswer<Answer>(key: string, path: string | undefined, version: string): Loading<Answer> {
  const [result, setResult] = useState<Loading<Answer> & { path?: string }>({});
  const latest = useRef(path);
  latest.current = path;
  const request = useMemo(() => ({ running: false, wanted: 0 }), [key, path]);
  useEffect(() => {
    request.wanted += 1;
    if (request.running || path === undefined) return;
    request.running = true;
    void (async () => {
      for (let served = 0; served < request.wanted && latest.current === path;) {
        served = request.wanted;
        const started = performance.now();
        const answer = await outcomeOf(ask<Answer>(key, path));
        if (latest.current === path)
          setResult((last) => ({ path, data: last.path === path ? last.data : undefined, ...answer }));
        await new Promise((resolve) => setTimeout(resolve, REST * (performance.now() - started)));
      }
      request.running = false;
    })();
  }, [request, version]);
  if (result.path === path) return result;
  return result.path?.split('?')[0] === path?.split('?')[0] ? { data: result.data, stale: true } : {};
}

/** An answer that keeps itself up to date. */
export function useLive<Answer>(path: string | undefined): Loading<Answer> {
  const { key, version } = useSession();
  return useAnswer(key, path, version);
}

/** An answer that cannot change while the hub runs. */
export function useFixed<Answer>(path: string): Loading<Answer> {
  return useAnswer(useSession().key, path, '');
}

/** Counts up while the tab is in view. */
export function useBeat(): number {
  const [beat, setBeat] = useState(0);
  useEffect(() => {
    const tick = (): void => {
      if (!document.hidden) setBeat((count) => count + 1);
    };
    const timer = setInterval(tick, POLL_MS);
    document.addEventListener('visibilitychange', tick);
    return () => {
      clearInterval(timer);
      document.removeEventListener('visibilitychange', tick);
    };
  }, []);
  return beat;
}

/** The name of a participant or an institution. */
export function useNames(): (code: string) => string {
  const { participants, status } = useSession();
  return (code) => [...participants, ...status.institutions].find((each) => each.code === code)?.name ?? '';
}
