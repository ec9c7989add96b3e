import type { Command } from 'commander';
import { type BrokerPermissions, brokerPermissions, OUTBOUND_POLICY } from '../channels/amqp/topology.ts';
import { printJson, setting, withExamples } from './shared.ts';

interface Options {
  readonly market: string;
  readonly vhost: string;
  readonly json?: boolean;
}

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

function commandsFor(vhost: string, users: readonly BrokerPermissions[]): string[] {
  const inVhost = (...words: string[]): string => `-p ${[vhost, ...words].map(quoted).join(' ')}`;
  const { name, pattern, definition } = OUTBOUND_POLICY;
  return [
    ...users.flatMap(({ user, configure, write, read }) => [
      // Without a password on its command line, rabbitmqctl asks for one.
      `rabbitmqctl add_user ${user}`,
      `rabbitmqctl set_permissions ${inVhost(user, configure, write, read)}`,
    ]),
    `rabbitmqctl set_policy --apply-to queues ${inVhost(name, pattern, JSON.stringify(definition))}`,
  ];
}

async function printUsers(further: string[], { market, vhost, json }: Options): Promise<void> {
  const [{ readMarket }, { checked }, { memberCode }] = await Promise.all([
    import('../formats/market-file.ts'),
    import('../formats/checked.ts'),
    import('../formats/values.ts'),
  ]);
  const users = brokerPermissions([
    ...readMarket(market).participants.map(({ code }) => code),
    ...further.map((code) => checked(code, memberCode, code)),
  ]);
  if (json) printJson({ vhost, users, policy: OUTBOUND_POLICY });
  else console.log(commandsFor(vhost, users).join('\n'));
}

export function brokerUsersCommand(program: Command): void {
  const command = program
    .command('broker-users')
    .description(
      'print the RabbitMQ users and permissions that confine each participant to its own exchange and queue',
    )
    .argument(
      '[code...]',
      'participants that are not in the market file, such as those added while the hub runs',
    )
    .addOption(setting('--market <file>', 'the market file').makeOptionMandatory())
    .option('--vhost <name>', 'the virtual host', '/')
    .option('--json', 'print JSON')
    .action(printUsers);
  withExamples(command, 'broker-users --market market.yaml');
}
