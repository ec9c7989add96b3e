import type { Refusal } from '../institution.ts';
import type { Scope } from './books.ts';

export const PARAMETER_CHANGES = 'parameter change';

/** Returns nothing, so that a command's rule can end with it: setting a parameter is never refused. */
export function setParameter({ books }: Scope, name: string, value: string): Refusal {
  books.parameters.put({ name, value });
  books.work.next(PARAMETER_CHANGES);
  return undefined;
}
