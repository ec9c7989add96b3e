// The shapes of what a message says about itself.
import { parseInstant, warsawTime } from '../../../basics/dates.ts';
import { elementIn } from '../../iso20022/types.ts';
import { findNode, treeNode } from '../tree.ts';
import { draft, type FieldShape } from './shape.ts';
import { SIMPLE_SHAPES } from './simple.ts';

const { date } = SIMPLE_SHAPES;

/** A field that always has the row's word. */
export const constant: FieldShape = {
  read(parts, { row }) {
    for (const part of parts) part.used ||= part.text === row.words[0];
    return undefined;
  },
  write: (_, { row, qualifier, tags: [tag = ''] }) => [draft(tag, { qualifier, text: row.words[0] })],
};

/** The row's word says yes, and its absence says no. */
export const flag: FieldShape = {
  read(parts, { row, element }) {
    const part = parts.find((each) => each.text === row.words[0]);
    if (part) part.used = true;
    return part && treeNode(element.wholeName, 'true');
  },
  write(node, { row, qualifier, tags: [tag = ''] }) {
    if (node.text === 'true') return [draft(tag, { qualifier, text: row.words[0], sources: [node] })];
    node.used = true;
    return [];
  },
};

/** The header holds an instant. A time without an offset is Warsaw time, in both directions. */
export const creationTime: FieldShape = {
  read(parts, site) {
    const day = parts.find(({ name }) => name === '98A');
    if (!day) return date.read(parts, site);
    day.used = true;
    site.note(day, { kind: 'assumed', text: `${day.text} has no time, so it is the start of that day` });
    return date.read([{ ...day, name: '98C', text: `${day.text}000000` }], site);
  },
  write(node, site) {
    const instant = parseInstant(node.text);
    const local = instant === undefined ? '' : warsawTime(instant).slice(0, 19);
    const isExact = instant !== undefined && parseInstant(local) === instant && !/\.\d*[1-9]/.test(node.text);
    const written = date.write(isExact ? treeNode(node.name, local) : node, site);
    return written.map((field) => ({ ...field, sources: [node] }));
  },
};

const INSTRUCTIONS = [
  ['540', 'RECE', 'FREE'],
  ['541', 'RECE', 'APMT'],
  ['542', 'DELI', 'FREE'],
  ['543', 'DELI', 'APMT'],
] as const;

/** The type of a linked instruction, which ISO 20022 says by its movement and payment. */
export const instructionType: FieldShape = {
  read(parts, { root, element }) {
    const [part] = parts;
    const [, movement, payment] = INSTRUCTIONS.find(([type]) => type === part?.text) ?? [];
    if (!part || !movement) return undefined;
    const known = findNode(root, 'SctiesMvmntTp');
    if (known) part.used = known.text === movement && findNode(root, 'Pmt')?.text === payment;
    if (known || !elementIn(element.type, 'SctiesMvmntTp')) return undefined;
    part.used = true;
    return treeNode(element.wholeName, '', [treeNode('SctiesMvmntTp', movement), treeNode('Pmt', payment)]);
  },
  write(_, { root, qualifier }) {
    const movement = findNode(root, 'SctiesMvmntTp');
    const payment = findNode(root, 'Pmt');
    const [type] = INSTRUCTIONS.find((each) => each[1] === movement?.text && each[2] === payment?.text) ?? [];
    return type && movement && payment
      ? [draft('13A', { qualifier, text: type, sources: [movement, payment] })]
      : [];
  },
};
