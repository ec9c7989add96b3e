import { isSameReference } from '../../../basics/references.ts';
import { memberKey, type Scope } from '../books.ts';
import type { Instruction, Order, Pair } from '../instruction.ts';

export function hasSettled({ books }: Scope, sender: string, ref: string): boolean {
  return books.instructions
    .finished()
    .some((other) => other.status === 'STLD' && other.sender === sender && isSameReference(other.ref, ref));
}

/** The references that an order must settle after, less those that have. */
export function awaitedRefs(scope: Scope, { sender, details }: Order): string[] | undefined {
  const pending = (ref: string): boolean =>
    scope.books.byRef.has(memberKey(sender, ref)) || !hasSettled(scope, sender, ref);
  const refs = details?.links
    ?.filter(({ relation, ref }) => relation === 'AFTE' && pending(ref))
    .map(({ ref }) => ref);
  return refs?.length ? refs : undefined;
}

function linkingTo({ books }: Scope, { sender, ref }: Instruction, relation: string): Instruction[] {
  return books.byLinkTarget
    .get(memberKey(sender, ref))
    .filter(({ details }) =>
      details?.links?.some((link) => isSameReference(link.ref, ref) && link.relation === relation),
    );
}

function siblingsOf({ books }: Scope, { sender, details }: Order): Instruction[] {
  return details?.complex ? books.byComplexTrade.get(memberKey(sender, details.complex.ref)) : [];
}

/** Whether it takes part in any link, its own or another's. Such an instruction never settles in parts. */
export function isLinked({ books }: Scope, { sender, ref, details }: Instruction): boolean {
  return (
    details?.links !== undefined ||
    details?.complex !== undefined ||
    books.byLinkTarget.has(memberKey(sender, ref))
  );
}

/** Those that must settle at the same moment; undefined stands for one that has not arrived. */
function companionsOf(scope: Scope, instruction: Instruction): (Instruction | undefined)[] {
  const named = (instruction.details?.links ?? []).flatMap<Instruction | undefined>(({ relation, ref }) => {
    if (relation !== 'WITH') return [];
    const found = scope.books.byRef.get(memberKey(instruction.sender, ref));
    return found.length > 0 ? found : [undefined];
  });
  const siblings = siblingsOf(scope, instruction);
  const unrelated =
    siblings.every(({ details }) => !details?.links) &&
    siblings.length === instruction.details?.complex?.components;
  return [...named, ...linkingTo(scope, instruction, 'WITH'), ...(unrelated ? siblings : [])];
}

function mustWait(scope: Scope, instruction: Instruction): boolean {
  return (
    instruction.incomplete ||
    instruction.awaits !== undefined ||
    linkingTo(scope, instruction, 'BEFO').length > 0 ||
    siblingsOf(scope, instruction).some(({ counterpartId }) => counterpartId === undefined)
  );
}

/** The pairs that settle all together or not at all, or undefined while a link holds any of them back. */
export function groupOf(scope: Scope, pair: Pair): Pair[] | undefined {
  if (!isLinked(scope, pair.delivery) && !isLinked(scope, pair.receipt)) return [pair];
  const group = new Map([[pair.delivery.id, pair]]);
  for (const { delivery, receipt } of group.values()) {
    for (const side of [delivery, receipt]) {
      if (mustWait(scope, side) || side.hold || side.system !== pair.delivery.system) return undefined;
      for (const companion of companionsOf(scope, side)) {
        const other = companion && scope.books.pairOf(companion);
        if (!other) return undefined;
        if (!group.has(other.delivery.id)) group.set(other.delivery.id, other);
      }
    }
  }
  return [...group.values()];
}

/** Every instruction whose fate a change in this one may touch. */
export function linkedWith(scope: Scope, instruction: Order): Instruction[] {
  const { byRef, byLinkTarget } = scope.books;
  const { sender, ref, details } = instruction;
  return [
    ...byLinkTarget.get(memberKey(sender, ref)),
    ...(details?.links ?? []).flatMap((link) => byRef.get(memberKey(sender, link.ref))),
    ...siblingsOf(scope, instruction),
  ];
}

/** Marks the components of a complex trade as complete or not, after one has come or been cancelled. */
export function countComponents(scope: Scope, instruction: Instruction): void {
  const siblings = siblingsOf(scope, instruction);
  const incomplete = siblings.length < (instruction.details?.complex?.components ?? 0);
  for (const sibling of siblings)
    if (sibling.incomplete !== incomplete) scope.books.update(sibling, { incomplete });
}

/** Frees those that had to settle after this one. */
export function noteSettled(scope: Scope, settled: Instruction): void {
  for (const waiting of linkingTo(scope, settled, 'AFTE')) {
    const awaits = waiting.awaits?.filter((ref) => !isSameReference(ref, settled.ref));
    scope.books.update(waiting, { awaits: awaits?.length ? awaits : undefined });
  }
}
