import type { Refusal } from '../institution.ts';
import type { Scope } from './books.ts';

/** It is never refused. */
export function setParameter({ books }: Scope, name: string, value: string): Refusal {
  books.parameters.put({ name, value });
  return undefined;
}
