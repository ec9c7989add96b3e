import type { UnitOfWork } from '../../unit-of-work.ts';

export class DisciplineBooks {
  readonly work: UnitOfWork;

  constructor(work: UnitOfWork) {
    this.work = work;
  }
}
