import type { FormalCode } from '../../messages/formal-error.ts';
import type { Loss } from '../../messages/loss.ts';
import type { Format } from '../../messages/message.ts';
import type { Part, Shape } from '../part.ts';
import type { Cell } from './cell.ts';
import type { Step } from './path.ts';

export type Fields = Record<string, unknown>;

export type { Loss };

/** Whether a strict conversion must fail for it. */
export const isMaterial = ({ kind, technical }: Loss): boolean => kind !== 'assumed' && !technical;

/** A cell, compiled: the end of its path, and what the schema says of it when writing. */
export interface Slot {
  readonly field: string;
  readonly cell: Cell;
  readonly step: Step;
  readonly shape: Shape | undefined;
}

export interface Reading {
  /** What has been read so far. */
  readonly fields: Fields;
  lose(kind: Loss['kind'], field: string, text: string): void;
  refuse(part: Part, code: FormalCode, text: string): never;
}

export interface Writing {
  readonly fields: Readonly<Fields>;
  /** In a conversion: the codes that the source gives as the standard's, which must not be written as KDPW's. */
  readonly standardCodes?: ReadonlySet<string>;
  lose(kind: Loss['kind'], field: string, text: string, isNumber?: true): void;
}

/** The named function behind a row: how one kind of value is spelt in one format. */
export interface Codec<Value = unknown> {
  /** Undefined leaves the part unread. A list adds to what other parts gave. */
  read(part: Part, slot: Slot, reading: Reading): Value | undefined;
  /** The whole element or field; empty if the value does not fit. */
  write(value: Value, slot: Slot, writing: Writing): string;
  /** Asks to be written even when the field has no value; `write` then gets an empty object. */
  readonly drawsOnOthers?: boolean;
  /** What it writes in a cell of the hub's own messages depends on the value alone, and so can be used again. */
  readonly isRepeatable?: boolean;
  /** The group in `elements.yaml` that names the elements inside its value. */
  readonly group?: string;
}

export type Codecs = Readonly<Record<string, Codec>>;

export function drop(slot: Slot, writing: Writing, value: string, why: string): '' {
  writing.lose('dropped', slot.field, `${value} ${why}`);
  return '';
}

/** The hub sends no message that lacks a number. */
export function dropNumber(slot: Slot, writing: Writing, value: string, why: string): '' {
  writing.lose('dropped', slot.field, `${value} ${why}`, true);
  return '';
}

/** Further codecs that an institution's tables need. */
export type CodecsByFormat = Readonly<Partial<Record<Format, Codecs>>>;
