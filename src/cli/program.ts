import { Command } from 'commander';
import { version } from '../formats/resources.ts';
import { withExamples } from './shared.ts';

type Definition = (program: Command) => void;

// A command loads its heavy parts only when it runs, so that `--help` does not wait for a database driver.
const COMMANDS = new Map<string, () => Promise<Definition>>([
  ['demo', async () => (await import('./demo.ts')).demoCommand],
  ['init', async () => (await import('./init.ts')).initCommand],
  ['run', async () => (await import('./run.ts')).runCommand],
  ['serve', async () => (await import('./serve.ts')).serveCommand],
  ['validate', async () => (await import('./validate.ts')).validateCommand],
  ['convert', async () => (await import('./convert.ts')).convertCommand],
  ['route', async () => (await import('./route.ts')).routeCommand],
  ['mappings', async () => (await import('./mappings.ts')).mappingsCommand],
  ['codes', async () => (await import('./codes.ts')).codesCommand],
  ['price', async () => (await import('./price.ts')).priceCommand],
  ['auction', async () => (await import('./auction.ts')).auctionCommand],
  ['send', async () => (await import('./send.ts')).sendCommand],
  ['tail', async () => (await import('./tail.ts')).tailCommand],
  ['coverage', async () => (await import('./coverage.ts')).coverageCommand],
  ['operator', async () => (await import('./operator.ts')).operatorCommand],
  ['verify', async () => (await import('./verify.ts')).verifyCommand],
  ['archive', async () => (await import('./archive.ts')).archiveCommand],
  ['broker-users', async () => (await import('./broker-users.ts')).brokerUsersCommand],
]);

/** The program with the named command alone, or with all of them if there is none of that name. */
export async function programFor(name = ''): Promise<Command> {
  const program = new Command('vistula')
    .description("A message hub for Poland's post-trade and energy markets, with the markets behind it.")
    .version(version())
    .showHelpAfterError('Add --help to see the arguments and options.')
    .exitOverride();
  const named = COMMANDS.get(name);
  for (const load of named ? [named] : COMMANDS.values()) (await load())(program);
  return withExamples(program, 'demo', 'init my-market', 'codes LACK', 'convert --help');
}
