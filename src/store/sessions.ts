import pg from 'pg';
import { Unavailable } from './database.ts';
import { TYPES } from './driver.ts';

export const CONNECT_TIMEOUT_MS = 5000;
/** A statement may go this long without an answer, unless the server says that it is at work on it. */
const SILENCE_SECONDS = 5;
const GOODBYE_MS = 1000;

// These are set by statement, because a pooler refuses them as parameters of the connection. The last keeps a node
// that stalls inside a transaction from holding the others up.
const SET_UP = `SELECT pid, extract(epoch FROM backend_start)::text AS started FROM pg_stat_activity,
    set_config('DateStyle', 'ISO', false) dates, set_config('TimeZone', 'UTC', false) zone, set_config('jit', 'off', false) jit,
    set_config('idle_in_transaction_session_timeout', '3000', false) stalls
  WHERE pid = pg_backend_pid()`;

// A process number alone could be another session's, on the server that has taken over.
const BACKEND = 'pg_stat_activity WHERE pid = $1 AND extract(epoch FROM backend_start) = $2';
// A server that does not track activities says `disabled`. One that waits for its client is not at work.
const IS_AT_WORK = `SELECT FROM ${BACKEND} AND state IN ('active', 'disabled') AND wait_event_type IS DISTINCT FROM 'Client'`;
// A pooler may have given the server's process to another program since.
const TERMINATE = `SELECT pg_terminate_backend(pid) FROM ${BACKEND} AND application_name LIKE 'vistula%'`;

/** A connection that is set up for the hub, and that neither opens nor closes for longer than a few seconds. */
export class Session extends pg.Client {
  /** Kept by the driver: false from the sending of a statement to its answer. */
  declare readonly readyForQuery: boolean;
  /** The server's process, and when that started. */
  backend: readonly unknown[] = [];

  constructor(url: string, applicationName: string) {
    super({
      connectionString: url,
      types: TYPES,
      keepAlive: true,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      application_name: applicationName,
    });
    // Every failure also reaches whoever sent the statement.
    this.on('error', () => undefined);
  }

  get bytesRead(): number {
    const { stream } = this.connection;
    return 'bytesRead' in stream ? Number(stream.bytesRead) : 0;
  }

  async open(): Promise<this> {
    await this.connect();
    try {
      const [row] = await this.ask<{ pid: number; started: string }>(SET_UP);
      this.backend = [row?.pid, row?.started];
      return this;
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  /** For a statement that the server answers at once. If it does not, the connection is given up. */
  async ask<Row extends object>(text: string, values: readonly unknown[] = []): Promise<Row[]> {
    // Counting ticks rather than time, a process that was itself too busy to listen does not blame the server.
    let seconds = 0;
    const ticker = setInterval(() => {
      if ((seconds += 1) === SILENCE_SECONDS) this.abandon();
    }, 1000);
    try {
      return (await this.query<Row>(text, [...values])).rows;
    } finally {
      clearInterval(ticker);
    }
  }

  /** Fails the statement in progress, and every later one. */
  abandon(): void {
    this.connection.stream.destroy(new Unavailable('The connection to the database has fallen silent.'));
  }

  async close(): Promise<void> {
    const deadline = setTimeout(this.abandon.bind(this), GOODBYE_MS);
    await this.end();
    clearTimeout(deadline);
  }
}

interface Watch {
  bytesRead: number;
  silentSeconds: number;
}

/**
 * Opens a node's connections, and gives up those that fall silent. A fixed time limit would also end a long statement,
 * or one that waits for a lock, every time that it was tried. So the server is asked, on a new connection, which it is.
 */
export class Sessions {
  readonly #url: string;
  readonly #open = new Map<Session, Watch>();
  readonly #ticker = setInterval(this.#look.bind(this), 1000).unref();
  #checking = false;

  constructor(url: string) {
    this.#url = url;
  }

  async open(applicationName: string): Promise<Session> {
    const session = await new Session(this.#url, applicationName).open();
    this.#open.set(session, { bytesRead: 0, silentSeconds: 0 });
    return session.once('end', () => this.#open.delete(session));
  }

  async close(): Promise<void> {
    clearInterval(this.#ticker);
    await Promise.all(Array.from(this.#open.keys(), (session) => session.close()));
  }

  #look(): void {
    const overdue: [Session, Watch][] = [];
    for (const [session, watch] of this.#open) {
      const isSilent = !session.readyForQuery && session.bytesRead === watch.bytesRead;
      watch.bytesRead = session.bytesRead;
      watch.silentSeconds = isSilent ? watch.silentSeconds + 1 : 0;
      if (watch.silentSeconds >= SILENCE_SECONDS) overdue.push([session, watch]);
    }
    if (overdue.length === 0 || this.#checking) return;
    this.#checking = true;
    void this.#check(overdue).finally(() => (this.#checking = false));
  }

  async #check(overdue: readonly [Session, Watch][]): Promise<void> {
    const probe = await new Session(this.#url, 'vistula probe').open().catch(() => undefined);
    const finds = async (text: string, { backend }: Session): Promise<boolean> =>
      Boolean((await probe?.ask(text, backend).catch(() => undefined))?.length);
    for (const [session, watch] of overdue) {
      const isAtWork = await finds(IS_AT_WORK, session);
      const hasAnswered = watch.silentSeconds < SILENCE_SECONDS || session.bytesRead !== watch.bytesRead;
      watch.silentSeconds = 0;
      if (isAtWork || hasAnswered) continue;
      // The server may not know that its client has gone, and would keep the statement's locks.
      await finds(TERMINATE, session);
      session.abandon();
      // Whatever silenced one has probably silenced the idle ones too, and each would cost another wait.
      for (const other of this.#open.keys()) if (other.readyForQuery) other.abandon();
    }
    await probe?.close();
  }
}
