import { memberKey, type Scope } from '../books.ts';
import type { Instruction } from '../instruction.ts';
import { quantityOf, setStatus, type StatusChange } from '../notices.ts';
import type { MatchingField } from './field.ts';
import { differences, QUANTITY, type Tolerance, toleranceFor } from './fields.ts';

/** When an instruction leaves, this many of those that pointed to it look again; the rest fall back to CMIS. */
const MOST_REVISITED = 8;
/** A member that uses one reference for everything is not sending repeats. */
const MOST_SHARING_A_REF = 100;

const MISSING: StatusChange = { status: 'NMAT', reason: 'CMIS', reasonText: undefined, nearId: undefined };

export function toleranceOf(scope: Scope, { currency }: Instruction): Tolerance {
  return toleranceFor(scope.directory.settings, currency, scope.businessDay.slice(0, 4));
}

function differsFrom(scope: Scope, other: Instruction, field: MatchingField): StatusChange {
  const stated = field === QUANTITY ? quantityOf(scope, other, other.quantity) : undefined;
  const reasonText = stated?.face ?? field.shown?.(other) ?? field.valueOf(other);
  return { status: 'NMAT', reason: field.reason, reasonText, nearId: other.id };
}

/** Prefers an instruction that has no near match yet, then one that is nobody's, then the newest. */
function nearest(
  scope: Scope,
  instruction: Instruction,
): { other: Instruction; field: MatchingField } | undefined {
  const { books } = scope;
  const tolerance = toleranceOf(scope, instruction);
  let best: { other: Instruction; field: MatchingField; rank: number } | undefined;
  for (const other of books.unmatched.neighbours(
    instruction,
    instruction.movement === 'deliver' ? 'receive' : 'deliver',
    tolerance,
  )) {
    const [field, second] = differences(instruction, other, tolerance);
    if (!field || second || other.details?.threeSided) continue;
    const rank = other.nearId === undefined ? 0 : books.byNearMatch.has(String(other.id)) ? 2 : 1;
    if (!best || rank < best.rank || (rank === best.rank && other.id > best.other.id))
      best = { other, field, rank };
  }
  return best;
}

function repeatedBy(scope: Scope, instruction: Instruction): Instruction | undefined {
  const { id, sender, ref, movement, counterparty, settlementDate, amount } = instruction;
  const key = memberKey(sender, ref);
  if (scope.books.byRef.count(key) > MOST_SHARING_A_REF) return undefined;
  const tolerance = toleranceOf(scope, instruction);
  return scope.books.byRef
    .get(key)
    .find(
      (earlier) =>
        earlier.id < id &&
        earlier.sender === sender &&
        earlier.movement === movement &&
        earlier.counterparty === counterparty &&
        earlier.settlementDate === settlementDate &&
        (earlier.amount === amount || earlier.counterpartId !== undefined) &&
        differences(instruction, earlier, tolerance).length === 0,
    );
}

/** Gives an instruction that found no match its reason, and the instruction nearest to it the same one. */
export function diagnose(scope: Scope, instruction: Instruction, isNew: boolean): Instruction {
  const repeated = isNew ? repeatedBy(scope, instruction) : undefined;
  if (repeated)
    return setStatus(scope, instruction, {
      ...MISSING,
      reason: 'PODU',
      reasonText: `Like instruction ${repeated.id}`,
    });
  const near =
    instruction.origin === 'advice' || instruction.details?.threeSided
      ? undefined
      : nearest(scope, instruction);
  if (!near) return setStatus(scope, instruction, MISSING);
  const diagnosed = setStatus(scope, instruction, differsFrom(scope, near.other, near.field));
  if (near.other.reason === 'CMIS' || (isNew && near.other.reason !== 'PODU')) {
    setStatus(scope, near.other, differsFrom(scope, instruction, near.field));
  }
  return diagnosed;
}

/** For an instruction that has been matched or cancelled: it is no longer anybody's near match. */
export function revisitNearMatches(scope: Scope, { id }: Instruction): void {
  for (const [position, pointing] of scope.books.byNearMatch.get(String(id)).entries()) {
    if (position < MOST_REVISITED) diagnose(scope, pointing, false);
    else setStatus(scope, pointing, MISSING);
  }
}
