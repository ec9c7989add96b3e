import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from './processes.js';

/** Hands a file to the hub as a participant does: it gets its name once it is whole. */
export function dropFile(files, code, name, content) {
  const path = join(files, code, 'in', name);
  writeFileSync(`${path}.part`, content);
  renameSync(`${path}.part`, path);
}

/** Waits for a participant's first outgoing file that matches, and returns its text. */
export function fileMatching(files, code, pattern) {
  const folder = join(files, code, 'out');
  return eventually(`a file with ${pattern}`, () =>
    readdirSync(folder)
      .filter((name) => /^\d.*\.(xml|json|fin)$/.test(name))
      .map((name) => readFileSync(join(folder, name), 'utf8'))
      .find((text) => pattern.test(text)),
  );
}
