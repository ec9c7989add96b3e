// Fits the whole model to one version's schema, and writes what fits.
import { decimalsOf } from '../../basics/currencies.ts';
import { parseInstant } from '../../basics/dates.ts';
import { canonicalDecimal, withTwoDecimals } from '../../basics/decimal.ts';
import { memoised } from '../../basics/memo.ts';
import { shortReference } from '../../basics/references.ts';
import { truncate } from '../../basics/text.ts';
import { fitsDigits } from '../codecs/xml.ts';
import { toX, toXLines } from '../fin/text.ts';
import { type ComplexType, type Element, elementIn, isWrapper, type ValueType } from '../iso20022/types.ts';
import type { Loss } from '../mapping/codec.ts';
import { escapeXml, tagsOf } from '../xml/write.ts';
import { isUti } from './from-xml.ts';
import { lossOf, Untranslatable } from './report.ts';
import { became, type Spelt } from './shapes/values.ts';
import {
  childOf,
  nodeAt,
  nodesAt,
  type Note,
  STANDARD_ISSUER,
  treeNode,
  type TreeNode,
  unlistedCode,
} from './tree.ts';

/** An element that has its place in the version. */
export interface Fitted {
  readonly element: Element;
  readonly source: TreeNode;
  readonly text: string;
  readonly note?: Note;
  readonly children: readonly Fitted[];
}

const SPELLINGS: Readonly<Partial<Record<ValueType['base'], RegExp>>> = {
  boolean: /^(true|false)$/,
  time: /^\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?$/,
  date: /^-?\d{4,}-\d\d-\d\d(Z|[+-]\d\d:\d\d)?$/,
  dateTime: /^-?\d{4,}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-](0\d|1[0-3]):\d\d|[+-]14:00)?$/,
};

function fitsAsIs(text: string, { base, least = 1, length = Infinity, matcher }: ValueType): boolean {
  const isWellSpelt = SPELLINGS[base]?.test(text) !== false && matcher?.test(text) !== false;
  return isWellSpelt && text.length >= least && truncate(text, length) === text;
}

/** Empty if the text is no time. The messages of one file mostly share theirs. */
const inUtc = memoised((text) => {
  const instant = parseInstant(text);
  return instant === undefined ? '' : new Date(instant).toISOString().replace('.000Z', 'Z');
}, 10);

function adapted(text: string, type: ValueType): Spelt | undefined {
  const [day = text] = type.base === 'date' ? text.split('T') : [];
  if (day !== text) return { text: day, note: became(text, day, 'shortened') };
  if (type.use === 'count') return { text: text.replace(/^0+/, '').padStart(3, '0') };
  if (type.use === 'reference')
    return { text: shortReference(text), note: became(text, shortReference(text), 'shortened') };
  if (type.use === 'utc') return inUtc(text) === '' ? undefined : { text: inUtc(text) };
  if (type.use !== 'words') return undefined;
  const letters = type.matcher ? (type.matcher.test('a\nb') ? toXLines(text) : toX(text)) : text;
  const kept = truncate(letters, type.length ?? Infinity);
  return { text: kept, note: became(text, kept, kept === letters ? 'changed' : 'shortened') };
}

function fitNumber({ text, currency }: TreeNode, type: ValueType): Spelt | undefined {
  const { digits = 18, decimals = 0, unsigned, base } = type;
  const fits =
    canonicalDecimal(text) === text &&
    fitsDigits(text, digits, decimals) &&
    !(unsigned && text.startsWith('-'));
  if (!fits || (base === 'amount' && !/^[A-Z]{3}$/.test(currency ?? ''))) return undefined;
  return { text: currency && decimalsOf(currency) >= 2 ? withTwoDecimals(text) : text };
}

function fitValue(node: TreeNode, type: ValueType): Spelt | undefined {
  if (node.children.length > 0) return undefined;
  if (type.base === 'decimal' || type.base === 'amount') return fitNumber(node, type);
  if (type.codes) {
    for (const [code, whole] of type.codes) if (whole === node.text) return { text: code };
    return undefined;
  }
  // Every version's header holds an instant, which an MT gives in Warsaw time.
  const isInstant = node.name === 'CreDt' && !/(Z|[+-]\d\d:\d\d)$/.test(node.text);
  if (!isInstant && fitsAsIs(node.text, type)) return { text: node.text };
  const spelt = adapted(node.text, isInstant ? { ...type, use: 'utc' } : type);
  return spelt && fitsAsIs(spelt.text, type) ? spelt : undefined;
}

