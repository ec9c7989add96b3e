import { firstOutsideX, unwrapFullLines } from '../../fin/text.ts';
import { ensureNode, nodeAt, type Note, treeNode, type TreeNode } from '../tree.ts';
import { draft, type FieldShape } from './shape.ts';
import { writeWords } from './values.ts';

/** The national numbers that ISO 20022 has a code for. The others go under their country. */
const NUMBERING: Readonly<Record<string, string>> = { CH: 'VALO', DE: 'WKNR', GB: 'SEDL', US: 'CUSP' };
/** A ticker, and a number that the two parties agreed on. */
const NOT_COUNTRIES = ['TS', 'XX'];
const ISIN_LINE = /^ISIN ([A-Z]{2}[A-Z0-9]{9}\d)$/;
const NUMBER_LINE = /^\/([A-Z]{2})\/(.{1,31})$/;
const MOST_LINES = 4;

function otherId(source: string, number: string): TreeNode {
  const node = treeNode('OthrId', '', [treeNode('Id', number)]);
  ensureNode(node, ['Tp', NOT_COUNTRIES.includes(source) ? 'Prtry' : 'Cd']).text =
    NUMBERING[source] ?? source;
  return node;
}

interface Line {
  readonly text: string;
  readonly sources: readonly TreeNode[];
  readonly note?: Note;
}

function numberLine(other: TreeNode): Line[] {
  const id = nodeAt(other, 'Id');
  const type = nodeAt(other, 'Tp')?.children[0];
  if (!id || !type) return [];
  const country = Object.keys(NUMBERING).find((each) => NUMBERING[each] === type.text);
  const source = country ?? (/^[A-Z]{2}$/.test(type.text) ? type.text : undefined);
  const text = `/${source ?? (type.text === 'TIKR' ? 'TS' : 'XX')}/${id.text.trim()}`;
  const note: Note | undefined = source
    ? undefined
    : { kind: 'changed', text: `the ${type.text} number became ${text}` };
  return NUMBER_LINE.test(text) && !firstOutsideX(text) ? [{ text, sources: [id, type], note }] : [];
}

/** The oldest versions take any twelve characters for an ISIN. */
function isinLine(isin: TreeNode): Line {
  const text = `ISIN ${isin.text}`;
  const note: Note = {
    kind: 'changed',
    text: `${isin.text} does not have the form of an ISIN, so it is written as a description`,
  };
  return { text, sources: [isin], note: ISIN_LINE.test(text) ? undefined : note };
}

function descriptionLines(description: TreeNode | undefined, room: number): Line[] {
  if (!description || room === 0) return [];
  // A description must not pass for an identifier, and a blank in front says that it is none.
  const mimics = /^\s*(ISIN\b|\/)/.test(description.text);
  const marked = mimics ? `-${description.text.trim()}` : description.text;
  const { text, note } = writeWords(marked, { lines: room, width: 35 }, false);
  return text ? [{ text: mimics ? text.replace(' -', ' ') : text, sources: [description], note }] : [];
}

/** Field 35B: an ISIN, national numbers, and a description. */
export const security: FieldShape = {
  read([part], { element }) {
    if (!part) return undefined;
    part.used = true;
    const node = treeNode(element.wholeName);
    const lines = part.text.split('\n');
    const isin = ISIN_LINE.exec(lines[0] ?? '')?.[1];
    if (isin) node.children.push(treeNode('ISIN', isin));
    for (const [index, line] of lines.entries()) {
      if (isin && index === 0) continue;
      const [, source, number] = NUMBER_LINE.exec(line) ?? [];
      if (source && number) node.children.push(otherId(source, number));
      else {
        node.children.push(treeNode('Desc', unwrapFullLines(lines.slice(index).join('\n'))));
        break;
      }
    }
    return node;
  },
  write(node) {
    const isin = nodeAt(node, 'ISIN');
    const numbers = node.children
      .flatMap((each) => (each.name === 'OthrId' ? numberLine(each) : []))
      .slice(0, MOST_LINES);
    const lines: Line[] = [
      ...(isin ? [isinLine(isin)] : []),
      ...numbers,
      ...descriptionLines(nodeAt(node, 'Desc'), MOST_LINES - numbers.length),
    ];
    const text = lines.map((line) => line.text).join('\n');
    const sources = lines.flatMap((line) => line.sources);
    return text
      ? [
          draft('35B', {
            text,
            sources,
            notes: lines.flatMap(({ note, sources: [source] }) =>
              note ? { ...note, origin: source?.origin } : [],
            ),
          }),
        ]
      : [];
  },
};
