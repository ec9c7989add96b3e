import type { Institution, Rules } from '../core/institution.ts';
import { UnitOfWork } from '../core/unit-of-work.ts';
import { OpenState } from '../store/open-state.ts';
import type { Node } from './node.ts';

export interface Loaded {
  readonly work: UnitOfWork;
  readonly rules: Rules;
}

/** Holds an institution's open state ready while another node leads, so that taking over loads nothing. */
export class Standby {
  readonly #node: Pick<Node, 'database' | 'codes'>;
  readonly #institution: Institution;
  readonly #stop: AbortSignal;
  #warm: (Loaded & { readonly state: OpenState }) | undefined;

  constructor(node: Pick<Node, 'database' | 'codes'>, institution: Institution, stop: AbortSignal) {
    this.#node = node;
    this.#institution = institution;
    this.#stop = stop;
  }

  /** A failure leaves what is loaded in place, so a lost connection does not cost the warm state. */
  async catchUp(): Promise<Loaded> {
    while (!this.#warm || !(await this.#warm.state.catchUp())) {
      this.#warm = undefined;
      const work = new UnitOfWork();
      const rules = this.#institution.open(work, this.#node.codes);
      const state = new OpenState(this.#node.database, this.#institution.name, work);
      await state.load(this.#stop);
      this.#warm = { work, rules, state };
    }
    return this.#warm;
  }

  /** For a writer whose epoch has begun. It will change the state, so the next standby starts from the database. */
  async handOver(): Promise<Loaded> {
    const { work, rules } = await this.catchUp();
    this.#warm = undefined;
    return { work, rules };
  }
}
