import type { MarketDefinition } from '../formats/market-schema.ts';
import type { TranslatorOptions } from '../formats/translator.ts';

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

/** The flags of `vistula serve`. */
export interface HubOptions extends TranslatorOptions {
  /** A market file, or its content. */
  readonly market: string | MarketDefinition;
  /** The embedded database's folder. With neither this nor `database`, the market lives in memory. */
  readonly data?: string;
  /** A PostgreSQL URL. */
  readonly database?: string;
  /** Starts a manual clock at this time. A stored market resumes its own. */
  readonly clock?: string;
  /** Default 127.0.0.1. */
  readonly host?: string;
  /** By default a free one. */
  readonly port?: number;
  /** Serves /healthz and /readyz on this port too, from a thread that answers even when the hub is busy. */
  readonly healthPort?: number;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  /** Requests a second for each key. */
  readonly rateLimit?: number;
  /** How many messages may wait to be processed before senders are slowed down. */
  readonly maxBacklog?: number;
  /** Threads that validate and read messages. By default one for each spare core, up to three. */
  readonly readerThreads?: number;
  /** A RabbitMQ URL. */
  readonly amqp?: string;
  readonly amqpCa?: string;
  /** The folder that holds the participants' folders. */
  readonly files?: string;
  /** Milliseconds for which a file must stay unchanged before it is taken. */
  readonly filesQuiet?: number;
  readonly sftpPort?: number;
  readonly sftpHostKey?: string;
  /** The institutions that this node may lead. By default all. */
  readonly institutions?: readonly string[];
  /** After so many days, finished history moves to `archive`. By default it stays for ever. */
  readonly retentionDays?: number;
  /** The folder of the archive. */
  readonly archive?: string;
  /** Turns on robots, snapshots and forced faults. */
  readonly sandbox?: boolean;
  /** Lets a sandbox have channels that call outside addresses. */
  readonly allowOutside?: boolean;
  /** Default `warn`. Logs are JSON lines on standard error. */
  readonly logLevel?: (typeof LOG_LEVELS)[number];
}

export const DEFAULTS = {
  host: '127.0.0.1',
  rateLimit: 50_000,
  maxBacklog: 10_000,
  filesQuiet: 1500,
} as const;

export const RETENTION_DAYS = { least: 7, most: 10_000 } as const;

export interface Hub {
  readonly url: string;
  readonly sftpPort: number | undefined;
  readonly healthPort: number | undefined;
  /** Resolves, with the cause, if the embedded database ends. The hub then answers 503 until it is started again. */
  readonly failed: Promise<Error>;
  /** Finishes what is in progress, then closes everything. */
  stop(): Promise<void>;
}
