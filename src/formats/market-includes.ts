import { dirname, resolve } from 'node:path';
import { InputError } from '../basics/errors.ts';
import { readYamlFile } from './text-file.ts';

/** The lists whose entries are laid over each other, and the key that says which are the same. */
const IDENTITIES: Readonly<Record<string, string>> = { participants: 'code', instruments: 'isin' };
const MOST_FILES = 32;

type Mapping = Record<string, unknown>;

const isMapping = (value: unknown): value is Mapping =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isList = (value: unknown): value is unknown[] => Array.isArray(value);

function overlaidList(under: unknown[], over: unknown[], key: string): unknown[] {
  if (key === 'roles') return [...new Set([...under, ...over])];
  const identity = Object.hasOwn(IDENTITIES, key) ? IDENTITIES[key] : undefined;
  if (identity === undefined) return over;
  const idOf = (entry: unknown): unknown => (isMapping(entry) ? entry[identity] : entry);
  const all = [...under];
  const places = new Map(under.map((entry, index) => [idOf(entry), index]));
  for (const entry of over) {
    const place = places.get(idOf(entry));
    // A second entry with this key in the same file is not merged, so that it is refused as a repeat.
    places.delete(idOf(entry));
    if (place === undefined) all.push(entry);
    else all[place] = overlaid(all[place], entry);
  }
  return all;
}

function overlaid(under: unknown, over: unknown, key = ''): unknown {
  if (isList(under) && isList(over)) return overlaidList(under, over, key);
  if (!isMapping(under) || !isMapping(over)) return over;
  return {
    ...under,
    ...Object.fromEntries(
      Object.entries(over).map(([name, value]) => [name, overlaid(under[name], value, name)]),
    ),
  };
}

/** A market file's content, laid over that of the files which it includes. A file counts where it is first named. */
export function readMarketFiles(path: string, seen = new Set<string>()): unknown {
  if (seen.has(resolve(path))) return {};
  if (seen.add(resolve(path)).size > MOST_FILES)
    throw new InputError(`${path}: a market may consist of at most ${MOST_FILES} files.`);
  const content = readYamlFile(path);
  if (!isMapping(content) || content.include === undefined) return content;
  const { include, ...own } = content;
  if (!isList(include) || !include.every((name) => typeof name === 'string'))
    throw new InputError(`${path}: include: must be a list of files.`);
  const included = include.map((name) => {
    const part = readMarketFiles(resolve(dirname(path), name), seen);
    if (!isMapping(part)) throw new InputError(`${path}: include: ${name} is not a market file.`);
    return part;
  });
  return [...included, own].reduce<unknown>((under, over) => overlaid(under, over), {});
}
