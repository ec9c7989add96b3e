// Quantities, and balances, which may be short.
import { findNode, leavesOf, nodeAt, type Note, type TreeNode } from '../tree.ts';
import { type Form, form, shapeOf, under } from './forms.ts';
import { type FieldShape, shapeByWord } from './shape.ts';

const KINDS = { UNIT: 'Unit', FAMT: 'FaceAmt', AMOR: 'AmtsdVal' } as const;
const FACES = ['FAMT', 'AMOR'] as const;
type Face = (typeof FACES)[number];

function mergeInto(node: TreeNode, other: TreeNode): void {
  for (const child of other.children) {
    const same = nodeAt(node, child.name);
    if (same) mergeInto(same, child);
    else node.children.push(child);
  }
}

/** A face amount with its amortised value is two fields. */
function withBothFaces(single: FieldShape, formsOf: (face: Face) => readonly Form[]): FieldShape {
  const faces = FACES.map((face) => shapeOf(...formsOf(face)));
  return {
    read(parts, site) {
      const copies = parts.map((part) => ({ ...part }));
      const [face, amortised] = faces.map((each) => each.read(copies, site));
      const sides = [face, amortised].map(
        (each) => each && (findNode(each, 'ShrtLngInd') ?? findNode(each, 'ShrtLngPos'))?.text,
      );
      if (!face || !amortised || sides[0] !== sides[1]) return single.read(parts, site);
      for (const [index, part] of parts.entries()) part.used = copies[index]?.used ?? false;
      mergeInto(face, amortised);
      return face;
    },
    write(node, site) {
      const both = faces.flatMap((each) => each.write(node, site));
      if (both.length < FACES.length) return single.write(node, site);
      const note: Note = {
        kind: 'changed',
        text: 'the field may not repeat here, so only the face amount is written',
        origin: node.origin,
      };
      return site.repeats ? both : both.slice(0, 1).map((face) => ({ ...face, notes: [note] }));
    },
  };
}

const QUANTITIES = [
  ...Object.entries(KINDS).map(([kind, name]) => form('36B', `${kind}/{${name}}`)),
  form('36D', 'DITU/{DgtlTknUnit}'),
  form('36D', 'DITU/{.}'),
];

export const quantity = withBothFaces(
  shapeOf(...QUANTITIES, ...under('Qty', QUANTITIES), form('36C', '{Cd}')),
  (face) =>
    ['OrgnlAndCurFace', 'OrgnlAndCurFaceAmt'].map((pair) => form('36B', `${face}/{${pair}/${KINDS[face]}}`)),
);

export const units = shapeOf(form('36B', 'UNIT/{.}'), form('36E', 'UNIT/{.}'));

/** An MT says by a sign what the element `side` says. */
function signed({ tag, template, ...more }: Form, side: string | undefined): Form[] {
  if (side === undefined) return [form(tag, template, more)];
  const sided = (value: string): Pick<Form, 'implies'> => ({
    ...more,
    implies: { ...more.implies, [side]: value },
  });
  const short = template.replace(/(\{[^{]*\})$/, 'N$1');
  return [form(tag, short, sided('SHOR')), form(tag, template, sided('LONG')), form(tag, template, more)];
}

/** `type` is what stands between the kind and the number in the options that have it, such as ELIG. */
function balancesAt(path: string, type = '', implies: Form['implies'] = {}): Form[] {
  const middle = type && `${type}/`;
  return [
    ...Object.entries(KINDS).map(([kind, name]) =>
      form(type ? '93C' : '93B', `${kind}/${middle}{${path}/${name}}`, { implies }),
    ),
    form(type ? '93E' : '93F', `DITU/${middle}{${path}/DgtlTknUnit}`, { implies }),
  ];
}

const ownBalance = (path: string, kind: string, number: string): Form =>
  form('93B', `{${path}/${kind}}/{${path}/${number}}`, { scheme: path });

const sidedBy = (side: string | undefined, ...forms: readonly Form[]): Form[] =>
  forms.flatMap((each) => signed(each, side));

const plainBalances = (path: string): Form[] => [
  ...balancesAt(`${path}Qty`),
  ownBalance(`${path}Prtry`, 'Id', 'Bal'),
];

const availability = (type: string, value: string): Form[] =>
  balancesAt('Qty/QtyAndAvlbty/Qty', type, { 'Qty/QtyAndAvlbty/AvlbtyInd': value });

const IN_STATEMENTS = [
  ...sidedBy(
    'ShrtLngInd',
    ...balancesAt('Qty/Qty/Qty'),
    ...plainBalances('Qty/'),
    ...availability('AVAI', 'true'),
    ...availability('NAVL', 'false'),
  ),
  ...plainBalances(''),
];

const BALANCE_TYPES = {
  ELIG: 'ElgblBal',
  NELG: 'NotElgblBal',
  FUPU: 'FullPrdUnits',
  PAPU: 'PartWayPrdUnits',
};
const typedBalances = (type: string): Form[] => sidedBy('ShrtLngPos', ...balancesAt('Qty', type));

const IN_EVENTS = [
  ...sidedBy('ShrtLngPos', ...balancesAt('QtyChc/Qty'), ownBalance('QtyChc/PrtryQty', 'QtyTp', 'Qty')),
  ...under('QtyChc/SgndQty', typedBalances('')),
  ...sidedBy('PrtryQty/ShrtLngPos', ownBalance('PrtryQty', 'QtyTp', 'Qty')),
];

function facesOfBalance(face: Face): Form[] {
  const inEvents = under(
    'QtyChc/OrgnlAndCurFaceAmt',
    signed(form('93B', `${face}/{${KINDS[face]}}`), 'ShrtLngPos'),
  );
  return [
    ...signed(form('93B', `${face}/{Qty/Qty/OrgnlAndCurFace/${KINDS[face]}}`), 'ShrtLngInd'),
    ...inEvents,
    ...under('Bal', inEvents),
  ];
}

const anyBalance = withBothFaces(
  shapeOf(
    ...IN_STATEMENTS,
    ...IN_EVENTS,
    ...under('Bal', IN_EVENTS),
    ...Object.entries(BALANCE_TYPES).flatMap(([type, name]) => under(name, typedBalances(type))),
  ),
  facesOfBalance,
);

/** What stands for a balance that the source does not give, where ISO 20022 must have one. */
const isUnknown = (node: TreeNode): boolean =>
  findNode(node, 'QtyTp')?.text === 'UKWN' && nodeAt(findNode(node, 'PrtryQty'), 'Qty')?.text === '0';

export const balance: FieldShape = {
  read: (parts, site) => anyBalance.read(parts, site),
  write(node, site) {
    if (!isUnknown(node)) return anyBalance.write(node, site);
    for (const leaf of leavesOf(node)) leaf.used = true;
    return [];
  },
};

/** One part of an eligible balance, of the type that the row names. */
export const partOfBalance = shapeByWord((type) => shapeOf(...typedBalances(type)));

/** An opening or a closing balance. The row names the element that says which. */
export const boundaryBalance = shapeByWord((path) =>
  shapeOf(...sidedBy('ShrtLngInd', ...plainBalances(`${path}/`))),
);
