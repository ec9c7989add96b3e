export const deliveryPrices = [`ALTER TABLE exchange_deliveries ADD COLUMN price numeric`];
