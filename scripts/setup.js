// Makes a fresh clone runnable: installs when the lock file is newer than node_modules, and builds when
// anything that the build reads is newer than dist.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  run('npm ci --include=dev --ignore-scripts --no-audit --no-fund');
}
const sources = [
  'src',
  'mappings',
  'schemas/iso15022',
  'schemas/iso20022/dictionary',
  'fixtures/messages',
].flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => changedAt(join(folder, file))));
if (changedAt('dist/cli/main.js') < Math.max(...sources)) run('npm run --silent build');
