import { readFileSync } from 'node:fs';
import { packagePath } from '../resources.ts';

/** The build writes it, from the types in `src/messages`. */
export const MESSAGE_FIELDS = packagePath('dist/message-fields.json');

export interface FieldType {
  readonly holds: 'text' | 'boolean' | 'object' | 'list' | 'other';
  /** Where only these are allowed. */
  readonly values?: readonly string[];
  /** Of a list's items. */
  readonly fields?: FieldTypes;
}

export type FieldTypes = Readonly<Record<string, FieldType | undefined>>;

/** By kind of message. */
export function readMessageFields(): Readonly<Record<string, FieldTypes | undefined>> {
  return JSON.parse(readFileSync(MESSAGE_FIELDS, 'utf8')) as Record<string, FieldTypes>;
}
