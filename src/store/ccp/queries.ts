import type { Balance } from '../../core/ledger/ledger.ts';
import type { Sql } from '../database.ts';
import { selectRows, type Viewer } from '../rows.ts';

/** What members hold with the clearing house under this status. */
export function readBalances(sql: Sql, owner: Viewer, status: string): Promise<Balance[]> {
  return selectRows(sql, 'balances', { equal: { institution: 'ccp', owner, status }, where: 'quantity > 0' });
}
