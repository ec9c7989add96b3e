import { once } from 'node:events';
import { createServer, IncomingMessage, type Server, type ServerOptions, ServerResponse } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { Express } from 'express';
import { InputError, messageOf } from '../../basics/errors.ts';
import { readInputFile } from '../../formats/text-file.ts';
import { listenOn } from '../listen.ts';
import { createApp } from './app.ts';
import type { Services } from './route.ts';

export interface HttpOptions {
  readonly host: string;
  readonly port: number;
  readonly rateLimit: number;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
}

/** How long requests in progress get to finish when the hub stops. */
const GRACE_MS = 10_000;

/**
 * Express swaps the prototype of each request and response, which undoes V8's optimisation of all code that touches
 * them. When they are made with those prototypes in the first place, the swap changes nothing.
 */
export function classesFor(app: Express): ServerOptions {
  class Request extends IncomingMessage {}
  class Response extends ServerResponse {}
  app.request = Object.setPrototypeOf(Request.prototype, app.request) as Express['request'];
  app.response = Object.setPrototypeOf(Response.prototype, app.response) as Express['response'];
  return { IncomingMessage: Request, ServerResponse: Response as typeof ServerResponse };
}

function serverFor(services: Services, { tlsCert, tlsKey, rateLimit }: HttpOptions): Server {
  const app = createApp(services, rateLimit);
  const classes = classesFor(app);
  if (tlsCert === undefined && tlsKey === undefined) return createServer(classes, app);
  if (tlsCert === undefined || tlsKey === undefined)
    throw new InputError('TLS needs both a certificate and its key.');
  const credentials = { cert: readInputFile(tlsCert), key: readInputFile(tlsKey) };
  try {
    return createSecureServer({ ...classes, ...credentials }, app);
  } catch (error) {
    throw new InputError(
      `${tlsCert} and ${tlsKey} are not a PEM certificate and its key: ${messageOf(error)}`,
    );
  }
}

export async function serveHttp(
  services: Services,
  options: HttpOptions,
): Promise<{ url: string; close(): Promise<void> }> {
  const server = serverFor(services, options);
  // Longer than the idle time of common clients and balancers, so that it is they who close.
  server.keepAliveTimeout = 65_000;
  const port = await listenOn(server, options.host, options.port);
  return {
    url: `${options.tlsCert ? 'https' : 'http'}://${options.host.includes(':') ? `[${options.host}]` : options.host}:${port}`,
    async close() {
      const closed = once(server.close(), 'close');
      const sweep = setInterval(server.closeIdleConnections.bind(server), 20);
      const deadline = setTimeout(server.closeAllConnections.bind(server), GRACE_MS);
      await closed;
      clearInterval(sweep);
      clearTimeout(deadline);
    },
  };
}
