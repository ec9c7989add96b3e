import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '../../dist/basics/random.js';
import { child } from '../../dist/formats/part.js';
import { readTree } from '../../dist/formats/xml/tree.js';
import { loadXsdEngine } from '../../dist/formats/xml/xsd-engine.js';
import fc from 'fast-check';
import { projectPath } from '../support/processes.js';

export const referencePath = (path) => join(process.env.VISTULA_REFERENCE ?? projectPath('../shared'), path);
const schemaPath = (type) =>
  ['iso20022', 'iso20022-structure']
    .map((folder) => referencePath(`corpus/xsd/${folder}/${type}.xsd`))
    .find(existsSync);

const engine = await loadXsdEngine();
const validators = new Map();

/** What the official schemas say against each header and document in the text. */
export function officialFaults(text) {
  const parts = [
    ...text.matchAll(/<(AppHdr|Document) xmlns="urn:iso:std:iso:20022:tech:xsd:([\w.]+)".*?<\/\1>/gs),
  ];
  if (parts.length === 0) throw new Error(`No ISO 20022 in ${text}`);
  return parts.flatMap(([xml, , type]) => {
    if (!validators.has(type)) validators.set(type, engine.compile(schemaPath(type)));
    return validators
      .get(type)(xml)
      .map(({ message }) => message);
  });
}

const samples = new Map();

/** Makes seeded documents from an official schema: any branch, any choice, and values at their limits. */
export function generatorFor(type) {
  const definitions = readTree(readFileSync(schemaPath(type), 'utf8')).children;
  const types = new Map(
    definitions
      .filter(({ name }) => name !== 'element')
      .map((definition) => [definition.attributes.name, definition]),
  );
  const root = definitions.find(({ name }) => name === 'element').attributes;

  return (seed, fullness) => {
    const random = seededRandom(seed);
    const pick = (values) => values[Math.floor(random() * values.length)];
    const digits = (count) => Array.from({ length: count }, () => pick([...'123456789'])).join('');

    function value(name) {
      const restriction = child(types.get(name), 'restriction');
      const facets = (facet) =>
        restriction.children.filter((each) => each.name === facet).map((each) => each.attributes.value);
      const [[pattern], [least = 1], [most = 20], [total = 18], [fraction = 0]] = [
        'pattern',
        'minLength',
        'maxLength',
        'totalDigits',
        'fractionDigits',
      ].map(facets);
      if (facets('enumeration').length > 0) return pick(facets('enumeration'));
      switch (restriction.attributes.base) {
        case 'xs:boolean':
          return pick(['true', 'false', '1', '0']);
        case 'xs:date':
          return pick(['2027-03-01', '2027-02-25+01:00', '2024-02-29Z', '0001-01-01', '12027-03-01']);
        case 'xs:dateTime':
          return (
            pick(['2027-03-01T09:00:00', '2027-02-25T23:59:59.123456', '2027-03-01T24:00:00']) +
            (pattern ? 'Z' : pick(['', 'Z', '-14:00']))
          );
        case 'xs:gYearMonth':
          return '2027-03';
        case 'xs:decimal': {
          const decimals = pick([0, Math.min(Number(fraction), 2), Number(fraction)]);
          const number =
            digits(pick([Math.min(1, total - decimals), total - decimals])) +
            (decimals > 0 ? `.${digits(decimals)}` : '');
          return pick(['', '', '+', facets('minInclusive').length > 0 ? '' : '-']) + number;
        }
      }
      if (!pattern)
        return Array.from({ length: pick([Number(least), Number(most)]) }, () =>
          pick(['A', 'z', '7', 'ż', ' ', '/', ':', '-', '&amp;', '&lt;']),
        ).join('');
      if (!samples.has(pattern))
        samples.set(
          pattern,
          fc.sample(fc.stringMatching(new RegExp(`^(?:${pattern})$`)), { seed: 1, numRuns: 20 }),
        );
      return pick(samples.get(pattern));
    }

    function particle(part) {
      const { minOccurs = '1', maxOccurs = '1' } = part.attributes ?? {};
      const count =
        minOccurs === '0' && random() > fullness ? 0 : maxOccurs !== '1' && random() < 0.3 ? 2 : 1;
      return Array.from({ length: count }, () => {
        if (part.name === 'element') return element(part.attributes);
        if (part.name === 'any')
          return `<Extra xmlns="${part.attributes.namespace.startsWith('http') ? part.attributes.namespace : 'urn:example'}">1</Extra>`;
        return part.name === 'choice' ? particle(pick(part.children)) : part.children.map(particle).join('');
      }).join('');
    }

    function element({ name, type: typeName }, attributes = '') {
      const definition = types.get(typeName);
      const extension = child(definition, 'simpleContent', 'extension');
      if (extension)
        return `<${name} Ccy="${pick(['PLN', 'EUR', 'XXX'])}">${value(extension.attributes.base)}</${name}>`;
      return `<${name}${attributes}>${definition.name === 'simpleType' ? value(typeName) : definition.children.map(particle).join('')}</${name}>`;
    }

    return element(root, ` xmlns="urn:iso:std:iso:20022:tech:xsd:${type}"`);
  };
}
