import type { Written } from '../translator.ts';
import type { Rendition } from './rendition.ts';

const LINK_TO_PREVIOUS =
  /:16R:LINK\r?\n(?:(?!:16S:).*\r?\n)*?:20C::PREV\/\/.*\r?\n(?:(?!:16S:).*\r?\n)*:16S:LINK\r?\n/g;

export const isMtInstruction = (type: string | undefined): type is string => /^MT54[0-3]$/.test(type ?? '');

/** An MT that cancels must repeat the instruction's terms, which a request in XML may leave out. They are copied. */
export function cancellationOf({ type, text }: Written, instructionRef: string, ref: string): Rendition {
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const link = [':16R:LINK', `:20C::PREV//${instructionRef}`, ':16S:LINK', ':16S:GENL'].join(lineEnd);
  const cancellation = text
    .slice(0, text.lastIndexOf('-}') + 2)
    .replace(/\{3:(\{[^{}]*\})*\}/, '')
    .replace(/(?<=:20C::SEME\/\/).*/, () => ref)
    .replace(/(?<=:23G:).*/, 'CANC')
    .replace(LINK_TO_PREVIOUS, '')
    .replace(':16S:GENL', () => link);
  const copied = `copied from the instruction ${instructionRef}, because the request does not give them all`;
  return { type, texts: [cancellation], losses: [{ kind: 'assumed', field: 'terms', text: copied }] };
}
