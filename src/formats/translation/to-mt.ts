import { type FinLayouts, fitsTag, type Rule, ruleIn, type Usage } from '../fin/layouts.ts';
import { isSequence } from '../fin/sequences.ts';
import { type Element, elementAt } from '../iso20022/types.ts';
import type { Step } from '../mapping/path.ts';
import { SUBFUNCTION } from './from-mt.ts';
import { conditionsHold } from './places.ts';
import { type Row, selectorsOf } from './rows.ts';
import { SHAPES } from './shapes/index.ts';
import { type Draft, draft } from './shapes/shape.ts';
import { leavesOf, nodesAt, type TreeNode } from './tree.ts';

interface Writing {
  readonly root: TreeNode;
  readonly layouts: FinLayouts;
  /** The values that a row has written, which the element's later rows leave alone. */
  readonly written: Set<TreeNode>;
}

/** A sequence of the MT, and the element that its rows draw on. */
interface Scope {
  readonly sequence: Draft;
  readonly rule: Rule;
  readonly node: TreeNode;
  readonly element: Element;
}

function ruleAt(from: Rule, place: readonly Step[]): Rule | undefined {
  return place.reduce<Rule | undefined>((rule, { name }) => ruleIn(rule, name), from);
}

/** What the layout allows of the field that a step names. */
function usageOf(rule: Rule, { name }: Step, qualifier: string): Usage | undefined {
  if (!rule.usages) return { tags: [name], repeats: rule.repeats };
  const usage = rule.usages.get(qualifier);
  const tags = usage?.tags.filter((tag) => fitsTag(name, tag)) ?? [];
  return usage && tags.length > 0 ? { ...usage, tags } : undefined;
}

/** Whether the layout has the sequence, or the field with its qualifier. */
export function isWritable(layout: Rule, place: readonly Step[]): boolean {
  const rule = ruleAt(layout, place);
  const step = place.at(-1);
  if (!rule || !step || isSequence(step)) return rule !== undefined;
  return step.qualifier.split('|').some((qualifier) => usageOf(rule, step, qualifier));
}

/** The sequence at the end of the steps. A sequence's draft keeps the qualifier that chooses it as its own. */
export function openSequence(from: Draft, steps: readonly Step[], fresh = false): Draft {
  let reached = from;
  for (const [index, { name, occurrence }] of steps.entries()) {
    const isNew = fresh && index === steps.length - 1;
    const existing = reached.children.findLast((each) => each.name === name && each.qualifier === occurrence);
    const next = (isNew ? undefined : existing) ?? draft(name, { qualifier: occurrence });
    if (next !== existing) reached.children.push(next);
    reached = next;
  }
  return reached;
}

function writeFields(row: Row, element: Element, scope: Scope, { root, layouts, written }: Writing): void {
  const step = row.place.at(-1);
  const steps = row.place.slice(0, -1);
  const rule = ruleAt(scope.rule, row.place);
  const qualifier = step?.qualifier === '*' ? scope.sequence.qualifier : (step?.qualifier ?? '');
  const usage = step && rule && usageOf(rule, step, qualifier);
  if (!usage) return;
  const isSubfunction = qualifier === SUBFUNCTION && step.name === '23G';
  const site = { row, element, root, layouts, tags: usage.tags, qualifier: isSubfunction ? '' : qualifier };
  for (const node of nodesAt(scope.node, row.element)) {
    if (row.element.length > 0 && written.has(node)) continue;
    const drafts = SHAPES.get(row.shape)?.write(node, site) ?? [];
    if (drafts.length === 0) {
      if (row.element.length > 0) node.why = `does not fit field ${usage.tags.join(' or ')}`;
      continue;
    }
    const taken = openSequence(scope.sequence, steps).children.some(
      (each) => each.name.slice(0, 2) === step.name.slice(0, 2) && each.qualifier === qualifier,
    );
    const needsAnother = taken && !usage.repeats;
    if (needsAnother && !(steps.at(-1)?.occurrence && ruleAt(scope.rule, steps)?.repeats)) continue;
    const text = `${drafts[0]?.text ?? ''} is written as ${step.text}, which says less`;
    const notes = row.flags.has('roughly') ? [{ kind: 'changed' as const, text, origin: node.origin }] : [];
    const sequence = openSequence(scope.sequence, steps, needsAnother);
    for (const each of drafts)
      sequence.children.push({
        ...each,
        qualifier: isSubfunction ? qualifier : each.qualifier,
        notes: [...each.notes, ...notes],
      });
    if (leavesOf(node)[0] === node) written.add(node);
  }
}

/** A chain's last party gets its last qualifier, and those before it the qualifiers before that. */
function chainSelectors(row: Row, count: number, parent: Draft): string[] {
  const step = row.place.at(-1);
  const free = selectorsOf(step).filter(
    (selector) =>
      !parent.children.some(({ name, qualifier }) => name === step?.name && qualifier === selector),
  );
  return free.slice(Math.max(free.length - count, 0));
}

function writeGroup(row: Row, element: Element, scope: Scope, writing: Writing): void {
  const rule = ruleAt(scope.rule, row.place);
  const step = row.place.at(-1);
  const paths = row.chain?.map((link) => row.element.with(-1, link)) ?? [row.element];
  const nodes = paths.flatMap((path) => nodesAt(scope.node, path));
  if (!rule || nodes.length === 0) return;
  const repeats = row.element.length > 0 && element.most > 1 && rule.repeats;
  const selectors = selectorsOf(step);
  const parent = openSequence(scope.sequence, row.place.slice(0, -1));
  const chosen = row.chain ? chainSelectors(row, nodes.length, parent) : undefined;
  for (const [index, node] of nodes.entries()) {
    const occurrence = chosen ? chosen[index] : selectors.length === 1 ? selectors[0] : '';
    const isTaken =
      occurrence &&
      !repeats &&
      parent.children.some((each) => each.name === step?.name && each.qualifier === occurrence);
    if (occurrence === undefined || isTaken) continue;
    const sequence = step ? openSequence(parent, [{ ...step, occurrence }], repeats) : parent;
    writeRows(row.group ?? [], { sequence, rule, node, element }, writing);
  }
}

function writeRows(rows: readonly Row[], scope: Scope, writing: Writing): void {
  for (const row of rows) {
    const element = elementAt(scope.element, row.element);
    if (!element || row.flags.has('readOnly') || !conditionsHold(row.conditions, writing.root)) continue;
    if (row.group) writeGroup(row, element, scope, writing);
    else writeFields(row, element, scope, writing);
  }
}

/** Every field that the rows can make of the whole model, in no order yet. */
export function draftMt(
  rows: readonly Row[],
  root: TreeNode,
  element: Element,
  rule: Rule,
  layouts: FinLayouts,
): Draft {
  const sequence = draft('');
  writeRows(rows, { sequence, rule, node: root, element }, { root, layouts, written: new Set() });
  return sequence;
}
