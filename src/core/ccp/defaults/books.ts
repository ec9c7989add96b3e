import type { Day } from '../../../basics/dates.ts';
import type { Hundredths } from '../../../basics/decimal.ts';
import type { Table, UnitOfWork } from '../../unit-of-work.ts';

/** A member's latest default. */
export interface Default {
  readonly member: string;
  readonly declaredOn: Day;
  readonly status: 'declared' | 'ended';
  /** All that margins and the fund have given, or been called for. */
  readonly covered: Hundredths;
  /** What was given before a close-out, with the gains of close-outs since. It counts towards the next one's loss. */
  readonly advanced: Hundredths;
  /** What was left even after the additional contributions. */
  readonly uncovered: Hundredths;
}

export function defaultsTable(work: UnitOfWork): Table<string, Default> {
  return work.table<string, Default>({
    name: 'ccp_defaults',
    keyOf: ({ member }) => member,
    isOpen: ({ status }) => status === 'declared',
  });
}
