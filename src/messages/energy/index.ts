import type { ClearingCommand, ClearingMessage, EnergyClearingSettings } from './clearing.ts';
import type { ExchangeCommand, ExchangeMessage } from './exchange/index.ts';
import type { ExchangeSettings } from './exchange/markets.ts';
import type { GridCommand, GridMessage, GridSettings } from './grid.ts';
import type { IdaCommand, IdaMessage } from './ida.ts';
import type { InvoiceMessage } from './invoice.ts';

export type EnergyMessage = ExchangeMessage | IdaMessage | InvoiceMessage | GridMessage | ClearingMessage;
export type EnergyCommand = ExchangeCommand | IdaCommand | GridCommand | ClearingCommand;

export const ENERGY_ROLES = ['exchange-member', 'market-operator', 'energy-clearing-member'] as const;

/** The market file's sections for the energy institutions. */
export interface EnergySettings {
  exchange: ExchangeSettings;
  grid: GridSettings;
  energyClearing: EnergyClearingSettings;
}

export function energyInstitutions({ exchange, grid, energyClearing }: EnergySettings): { code: string }[] {
  return [exchange, grid, energyClearing];
}
