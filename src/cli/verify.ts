import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { codeOf, InputError } from '../basics/errors.ts';
import type { Storage } from '../store/open.ts';
import { withProgress } from './progress.ts';
import { printJson, setting, withExamples } from './shared.ts';

async function verify(options: Storage & { data: string; archive?: string; json?: boolean }): Promise<void> {
  const [{ openDatabase }, { audit }] = await Promise.all([
    import('../store/open.ts'),
    import('../store/audit.ts'),
  ]);
  if (!options.database && !existsSync((await import('../store/embedded.ts')).embeddedPath(options.data))) {
    throw new InputError(
      `${options.data} holds no market. Name the embedded database's folder with --data, or a PostgreSQL database with --database.`,
    );
  }
  const database = await openDatabase(options);
  try {
    const checks = await withProgress((show) => {
      show('Auditing every entry, holding and outbox', 'step');
      return audit(database, options.archive);
    });
    if (options.json) printJson({ checks });
    for (const { check, faults } of options.json ? [] : checks)
      console.log([`${faults.length > 0 ? 'FAIL' : 'ok  '} ${check}`, ...faults].join('\n       '));
    if (checks.some(({ faults }) => faults.length > 0)) process.exitCode = 1;
  } catch (error) {
    throw codeOf(error) === '42P01'
      ? new InputError(
          'The database holds no market of this version. Check --database, or start the hub on it once to migrate it.',
        )
      : error;
  } finally {
    await database.close();
  }
}

export function verifyCommand(program: Command): void {
  const command = program
    .command('verify')
    .description(
      "check that a database's entries balance, its holdings equal their entries, and its outboxes have no gaps",
    )
    .addOption(
      setting('--data <dir>', 'the folder of an embedded database; its hub must be stopped').default('data'),
    )
    .addOption(setting('--database <url>', 'a PostgreSQL database; its hub may be running'))
    .addOption(setting('--archive <dir>', 'also check the files of the archive in this folder'))
    .option('--json', 'print JSON')
    .action(verify);
  withExamples(command, 'verify --data data', 'verify --database postgres://localhost/vistula');
}
