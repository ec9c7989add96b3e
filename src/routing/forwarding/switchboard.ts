import type { Digest } from '../../formats/digest.ts';
import type { Route } from '../../messages/forwarding.ts';
import { isExternal } from '../../messages/reference.ts';
import { forwardedAmong } from '../../store/forwards.ts';
import { findByRefs } from '../../store/inbox.ts';
import type { Node } from '../node.ts';
import { routeFor } from './routes.ts';

/** How many references are remembered for each sender. It is more than can have been read and not yet stored. */
const REMEMBERED = 4096;

/** `route` is undefined for a message that follows its instruction, or that comes from outside. */
export interface Outward {
  readonly route: Route | undefined;
}

/** Decides which messages go to the forwarder, and which to the hub's own institutions. */
export class Switchboard {
  readonly #node: Node;
  /** By sender: whether the latest message under each reference went to the forwarder. */
  readonly #recent = new Map<string, Map<string, boolean>>();
  readonly #turns = new Map<string, Promise<unknown>>();
  #restores = 0;

  constructor(node: Node) {
    this.#node = node;
  }

  /**
   * For each message, how it leaves, or undefined if it stays. A sender's calls are decided in their order, however
   * long each takes to read, because a cancellation may come right behind its instruction.
   */
  decide(reading: Promise<readonly Digest[]>, sender: string): Promise<(Outward | undefined)[]> {
    const decided = Promise.all([reading, this.#turns.get(sender)]).then(([digests]) =>
      this.#decideAll(digests, sender),
    );
    this.#turns.set(
      sender,
      decided.catch(() => undefined),
    );
    return decided;
  }

  async #decideAll(digests: readonly Digest[], sender: string): Promise<(Outward | undefined)[]> {
    const { directory } = this.#node.reference;
    const participant = directory.participants.get(sender);
    if (!participant) return [];
    if (isExternal(participant)) return digests.map(() => ({ route: undefined }));
    if (this.#restores !== this.#node.state.restores) this.#recent.clear();
    this.#restores = this.#node.state.restores;
    let recent = this.#recent.get(sender);
    if (!recent) this.#recent.set(sender, (recent = new Map<string, boolean>()));
    const routes = digests.map(({ particulars }) => particulars && routeFor(particulars, sender, directory));
    const stored = await this.#storedWays(digests, routes, sender, recent);
    const decisions = digests.map(({ particulars }, index) => {
      if (!particulars) return undefined;
      const route = routes[index];
      const ways = particulars.follows.map((ref) => recent.get(ref) ?? stored.get(ref));
      const leaves = ways.find((way) => way !== undefined) ?? route !== undefined;
      if (particulars.ref !== undefined) {
        recent.delete(particulars.ref);
        recent.set(particulars.ref, leaves);
      }
      return leaves ? { route } : undefined;
    });
    for (const oldest of recent.keys()) {
      if (recent.size <= REMEMBERED) break;
      recent.delete(oldest);
    }
    return decisions;
  }

  /** Whether the stored instructions that these messages follow went to the forwarder. */
  async #storedWays(
    digests: readonly Digest[],
    routes: readonly (Route | undefined)[],
    sender: string,
    recent: ReadonlyMap<string, boolean>,
  ): Promise<Map<string, boolean>> {
    const { database, institutions } = this.#node;
    const followed = digests.map(
      ({ particulars }) => particulars?.follows.filter((ref) => !recent.has(ref)) ?? [],
    );
    const ways = new Map<string, boolean>();
    if (followed.every((refs) => refs.length === 0)) return ways;
    for (const ref of await forwardedAmong(database, sender, followed.flat())) ways.set(ref, true);
    // Only a message that a route would send out needs to know whether its instruction is here.
    const doubtful = followed
      .flatMap((refs, index) => (routes[index] ? refs : []))
      .filter((ref) => !ways.has(ref));
    for (const { name } of doubtful.length > 0 ? institutions : []) {
      for (const row of await findByRefs(database, name, doubtful))
        if (row.sender === sender && row.ref) ways.set(row.ref, false);
    }
    return ways;
  }
}
