/** An error that the hub answered, or a failure to reach it. */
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

export interface Asking {
  /** With a body it is a POST. */
  readonly body?: string | Blob;
  readonly headers?: Readonly<Record<string, string>>;
  /** After so long, the hub counts as not answering. */
  readonly patienceMs?: number;
}

/** Paths are relative, so that the hub may stand behind a prefix. */
export async function askForText(
  key: string,
  path: string,
  { body, headers, patienceMs }: Asking = {},
): Promise<{ status: number; text: string }> {
  try {
    const response = await fetch(path, {
      method: body === undefined ? 'GET' : 'POST',
      headers: { ...headers, authorization: `Bearer ${key}` },
      cache: 'no-store',
      body,
      signal: patienceMs === undefined ? undefined : AbortSignal.timeout(patienceMs),
    });
    return { status: response.status, text: await response.text() };
  } catch {
    throw new Problem(0, 'The hub does not answer.');
  }
}

export function parsed(text: string | null): unknown {
  try {
    return JSON.parse(text ?? '');
  } catch {
    return undefined;
  }
}

export async function ask<Answer>(key: string, path: string, asking?: Asking): Promise<Answer> {
  const { status, text } = await askForText(key, path, asking);
  const document = parsed(text) as { detail?: string } | undefined;
  if (status < 300 && document) return document as Answer;
  throw new Problem(status, document?.detail ?? `The hub answered ${status}.`, document);
}

/** A temporary failure. The request may or may not have been carried out, and may succeed if it is tried again. */
export const isPassing = ({ status }: Problem): boolean => status === 0 || status === 429 || status >= 500;
