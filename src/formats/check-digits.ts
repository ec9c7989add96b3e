// Neither the network nor a schema looks at check digits, so a wrong one is only a warning.
import { isIban, isIsin, isLei } from '../basics/identifiers.ts';
import type { FormalError } from '../messages/formal-error.ts';
import type { Opened } from './dialects/dialect.ts';
import type { Part } from './part.ts';

const MOST_WARNINGS = 20;
const CHECKS = { ISIN: isIsin, LEI: isLei, IBAN: isIban };

type Standard = keyof typeof CHECKS;

/** In XML an identifier's element is named after its standard. */
const HOLDERS = new Map<string, Standard>([
  ['ISIN', 'ISIN'],
  ['35B', 'ISIN'],
  ['LEI', 'LEI'],
  ['94L', 'LEI'],
  ['95L', 'LEI'],
  ['IBAN', 'IBAN'],
  ['97E', 'IBAN'],
]);

const LONGEST_NAME = 4;

function identifierIn({ name, text }: Part): string | undefined {
  return name === '35B' ? /^ISIN ([A-Z0-9]{12})$/m.exec(text)?.[1] : text.trim().toUpperCase();
}

export function wrongCheckDigits(
  opened: Opened,
  from = opened.root,
  warnings: FormalError[] = [],
): FormalError[] {
  for (const part of from.children) {
    const isLeaf = part.children.length === 0;
    const standard = isLeaf && part.name.length <= LONGEST_NAME ? HOLDERS.get(part.name) : undefined;
    const identifier = standard && identifierIn(part);
    if (!isLeaf) wrongCheckDigits(opened, part, warnings);
    else if (identifier && warnings.length < MOST_WARNINGS && !CHECKS[standard](identifier))
      warnings.push(opened.errorAt(part, 'X001', `The ${standard} ${identifier} has a wrong check digit.`));
  }
  return warnings;
}
