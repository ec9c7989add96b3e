import { createHash, randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../basics/errors.ts';
import { packagePath } from '../formats/resources.ts';
import { withExamples } from './shared.ts';

/** Each `$NAME` of the market's template becomes the hash of a new key, which `keys.env` holds under that name. */
function starterFiles(templates: string): Record<string, string> {
  const template = (name: string): string => readFileSync(packagePath(`${templates}/${name}`), 'utf8');
  let keys =
    '# The market file holds only the hashes of these keys. Keep this file out of version control.\n';
  const market = template('market.yaml').replace(/\$(KEY_\w+)/g, (_, name: string) => {
    const key = randomBytes(24).toString('hex');
    keys += `${name}=${key}\n`;
    return `'${createHash('sha256').update(key).digest('hex')}'`;
  });
  const names = readdirSync(packagePath(templates), { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name }) => name);
  return {
    ...Object.fromEntries(names.map((name) => [name, template(name)])),
    'market.yaml': market,
    'keys.env': keys,
  };
}

function init(folder: string, { gateway }: { gateway?: boolean }): void {
  const files = Object.entries(starterFiles(gateway ? 'fixtures/starter/gateway' : 'fixtures/starter'));
  const taken = files.map(([name]) => join(folder, name)).find((path) => existsSync(path));
  if (taken) throw new InputError(`${taken} already exists, so nothing was written. Name another folder.`);
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of files)
    writeFileSync(join(folder, name), text, { flag: 'wx', mode: name === 'keys.env' ? 0o600 : 0o666 });
  const serve = 'vistula serve --market market.yaml --clock 2027-03-01T09:00';
  const serving = gateway
    ? `  ${serve}\n      serves the market, whose keys are in keys.env`
    : `  ${serve} --sandbox\n      serves the market, whose keys are in keys.env
  . ./keys.env && vistula send --key $KEY_0901 sale.xml\n      sells 100 shares to the robot, and they settle`;
  console.log(`Wrote ${files.map(([name]) => name).join(', ')} in ${resolve(folder)}. In that folder:

  vistula run scenario.yaml
      plays the scenario on a fresh market
${serving}
`);
}

export function initCommand(program: Command): void {
  const command = program
    .command('init')
    .description('write a market of one bank and a robot, with new keys and a scenario')
    .argument('[folder]', 'the folder for the new files', '.')
    .option(
      '--gateway',
      'write a market that only forwards messages to outside parties, with no instruments or accounts',
    )
    .action(init);
  withExamples(command, 'init my-market', 'init my-gateway --gateway');
}
