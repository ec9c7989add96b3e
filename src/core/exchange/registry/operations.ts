import { formatQuantity, type Hundredths } from '../../../basics/decimal.ts';
import type { Position } from '../../ledger/ledger.ts';
import type { Scope } from '../books.ts';
import type { RegistryOperation } from '../rows.ts';

export function advise(scope: Scope, operation: RegistryOperation): void {
  const { member, action, instrument, quantity, ref, status } = scope.books.registry.put(operation);
  scope.send(member, {
    kind: 'registry-advice',
    relatedRef: ref,
    status,
    action,
    instrument,
    quantity: formatQuantity(quantity),
  });
}

export function move(
  { books, now, businessDay }: Scope,
  from: Position,
  to: Position,
  quantity: Hundredths,
  cause: string,
): void {
  books.ledger.post([{ from, to, quantity }], { at: now, day: businessDay, cause });
}

/** Enters an operation in the registry's journal, and tells its member. */
export function register(
  scope: Scope,
  operation: Omit<RegistryOperation, 'id' | 'at' | 'status'>,
  status: RegistryOperation['status'] = 'DONE',
): RegistryOperation {
  const entered = { ...operation, id: scope.books.work.next('registry'), at: scope.now, status };
  advise(scope, entered);
  return entered;
}
