import type { Command } from 'commander';
import { InputError } from '../basics/errors.ts';
import { CodeCatalogue } from '../formats/codes.ts';
import { printJson, setting, withExamples } from './shared.ts';

export function codesCommand(program: Command): void {
  const command = program
    .command('codes')
    .description('look up status, reason and error codes')
    .argument('[query...]', 'a code, the name of a list, or words in English or Polish')
    .option('--list <name>', 'search only this list')
    .option('--json', 'print JSON')
    .addOption(setting('--mappings <dir>', 'a folder of code lists that replace the built-in ones'))
    .action(
      (words: string[], { list, json, mappings }: { list?: string; json?: boolean; mappings?: string }) => {
        const catalogue = new CodeCatalogue(mappings);
        const entries = catalogue.search({ query: words.join(' '), list });
        if (json) printJson({ entries });
        for (const { code, list: name, iso, swift, en, pl, sent } of json ? [] : entries) {
          const notes = [
            name,
            iso && `ISO 20022: ${iso}`,
            swift && `SWIFT: ${swift}`,
            !sent && 'not sent by this hub',
          ];
          console.log(`${code}  ${en}\n      ${pl}\n      ${notes.filter(Boolean).join('; ')}`);
        }
        if (entries.length === 0)
          throw new InputError(
            `No code matches the search. Try fewer words, or name one of these lists: ${[...new Set(catalogue.entries.map((entry) => entry.list))].join(', ')}.`,
          );
      },
    );
  withExamples(command, 'codes LACK', 'codes formal-error', 'codes papierow wartosciowych');
}