/** Puts a node in the place of another, whose value it carries. */
function standIn(original: TreeNode, name: string, children: TreeNode[]): TreeNode {
  return Object.assign(treeNode(name, '', children), { origin: original.origin });
}

/** A standard code that the version's list lacks is written as a proprietary one, which ISO issued. */
function asProprietary(node: TreeNode, type: ComplexType, losses: Loss[]): void {
  const code = childOf(node, 'Cd');
  if (!code) return;
  const list = elementIn(type, 'Cd')?.type;
  const isOwnCode = elementIn(elementIn(type, 'Prtry')?.type, 'Issr') !== undefined;
  if (list?.kind !== 'value' || !isOwnCode || fitValue(code, list)) return;
  code.name = 'Id';
  node.children = [standIn(code, 'Prtry', [code, treeNode('Issr', STANDARD_ISSUER)])];
  losses.push({ kind: 'changed', field: code.origin, text: unlistedCode(code.text) });
}

/** Versions before 2019 allow fewer BICs than the standard now does, so such a party is written by name. */
function bicAsName(node: TreeNode, type: ComplexType, losses: Loss[]): void {
  const bic = childOf(node, 'AnyBIC') ?? childOf(node, 'BICFI');
  const allowed = bic && elementIn(type, bic.name)?.type;
  if (!bic || allowed?.kind !== 'value' || !elementIn(type, 'NmAndAdr') || fitValue(bic, allowed)) return;
  bic.name = 'Nm';
  node.children = [standIn(bic, 'NmAndAdr', [bic])];
  const text = `${bic.text} is not a BIC that this version allows, so it is written as a name`;
  losses.push({ kind: 'changed', field: bic.origin, text });
}

/** The .002 variants hold a data source scheme of more than four letters as an issuer and a scheme's name. */
function splitIssuer(node: TreeNode, type: ComplexType): void {
  const issuer = childOf(node, 'Issr');
  const room = issuer && elementIn(type, 'Issr')?.type;
  if (room?.kind !== 'value' || room.length !== 4 || !issuer || nodeAt(node, 'SchmeNm')) return;
  if (!/^[A-Za-z0-9]{5,8}$/.test(issuer.text)) return;
  node.children.push({ ...issuer, name: 'SchmeNm', text: issuer.text.slice(4) });
  issuer.text = issuer.text.slice(0, 4);
}

const isEmpty = ({ source, text, children }: Fitted): boolean =>
  !text && children.length === 0 && !source.markup && source.children.length > 0;

/** A transaction identifier among an older version's trade references is known again by its LEI, if that is right. */
function noteStandIn(fitted: Fitted): Fitted {
  const note: Note = { kind: 'changed', text: `${fitted.text} is written as ${fitted.element.name}` };
  return fitted.note || isUti(fitted.text) ? fitted : { ...fitted, note };
}

/** The nodes of the whole model that an element of a version may hold. */
function sourcesOf(parent: TreeNode, { name, wholePath, also }: Element): TreeNode[] {
  if (wholePath.length === 0) return [standIn(parent, name, parent.children)];
  if (wholePath.length > 1) return [...nodesAt(parent, wholePath), ...(also ? nodesAt(parent, also) : [])];
  return parent.children.filter((child) => child.name === wholePath[0] || child.name === also?.[0]);
}

/** Most optional elements are, and this is cheaper than finding no sources. */
const isAbsent = (parent: TreeNode, { wholePath, also }: Element): boolean =>
  wholePath.length > 0 && !also && !childOf(parent, wholePath[0]);

/** A mandatory element that the source lacks, if the dictionary gives a value for all that it must hold. */
function assumed(parent: TreeNode, element: Element, losses: Loss[]): Fitted | undefined {
  const { name, otherwise: text = '', type } = element;
  const source = Object.assign(treeNode(name, text), {
    origin: parent.origin ? `${parent.origin}/${name}` : name,
  });
  const note: Note = { kind: 'assumed', text: `${text}; the source does not give one` };
  if (type.kind === 'value') return text ? { element, source, text, note, children: [] } : undefined;
  const fitted = fit(source, element, losses);
  return typeof fitted === 'string' || fitted.children.length === 0 ? undefined : fitted;
}

