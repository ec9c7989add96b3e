import { isSameReference } from '../../../basics/references.ts';
import { type InstructionReference, type SettlementTerms, statusOf } from '../../../messages/settlement.ts';
import { memberKey, type Scope } from '../books.ts';
import { type Checked, Rejection } from '../../rejection.ts';
import type { Instruction } from '../instruction.ts';

type Named = InstructionReference & Pick<SettlementTerms, 'account' | 'movement'>;

export const idOf = (servicerRef: string | undefined): number | undefined =>
  /^[1-9]\d{0,14}$/.test(servicerRef ?? '') ? Number(servicerRef) : undefined;

/** Answers a technical instruction. */
export function answerRequest(
  scope: Scope,
  kind: 'cancellation-status' | 'modification-status',
  recipient: string,
  relatedRef: string,
  target: Instruction | undefined,
  ...[status, reason, text]: Parameters<typeof statusOf>
): void {
  const statuses = statusOf(status, reason, text && `${reason ?? ''} ${text}`);
  scope.send(recipient, {
    kind,
    relatedRef,
    instructionRef: target?.ref,
    servicerRef: target && String(target.id),
    statuses,
  });
}

/** Answers a request that has no status message of its own: COMP, or why not. */
export function answerTechnical(
  scope: Scope,
  recipient: string,
  relatedRef: string,
  rejection?: Rejection,
): void {
  answerRequest(
    scope,
    'modification-status',
    recipient,
    relatedRef,
    undefined,
    rejection ? 'REJT' : 'COMP',
    rejection?.code,
    rejection?.text,
  );
}

function isPartyTo(requester: string, { sender, participant, origin }: Instruction): boolean {
  return requester === sender || (requester === participant && origin !== 'advice');
}

/** The instruction that a request means: the one that is open, or else the latest that has finished. */
export function findInstruction(
  { books }: Scope,
  requester: string,
  { instructionRef, servicerRef, account, movement }: Named,
): Checked<Instruction> {
  const ref = servicerRef !== undefined && instructionRef === 'NONREF' ? undefined : instructionRef;
  if (ref === undefined && servicerRef === undefined)
    return new Rejection('D003', 'The request names no instruction.');
  const name = ref ?? servicerRef ?? '';
  const isNamed = (instruction: Instruction): boolean =>
    isSameReference(ref ?? instruction.ref, instruction.ref) &&
    (servicerRef ?? String(instruction.id)) === String(instruction.id);
  const fits = (instruction: Instruction): boolean =>
    isNamed(instruction) &&
    isPartyTo(requester, instruction) &&
    (instruction.status === 'REJT' || (account ?? instruction.account) === instruction.account) &&
    (movement ?? instruction.movement) === instruction.movement;

  const numbered = books.instructions.get(idOf(servicerRef) ?? 0);
  if (numbered && !isPartyTo(requester, numbered))
    return new Rejection('P001', `Instruction ${numbered.id} is not yours.`);
  const open = (numbered ? [numbered] : books.byRef.get(memberKey(requester, name))).filter(fits);
  // Both sides of an instruction that needed no matching carry the same reference; the requester's own is meant.
  const [first, second, third] = open;
  if (first && second && (third ?? first.counterpartId !== second.id)) {
    const ids = open
      .slice(0, 5)
      .map(({ id }) => id)
      .join(', ');
    return new Rejection(
      'D001',
      `${name} is ambiguous: it fits instructions ${ids}. Give the depository's reference.`,
    );
  }
  if (first) return second?.participant === requester && first.participant !== requester ? second : first;
  const [finished] = books.instructions
    .finished()
    .filter(fits)
    .sort((a, b) => b.id - a.id);
  return (
    finished ??
    new Rejection('R001', `You have no instruction ${name}${account ? ` on account ${account}` : ''}.`)
  );
}

export function findTarget(scope: Scope, requester: string, named: Named): Checked<Instruction> {
  const found = findInstruction(scope, requester, named);
  if (found instanceof Rejection || scope.books.instructions.get(found.id)) return found;
  return new Rejection('P002', `${found.ref} has the final status ${found.status}.`);
}
