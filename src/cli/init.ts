import { createHash, randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../basics/errors.ts';
import { packagePath } from '../formats/resources.ts';
import { withExamples } from './shared.ts';

const template = (name: string): string => readFileSync(packagePath(`fixtures/starter/${name}`), 'utf8');

/** Each `$NAME` of the market's template becomes the hash of a new key, which `keys.env` holds under that name. */
function starterFiles(): Record<string, string> {
  let keys = '# The market file holds only the hashes of these. Keep this file out of version control.\n';
  const market = template('market.yaml').replace(/\$(KEY_\w+)/g, (_, name: string) => {
    const key = randomBytes(24).toString('hex');
    keys += `${name}=${key}\n`;
    return `'${createHash('sha256').update(key).digest('hex')}'`;
  });
  return { 'market.yaml': market, 'scenario.yaml': template('scenario.yaml'), 'keys.env': keys };
}

function init(folder: string): void {
  const files = Object.entries(starterFiles());
  const taken = files.map(([name]) => join(folder, name)).find((path) => existsSync(path));
  if (taken) throw new InputError(`${taken} exists, so nothing was written. Name another folder.`);
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of files)
    writeFileSync(join(folder, name), text, { flag: 'wx', mode: name === 'keys.env' ? 0o600 : 0o666 });
  console.log(`Wrote market.yaml, scenario.yaml and keys.env in ${resolve(folder)}. In that folder:

  vistula run scenario.yaml                                     plays the scenario on a fresh market
  vistula serve --market market.yaml --clock 2027-03-01T09:00   serves the market; keys.env has its keys
`);
}

export function initCommand(program: Command): void {
  const command = program
    .command('init')
    .description('write a starter market with new keys, and a scenario for it')
    .argument('[folder]', 'where to write them', '.')
    .action(init);
  withExamples(command, 'init my-market');
}
