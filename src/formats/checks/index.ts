import { InputError, messageOf } from '../../basics/errors.ts';
import { OTCD_PIECES } from '../ccp/otc/otcd.ts';
import type { MappedTranslator, TranslatorOptions } from '../mapped-translator.ts';
import { type Elements, ELEMENTS_FILE, readElements } from '../mapping/elements.ts';
import { readMessageFields } from '../mapping/message-fields.ts';
import { type Differences, DIFFERENCES_FILE } from '../mapping/moves.ts';
import { ResourceFolder } from '../resources.ts';
import { parseTable } from '../yaml.ts';
import { lackingPaths, unfilledElements } from './kdpw.ts';
import { suggestion } from './nearest.ts';
import { sourceFaults } from './sources.ts';
import { translationFaults } from './translations.ts';
import { viewFaults } from './views.ts';

/** The three otcd types share one group, and each has only some of its pieces. */
function otcdFaults({ elements, facilities }: MappedTranslator): string[] {
  return Object.entries(OTCD_PIECES).flatMap(([type, pieces]) => {
    const root = facilities.kdpw.shapeOf(type, { types: {} });
    if (!root) return `${ELEMENTS_FILE}: The schema of ${type} has no root ${type}.`;
    const uses = pieces.flatMap((piece) => {
      const path = elements.otcd?.[piece];
      return path ? { path, source: `${ELEMENTS_FILE}, otcd.${piece}`, isWritten: true } : [];
    });
    return [
      ...lackingPaths(uses, type, root),
      ...unfilledElements(uses, root).map(
        (path) => `${ELEMENTS_FILE}, otcd: Nothing fills ${path}, which ${type} needs.`,
      ),
    ];
  });
}

/** A misspelt type, group or piece would otherwise change nothing, and say nothing. */
function unknownNames({ tables, elements }: MappedTranslator, folder: ResourceFolder): string[] {
  const own = readElements(new ResourceFolder('mappings'));
  const types = tables.flatMap(({ layouts }) => Object.keys(layouts.kdpw?.types ?? {}));
  const unknown = (where: string, what: string, names: string[], known: string[]): string[] =>
    names
      .filter((name) => !known.includes(name))
      .map((name) => `${where}: There is no ${what} ${name}.${suggestion(name, known)}`);
  const inGroups = (where: string, groups: Elements = {}): string[] => [
    ...unknown(where, 'group', Object.keys(groups), Object.keys(own)),
    ...Object.entries(groups).flatMap(([name, group = {}]) => {
      const pieces = Object.keys(own[name] ?? {});
      return pieces.length > 0 ? unknown(`${where}, ${name}`, 'piece', Object.keys(group), pieces) : [];
    }),
  ];
  const differences = (parseTable(folder.read(DIFFERENCES_FILE)) ?? {}) as Differences;
  return [
    ...inGroups(ELEMENTS_FILE, elements),
    ...unknown(DIFFERENCES_FILE, 'table for', Object.keys(differences), types),
    ...Object.entries(differences).flatMap(([type, changes]) =>
      inGroups(`${DIFFERENCES_FILE}, ${type}`, changes?.elements),
    ),
  ];
}

/** The faults of every table that is made from at least one file for which `isChecked` holds. */
export function tableFaults(
  translator: MappedTranslator,
  isChecked: (file: string) => boolean,
  isThorough = false,
): string[] {
  const kinds = readMessageFields();
  const { whole, releases } = translator;
  const ofViews = translator.tables.flatMap((table) => {
    try {
      return [...table.files].some(isChecked)
        ? viewFaults(table, kinds, translator.facilities, isThorough)
        : [];
    } catch (error) {
      return `${table.file} cannot be read: ${messageOf(error)}`;
    }
  });
  const unknown = Object.values(releases)
    .flatMap((versions) => [...versions.values()])
    .filter((type) => !whole.dictionary.versions.has(type));
  return [
    ...ofViews,
    ...([...whole.translations.sources.keys()].some(isChecked) ? translationFaults(whole) : []),
    ...unknown.map((type) => `releases.yaml: ${type} is not a known version of an ISO 20022 message.`),
  ];
}

function loaded<Loaded extends MappedTranslator>(
  folder: ResourceFolder,
  load: () => Loaded,
  faultsOf: (translator: Loaded) => string[],
): { translator: Loaded | undefined; faults: string[] } {
  const faults = sourceFaults(folder, (file) => folder.isUsers(file));
  let translator: Loaded | undefined;
  try {
    translator = load();
  } catch (error) {
    if (faults.length === 0) throw error;
  }
  return { translator, faults: [...new Set([...faults, ...(translator ? faultsOf(translator) : [])])] };
}

/** Loads a translator over a user's tables, or says everything that is wrong with them. */
export function checkedTranslator<Loaded extends MappedTranslator>(
  { mappings }: TranslatorOptions,
  load: () => Loaded,
): Loaded {
  const folder = new ResourceFolder('mappings', mappings);
  const { translator, faults } = loaded(folder, load, (each) =>
    tableFaults(each, (file) => folder.isUsers(file)),
  );
  if (translator && faults.length === 0) return translator;
  throw new InputError(
    `The mappings in ${mappings ?? ''} are wrong:${faults.map((fault) => `\n  ${fault}`).join('')}`,
  );
}

/** Checks every table against every schema, the built-in ones as well as the user's. */
export function allFaults({ mappings }: TranslatorOptions, load: () => MappedTranslator): string[] {
  const folder = new ResourceFolder('mappings', mappings);
  return loaded(folder, load, (translator) => [
    ...tableFaults(translator, () => true, true),
    ...otcdFaults(translator),
    ...unknownNames(translator, folder),
  ]).faults;
}
