// What the network checks in one field, beyond its format: codes, currencies, countries and signs.
import { decimalsOf, isCurrencyCode } from '../../../basics/currencies.ts';
import { isCountry } from '../../../basics/identifiers.ts';
import { memoised } from '../../../basics/memo.ts';
import type { Part } from '../../part.ts';
import type { Fault } from './fault.ts';

/** As `code-lists.yaml` writes them. */
export interface CodeListsSource {
  readonly types?: string;
  readonly lists: Readonly<Record<string, string>>;
}

/** By `22F::SETR`, `22a::SETR` or `36B`. An empty list means that the field needs a data source scheme. */
export type CodeLists = ReadonlyMap<string, readonly string[]>;

type Finding = Omit<Fault, 'part'> | undefined;

const MOST_CODES_SHOWN = 12;
/** Which of the subfields after the qualifier begin with a currency. */
const CURRENCIES_AT: Readonly<Record<string, readonly number[]>> = {
  '11A': [0],
  '19A': [0],
  '19B': [0],
  '90B': [1],
  '90F': [1],
  '90J': [1, 2],
  '92B': [0, 1],
  '92F': [0],
  '92H': [0],
  '92J': [1],
  '92L': [0, 1],
  '92M': [0],
  '92N': [1],
};
const COUNTRY_AT: Readonly<Record<string, number>> = { '94C': 0, '94D': 0, '95C': 0, '95S': 1 };
/** For 20C it is part of the field's format, on which the hub insists. */
const REFERENCES = ['20D', '20N', '20U', '95R'];
const SIGNED = ['19A', '36E', '90A', '90L', '92A', '93B', '93C', '93E', '93F', '99A'];

export function codeListsFor(type: string, sources: readonly CodeListsSource[]): CodeLists {
  return new Map(
    sources
      .filter(({ types }) => types?.includes(type.slice(2)) ?? true)
      .flatMap(({ lists }) => Object.entries(lists))
      .flatMap(([fields, codes]) =>
        fields.split(' ').map((field) => [field, codes.split(' ').filter(Boolean)] as const),
      ),
  );
}

/** Every field of every message is looked up, so its keys are made once. */
const keysOf = memoised(
  (name) =>
    memoised(
      (qualifier) => ({ own: `${name}::${qualifier}`, anyOption: `${name.slice(0, 2)}a::${qualifier}` }),
      500,
    ),
  200,
);

export function codesOf(
  lists: CodeLists,
  { name, qualifier }: Pick<Part, 'name' | 'qualifier'>,
): readonly string[] | undefined {
  const { own, anyOption } = keysOf(name)(qualifier);
  return lists.get(own) ?? lists.get(anyOption) ?? lists.get(name);
}

function unlisted(
  code: string | undefined,
  codes: readonly string[] | undefined,
  place: string,
): string | undefined {
  if (code === undefined || !codes || codes.includes(code)) return undefined;
  const hint = codes.length <= MOST_CODES_SHOWN ? ` Use one of ${codes.join(', ')}.` : '';
  return `${code} is not a standard code of field ${place}.${hint}`;
}

function codeFault({ name, qualifier, issuer, text }: Part, lists: CodeLists): Finding {
  if (issuer) return undefined;
  const codes = codesOf(lists, { name, qualifier });
  if ((!codes || codes.includes(text)) && !text.includes('/')) return undefined;
  const number = name.slice(0, 2);
  const place = qualifier ? `${name}::${qualifier}` : name;
  const [first, second] = text.split('/');
  if (codes?.length === 0)
    return { rule: 'T90', text: `Field ${place} has no standard codes, so it needs a data source scheme.` };
  const ofFirst = unlisted(first, codes, place);
  if (ofFirst) return { rule: name === '23G' ? 'T86' : `K${number}`, text: ofFirst };
  const ofSecond = unlisted(second, lists.get(`${name}/2`), place);
  const rule = name === '23G' ? 'T85' : name === '28E' ? 'T97' : `K${number}`;
  return ofSecond ? { rule, text: ofSecond } : undefined;
}

function currencyFault({ name, text }: Part): Finding {
  for (const position of CURRENCIES_AT[name] ?? []) {
    const [, currency = '', decimals = ''] =
      /([A-Z]{3})(?:\d+,(\d*))?$/.exec(text.split('/')[position] ?? '') ?? [];
    if (currency && !isCurrencyCode(currency))
      return { rule: 'T52', text: `${currency} is not a currency of ISO 4217.` };
    const most = decimalsOf(currency);
    if (name.startsWith('19') && decimals.length > most)
      return { rule: 'C03', code: 'X009', text: `An amount in ${currency} has at most ${most} decimals.` };
  }
  return undefined;
}

function countryFault({ name, text }: Part): Finding {
  const position = COUNTRY_AT[name];
  const country = position === undefined ? undefined : text.split('/')[position];
  // XS and EU stand for the international markets.
  return !country || isCountry(country) || ['XS', 'EU'].includes(country)
    ? undefined
    : { rule: 'T73', text: `${country} is not a country of ISO 3166.` };
}

function spellingFault({ name, qualifier, issuer, text }: Part): Finding {
  if (name === '35B' && text.startsWith('ISIN ') && !/^ISIN [A-Z0-9]{12}(\n|$)/.test(text))
    return {
      rule: 'T12',
      text: 'After "ISIN " must come 12 capitals or digits, and then the end of the line.',
    };
  if (name === '35B' && !text) return { rule: 'T17', text: 'Field 35B needs an ISIN or a description.' };
  if (SIGNED.includes(name) && /(^|\/)N([A-Z]{3})?0+,?0*$/.test(text))
    return { rule: 'T14', code: 'X009', text: 'Zero may not have the sign N.' };
  if (REFERENCES.includes(name) && /^\/|\/\/|\/$/.test(text))
    return { rule: 'T26', text: 'A reference may not start or end with "/", or contain "//".' };
  if (name === '98E' && /\/(N00(00)?|N?(2[4-9]|[3-9]\d)(\d\d)?|N?\d\d[6-9]\d)$/.test(text))
    return { rule: 'T39', code: 'X010', text: 'The offset from UTC must be a time, and zero has no sign.' };
  if (name === '22F' && qualifier === 'PRIR' && !issuer && !/^(?!0000)\d{4}$/.test(text))
    return { rule: 'K22', text: 'A priority is a number from 0001 to 9999.' };
  return undefined;
}

/** `malformed` holds the lines of the fields that do not even fit their format. */
export function checkValues(
  sequence: Part,
  lists: CodeLists,
  malformed: ReadonlySet<number>,
  faults: Fault[],
): void {
  for (const part of sequence.children) {
    if (part.children.length > 0) checkValues(part, lists, malformed, faults);
    else if (!malformed.has(part.line)) {
      const found =
        codeFault(part, lists) ?? currencyFault(part) ?? countryFault(part) ?? spellingFault(part);
      if (found) faults.push({ part, ...found });
    }
  }
}
