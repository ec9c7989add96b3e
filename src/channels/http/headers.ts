import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import helmet from 'helmet';

/** helmet's headers are the same for every answer, and setting them one by one is slow, so it is asked once. */
function headersAllowing(allowed: Record<string, string[]>): string[] {
  const none = ["'none'"];
  const directives = { defaultSrc: none, frameAncestors: none, ...allowed };
  const response = new ServerResponse(new IncomingMessage(new Socket()));
  helmet({ contentSecurityPolicy: { useDefaults: false, directives } })(
    response.req,
    response,
    () => undefined,
  );
  return Object.entries(response.getHeaders()).flatMap(([name, value]) => [name, String(value)]);
}

export const API_HEADERS = headersAllowing({});

const OWN = ["'self'"];

/** The console loads only its own files, and the browser refuses to turn any text into markup or script. */
export const CONSOLE_HEADERS = headersAllowing({
  scriptSrc: OWN,
  styleSrc: OWN,
  imgSrc: OWN,
  connectSrc: OWN,
  baseUri: ["'none'"],
  formAction: ["'none'"],
  requireTrustedTypesFor: ["'script'"],
  trustedTypes: ["'none'"],
});
