import type { z } from 'zod';
import type { FormalCode } from '../../messages/formal-error.ts';
import type { Envelope, Message, MessageKind } from '../../messages/message.ts';
import type { Part } from '../part.ts';

/** A message with one syntax of its own, outside the mapping tables. */
export interface NativeType {
  readonly type: string;
  readonly kind: MessageKind;
  readonly title: string;
  /** `in` is towards the hub. */
  readonly direction: 'in' | 'out';
}

/** On the wire it is `{"type", "sender", "receiver", "ref", …}`; the schema has the rest. */
export interface JsonType extends NativeType {
  /** Gives the message's fields but `kind`, `ref` and `createdAt`. */
  readonly schema: z.ZodType<object>;
}

/** Defines a JSON message whose type is its kind, and holds its schema to the neutral type. */
export function jsonType<Kind extends MessageKind>(
  kind: Kind,
  direction: NativeType['direction'],
  title: string,
  schema: z.ZodType<Omit<Extract<Message, { kind: Kind }>, 'kind' | 'ref' | 'createdAt'>>,
): JsonType {
  return { type: kind, kind, direction, title, schema };
}

export type Refuse = (part: Part, code: FormalCode, text: string) => never;

/** A document of another XML standard. Its type needs a capital, a digit or a dot, or it would pass for JSON. */
export interface XmlType extends NativeType {
  /** Its family and name under `schemas/`, without the ending. */
  readonly schema: string;
  /** Checks the business part, once the document has passed `schema`. */
  readonly secondSchema?: string;
  /** Finds the sender's reference in a document that may prove unreadable. */
  readonly reference?: RegExp;
  recognises(root: { name: string; namespace: string; xml: string }): boolean;
  /** Turns another version of the standard into the one that the schema has. It must keep the lines. */
  normalise?(xml: string, namespace: string): string;
  /** The root has passed the schema. */
  read(root: Part, refuse: Refuse): { message: Message; envelope: Envelope };
  /** The whole document. */
  write?(message: Message, envelope: Envelope): string;
}

/** An institution's messages that no table maps. */
export interface Extension {
  readonly json?: readonly JsonType[];
  readonly xml?: readonly XmlType[];
}
