import type { Extension } from '../native/native.ts';

export const CCP_FORMATS: Extension = {};
