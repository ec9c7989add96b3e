import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';
import { packagePath } from './resources.ts';

/** The build writes it: the text of each of the package's tables, with what that text parses to. */
export const PARSED_TABLES = packagePath('dist/parsed-tables.json');

let parsedTables: Map<string, unknown> | undefined;

/** The parser is loaded only when there is something to parse. */
export function parseYaml(text: string, options?: Parameters<typeof Yaml.parse>[2]): unknown {
  return (createRequire(import.meta.url)('yaml') as typeof Yaml).parse(text, options);
}

function readParsedTables(): [string, unknown][] {
  return existsSync(PARSED_TABLES)
    ? (JSON.parse(readFileSync(PARSED_TABLES, 'utf8')) as [string, unknown][])
    : [];
}

/**
 * Parsing all the tables would take several times as long as the rest of `vistula validate`. They are looked up by
 * their whole text, so one that was edited, or is the user's, is parsed afresh. The result is shared: never change it.
 */
export function parseTable(text: string): unknown {
  parsedTables ??= new Map(readParsedTables());
  return parsedTables.get(text) ?? parseYaml(text);
}
