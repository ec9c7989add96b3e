import { createContext } from 'preact';
import { useContext, useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { CodeEntry, Got, Participant, Status } from './answers.ts';
import { ask, asProblem, isPassing, type Problem } from './api.ts';

const POLL_MS = 1500;
/** After a request comes a rest this many times as long, so that an open page cannot keep a busy hub busier. */
const REST = 3;
const LONGEST_REST_MS = 3000;
const PATIENCE_MS = 30_000;

export interface Session {
  readonly key: string;
  readonly status: Status;
  /** Changes when anything on show may have. */
  readonly version: string;
  readonly participants: readonly Participant[];
  readonly codes: readonly CodeEntry[];
  readonly isDemo: boolean;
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
  /** `data` answers the previous query to this route, and the current query is still running. */
  readonly stale?: boolean;
}

export const outcomeOf = <Answer>(request: Promise<Answer>): Promise<Loading<Answer>> =>
  request.then(
    (data) => ({ data }),
    (error: unknown) => ({ problem: asProblem(error) }),
  );

/**
 * Asks again whenever `version` changes, and until the hub answers, one request at a time. What it has stays on show
 * meanwhile.
 */
export function useAnswer<Answer>(
  key: string,
  path: string | undefined,
  version: string,
  patienceMs = PATIENCE_MS,
): Loading<Answer> {
  const [result, setResult] = useState<Loading<Answer> & { path?: string }>({});
  const request = useMemo(() => ({ running: false, wanted: 0 }), [key, path]);
  const latest = useRef<object | undefined>(request);
  latest.current = request;
  useEffect(
    () => () => {
      latest.current = undefined;
    },
    [],
  );
  useEffect(() => {
    request.wanted += 1;
    if (request.running || path === undefined) return;
    request.running = true;
    void (async () => {
      for (let served = 0; served < request.wanted && latest.current === request;) {
        served = request.wanted;
        const started = performance.now();
        const answer = await outcomeOf(ask<Answer>(key, path, { patienceMs }));
        if (latest.current === request)
          setResult((last) => ({ path, data: last.path === path ? last.data : undefined, ...answer }));
        const mustRetry = answer.problem !== undefined && isPassing(answer.problem);
        if (mustRetry) request.wanted += 1;
        const rest = mustRetry ? POLL_MS : Math.min(REST * (performance.now() - started), LONGEST_REST_MS);
        await new Promise((resolve) => setTimeout(resolve, rest));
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
export function useFixed<Answer>(path: string | undefined): Loading<Answer> {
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

export function useInstrumentNames(): (isin: string) => string {
  const instruments = useLive<Got<'/v1/instruments'>>('v1/instruments').data?.instruments;
  const names = useMemo(() => new Map(instruments?.map(({ isin, name }) => [isin, name])), [instruments]);
  return (isin) => names.get(isin) ?? '';
}
