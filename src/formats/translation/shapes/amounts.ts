import { elementIn } from '../../iso20022/types.ts';
import { findNode, nodeAt, nodesAt, treeNode, type TreeNode } from '../tree.ts';
import { form, shapeOf } from './forms.ts';
import { type FieldShape, shapeByWord } from './shape.ts';

/** Whoever delivers is credited, and whoever receives is debited. */
function usualDirection(root: TreeNode): string {
  return findNode(root, 'SctiesMvmntTp')?.text === 'RECE' ? 'DBIT' : 'CRDT';
}

const opposite = (direction: string): string => (direction === 'CRDT' ? 'DBIT' : 'CRDT');
const unsigned = shapeOf(form('19A', '{Amt}'));
const negative = shapeOf(form('19A', 'N{Amt}'));

/** An MT says by a sign that cash moves the unusual way, and ISO 20022 by its credit or debit indicator. */
export const payment: FieldShape = {
  read(parts, site) {
    const usual = usualDirection(site.root);
    const positive = unsigned.read(parts, site);
    const node = positive ?? negative.read(parts, site);
    const isNeeded = !positive || elementIn(site.element.type, 'CdtDbtInd')?.least === 1;
    if (isNeeded) node?.children.push(treeNode('CdtDbtInd', positive ? usual : opposite(usual)));
    return node;
  },
  write(node, site) {
    const direction = nodeAt(node, 'CdtDbtInd');
    const isUsual =
      !direction || direction.text === usualDirection(site.root) || nodeAt(node, 'Amt')?.text === '0';
    return (isUsual ? unsigned : negative)
      .write(node, site)
      .map((field) => ({ ...field, sources: [...field.sources, ...(direction ? [direction] : [])] }));
  },
};

/** A value or a penalty, which is below zero where an MT gives it a sign. */
export const signedAmount = shapeOf(
  form('19A', 'N{Amt}', { implies: { Sgn: 'false' } }),
  form('19A', '{Amt}', { implies: { Sgn: 'true' } }),
  form('19A', 'N{Amt}', { implies: { CdtDbt: 'DBIT' } }),
  form('19A', '{Amt}', { implies: { CdtDbt: 'CRDT' } }),
  form('19A', '{Amt}'),
);

/** ISO 20022 has no page's total without the statement's. On an only page the two are the same. */
export const pageTotal: FieldShape = {
  read(parts, site) {
    const element = elementIn(site.element.type, 'TtlHldgsValOfPg');
    const ofPage = element && signedAmount.read(parts, { ...site, element });
    const part = parts.find(({ used }) => used);
    if (!ofPage || !part) return undefined;
    const page = nodeAt(site.root, 'Pgntn');
    const isOnly = Number(nodeAt(page, 'PgNb')?.text) === 1 && nodeAt(page, 'LastPgInd')?.text === 'true';
    if (!isOnly || findNode(site.root, 'TtlHldgsValOfStmt'))
      return treeNode(site.element.wholeName, '', [ofPage]);
    site.note(part, {
      kind: 'assumed',
      text: `${part.text} is also taken as the total of the statement, because that has only one page`,
    });
    const ofStatement = { ...structuredClone(ofPage), name: 'TtlHldgsValOfStmt' };
    return treeNode(site.element.wholeName, '', [ofPage, ofStatement]);
  },
  write: (node, site) =>
    nodesAt(node, ['TtlHldgsValOfPg']).flatMap((total) => {
      const element = elementIn(site.element.type, total.name);
      return element ? signedAmount.write(total, { ...site, element }) : [];
    }),
};

/** The part of a day's penalty that the row names. One that does not say is taken to be for the securities. */
export const partOfPenalty = shapeByWord((type) =>
  shapeOf(
    form('19A', '{Amt}', { implies: { Tp: type } }),
    ...(type === 'SECU' ? [form('19A', '{Amt}')] : []),
  ),
);
