import type { UnitOfWork } from '../../unit-of-work.ts';

export class AccountBooks {
  readonly work: UnitOfWork;

  constructor(work: UnitOfWork) {
    this.work = work;
  }
}
