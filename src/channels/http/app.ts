import { STATUS_CODES } from 'node:http';
import { pipeline } from 'node:stream/promises';
import express, { type Express, type NextFunction, type Request, type Response } from 'express';
import { codeOf, Conflict, Gone, InputError, messageOf, NotFound } from '../../basics/errors.ts';
import { Turns } from '../../basics/turns.ts';
import { checked } from '../../formats/checked.ts';
import { MAX_FILE_BYTES, MAX_MESSAGE_BYTES } from '../../formats/limits.ts';
import { decodeText } from '../../formats/text-file.ts';
import type { Caller } from '../../routing/reference-data.ts';
import { isUnavailable, Unavailable } from '../../store/database.ts';
import { readBody } from './body.ts';
import { serveConsole } from './console-files.ts';
import { API_HEADERS } from './headers.ts';
import { type Call, Download, plainText, Problem, type RouteDefinition, type Services } from './route.ts';
import { ROUTES } from './routes/index.ts';
import { BodyBudget, RateLimiter } from './throttle.ts';

const NOBODY: Caller = { code: '', isOperator: false };
const NO_BYTES = Buffer.alloc(0);
const READINGS_AT_ONCE = 3;

type AnyCall = Call<Record<string, unknown>, unknown>;

function send(response: Response, status: number, type: string, text: string): void {
  const headers = [
    ...API_HEADERS,
    'content-type',
    `${type}; charset=utf-8`,
    'content-length',
    String(Buffer.byteLength(text)),
  ];
  if (status === 401) headers.push('www-authenticate', 'Bearer');
  if (status === 429 || status === 503) headers.push('retry-after', '1');
  response.writeHead(status, headers).end(text);
}

async function stream(response: Response, { name, text }: Download): Promise<void> {
  response.writeHead(200, [
    ...API_HEADERS,
    'content-type',
    `${name.endsWith('.xml') ? 'application/xml' : 'text/csv'}; charset=utf-8`,
    'content-disposition',
    `attachment; filename="${name}"`,
  ]);
  // A failure midway breaks the connection, so that a part cannot pass for the whole.
  await pipeline(text, response).catch((error: unknown) => {
    if (codeOf(error) !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  });
}

function problemFor(error: unknown, { state }: Services): Problem | undefined {
  if (error instanceof Problem) return error;
  if (error instanceof Gone) return new Problem(410, error.message);
  if (error instanceof InputError)
    return new Problem(
      error instanceof NotFound ? 404 : error instanceof Conflict ? 409 : 422,
      error.message,
    );
  if (isUnavailable(error)) {
    const cause = error instanceof Unavailable ? error.message : state.databaseProblem;
    return new Problem(
      503,
      `${cause ?? 'The database is not available.'} Send the request again, with the same Idempotency-Key.`,
    );
  }
  // Express gives its own errors a status.
  const { status = 500 } = error as { status?: number };
  return status < 500 ? new Problem(status, messageOf(error)) : undefined;
}

function asBadRequest<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new Problem(
      400,
      error instanceof SyntaxError ? `The body is not JSON: ${error.message}` : messageOf(error),
    );
  }
}

async function identify({ reference, state }: Services, request: Request): Promise<Caller> {
  const key = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
  await reference.catchUp();
  let caller = key ? reference.callerWith(key) : undefined;
  if (key && !caller) {
    // Another node may have issued it a moment ago.
    await state.refresh();
    await reference.catchUp();
    caller = reference.callerWith(key);
  }
  if (!caller)
    throw new Problem(
      401,
      key ? 'The key is not known.' : 'Give your key in the header "Authorization: Bearer KEY".',
    );
  return caller;
}

