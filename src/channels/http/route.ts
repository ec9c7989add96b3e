import type { IncomingHttpHeaders } from 'node:http';
import { z } from 'zod';
import type { CodeCatalogue } from '../../formats/codes.ts';
import { memberCode } from '../../formats/values.ts';
import type { Coverage } from '../../routing/coverage/coverage.ts';
import type { Gateway } from '../../routing/gateway.ts';
import type { Node } from '../../routing/node.ts';
import type { Operator } from '../../routing/operator.ts';
import type { Caller } from '../../routing/reference-data.ts';
import type { Sandbox } from '../../routing/sandbox/sandbox.ts';
import type { Snapshots } from '../../routing/sandbox/snapshots.ts';
import type { Traffic } from '../../routing/traffic.ts';

export type ChannelState = 'up' | 'down' | 'off';

export interface Services extends Node {
  readonly gateway: Gateway;
  readonly operator: Operator;
  readonly catalogue: CodeCatalogue;
  readonly traffic: Traffic;
  readonly coverage: Coverage;
  /** Both are given in a sandbox. */
  readonly sandbox?: Sandbox;
  readonly snapshots?: Snapshots;
  channelStates(): Record<string, ChannelState>;
  /** What keeps the node from being ready, if anything. */
  notReady(): string | undefined;
  readonly stopping: AbortSignal;
}

/** An error with its own HTTP status. `extra` joins the problem document. */
export class Problem extends Error {
  readonly status: number;
  readonly extra: object;

  constructor(status: number, detail: string, extra: object = {}) {
    super(detail);
    this.status = status;
    this.extra = extra;
  }
}

/** An answer that is streamed as a file: XML if its name says so, else CSV. */
export class Download {
  readonly name: string;
  readonly text: AsyncIterable<string> | Iterable<string>;

  constructor(name: string, text: Download['text']) {
    this.name = name;
    this.text = text;
  }
}

export const download = z.instanceof(Download);

export interface Call<Query, Body> {
  readonly services: Services;
  /** On a public route, nobody. */
  readonly caller: Caller;
  readonly params: Readonly<Record<string, string>>;
  readonly query: Query;
  readonly body: Body;
  readonly bytes: Buffer;
  readonly headers: IncomingHttpHeaders;
  /** What was passed over in an uploaded file. They are added to the answer. */
  readonly warnings: string[];
  /** 200 unless changed. */
  status: number;
}

export interface RouteDefinition<
  Query extends z.ZodObject = z.ZodObject,
  Body extends z.ZodType = z.ZodType,
  Answer extends z.ZodType = z.ZodType,
> {
  readonly method: 'get' | 'post' | 'patch';
  /** With parameters in braces, as OpenAPI writes them. */
  readonly path: string;
  readonly summary: string;
  readonly access: 'public' | 'key' | 'operator';
  readonly query?: Query;
  /** A JSON body, whatever the content type says. */
  readonly body?: Body;
  /** Describes a body that is taken as it is. */
  readonly bytes?: string;
  /** Takes an Idempotency-Key. */
  readonly idempotent?: boolean;
  /** Adds to an inbox, and so is refused while that is backed up with the caller's messages. */
  readonly submits?: boolean;
  /** It neither waits for a restore to end, nor makes one wait. */
  readonly ungated?: boolean;
  /** A string is sent as plain text. */
  readonly answer: Answer;
  /** Successful statuses other than a plain 200. */
  readonly statuses?: Readonly<Record<number, string>>;
  handle(
    call: Call<z.output<Query>, z.output<Body>>,
  ): Promise<z.input<Answer> | Download> | z.input<Answer> | Download;
}

/**
 * A route, and for the compiler alone its method and path with the type of its answer. From those, `Answers` is made.
 */
export interface Route<Name extends string, Answer> extends RouteDefinition {
  readonly typed?: { readonly name: Name; readonly answer: Answer };
}

export function route<
  Method extends RouteDefinition['method'],
  Path extends string,
  Query extends z.ZodObject,
  Body extends z.ZodType,
  Answer extends z.ZodType,
>(
  definition: RouteDefinition<Query, Body, Answer> & { readonly method: Method; readonly path: Path },
): Route<`${Uppercase<Method>} ${Path}`, z.input<Answer>> {
  return definition;
}

export const wholeNumber = (least: number, most: number): z.ZodCoercedNumber =>
  z.coerce.number('must be a number').int().min(least).max(most);
export const after = wholeNumber(0, 10 ** 15).default(0);
export const participantFilter = memberCode
  .optional()
  .describe("With the operator's key: the participant whose data to show");
export const limit = wholeNumber(1, 1000).default(100);
/** Text that may reach the database. */
export const plainText = z
  .string()
  .max(200)
  .regex(/^[^\p{Cc}]*$/u, 'may not hold control characters');
export const formalErrorSchema = z.object({
  code: z.string(),
  line: z.number(),
  path: z.string().optional(),
  text: z.string(),
  rule: z.string().optional().describe("The SWIFT network's error code"),
});

export function idempotencyKey({ headers }: Pick<Call<unknown, unknown>, 'headers'>): string | undefined {
  const key = headers['idempotency-key'];
  if (key !== undefined && (typeof key !== 'string' || !/^[ -~]{1,200}$/.test(key))) {
    throw new Problem(400, 'An Idempotency-Key is 1 to 200 printable ASCII characters.');
  }
  return key;
}

/** The participant whose data the caller may see; the operator sees everybody's, or the one that it names. */
export function viewerOf({ code, isOperator }: Caller, named?: string): string | undefined {
  if (!isOperator && named !== undefined && named !== code)
    throw new Problem(403, 'A participant sees only its own data.');
  return isOperator ? named : code;
}
