/** What the hub, or the way to it, said was wrong. */
export class Problem extends Error {
  /** 0 if the hub did not answer. */
  readonly status: number;
  readonly document: unknown;

  constructor(status: number, detail: string, document?: unknown) {
    super(detail);
    this.status = status;
    this.document = document;
  }
}

export const asProblem = (error: unknown): Problem =>
  error instanceof Problem ? error : new Problem(0, error instanceof Error ? error.message : String(error));

export type Query = Readonly<Record<string, string | number | null | undefined>>;

export function withQuery(path: string, query: Query = {}): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return given.length > 0 ? `${path}?${new URLSearchParams(given).toString()}` : path;
}

/** With a body it is a POST. Paths are relative, so that the hub may stand behind a prefix. */
export async function ask<Answer>(key: string, path: string, body?: string | Blob): Promise<Answer> {
  const response = await fetch(path, {
    method: body === undefined ? 'GET' : 'POST',
    headers: { authorization: `Bearer ${key}` },
    cache: 'no-store',
    body,
  }).catch(() => {
    throw new Problem(0, 'The hub does not answer.');
  });
  const document = (await response.json().catch(() => undefined)) as { detail?: string } | undefined;
  if (response.ok && document) return document as Answer;
  throw new Problem(response.status, document?.detail ?? `The hub answered ${response.status}.`, document);
}
