import type { ClientClass } from '../../messages/accounts.ts';
import type { Codec } from '../mapping/codec.ts';
import type { Extension } from '../native/native.ts';
import { escapeXml } from '../xml/write.ts';
import { DISCIPLINE_FORMATS } from './discipline.ts';
import { EVENT_ELEMENTS } from './event-elements.ts';
import { EVENT_FIELDS } from './event-fields.ts';
import { JSON_EVENT } from './json-event.ts';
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
  DISCIPLINE_FORMATS,
  {
    json: [JSON_EVENT],
    codecs: { kdpw: { clientClasses }, iso15022: EVENT_FIELDS, iso20022: EVENT_ELEMENTS },
  },
];
