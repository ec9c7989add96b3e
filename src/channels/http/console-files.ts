import { readFile } from 'node:fs/promises';
import type { Express } from 'express';
import { packagePath } from '../../formats/resources.ts';
import { CONSOLE_HEADERS } from './headers.ts';

const FILES = [
  ['/', 'index.html', 'text/html'],
  ['/console/console.js', 'console.js', 'text/javascript'],
  ['/console/console.css', 'console.css', 'text/css'],
  ['/console/icon.svg', 'icon.svg', 'image/svg+xml'],
  ['/console/licences.txt', 'licences.txt', 'text/plain'],
] as const;

/** The console is static and holds no data, so its files need no key. */
export function serveConsole(app: Express): void {
  for (const [path, name, type] of FILES) {
    let content: Buffer | undefined;
    app.get(path, async (_, response) => {
      content ??= await readFile(packagePath(`dist/console/${name}`));
      response
        .writeHead(200, [
          ...CONSOLE_HEADERS,
          'content-type',
          `${type}; charset=utf-8`,
          'cache-control',
          'no-cache',
        ])
        .end(content);
    });
  }
}
