import type { Extension } from '../native/native.ts';
import { CLEARING_JSON } from './json-clearing.ts';
import { EXCHANGE_JSON } from './json-exchange.ts';
import { GRID_JSON } from './json-grid.ts';
import { IDA_JSON } from './json-ida.ts';
import { WIRE_TYPES } from './wire/types.ts';

export const ENERGY_FORMATS: Extension = {
  json: [...EXCHANGE_JSON, ...IDA_JSON, ...GRID_JSON, ...CLEARING_JSON],
  xml: WIRE_TYPES,
};
