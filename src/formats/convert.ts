import { InputError } from '../basics/errors.ts';
import type { Directory } from '../messages/directory.ts';
import {
  describeFormalError,
  type FormalError,
  formalError,
  textWithRule,
} from '../messages/formal-error.ts';
import { type Format, FORMATS, type Release, RELEASES } from '../messages/message.ts';
import { convertView } from './conversion/by-view.ts';
import { convertWhole } from './conversion/by-whole.ts';
import type { Conversion, Converted } from './conversion/conversion.ts';
import type { Findings, Opened } from './dialects/dialect.ts';
import { messageOfType } from './iso20022/dictionary.ts';
import type { Loss } from './mapping/codec.ts';
import { formatOfType, UnknownTarget } from './message-types.ts';
import { type Cut, PageNumbers } from './pages/numbering.ts';
import { type Paging, xmlPaging } from './pages/paging.ts';
import { numberSlice } from './pages/slice-pages.ts';
import { sliceOf } from './pages/xml-slices.ts';
import type { Content, Slicer } from './split/piece.ts';
import { split } from './split/splitter.ts';
import { Untranslatable } from './translation/report.ts';
import type { Translator } from './translator.ts';

export interface ConvertedMessage {
  /** The type that was read, if it could be told. */
  readonly from?: string;
  readonly type?: string;
  readonly ref?: string;
  /** Absent when there are errors. */
  readonly body?: string;
  readonly losses: readonly Loss[];
  readonly errors: readonly FormalError[];
}

export interface Wanted {
  /** A format, or one type such as `sese.023.001.11`. */
  readonly to: string;
  readonly release?: string | number;
  /** The type of a FIN message that is only a block 4. */
  readonly type?: string;
}

const isFormat = (text: string): text is Format => (FORMATS as readonly string[]).includes(text);
const isRelease = (text: string): text is Release => (RELEASES as readonly string[]).includes(text);

function unknownTarget(to: string, translator: Translator): InputError {
  const versions = translator.types.filter((type) => messageOfType(type) === messageOfType(to));
  const known =
    versions.length > 0
      ? `a known version: ${versions.join(', ')}`
      : `one of ${FORMATS.join(', ')}, or a message type`;
  return new UnknownTarget(`to: must be ${known}.`);
}

/** One for all the messages of a file. */
export function conversionFor(
  translator: Translator,
  directory: Directory,
  { to, release = 'kdpw', type }: Wanted,
): Conversion {
  const named = String(release);
  if (!isRelease(named)) throw new UnknownTarget(`release: must be one of ${RELEASES.join(', ')}.`);
  const format = isFormat(to) ? to : translator.types.includes(to) ? formatOfType(to) : undefined;
  if (!format) throw unknownTarget(to, translator);
  const versions = { release: named, type: isFormat(to) ? undefined : to };
  return { translator, directory, to: format, versions, type, pageNumbers: new PageNumbers() };
}

/** Only a statement has its lines at its end, so that its start can stand alone. */
function pagingOfStatement(type: string, { translator }: Conversion): Paging | undefined {
  const translation =
    type.startsWith('semt') && translator.whole.translations.ofIso(messageOfType(type), () => false);
  return translation ? xmlPaging(translation) : undefined;
}

/** Lets a statement be longer than a message may be. */
export function slicerFor(conversion: Conversion): Slicer {
  return (namespace, text) => {
    const paging = pagingOfStatement(namespace.slice(namespace.lastIndexOf(':') + 1), conversion);
    return paging && sliceOf(text, paging);
  };
}

function usesWholeModel(opened: Opened, { translator, to }: Conversion): boolean {
  if (to === 'kdpw') return false;
  const { whole, tables } = translator;
  if (!whole.translations.hasMt(opened.type) && !whole.knows(opened)) return false;
  const kind = whole.translationOf(opened)?.kind;
  return !tables.some((table) => table.standsAlone && table.kind === kind);
}

/** The last guard: what was written is checked as its receiver would. XML is read again only to locate a fault. */
function requireValid(
  { type, texts }: Converted,
  { translator, versions, to }: Conversion,
  losses: Loss[],
): void {
  if (versions.type && type !== versions.type)
    throw new Untranslatable(
      `This message converts to ${type}, so it cannot be written as ${versions.type}.`,
    );
  const doubtful = to === 'iso20022' ? texts.filter((text) => !translator.passesSchemas(text)) : texts;
  for (const { content } of doubtful.flatMap((text) => [...split(Buffer.from(text))])) {
    const options = { lenient: true, strictSchema: to !== 'iso15022' };
    const { errors, warnings } = translator.examine(content, options, (_opened, findings) => ({
      ...findings,
      errors: undefined,
    }));
    for (const warning of warnings)
      if (warning.rule)
        losses.push({ kind: 'breach', field: warning.path ?? type, text: textWithRule(warning) });
    const [fault] = errors ?? [];
    if (fault)
      throw new Untranslatable(`The result would not be a valid ${type} (${describeFormalError(fault)})`);
  }
}

function convertOpened(
  opened: Opened,
  slice: Cut | undefined,
  findings: Findings,
  conversion: Conversion,
): ConvertedMessage {
  const losses: Loss[] = [];
  const { type: from, line } = opened;
  try {
    if (formatOfType(from) === 'iso20022')
      numberSlice(opened, slice, () => pagingOfStatement(from, conversion), conversion.pageNumbers, losses);
    const converted = usesWholeModel(opened, conversion)
      ? convertWhole(opened, conversion, losses)
      : convertView(opened, findings, conversion, losses);
    requireValid(converted, conversion, losses);
    const { type, ref, texts } = converted;
    if (type !== from && formatOfType(from) === 'iso20022' && conversion.to === 'iso20022')
      losses.unshift({ kind: 'changed', field: 'version', text: `${from} became ${type}`, technical: true });
    return { from, type, ref, body: texts.join('$\r\n'), losses, errors: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const path = error instanceof Untranslatable ? error.path : undefined;
    return { from, ref: findings.ref, losses, errors: [formalError('X100', line, error.message, path)] };
  }
}

export function convertOne(content: Content, conversion: Conversion): ConvertedMessage {
  const { translator, to, type, isChecked } = conversion;
  const result = translator.examine(content, { lenient: true, type, isChecked }, (opened, findings) =>
    convertOpened(
      { ...opened, envelope: conversion.envelope ?? opened.envelope },
      content.syntax === 'iso20022' ? content.slice : undefined,
      findings,
      conversion,
    ),
  );
  if ('losses' in result) return result;
  const { type: from, ref, line, errors } = result;
  return {
    from,
    ref,
    losses: [],
    errors: errors ?? [
      formalError('X100', line, `${from} has no counterpart in the format ${to}.`),
    ],
  };
}

/** Gives nothing if there are pages among them, because those are numbered in the order of the whole file. */
export function convertOutOfTurn(
  contents: readonly Content[],
  conversion: Conversion,
): ConvertedMessage[] | undefined {
  const apart = { ...conversion, pageNumbers: new PageNumbers() };
  const messages = contents.map((content) => convertOne(content, apart));
  return apart.pageNumbers.hasMetPages ? undefined : messages;
}
