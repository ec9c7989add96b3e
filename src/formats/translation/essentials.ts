// What a message cannot lose and still mean the same: the rows that a table marks as essential.
import { isSequence } from '../fin/sequences.ts';
import { child, label, type Part } from '../part.ts';
import { conditionsHold, partsAt } from './places.ts';
import { Untranslatable, valueOf } from './report.ts';
import type { Translation } from './tables.ts';
import { leavesOf, nodesAt, type TreeNode } from './tree.ts';

/** Saying these is the same as saying nothing. */
const IMMATERIAL = ['INFO', 'false'];

function refusal(value: string, why: string, path: string): Untranslatable {
  return new Untranslatable(`${value} ${why}, and the message would mean something else without it.`, path);
}

export function requireReadFields({ placed }: Translation, root: Part, target: string): void {
  for (const { place, essential, row } of placed) {
    if (!essential) continue;
    for (const part of partsAt(root, place)) {
      const field = isSequence(part) ? child(part, '25D') : part;
      const isFunction = row.shape === 'flag' && field?.text !== row.words[0];
      if (!field || field.used || isFunction || IMMATERIAL.includes(field.text)) continue;
      const path = [...place.slice(0, -1).map(({ name }) => name), label(field)].join('/');
      throw refusal(field.text, `has no place in ${target}`, path);
    }
  }
}

export function requireWrittenElements({ placed, kind }: Translation, root: TreeNode, target: string): void {
  // In a request to change an instruction, a hold indicator that is false asks for its release.
  const isImmaterial = ({ text }: TreeNode, element: readonly string[]): boolean =>
    IMMATERIAL.includes(text) && !(kind === 'modification-request' && element.includes('HldInd'));
  for (const { element, essential, conditions } of placed) {
    if (!essential || !conditionsHold(conditions, root)) continue;
    for (const node of nodesAt(root, element)) {
      // A row for the element itself speaks of its identifier or its amount, and not of what other rows carry.
      const own = node.children.find(({ name }) => name === 'Id' || name === 'Amt') ?? node;
      const leaves = leavesOf(own);
      const [first = own] = leaves;
      if (leaves.some(({ used }) => used) || isImmaterial(first, element)) continue;
      throw refusal(
        valueOf(first) || first.name,
        first.why ?? own.why ?? node.why ?? `has no place in ${target}`,
        first.origin,
      );
    }
  }
}
