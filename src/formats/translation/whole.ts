import { warsawTime } from '../../basics/dates.ts';
import type { Envelope } from '../../messages/message.ts';
import type { Opened } from '../dialects/dialect.ts';
import { correspondent, KDPW_HEADER, payloadOf } from '../dialects/iso20022.ts';
import type { FinLayouts } from '../fin/layouts.ts';
import { type Dictionary, messageOfType } from '../iso20022/dictionary.ts';
import { HEADER } from '../iso20022/releases.ts';
import { complexType, type Element, elementIn } from '../iso20022/types.ts';
import { ISO_NAMESPACE } from '../iso20022/xsd.ts';
import type { Loss, Writing } from '../mapping/codec.ts';
import { NO_REFERENCE } from '../mapping/mapping.ts';
import { unreadParts } from '../mapping/reader.ts';
import { child, type Part } from '../part.ts';
import { scanTree } from '../xml/scan.ts';
import { requireReadFields, requireWrittenElements } from './essentials.ts';
import { readMt } from './from-mt.ts';
import { wholeOf } from './from-xml.ts';
import { moveInto } from './moves.ts';
import { assumeField, hasSequence, mtText, pruneMt } from './mt-text.ts';
import { Untranslatable, unwritten } from './report.ts';
import type { Translation, Translations } from './tables.ts';
import { draftMt } from './to-mt.ts';
import { fitMessage, xmlText } from './to-xml.ts';
import { ensureNode, nodeAt, nodesAt, setOrigin, treeNode, type TreeNode } from './tree.ts';

/** A message with nothing left out. */
export interface Whole {
  /** Such as `sese.023`. */
  readonly message: string;
  readonly root: TreeNode;
  /** Undefined for a message that no MT says. */
  readonly translation: Translation | undefined;
}

export interface IsoTarget {
  readonly type: string;
  readonly header: string;
  /** Each element on a line of its own. */
  readonly indented: boolean;
}

export interface MtBody {
  readonly type: string;
  readonly body: string;
}

/** The places in which a message may give its own reference, beside its header. */
const OWN_REFERENCES = [
  'TxId',
  'NtfctnGnlInf/NtfctnId',
  'MvmntPrlimryAdvcGnlInf/MvmntPrlimryAdvcId',
  'MvmntConfId',
].map((path) => path.split('/'));

export const ownReferenceOf = (root: TreeNode): string | undefined =>
  OWN_REFERENCES.map((path) => nodeAt(root, ...path)?.text).find(Boolean);

const isMtPath = (path: string): boolean => /\/\d/.test(path);

/** Fills in an element that the source lacks, where its parent cannot do without it. */
function assumeElement(
  node: TreeNode,
  definition: Element,
  path: readonly string[],
  assume: (leaf: TreeNode) => void,
): void {
  const [name = '', ...rest] = path;
  const element = elementIn(definition.type, name);
  if (!element) return;
  const isNeeded =
    definition.type.kind === 'choice' ? node.children.length === 0 : element.least > 0 && element.most === 1;
  if (isNeeded && !nodeAt(node, name)) {
    const made = ensureNode(node, [name]);
    if (rest.length === 0) assume(made);
  }
  for (const inner of rest.length > 0 ? nodesAt(node, [name]) : [])
    assumeElement(inner, element, rest, assume);
}

/** Translates between ISO 15022 and the versions of ISO 20022, through the whole model. */
export class WholeTranslator {
  readonly dictionary: Dictionary;
  readonly layouts: FinLayouts;
  readonly translations: Translations;
  readonly #elements = new Map<string, Element>();

  constructor(dictionary: Dictionary, layouts: FinLayouts, translations: Translations) {
    this.dictionary = dictionary;
    this.layouts = layouts;
    this.translations = translations;
  }

  /** The root of a message's whole model, with its header as one more element. */
  elementOf(message: string): Element {
    let element = this.#elements.get(message);
    if (!element) {
      const root = this.dictionary.wholeRoot(message);
      const elements = [
        ...(root.type.kind === 'value' ? [] : root.type.elements),
        this.dictionary.wholeRoot(HEADER),
      ];
      element = { ...root, type: complexType('sequence', root.type.name, elements) };
      this.#elements.set(message, element);
    }
    return element;
  }

  knows({ type, root }: Pick<Opened, 'type' | 'root'>): boolean {
    return this.dictionary.versions.has(type) || this.translations.ofMt(type, root) !== undefined;
  }

  translationOf({ type, root }: Pick<Opened, 'type' | 'root'>): Translation | undefined {
    return this.dictionary.versions.has(type)
      ? this.translations.ofIso(messageOfType(type), (path) => child(root, ...path) !== undefined)
      : this.translations.ofMt(type, root);
  }

