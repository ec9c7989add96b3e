export const ccpParts = {};
