import type { Scope } from './books.ts';
import type { Refusal } from './department.ts';

/** It is never refused. */
export function setParameter({ books }: Scope, name: string, value: string): Refusal {
  books.parameters.put({ name, value });
  return undefined;
}
