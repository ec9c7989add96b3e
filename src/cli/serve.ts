import type { Command } from 'commander';
import { DEFAULTS, type HubOptions, LOG_LEVELS, RETENTION_DAYS } from '../hub/options.ts';
import { withFormatOptions } from './input.ts';
import {
  integer,
  optimiseOnlyHotCode,
  readSwitchVariables,
  runUntilSignalled,
  setting,
  withExamples,
} from './shared.ts';

export function serveCommand(program: Command): void {
  const command = program
    .command('serve')
    .description('run the hub')
    .showHelpAfterError('vistula init writes a market file. Add --help to see every flag.')
    .addOption(
      setting(
        '--market <file>',
        'the market file, in JSON or YAML; vistula init writes one',
      ).makeOptionMandatory(),
    )
    .addOption(setting('--data <dir>', 'the folder of the embedded database').default('data'))
    .addOption(setting('--database <url>', 'use PostgreSQL instead of the embedded database'))
    .addOption(
      setting(
        '--clock <time>',
        'use a manual clock that starts at this ISO time; after a restart it resumes from its stored time',
      ),
    )
    .addOption(
      setting(
        '--retention-days <number>',
        'move finished history to --archive after this many days; by default it stays in the database',
      ).argParser(integer(RETENTION_DAYS.least, RETENTION_DAYS.most)),
    )
    .addOption(setting('--archive <dir>', 'the folder for archived history'))
    .addOption(setting('--sandbox', 'run a test market, with robots, snapshots and forced faults'))
    .addOption(setting('--allow-outside', 'let a sandbox have channels that call outside addresses'))
    .addOption(setting('--host <address>', 'the address to listen on').default(DEFAULTS.host))
    .addOption(setting('--port <number>', 'the HTTP port').argParser(integer(0, 65535)).default(8080))
    .addOption(
      setting(
        '--health-port <number>',
        'also serve /healthz and /readyz on this port, from a thread that answers even when the hub is busy',
      ).argParser(integer(0, 65535)),
    )
    .addOption(setting('--tls-cert <file>', 'serve HTTPS with this PEM certificate'))
    .addOption(setting('--tls-key <file>', "the certificate's private key"))
    .addOption(
      setting('--rate-limit <number>', 'the most requests a second for each key')
        .argParser(integer(1, 10 ** 9))
        .default(DEFAULTS.rateLimit),
    )
    .addOption(
      setting(
        '--max-backlog <number>',
        'how many messages may wait to be processed before senders are slowed down',
      )
        .argParser(integer(1, 10 ** 9))
        .default(DEFAULTS.maxBacklog),
    )
    .addOption(
      setting(
        '--reader-threads <number>',
        'how many threads validate and read messages; by default one for each spare core, up to three',
      ).argParser(integer(0, 64)),
    )
    .addOption(setting('--amqp <url>', 'connect to RabbitMQ'))
    .addOption(setting('--amqp-ca <file>', 'the certificate authority to trust for amqps'))
    .addOption(
      setting('--files <dir>', 'exchange files with the participants, each in its own folder under this one'),
    )
    .addOption(
      setting('--files-quiet <ms>', 'how long a file must stay unchanged before it is taken')
        .argParser(integer(0, 3_600_000))
        .default(DEFAULTS.filesQuiet),
    )
    .addOption(
      setting('--sftp-port <number>', 'serve the folders of --files over SFTP on this port').argParser(
        integer(0, 65535),
      ),
    )
    .addOption(setting('--sftp-host-key <file>', "the SFTP server's private key; by default one is made"))
    .addOption(
      setting(
        '--institutions <names>',
        'the institutions that this node may run, separated by commas, or "none"; by default all',
      ).argParser((names) => (names === 'none' ? [] : names.split(','))),
    )
    .addOption(
      setting('--log-level <level>', 'the level of the JSON log on standard error')
        .choices(LOG_LEVELS)
        .default('info'),
    )
    .hook('preAction', readSwitchVariables)
    .action((options: HubOptions) =>
      runUntilSignalled(async () => {
        // A log on a full disk must not end the hub.
        process.stderr.on('error', () => undefined);
        if (!options.database) await optimiseOnlyHotCode();
        return (await import('../hub/index.ts')).startHub(options);
      }),
    );
  withExamples(
    withFormatOptions(command),
    'serve --market market.yaml --clock 2027-03-01T09:00',
    'serve --market market.yaml --database postgres://localhost/vistula --amqp amqp://localhost --files exchange',
  );
}
