import type { SettlementTerms } from './settlement.ts';

/** A row of `mappings/operations.tsv`. */
export interface OperationRow {
  readonly operation?: string;
  readonly mode?: string;
  readonly phase?: string;
  readonly movement?: string;
  readonly type?: string;
  readonly replacedBy?: string;
}

const fits = (wanted: string | undefined, given: string | undefined): boolean =>
  wanted === undefined || wanted === (given ?? '-');

/** The row for terms that are stated in KDPW's own codes. */
export function rowByOperation(
  rows: readonly OperationRow[],
  terms: SettlementTerms,
): OperationRow | undefined {
  return rows.find(
    ({ operation, mode, phase, movement }) =>
      operation === terms.operation &&
      fits(mode, terms.tradingMode) &&
      fits(phase, terms.phase) &&
      fits(movement, terms.movement),
  );
}

/** The row for terms that are stated as an ISO transaction type. */
export function rowByType(rows: readonly OperationRow[], terms: SettlementTerms): OperationRow | undefined {
  return rows.find(({ type, movement }) => type === terms.transactionType && fits(movement, terms.movement));
}
