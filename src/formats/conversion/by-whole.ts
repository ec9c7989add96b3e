// Between ISO 15022 and the versions of ISO 20022, with nothing left out that the target has a place for.
import { parseInstant, warsawTime } from '../../basics/dates.ts';
import type { Directory } from '../../messages/directory.ts';
import type { Envelope } from '../../messages/message.ts';
import type { Party } from '../../messages/settlement.ts';
import { schemeParty } from '../codecs/common.ts';
import type { Opened } from '../dialects/dialect.ts';
import type { Loss } from '../mapping/codec.ts';
import { NO_REFERENCE } from '../mapping/mapping.ts';
import { formatOfType } from '../message-types.ts';
import { textOf } from '../pages/mt-pages.ts';
import { child } from '../part.ts';
import { Untranslatable } from '../translation/report.ts';
import { ensureNode, findNode, nodeAt, setOrigin, type TreeNode } from '../translation/tree.ts';
import { ownReferenceOf, type Whole } from '../translation/whole.ts';
import { addressed, type Conversion, type Converted, sealedPages } from './conversion.ts';

function ownChain(root: TreeNode): TreeNode | undefined {
  const movement = findNode(root, 'SctiesMvmntTp')?.text;
  return movement ? findNode(root, movement === 'DELI' ? 'DlvrgSttlmPties' : 'RcvgSttlmPties') : undefined;
}

function ownAgent(root: TreeNode): Party | undefined {
  const id = nodeAt(ownChain(root), 'Pty1', 'Id');
  const bic = nodeAt(id, 'AnyBIC')?.text;
  const number = nodeAt(id, 'PrtryId', 'Id')?.text;
  return bic ? { bic } : number ? schemeParty(nodeAt(id, 'PrtryId', 'Issr')?.text ?? '', number) : undefined;
}

/** ISO 20022 has no second party without a first. Where a member deals with the depository itself, it is the agent. */
function assumeOwnAgent(
  { root, translation }: Whole,
  { sender, receiver }: Envelope,
  directory: Directory,
  losses: Loss[],
): void {
  const chain = ownChain(root);
  const isInbound = translation?.direction === 'in';
  const member = isInbound ? sender : receiver;
  const isDirect = (isInbound ? receiver : sender)?.code === directory.settings.depository.code;
  if (!chain || !nodeAt(chain, 'Pty2') || nodeAt(chain, 'Pty1') || !member?.bic || !isDirect) return;
  if (translation?.kind?.startsWith('allegement')) return;
  const path = `${chain.name}/Pty1`;
  ensureNode(chain, ['Pty1', 'Id', 'AnyBIC']).text = member.bic;
  setOrigin(chain, path);
  losses.push({
    kind: 'assumed',
    field: path,
    text: `${member.bic} is its own agent; the source names none`,
  });
}

function referenceOf(root: TreeNode): string {
  return ownReferenceOf(root) ?? nodeAt(root, 'AppHdr', 'BizMsgIdr')?.text ?? NO_REFERENCE;
}

/** An MT stays as it is, field by field. */
function copyMt(opened: Opened, { translator, directory }: Conversion, losses: Loss[]): Converted {
  const { type, root, possibleDuplicate } = opened;
  const direction = translator.whole.translationOf(opened)?.direction;
  const envelope = addressed(opened.envelope, direction, undefined, directory, losses);
  const ref =
    child(root, 'GENL')?.children.find(({ qualifier }) => qualifier === 'SEME')?.text ?? NO_REFERENCE;
  const addressing = { type, message: { ref, possibleDuplicate }, envelope, fromHub: direction === 'out' };
  return { type, ref, texts: [`${translator.sealMt(textOf(root), addressing, losses)}\r\n`] };
}

export function convertWhole(opened: Opened, conversion: Conversion, losses: Loss[]): Converted {
  const { translator, directory, to, versions } = conversion;
  const isMt = formatOfType(opened.type) === 'iso15022';
  losses.push(...(opened.remarks?.() ?? []));
  if (isMt && to === 'iso15022') return copyMt(opened, conversion, losses);
  const whole = translator.whole.read(opened, versions.type ?? 'ISO 20022', losses);
  const { root, translation, message } = whole;
  const ref = referenceOf(root).trim();
  const envelope = addressed(opened.envelope, translation?.direction, ownAgent(root), directory, losses);
  if (to === 'iso15022') {
    const { type, body } = translator.whole.writeMt(whole, losses);
    const created = parseInstant(nodeAt(root, 'AppHdr', 'CreDt')?.text ?? '');
    const heading = {
      ref,
      createdAt: created === undefined ? undefined : warsawTime(created),
      possibleDuplicate: opened.possibleDuplicate,
    };
    const addressing = { type, message: heading, envelope, fromHub: translation?.direction === 'out' };
    return { type, ref, texts: sealedPages(body, addressing, conversion, losses) };
  }
  const target = translator.targetFor(message, versions);
  if (!target)
    throw new Untranslatable(`The release ${versions.release ?? ''} has no version of ${message}.`);
  if (isMt && !versions.type && translation?.notIn?.includes(versions.release ?? ''))
    throw new Untranslatable(
      `The release ${versions.release ?? ''} has no message of this kind (${translation.title.toLowerCase()}). Choose a later release, or name ${target.type}.`,
    );
  if (isMt) assumeOwnAgent(whole, envelope, directory, losses);
  if (opened.header && opened.header.type !== target.header) {
    const text = `${opened.header.type} became ${target.header}`;
    losses.push({ kind: 'changed', field: 'version of the header', text, technical: true });
  }
  return {
    type: target.type,
    ref,
    texts: [
      translator.whole.writeIso(whole, { ...target, indented: !conversion.isCompact }, envelope, losses),
    ],
  };
}