function fitChildren(node: TreeNode, type: ComplexType, losses: Loss[]): Fitted[] | string {
  const children: Fitted[] = [];
  let fault = '';
  for (const element of type.elements) {
    if (element.least === 0 && isAbsent(node, element)) continue;
    const before = children.length;
    const sources = sourcesOf(node, element);
    for (const child of sources) {
      const fitted =
        children.length - before < element.most ? fit(child, element, losses) : 'is one too many';
      if (typeof fitted === 'string') fault = child.why = fitted;
      else if (child.name === element.also?.at(-1)) children.push(noteStandIn(fitted));
      else if (element.least > 0 || !isEmpty(fitted)) children.push(fitted);
    }
    const count = children.length - before;
    if (type.kind !== 'sequence' && count > 0) return children;
    if (type.kind !== 'sequence' || count >= element.least) continue;
    const [child] = sources;
    const filler = child ? undefined : assumed(node, element, losses);
    if (filler) children.push(filler);
    else if (child?.why?.startsWith('cannot')) return child.why;
    else return `cannot stand without ${child ? 'its' : 'an element'} ${element.name}`;
  }
  return type.kind === 'sequence' ? children : fault || 'has no place in this version';
}

/** The element as the version has it, or why it cannot. */
function fit(source: TreeNode, element: Element, losses: Loss[]): Fitted | string {
  const { type } = element;
  if (source.markup) return { element, source, text: '', children: [] };
  if (type.kind === 'value') {
    const spelt = fitValue(source, type);
    return spelt
      ? { element, source, text: spelt.text, note: spelt.note, children: [] }
      : `does not fit ${element.name}`;
  }
  if (type.kind === 'open') return 'is not carried';
  const foreign = source.children.find(({ markup }) => markup);
  if (type.kind === 'foreign' && foreign)
    return { element, source, text: '', children: [{ element, source: foreign, text: '', children: [] }] };
  const [inner] = isWrapper(type) && source.text ? type.elements : [];
  const wrapped = inner && fit(source, inner, losses);
  if (wrapped)
    return typeof wrapped === 'string' ? wrapped : { element, source, text: '', children: [wrapped] };
  asProprietary(source, type, losses);
  bicAsName(source, type, losses);
  splitIssuer(source, type);
  const children = source.text ? `does not fit ${element.name}` : fitChildren(source, type, losses);
  return typeof children === 'string' ? children : { element, source, text: '', children };
}

export function fitMessage(root: TreeNode, element: Element, type: string, losses: Loss[]): Fitted {
  const fitted = fit(root, element, losses);
  if (typeof fitted === 'string')
    throw new Untranslatable(`${type} ${fitted}, and the source has no value that fits there.`);
  return fitted;
}

/** Marks what it writes as used, and reports what was changed. With an `indent`, each element has a line. */
export function xmlText(
  fitted: Fitted,
  losses: Loss[],
  indent: string | undefined,
  namespace = fitted.element.namespace,
): string {
  const { element, source, text, note, children } = fitted;
  const margin = indent ?? '';
  const lineEnd = indent === undefined ? '' : '\n';
  source.used = true;
  if (note) losses.push(lossOf(note, source.origin));
  if (source.markup) return margin + source.markup + lineEnd;
  const isAmount = text !== '' && element.type.kind === 'value' && element.type.base === 'amount';
  const attributes =
    (namespace ? ` xmlns="${namespace}"` : '') + (isAmount ? ` Ccy="${source.currency ?? ''}"` : '');
  if (children.length === 0 && !text) return `${margin}<${element.name}${attributes}/>${lineEnd}`;
  const tags = tagsOf(element.name);
  const start = attributes ? `<${element.name}${attributes}>` : tags.start;
  if (children.length === 0) return margin + start + escapeXml(text) + tags.end + lineEnd;
  const deeper = indent === undefined ? undefined : `${indent}  `;
  let markup = margin + start + lineEnd;
  for (const child of children) markup += xmlText(child, losses, deeper);
  return markup + margin + tags.end + lineEnd;
}
