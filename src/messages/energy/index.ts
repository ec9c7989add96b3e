export type EnergyMessage = never;
export type EnergyCommand = never;

export const ENERGY_ROLES = ['exchange-member'] as const;

/** The market file's sections for the energy institutions. */
export interface EnergySettings {
  exchange: { code: string };
}

export function energyInstitutions({ exchange }: EnergySettings): { code: string }[] {
  return [exchange];
}
