import { copyFileSync, existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../basics/errors.ts';
import type { MappedTranslator } from '../formats/mapped-translator.ts';
import { packagePath } from '../formats/resources.ts';
import type { TranslatorOptions } from '../formats/translator.ts';
import { loadXsdEngine } from '../formats/xml/xsd-engine.ts';
import { withFormatOptions } from './input.ts';
import { printJson, withExamples } from './shared.ts';

const ownPath = (file: string): string => packagePath(`mappings/${file}`);

async function loader(options: TranslatorOptions): Promise<() => MappedTranslator> {
  const engine = await loadXsdEngine(options.xsdEngine);
  const { MappedTranslator: Loaded } = await import('../formats/mapped-translator.ts');
  return () => new Loaded(options, engine);
}

/** A type may be named without its version, as `sese.ins`. */
async function filesFor(types: readonly string[]): Promise<string[]> {
  if (types.length === 0) {
    const paths = readdirSync(ownPath(''), { recursive: true, encoding: 'utf8' });
    return paths.filter((path) => statSync(ownPath(path)).isFile());
  }
  const { tables } = (await loader({}))();
  return types.flatMap((wanted) => {
    const fitting = tables.filter(({ layouts }) =>
      Object.values(layouts).some((layout) =>
        Object.keys(layout.types).some((type) => `${type}.`.startsWith(`${wanted}.`)),
      ),
    );
    if (wanted.startsWith('otcd')) return 'elements.yaml';
    if (fitting.length === 0)
      throw new InputError(`There is no mapping table for ${wanted}. Name a type such as sese.ins or MT543.`);
    return fitting.flatMap(({ files }) => [...files]);
  });
}

async function exportTables(folder: string, types: readonly string[]): Promise<void> {
  for (const file of [...new Set(await filesFor(types))].sort()) {
    const path = join(folder, file);
    if (existsSync(path)) {
      console.log(`${path} already exists, and was not replaced`);
      continue;
    }
    mkdirSync(dirname(path), { recursive: true });
    copyFileSync(ownPath(file), path);
    console.log(path);
  }
}

async function checkTables(options: TranslatorOptions & { json?: boolean }): Promise<void> {
  const { allFaults } = await import('../formats/checks/index.ts');
  const faults = allFaults(options, await loader(options));
  if (faults.length > 0) process.exitCode = 1;
  if (options.json) printJson({ faults });
  else console.log(faults.length > 0 ? faults.join('\n') : 'Every table fits its schemas.');
}

export function mappingsCommand(program: Command): void {
  const mappings = program
    .command('mappings')
    .description('copy and check the mapping tables, to fit them to your own schemas');
  const copy = mappings
    .command('export')
    .description('copy the built-in tables into a folder for editing; existing files are kept')
    .argument('<dir>', 'the folder to copy into; give it as --mappings afterwards')
    .argument('[type...]', 'copy only the tables of these message types')
    .action(exportTables);
  const check = mappings
    .command('check')
    .description('list every path that the schemas lack, and every mandatory element that no row fills')
    .option('--json', 'print JSON')
    .action(checkTables);
  withExamples(copy, 'mappings export my-tables', 'mappings export my-tables sese.ins sese.sts');
  withExamples(withFormatOptions(check), 'mappings check --schemas kdpw-xsds --mappings my-tables');
  withExamples(
    mappings,
    'mappings export my-tables sese.ins',
    'mappings check --schemas kdpw-xsds --mappings my-tables',
  );
}