export function createApp(services: Services, requestsPerSecond: number): Express {
  const limiter = new RateLimiter(requestsPerSecond);
  const budget = new BodyBudget();
  // One caller can take neither all of the database's connections nor all of the thread's time.
  const readings = new Turns(READINGS_AT_ONCE);
  const conversions = new Turns(1);
  const tooMany = (cause: string, detail: string): Problem => {
    services.metrics.throttled.inc({ cause });
    return new Problem(429, detail);
  };

  function handlerOf(route: RouteDefinition): (request: Request, response: Response) => Promise<void> {
    const limit = route.bytes && route.access !== 'public' ? MAX_FILE_BYTES : MAX_MESSAGE_BYTES;
    // A route that submits takes its turns further on, and one that waits holds nothing meanwhile.
    const waits = route.submits === true || 'wait' in (route.query?.shape ?? {});
    const turns = route.bytes ? conversions : readings;
    const takesTurns = route.access === 'key' && !waits;
    const gate = route.ungated || route.access === 'public' ? undefined : services.snapshots?.gate;

    async function admit(request: Request): Promise<Caller> {
      const caller = route.access === 'public' ? NOBODY : await identify(services, request);
      if (route.access === 'operator' && !caller.isOperator)
        throw new Problem(403, 'Only the operator may do this.');
      if (
        route.access === 'key' &&
        !caller.isOperator &&
        services.sandbox?.faults.isDown(caller.code, 'http')
      )
        throw new Problem(503, 'A fault of the sandbox has taken this channel down.');
      if (route.path.startsWith('/v1/') && !limiter.admits(caller.code))
        throw tooMany('rate', `The limit is ${requestsPerSecond} requests a second.`);
      if (route.submits && (await services.gateway.admission.isBackedUp(caller.code)))
        throw tooMany(
          'backlog',
          'Too many of your messages are waiting to be processed. Nothing was stored, so send this again later.',
        );
      return caller;
    }

    // The key is checked before the body is read, so that a stranger cannot make the hub hold one.
    return async (request, response) => {
      const caller = await admit(request);
      const params = request.params as Record<string, string>;
      for (const [name, value] of Object.entries(params)) asBadRequest(() => checked(name, plainText, value));
      const { query: querySchema, body: bodySchema } = route;
      const query = querySchema ? asBadRequest(() => checked('The query', querySchema, request.query)) : {};
      let held = 0;
      const hold = (bytes: number): Problem | undefined => {
        if (!budget.hold(caller.code, bytes))
          return tooMany('memory', 'Too many large requests are in progress.');
        held += bytes;
        return undefined;
      };
      try {
        const bytes = (route.body ?? route.bytes) ? await readBody(request, limit, hold) : NO_BYTES;
        const json = (): unknown => JSON.parse(decodeText('The body', bytes));
        const body = bodySchema && checked('The body', bodySchema, asBadRequest(json));
        const { headers } = request;
        const warnings: string[] = [];
        const call: AnyCall = {
          services,
          caller,
          params,
          query,
          body,
          bytes,
          headers,
          warnings,
          status: 200,
        };
        const handle = (): unknown =>
          takesTurns ? turns.take(caller.code, () => route.handle(call)) : route.handle(call);
        const answer = await (gate ? gate.pass(handle) : handle());
        if (answer instanceof Download) await stream(response, answer);
        else if (typeof answer === 'string') send(response, call.status, 'text/plain', answer);
        else
          send(
            response,
            call.status,
            'application/json',
            JSON.stringify(warnings.length > 0 ? { ...(answer as object), warnings } : answer),
          );
      } finally {
        budget.release(caller.code, held);
      }
    };
  }

  const app = express().disable('x-powered-by');
  for (const route of ROUTES) app[route.method](route.path.replace(/\{(\w+)\}/g, ':$1'), handlerOf(route));
  serveConsole(app);
  app.use((request: Request) => {
    throw new Problem(404, `There is no route ${request.method} ${request.path}. /openapi.json lists them.`);
  });
  app.use((error: unknown, request: Request, response: Response, next: NextFunction) => {
    const known = problemFor(error, services);
    if (!known) services.log.error({ err: error, path: request.path }, 'A request failed');
    if (response.headersSent) {
      next(error);
      return;
    }
    const {
      status,
      message: detail,
      extra,
    } = known ?? new Problem(500, 'The hub failed. Its log has the details.');
    const problem = { type: 'about:blank', title: STATUS_CODES[status], status, detail, ...extra };
    send(response, status, 'application/problem+json', JSON.stringify(problem));
  });
  return app;
}
