import { ask, asProblem, isPassing, parsed, Problem } from './api.ts';

const NAME = 'vistula-unanswered';

/** Enough to tell a repeat. The hub itself refuses a key that comes again with another body. */
function fingerprintOf(text: string): number {
  let sum = 0;
  for (let at = 0; at < text.length; at += 1) sum = (Math.imul(sum, 31) + text.charCodeAt(at)) | 0;
  return sum;
}

/** A request that got no answer keeps its Idempotency-Key, also over a reload, so that trying it again is safe. */
export async function postOnce<Answer>(key: string, path: string, body: string | Blob = ''): Promise<Answer> {
  const request = fingerprintOf(path + (typeof body === 'string' ? body : await body.text()));
  const last = parsed(sessionStorage.getItem(NAME)) as { request: number; once: string } | undefined;
  const once = last?.request === request ? last.once : crypto.getRandomValues(new Uint32Array(4)).join('-');
  sessionStorage.setItem(NAME, JSON.stringify({ request, once }));
  try {
    const answer = await ask<Answer>(key, path, { body, headers: { 'idempotency-key': once } });
    sessionStorage.removeItem(NAME);
    return answer;
  } catch (error) {
    const problem = asProblem(error);
    if (!isPassing(problem)) sessionStorage.removeItem(NAME);
    throw problem.status === 0
      ? new Problem(0, 'The hub did not answer, so the request may or may not have been carried out.')
      : problem;
  }
}
