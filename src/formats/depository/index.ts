import type { ClientClass } from '../../messages/accounts.ts';
import type { Codec } from '../mapping/codec.ts';
import type { Extension } from '../native/native.ts';
import { escapeXml } from '../xml/write.ts';
import { STATEMENT_CODECS } from './statement-codecs.ts';

const clientClasses: Codec<ClientClass[]> = {
  read: ({ attributes, text }) => [{ type: attributes?.ClssTp?.trim() ?? '', value: text.trim() }],
  write: (classes) =>
    classes
      .map(({ type, value }) => `<ClssVal ClssTp="${escapeXml(type)}">${escapeXml(value)}</ClssVal>`)
      .join(''),
};

export const DEPOSITORY_FORMATS: readonly Extension[] = [
  { codecs: STATEMENT_CODECS },
  { codecs: { kdpw: { clientClasses } } },
];
