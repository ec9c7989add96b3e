import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { programFor } from '../../dist/cli/program.js';
import { follow, hasCommands, needsServers, PAGES, shellLinesOf, textOf } from '../support/manual.js';
import { projectPath, runScript } from '../support/processes.js';

const program = await programFor();

/** What is wrong with a command line that is shown, as far as its words and flags go. */
function faultsOf(line) {
  const [first, ...words] = line.replace(/ +#.*/, '').split(/[\s[\]]+/);
  if (first === 'npm' && words[0] === 'run')
    return words[1] in JSON.parse(textOf('package.json')).scripts ? [] : [`${line}: no such script`];
  if (first !== 'vistula' || words.length === 0) return [];
  const path = [program];
  for (const word of words) {
    const below = path.at(-1).commands.find((command) => command.name() === word);
    if (below) path.push(below);
  }
  const flags = ['--help', ...path.flatMap(({ options }) => options.map(({ long }) => long))];
  if (path.length === 1 && !flags.includes(words[0])) return [`${line}: no such command`];
  return words
    .filter((word) => word.startsWith('--') && !flags.includes(word))
    .map((word) => `${line}: no ${word}`);
}

// The others are followed among the services.
test.each(PAGES.filter((page) => hasCommands(page) && !needsServers(page)))(
  'the commands of %s succeed',
  async (page) => {
    expect(await follow(page)).not.toEqual({});
  },
);

test('every command, flag and script that a page names exists', () => {
  const shown = PAGES.flatMap((page) => [
    ...shellLinesOf(page),
    ...Array.from(textOf(page).matchAll(/`((?:vistula|npm) [^`]+)`/g), ([, line]) => line),
  ]);
  expect([...shown, 'vistula serve --colour'].flatMap(faultsOf)).toEqual([
    'vistula serve --colour: no --colour',
  ]);
});

test.each([program, ...program.commands].map((command) => [command.name(), command]))(
  'the help of %s has examples that it takes',
  (_, command) => {
    let help = '';
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    const examples = help.split('Examples:\n')[1]?.trim().split(/\n\s*/);
    expect(examples?.flatMap(faultsOf)).toEqual([]);
  },
);

test('every link leads to a file, and to a heading in it', () => {
  const anchorsOf = (page) =>
    Array.from(textOf(page).matchAll(/^#+ (.*)$/gm), ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...PAGES, 'docs/reference/messages.md', 'docs/reference/assumptions.md'].flatMap((page) =>
    Array.from(textOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)).flatMap(
      ([link, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return existsSync(projectPath(target)) && (!anchor || anchorsOf(target).includes(anchor))
          ? []
          : `${page}: ${link}`;
      },
    ),
  );
  expect(broken).toEqual([]);
});

test('the reference pages are what their data generates', () => {
  expect(runScript("process.argv.push('--check'); await import('./scripts/generate-docs.js')")).toBe('');
});
