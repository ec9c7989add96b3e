import { canonicalDecimal } from '../../basics/decimal.ts';
import { isLei } from '../../basics/identifiers.ts';
import { type Element, elementIn, isWrapper, type Type, type ValueType } from '../iso20022/types.ts';
import type { Part } from '../part.ts';
import { nodeAt, STANDARD_ISSUER, treeNode, type TreeNode } from './tree.ts';

/** A transaction identifier starts with the LEI of whoever made it. */
export const isUti = (text: string): boolean => /^[A-Z0-9]{20,52}$/.test(text) && isLei(text.slice(0, 20));

function canonical(text: string, type: ValueType): string {
  if (type.base === 'text') return type.codes?.get(text) ?? text;
  const trimmed = text.trim();
  if (type.base === 'boolean') return { 1: 'true', 0: 'false' }[trimmed] ?? trimmed;
  return type.base === 'decimal' || type.base === 'amount' ? (canonicalDecimal(trimmed) ?? trimmed) : trimmed;
}

/** A standard code that an older version had to write as a proprietary one is a standard code again. */
function restoreStandardCode(node: TreeNode, type: Type | undefined): void {
  const own = nodeAt(node, 'Prtry');
  const code = nodeAt(own, 'Id');
  const isStandard = nodeAt(own, 'Issr')?.text === STANDARD_ISSUER && own?.children.length === 2;
  if (code && isStandard && elementIn(type, 'Cd')) node.children = [{ ...code, name: 'Cd' }];
}

function declarationOf(parent: Type | undefined, name: string): Element | undefined {
  return parent?.kind === 'value' ? undefined : parent?.elements.find((each) => each.name === name);
}

/**
 * Reads one version's tree into the whole model. `markup` has the text of foreign supplementary data. An element
 * that the version does not have stays as it is, and is reported when it finds no place.
 */
export function wholeOf(
  part: Part,
  element: Element | undefined,
  origin: string,
  markup: ReadonlyMap<Part, string>,
): TreeNode {
  const type = element?.type;
  const [wrapped] = type && isWrapper(type) ? part.children : [];
  const isUniqueId = element?.also !== undefined && isUti(part.text);
  const node = treeNode((isUniqueId ? element.also : element?.wholeName) ?? part.name);
  node.origin = origin;
  node.used = part.used;
  if (wrapped) node.text = wrapped.text;
  else if (type?.kind === 'value') node.text = canonical(part.text, type);
  else if (!element && markup.has(part)) node.markup = markup.get(part);
  else if (part.children.length === 0) node.text = part.text.trim();
  else {
    const path = origin && `${origin}/`;
    node.children = part.children.map((child) =>
      wholeOf(child, declarationOf(type, child.name), path + child.name, markup),
    );
    restoreStandardCode(node, type);
  }
  if (node.children.length === 0 && !node.markup) node.currency = part.attributes?.Ccy;
  return node;
}
