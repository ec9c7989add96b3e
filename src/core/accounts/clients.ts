import { isCountry, isLei, isNip, isRegon } from '../../basics/identifiers.ts';
import type { ClientTerms } from '../../messages/accounts.ts';
import { Rejection } from '../rejection.ts';

/** The client's nature (financial, non-financial, other) and its sector. */
const CLASSES: Readonly<Record<string, readonly string[]>> = {
  NATR: ['FINA', 'NFIN', 'OTHR'],
  SCTR: ['BANK', 'INSU', 'PENS', 'FUND', 'BROK', 'CORP', 'GOVT', 'HOUS', 'OTHR'],
};

export function checkClient({
  clientType,
  classes = [],
  nip,
  regon,
  lei,
  country,
}: ClientTerms): Rejection | undefined {
  if (clientType !== undefined && clientType !== 'G' && clientType !== 'I')
    return new Rejection('R007', `The client type ${clientType} is neither G (a group) nor I (one client).`);
  for (const { type, value } of classes) {
    const values = Object.hasOwn(CLASSES, type) ? CLASSES[type] : undefined;
    if (!values)
      return new Rejection('R008', `The class ${type} is not one of ${Object.keys(CLASSES).join(', ')}.`);
    if (!values.includes(value)) return new Rejection('R005', `${type} must be one of ${values.join(', ')}.`);
  }
  for (const [name, value, isValid] of [
    ['NIP', nip, isNip],
    ['REGON', regon, isRegon],
    ['LEI', lei, isLei],
  ] as const)
    if (value !== undefined && !isValid(value))
      return new Rejection('R005', `${value} is not a ${name} with correct check digits.`);
  return country !== undefined && !isCountry(country)
    ? new Rejection('R005', `${country} is not the code of a country.`)
    : undefined;
}
