import type { Loss } from '../mapping/codec.ts';

/** An element of the whole model: ISO 20022's own tree, under the latest names, with its `AppHdr` among the root's. */
export interface TreeNode {
  name: string;
  /** Numbers and yes or no are canonical. */
  text: string;
  currency?: string;
  children: TreeNode[];
  /** Supplementary data of somebody else's, as it was written. */
  markup?: string;
  /** Its place in the source, for the report. */
  origin: string;
  /** Set on a leaf once it is in the output. */
  used: boolean;
  /** Why it could not be written, if there is more to say than that it has no place. */
  why?: string;
}

/** A change made to a value on its way. */
export interface Note extends Pick<Loss, 'kind' | 'text' | 'technical'> {
  /** The value's place in the source, where a field carries several. */
  readonly origin?: string;
}

/** The issuer under which a standard code is written where a version's own list lacks it. */
export const STANDARD_ISSUER = 'ISO';

export const unlistedCode = (code: string): string =>
  `${code} is not in this version's list, so it is a proprietary code issued by ${STANDARD_ISSUER}`;

export function treeNode(name: string, text = '', children: TreeNode[] = []): TreeNode {
  return {
    name,
    text,
    currency: undefined,
    children,
    markup: undefined,
    origin: '',
    used: false,
    why: undefined,
  };
}

export function childOf(parent: TreeNode | undefined, name: string | undefined): TreeNode | undefined {
  if (parent) for (const child of parent.children) if (child.name === name) return child;
  return undefined;
}

export function nodeAt(from: TreeNode | undefined, ...path: readonly string[]): TreeNode | undefined {
  let reached = from;
  for (const name of path) reached = childOf(reached, name);
  return reached;
}

/** Every row of a table searches this way for every message, and plain loops are much faster here than `flatMap`. */
function childrenThat<Node extends { children: Node[] }>(
  parents: readonly Node[],
  fits: (child: Node) => boolean,
): Node[] {
  const found: Node[] = [];
  for (const { children } of parents) for (const child of children) if (fits(child)) found.push(child);
  return found;
}

/** Every node at the end of the path, in document order. */
export function nodesAt<Node extends { name: string; children: Node[] }>(
  from: Node,
  path: readonly string[],
): Node[] {
  let reached = [from];
  for (const name of path) reached = childrenThat(reached, (child) => child.name === name);
  return reached;
}

/** The node at the end of the path, made where it is not there yet. */
export function ensureNode(from: TreeNode, path: readonly string[]): TreeNode {
  let reached = from;
  for (const name of path) {
    let next = childOf(reached, name);
    if (!next) reached.children.push((next = treeNode(name)));
    reached = next;
  }
  return reached;
}

/** The first node of that name at any depth. */
export function findNode<Node extends { name: string; children: Node[] }>(
  from: Node,
  name: string,
): Node | undefined {
  for (const child of from.children) {
    const found = child.name === name ? child : findNode(child, name);
    if (found) return found;
  }
  return undefined;
}

export function findNodes<Node extends { name: string; children: Node[] }>(from: Node, name: string): Node[] {
  return from.children.flatMap((child) => (child.name === name ? child : findNodes(child, name)));
}

export function leavesOf<Node extends { children: Node[] }>(node: Node): Node[] {
  return node.children.length === 0 ? [node] : node.children.flatMap(leavesOf);
}

export function setOrigin(node: TreeNode, origin: string): void {
  node.origin ||= origin;
  for (const child of node.children) setOrigin(child, origin);
}
