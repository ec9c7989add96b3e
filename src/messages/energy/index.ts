import type { ExchangeCommand, ExchangeMessage, ExchangeSettings } from './exchange.ts';
import type { GridCommand, GridMessage, GridSettings } from './grid.ts';
import type { IdaCommand, IdaMessage } from './ida.ts';
import type { InvoiceMessage } from './invoice.ts';

export type EnergyMessage = ExchangeMessage | IdaMessage | InvoiceMessage | GridMessage;
export type EnergyCommand = ExchangeCommand | IdaCommand | GridCommand;

export const ENERGY_ROLES = ['exchange-member', 'market-operator'] as const;

/** The market file's sections for the energy institutions. */
export interface EnergySettings {
  exchange: ExchangeSettings;
  grid: GridSettings;
}

export function energyInstitutions({ exchange, grid }: EnergySettings): { code: string }[] {
  return [exchange, grid];
}
