// Free text that may run over several fields, or several elements.
import { toXLines, toZLines, unwrapFullLines, wrap } from '../../fin/text.ts';
import { type Element, elementIn } from '../../iso20022/types.ts';
import type { Part } from '../../part.ts';
import {
  findNode,
  leavesOf,
  nodeAt,
  nodesAt,
  type Note,
  STANDARD_ISSUER,
  treeNode,
  type TreeNode,
} from '../tree.ts';
import {
  type AnyShape,
  type Draft,
  draft,
  type FieldShape,
  type ReadingSite,
  type WritingSite,
} from './shape.ts';
import { became, wordsOf } from './values.ts';

const TEXT = 'AddtlInf';
const LINE_WIDTH = 35;
const inCharacterSet = (text: string, tag: string): string =>
  /^70[FG]$/.test(tag) ? toZLines(text) : toXLines(text);

/** The values of one field. A full field is a little longer than an element, and then needs a second. */
function readText(part: Part, { wholeName, type, most }: Element, site: ReadingSite): TreeNode[] {
  part.used = true;
  const text = unwrapFullLines(part.text);
  const length = (type.kind === 'value' ? type.length : undefined) ?? Infinity;
  const end = text.length > length && most > 1 ? text.slice(0, length + 1).search(/\s\S*$/) : -1;
  if (end <= 0) return [treeNode(wholeName, text)];
  site.note(part, { kind: 'changed', text: 'it is too long for one element, so it is written as two' });
  return [treeNode(wholeName, text.slice(0, end)), treeNode(wholeName, text.slice(end + 1))];
}

function fieldsOf(leaf: TreeNode, { qualifier, tags: [tag = ''], repeats, layouts }: WritingSite): Draft[] {
  const { lines: most, width } = layouts.roomIn(tag);
  // A field that is limited only in its length is still written in lines.
  const room = most > 1 ? most : Math.floor(width / (LINE_WIDTH + 2));
  const lines = wrap(inCharacterSet(leaf.text, tag));
  const count = Math.min(Math.ceil(lines.length / room), repeats ? Infinity : 1);
  const kept = lines.slice(0, count * room).join(' ');
  const notes: Note[] = [];
  if (wordsOf(kept) !== wordsOf(leaf.text))
    notes.push(became(leaf.text, wordsOf(kept), lines.length > count * room ? 'shortened' : 'changed'));
  else if (count > 1) notes.push({ kind: 'changed', text: `it runs over ${count} fields`, technical: true });
  return Array.from({ length: count }, (_, index) => {
    const text = lines.slice(index * room, (index + 1) * room).join('\n');
    return draft(tag, { qualifier, text, sources: [leaf], notes: index === 0 ? notes : [] });
  });
}

/** The element is the text, or holds it as `AddtlInf`. */
export const narrative: AnyShape = {
  read(parts, site) {
    const inner = elementIn(site.element.type, TEXT);
    const taken = inner && inner.most > 1 ? parts : parts.slice(0, 1);
    const texts = taken.flatMap((part) => readText(part, inner ?? site.element, site));
    return inner ? treeNode(site.element.wholeName, '', texts) : texts;
  },
  write(node, site) {
    const leaves = node.children.length === 0 ? [node] : nodesAt(node, [TEXT]);
    return leaves.slice(0, site.repeats ? undefined : 1).flatMap((leaf) => fieldsOf(leaf, site));
  },
};

/** A web address has no blanks, so its lines are simply joined. */
export const webAddress: FieldShape = {
  read([part], { element }) {
    if (part) part.used = true;
    return part && treeNode(element.wholeName, '', [treeNode('URLAdr', part.text.replaceAll('\n', ''))]);
  },
  write(node, { qualifier, tags: [tag = ''], layouts }) {
    const address = nodeAt(node, 'URLAdr');
    if (!address || inCharacterSet(address.text, tag) !== address.text) return [];
    // No line may start like a tag or the end of the message, or end with a blank.
    const lines = address.text.match(new RegExp(`.{0,${LINE_WIDTH - 1}}\\S(?![:-])`, 'g')) ?? [];
    const fits = lines.join('') === address.text && lines.length <= layouts.roomIn(tag).lines;
    return fits ? [draft(tag, { qualifier, text: lines.join('\n'), sources: [address] })] : [];
  },
};

// An MT568 gives each narrative its subject as the qualifier, and seev.038 gives one subject to them all.
const GENERAL = 'ADTX';
const SUBJECTS: Readonly<Record<string, string>> = { CETI: 'CTIN', REGI: 'REGI', TAXE: 'TAXE' };
const OTHER_SUBJECTS = ['TXNR', 'COMP', 'DISC', 'INCO', 'BAIN', 'PACO'];

const narrativesIn = (sequence: Part | undefined): Part[] =>
  sequence?.children.filter(({ name }) => name.startsWith('70')) ?? [];

function commonSubject(sequence: Part | undefined): string {
  const [first = GENERAL, ...others] = narrativesIn(sequence).map(({ qualifier }) => qualifier);
  const isKnown = first in SUBJECTS || OTHER_SUBJECTS.includes(first);
  return isKnown && others.every((each) => each === first) ? first : GENERAL;
}

export const subject: FieldShape = {
  read([sequence], { element }) {
    const qualifier = commonSubject(sequence);
    const code = SUBJECTS[qualifier];
    const own = treeNode('Prtry', '', [treeNode('Id', qualifier), treeNode('Issr', STANDARD_ISSUER)]);
    return qualifier === GENERAL
      ? undefined
      : treeNode(element.wholeName, '', [code ? treeNode('Cd', code) : own]);
  },
  write: () => [],
};

export const narrativeOfSubject: AnyShape = {
  read([sequence], site) {
    const part = narrativesIn(sequence).find(({ used }) => !used);
    if (!part) return undefined;
    const origin = `${sequence?.name ?? ''}/${part.name}::${part.qualifier}`;
    if (part.qualifier !== commonSubject(sequence))
      site.note(part, {
        kind: 'changed',
        text: `its qualifier ${part.qualifier}, which names its subject, is left out`,
        origin,
      });
    return readText(part, site.element, site).map((node) => Object.assign(node, { origin }));
  },
  write(node, site) {
    const given = findNode(site.root, 'NrrtvTp');
    const code = nodeAt(given, 'Cd')?.text ?? '';
    const qualifier =
      Object.keys(SUBJECTS).find((each) => SUBJECTS[each] === code) ??
      (OTHER_SUBJECTS.includes(code) ? code : GENERAL);
    const fields = fieldsOf(node, { ...site, qualifier, tags: ['70F'], repeats: true });
    if (given && qualifier !== GENERAL) fields[0]?.sources.push(...leavesOf(given));
    return fields;
  },
};
