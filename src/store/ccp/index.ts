import type { StoredTable } from '../tables.ts';
import { accounts } from './accounts.ts';
import { clearing } from './clearing.ts';
import { collateral } from './collateral.ts';
import { common } from './common.ts';
import { confirmation } from './confirmation.ts';
import type { DepartmentStore } from './department.ts';
import { discipline } from './discipline.ts';
import { fund } from './fund.ts';
import { otc } from './otc.ts';

const DEPARTMENTS: readonly DepartmentStore[] = [
  common,
  accounts,
  discipline,
  clearing,
  confirmation,
  collateral,
  fund,
  otc,
];

function merged<Value>(
  part: (store: DepartmentStore) => Readonly<Record<string, Value>>,
): Record<string, Value> {
  return Object.fromEntries(DEPARTMENTS.flatMap((store) => Object.entries(part(store))));
}

export const CCP_TABLES: Readonly<Record<string, StoredTable>> = merged(({ tables }) => tables);

export const CCP_MIGRATIONS: Readonly<Record<string, readonly string[]>> = merged(
  ({ migrations }) => migrations,
);

/** For `vistula verify`: each query gives a `fault` for every row that is wrong. */
export const CCP_AUDIT: Readonly<Record<string, string>> = merged(({ audit = {} }) => audit);
