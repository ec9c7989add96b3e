// Bundles the web console into dist/console, with the sample messages and the licences of what it includes.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const BUNDLED = ['preact', 'uplot'];

const samples = readdirSync('fixtures/messages')
  .filter((name) => !name.endsWith('-book.json'))
  .map((name) => ({ name, text: readFileSync(`fixtures/messages/${name}`, 'utf8') }));

await build({
  entryPoints: { console: 'src/console/main.tsx' },
  outdir: 'dist/console',
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  define: { SAMPLES: JSON.stringify(samples) },
  logLevel: 'warning',
});
for (const name of ['index.html', 'icon.svg']) copyFileSync(`src/console/${name}`, `dist/console/${name}`);
writeFileSync(
  'dist/console/licences.txt',
  BUNDLED.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`).join('\n'),
);
