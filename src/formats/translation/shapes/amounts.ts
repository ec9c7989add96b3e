import { elementIn } from '../../iso20022/types.ts';
import { findNode, nodeAt, treeNode, type TreeNode } from '../tree.ts';
import { form, shapeOf, under } from './forms.ts';
import type { FieldShape } from './shape.ts';

const QUANTITIES = [
  form('36B', 'UNIT/{Unit}'),
  form('36B', 'FAMT/{FaceAmt}'),
  form('36B', 'AMOR/{AmtsdVal}'),
  form('36D', 'DITU/{DgtlTknUnit}'),
  form('36D', 'DITU/{.}'),
];
const oneQuantity = shapeOf(...QUANTITIES, ...under('Qty', QUANTITIES));
const FACES = [form('36B', 'FAMT/{FaceAmt}'), form('36B', 'AMOR/{AmtsdVal}')].map((each) =>
  shapeOf(...under('OrgnlAndCurFace', [each])),
);

/** A face amount with its amortised value is two fields. */
export const quantity: FieldShape = {
  read(parts, site) {
    const hasBoth = ['FAMT', 'AMOR'].every((kind) => parts.some(({ text }) => text.startsWith(kind)));
    if (!hasBoth || !elementIn(site.element.type, 'OrgnlAndCurFace')) return oneQuantity.read(parts, site);
    const faces = FACES.flatMap((face) => face.read(parts, site)?.children[0]?.children ?? []);
    return treeNode(site.element.wholeName, '', [treeNode('OrgnlAndCurFace', '', faces)]);
  },
  write(node, site) {
    const faces = FACES.flatMap((face) => face.write(node, site));
    return faces.length === FACES.length ? faces : oneQuantity.write(node, site);
  },
};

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
