import { InputError } from '../basics/errors.ts';
import type { Directory } from '../messages/directory.ts';
import { describeFormalError, type FormalError, formalError } from '../messages/formal-error.ts';
import { type Format, FORMATS, type Release, RELEASES } from '../messages/message.ts';
import { convertView } from './conversion/by-view.ts';
import { convertWhole } from './conversion/by-whole.ts';
import type { Conversion, Converted } from './conversion/conversion.ts';
import type { Findings, Opened } from './dialects/dialect.ts';
import { messageOfType } from './iso20022/dictionary.ts';
import type { Loss } from './mapping/codec.ts';
import { formatOfType, UnknownTarget } from './message-types.ts';
import type { Content } from './split/piece.ts';
import { split } from './split/splitter.ts';
import { Repaging } from './statement-pages.ts';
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
  return { translator, directory, to: format, versions, type, repaging: new Repaging() };
}

function usesWholeModel(opened: Opened, { translator, to }: Conversion): boolean {
  if (to === 'kdpw' || !translator.whole.knows(opened)) return false;
  const kind = translator.whole.translationOf(opened)?.kind;
  return !translator.tables.some((table) => table.kind === kind && table.standsAlone);
}

/** The last guard: what was written is read again, as its receiver would. */
function requireValid({ type, texts }: Converted, { translator, versions }: Conversion): void {
  if (versions.type && type !== versions.type)
    throw new Untranslatable(`It becomes ${type}, not ${versions.type}.`);
  for (const { content } of texts.flatMap((text) => [...split(Buffer.from(text))])) {
    const [fault] =
      translator.examine(content, { lenient: true, strictSchema: true }, () => undefined)?.errors ?? [];
    if (fault)
      throw new Untranslatable(`The result would not be a valid ${type} (${describeFormalError(fault)})`);
  }
}

function convertOpened(opened: Opened, findings: Findings, conversion: Conversion): ConvertedMessage {
  const losses: Loss[] = [];
  const { type: from, line } = opened;
  try {
    const converted = usesWholeModel(opened, conversion)
      ? convertWhole(opened, conversion, losses)
      : convertView(opened, findings, conversion, losses);
    requireValid(converted, conversion);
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
  const { translator, to, type } = conversion;
  const result = translator.examine(content, { lenient: true, type }, (opened, findings) =>
    convertOpened(opened, findings, conversion),
  );
  if ('losses' in result) return result;
  const { type: from, ref, line, errors } = result;
  return {
    from,
    ref,
    losses: [],
    errors: errors ?? [formalError('X100', line, `The format ${to} has no message for: ${from}.`)],
  };
}
