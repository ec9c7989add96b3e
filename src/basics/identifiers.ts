/** Letters count as 10 to 35 in the check digits of ISO 6166 and ISO 17442. */
const asDigits = (text: string): string => text.replace(/[A-Z]/g, (letter) => String(parseInt(letter, 36)));

export function isIsin(text: string): boolean {
  if (!/^[A-Z]{2}[A-Z0-9]{9}\d$/.test(text)) return false;
  const weighted = Array.from(asDigits(text))
    .reverse()
    .map((digit, position) => Number(digit) * (position % 2 === 0 ? 1 : 2));
  return weighted.reduce((sum, value) => sum + (value > 9 ? value - 9 : value), 0) % 10 === 0;
}

export function isLei(text: string): boolean {
  return /^[A-Z0-9]{18}\d\d$/.test(text) && BigInt(asDigits(text)) % 97n === 1n;
}

/** The BIC grammar that every schema the hub writes accepts. */
export const BIC = /^[A-Z]{6}[A-Z2-9][A-NP-Z0-9](?:[A-Z0-9]{3})?$/;

export const MEMBER_CODE = /^[A-Z0-9]{4}$/;

/** A BIC without a branch means the head office. */
export function bic11(bic: string): string {
  return bic.length === 8 ? `${bic}XXX` : bic;
}

/** Ledger assets are ISINs and currencies. */
export function isCurrency(asset: string): boolean {
  return asset.length === 3;
}
