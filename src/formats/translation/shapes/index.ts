import { payment, quantity } from './amounts.ts';
import { constant, creationTime, flag, instructionType } from './heading.ts';
import { partyId } from './parties.ts';
import { security } from './security.ts';
import type { FieldShape } from './shape.ts';
import { SIMPLE_SHAPES } from './simple.ts';
import { status } from './statuses.ts';

export const SHAPES: ReadonlyMap<string, FieldShape> = new Map(
  Object.entries({
    ...SIMPLE_SHAPES,
    constant,
    creationTime,
    flag,
    instructionType,
    partyId,
    payment,
    quantity,
    security,
    status,
  }),
);
