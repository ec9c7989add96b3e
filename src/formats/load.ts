import type { MappedTranslator, TranslatorOptions } from './mapped-translator.ts';

/** A user's tables are checked as they load. The tests check the package's own, which spares every command the time. */
export async function withCheckedTables<Loaded extends MappedTranslator>(
  options: TranslatorOptions,
  load: () => Loaded,
): Promise<Loaded> {
  return options.mappings === undefined
    ? load()
    : (await import('./checks/index.ts')).checkedTranslator(options, load);
}
