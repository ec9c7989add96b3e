import { PGlite, type PGliteOptions } from '@electric-sql/pglite';
import { messageOf } from '../basics/errors.ts';
import { Unavailable } from './database.ts';

type Stream = PGlite['execProtocolStream'];
type Exchange = PGlite['execProtocol'];

/**
 * PostgreSQL ends at a fatal error, such as a log that cannot be written. PGlite does not notice, and gives the next
 * statement to the dead engine in a loop that never returns. This one refuses it instead.
 */
export class GuardedPGlite extends PGlite {
  #failure: Error | undefined;
  #onFailure: ((failure: Error) => void) | undefined;
  readonly failed = new Promise<Error>((resolve) => (this.#onFailure = resolve));

  static async open(options: PGliteOptions): Promise<GuardedPGlite> {
    const pglite = new GuardedPGlite(options);
    await pglite.waitReady;
    return pglite;
  }

  override execProtocol(...request: Parameters<Exchange>): ReturnType<Exchange> {
    return this.#guard(() => super.execProtocol(...request));
  }

  override execProtocolStream(...request: Parameters<Stream>): ReturnType<Stream> {
    return this.#guard(() => super.execProtocolStream(...request));
  }

  override async close(): Promise<void> {
    if (!this.#failure) await super.close();
  }

  async #guard<Result>(run: () => Promise<Result>): Promise<Result> {
    if (this.#failure) throw this.#failure;
    try {
      return await run();
    } catch (error) {
      const { severity } = error as { severity?: string };
      if (severity !== 'PANIC' && severity !== 'FATAL') throw error;
      this.#failure = new Unavailable(
        `The embedded database has stopped: ${messageOf(error)}. Make space on its disk, and start the hub again.`,
      );
      this.#onFailure?.(this.#failure);
      throw this.#failure;
    }
  }
}