  /** `target` names what it is read for, in the report. */
  read(opened: Opened, target: string, losses: Loss[]): Whole {
    const translation = this.translationOf(opened);
    if (this.dictionary.versions.has(opened.type))
      return { message: messageOfType(opened.type), root: this.#readIso(opened), translation };
    if (!translation) {
      const purpose = child(opened.root, 'GENL', '23G')?.text ?? '';
      throw new Untranslatable(
        `This ${opened.type} ${purpose} has no counterpart among the ISO 20022 messages that Vistula knows.`,
      );
    }
    const element = this.elementOf(translation.iso20022);
    const root = readMt(translation, opened.type, opened.root, element, losses);
    const unread = unreadParts(opened.root);
    if (unread.length > 0) requireReadFields(translation, opened.root, target);
    losses.push(...unread);
    for (const [path, text] of Object.entries(translation.assumed ?? {})) {
      assumeElement(root, element, isMtPath(path) ? [] : path.split('/'), (leaf) => {
        Object.assign(leaf, { text, origin: path });
        losses.push({ kind: 'assumed', field: path, text: `${text}; the source does not give one` });
      });
    }
    if (opened.possibleDuplicate)
      Object.assign(ensureNode(root, ['AppHdr', 'PssblDplct']), { text: 'true', origin: 'block 5' });
    return { message: translation.iso20022, root, translation };
  }

  /** After the rules' view of a message has been read: fails if the view has passed over something essential. */
  requireViewed(opened: Opened, target: string): void {
    const translation = this.translationOf(opened);
    if (!translation) return;
    if (this.dictionary.versions.has(opened.type))
      requireWrittenElements(translation, this.#readIso(opened), target);
    else requireReadFields(translation, opened.root, target);
  }

  writeMt({ message, root, translation }: Whole, losses: Loss[]): MtBody {
    const types = Object.entries(translation?.iso15022 ?? {});
    const [type, implied] =
      types.find(([, each]) =>
        Object.entries(each ?? {}).every(([path, text]) => nodeAt(root, ...path.split('/'))?.text === text),
      ) ?? [];
    if (!translation) throw new Untranslatable(`This ${message} has no counterpart among the MT messages.`);
    if (!type)
      throw new Untranslatable(
        `The type of MT depends on the movement and the payment, which this ${message} does not give.`,
      );
    for (const path of Object.keys(implied ?? {})) ensureNode(root, path.split('/')).used = true;
    const layout = this.layouts.shape(type);
    const drafted = draftMt(translation.rows, root, this.elementOf(message), layout, this.layouts);
    for (const [path, text] of Object.entries(translation.assumed ?? {}))
      if (isMtPath(path)) assumeField(drafted, layout, path, text);
    pruneMt(drafted, layout, type);
    const body = mtText(drafted, layout, losses);
    requireWrittenElements(translation, root, type);
    losses.push(...unwritten(root, type));
    for (const path of translation.expected ?? []) {
      const text = 'the SWIFT network requires this sequence, and the source does not give it';
      if (!hasSequence(drafted, path) && !body.includes(':22F::DBNM/'))
        losses.push({ kind: 'missing', field: path, text });
    }
    return { type, body };
  }

  writeIso(
    { message, root, translation }: Whole,
    { type, header, indented }: IsoTarget,
    envelope: Envelope,
    losses: Loss[],
  ): string {
    const heading = this.#completeHeader(root, type, envelope, losses);
    root.children.splice(root.children.indexOf(heading), 1);
    const fittedHeader = fitMessage(heading, this.dictionary.root(header), header, losses);
    const version = this.dictionary.root(type);
    moveInto(version, root, this.dictionary.movesOf(message), losses);
    const fitted = fitMessage(root, version, type, losses);
    const headerText = xmlText(fittedHeader, losses, indented ? '  ' : undefined, ISO_NAMESPACE + header);
    const text = payloadOf(
      headerText,
      type,
      xmlText(fitted, losses, indented ? '    ' : undefined),
      indented,
    );
    const left = unwritten(root, type);
    if (translation && left.length > 0) requireWrittenElements(translation, root, type);
    losses.push(...unwritten(heading, header), ...left);
    return text;
  }

  /** One of the hub's own messages, in another version. It is known to be valid, so it is not checked again. */
  rewrite({ type, text }: { type: string; text: string }, target: IsoTarget, losses: Loss[]): string {
    const payload = scanTree(text);
    const heading = child(payload, 'AppHdr');
    const content = child(payload, 'Document')?.children[0] ?? payload;
    const root = this.#readIso({
      type,
      root: content,
      header: heading && { type: KDPW_HEADER, tree: heading },
    });
    return this.writeIso({ message: messageOfType(type), root, translation: undefined }, target, {}, losses);
  }

  #readIso({
    type,
    root,
    header,
    foreignMarkup,
  }: Pick<Opened, 'type' | 'root' | 'header' | 'foreignMarkup'>): TreeNode {
    const markup = foreignMarkup?.() ?? new Map<Part, string>();
    const body = { ...root, children: root.children.filter((each) => each !== header?.tree) };
    const whole = wholeOf(body, this.dictionary.root(type), '', markup);
    if (header)
      whole.children.push(wholeOf(header.tree, this.dictionary.root(header.type), 'AppHdr', markup));
    return whole;
  }

  #completeHeader(root: TreeNode, type: string, envelope: Envelope, losses: Loss[]): TreeNode {
    const header = ensureNode(root, ['AppHdr']);
    const writing: Writing = { fields: {}, lose: (kind, field, text) => losses.push({ kind, field, text }) };
    const add = (name: string, content: () => Partial<TreeNode>): void => {
      if (!nodeAt(header, name)) header.children.push(Object.assign(treeNode(name), content()));
    };
    const assumed = (field: string, text: string, why: string): Partial<TreeNode> => {
      writing.lose('assumed', field, why);
      return { text };
    };
    const ownReference = ownReferenceOf(root);
    add('Fr', () => ({ markup: correspondent('Fr', envelope.sender, writing) }));
    add('To', () => ({ markup: correspondent('To', envelope.receiver, writing) }));
    add('BizMsgIdr', () =>
      ownReference
        ? { text: ownReference }
        : assumed('ref', NO_REFERENCE, `${NO_REFERENCE}; the source does not give one`),
    );
    add('CreDt', () =>
      assumed('createdAt', warsawTime(Date.now()), 'the source has no time of creation, so it is now'),
    );
    ensureNode(header, ['MsgDefIdr']).text = type;
    setOrigin(header, 'AppHdr');
    return header;
  }
}
