import { InputError, messageOf } from '../../basics/errors.ts';
import type { MappedTranslator, TranslatorOptions } from '../mapped-translator.ts';
import { readMessageFields } from '../mapping/message-fields.ts';
import { ResourceFolder } from '../resources.ts';
import { sourceFaults } from './sources.ts';
import { translationFaults } from './translations.ts';
import { viewFaults } from './views.ts';

/** Every fault of the tables that have a checked file in them. */
export function tableFaults(translator: MappedTranslator, isChecked: (file: string) => boolean): string[] {
  const kinds = readMessageFields();
  const { whole, releases } = translator;
  const ofViews = translator.tables.flatMap((table) => {
    try {
      return [...table.files].some(isChecked) ? viewFaults(table, kinds, translator.facilities) : [];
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
    ...unknown.map((type) => `releases.yaml: The dictionary has no ${type}.`),
  ];
}

/** Loads a translator over a user's tables, or says everything that is wrong with them. */
export function checkedTranslator<Loaded extends MappedTranslator>(
  { mappings }: TranslatorOptions,
  load: () => Loaded,
): Loaded {
  const folder = new ResourceFolder('mappings', mappings);
  const isUsers = (file: string): boolean => folder.isUsers(file);
  const faults = sourceFaults(folder, isUsers);
  let translator: Loaded | undefined;
  try {
    translator = load();
  } catch (error) {
    if (faults.length === 0) throw error;
  }
  if (translator) faults.push(...tableFaults(translator, isUsers));
  if (translator && faults.length === 0) return translator;
  const lines = [...new Set(faults)].map((fault) => `\n  ${fault}`);
  throw new InputError(`The mappings in ${mappings ?? ''} are wrong:${lines.join('')}`);
}
