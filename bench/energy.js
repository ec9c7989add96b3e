export const energyParts = {};
