import type { Extension } from '../native/native.ts';

export const ENERGY_FORMATS: Extension = {};
