import { hash } from 'node:crypto';
import type { Timetable } from '../basics/timetable.ts';
import { coalesced, pause } from '../basics/waiting.ts';
import type { Institution } from '../core/institution.ts';
import type { Directory } from '../messages/directory.ts';
import type { Database } from '../store/database.ts';
import { loadReference } from '../store/reference.ts';
import type { HubState } from './hub-state.ts';

export interface Caller {
  /** The operator sends and receives as the depository. */
  readonly code: string;
  readonly isOperator: boolean;
}

export const sha256 = (content: string | Buffer): string => hash('sha256', content);

const RETRY_MS = 250;

type Loaded = Awaited<ReturnType<typeof loadReference>>;

/** This node's copy of the participants, instruments and settings. */
export class ReferenceData {
  readonly #state: HubState;
  readonly #reload: () => Promise<void>;
  readonly #callers = new Map<string, Caller>();
  readonly #timetables = new Map<Institution, Timetable>();
  #loaded: Loaded;

  static async load(database: Database, state: HubState): Promise<ReferenceData> {
    return new ReferenceData(database, state, await loadReference(database));
  }

  constructor(database: Database, state: HubState, loaded: Loaded) {
    this.#state = state;
    this.#loaded = this.#index(loaded);
    this.#reload = coalesced(async () => {
      if (!this.isStale) return;
      this.#loaded = this.#index(await loadReference(database));
      state.changed();
    });
  }

  get directory(): Directory {
    return this.#loaded.directory;
  }

  get isStale(): boolean {
    return this.#loaded.version < this.#state.referenceVersion;
  }

  async catchUp(): Promise<void> {
    if (this.isStale) await this.#reload();
  }

  /** Picks up other nodes' changes until `stop`. */
  async follow(stop: AbortSignal): Promise<void> {
    while ((await this.#state.until(() => this.isStale)) && !stop.aborted) {
      await this.catchUp().catch(() => pause(RETRY_MS, stop));
    }
  }

  callerWith(key: string): Caller | undefined {
    return this.#callers.get(sha256(key));
  }

  timetableOf(institution: Institution): Timetable {
    let timetable = this.#timetables.get(institution);
    if (!timetable) this.#timetables.set(institution, (timetable = institution.timetable(this.directory)));
    return timetable;
  }

  #index(loaded: Loaded): Loaded {
    const { settings, participants } = loaded.directory;
    this.#timetables.clear();
    this.#callers.clear();
    for (const { code, keySha256 } of participants.values())
      if (keySha256) this.#callers.set(keySha256, { code, isOperator: false });
    if (settings.operatorKeySha256)
      this.#callers.set(settings.operatorKeySha256, { code: settings.depository.code, isOperator: true });
    return loaded;
  }
}
