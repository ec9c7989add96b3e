import type { Extension } from '../native/native.ts';
import { CCP_CODECS } from './codecs.ts';
import { CLEARING_JSON } from './json-clearing.ts';

export const CCP_FORMATS: Extension = { json: [...CLEARING_JSON], codecs: CCP_CODECS };
