/** ISO 4217's minor units, where they are not two. Metals and testing codes have no limit. */
const EXCEPTIONS: readonly (readonly [number, string])[] = [
  [0, 'BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF'],
  [3, 'BHD IQD JOD KWD LYD OMR TND'],
  [4, 'CLF UYW'],
  [Infinity, 'XAG XAU XBA XBB XBC XBD XDR XPD XPT XSU XTS XUA XXX'],
];

const DECIMALS = new Map(
  EXCEPTIONS.flatMap(([decimals, currencies]) =>
    currencies.split(' ').map((currency) => [currency, decimals]),
  ),
);

export const decimalsOf = (currency: string): number => DECIMALS.get(currency) ?? 2;

/** Whether a canonical decimal is a whole number of the currency's smallest unit. */
export function fitsCurrency(decimal: string, currency: string): boolean {
  return (decimal.split('.')[1] ?? '').length <= decimalsOf(currency);
}
