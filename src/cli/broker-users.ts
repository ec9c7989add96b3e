import type { Command } from 'commander';
import { brokerPermissions, OUTBOUND_POLICY } from '../channels/amqp/topology.ts';
import { printJson, setting, withExamples } from './shared.ts';

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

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
    .action(
      async (
        further: string[],
        { market, vhost, json }: { market: string; vhost: string; json?: boolean },
      ) => {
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
        for (const { user, configure, write, read } of json ? [] : users) {
          // Without a password on its command line, rabbitmqctl asks for one.
          console.log(
            `rabbitmqctl add_user ${user}\nrabbitmqctl set_permissions -p ${[vhost, user, configure, write, read].map(quoted).join(' ')}`,
          );
        }
        const { name, pattern, definition } = OUTBOUND_POLICY;
        const policy = [vhost, name, pattern, JSON.stringify(definition)].map(quoted).join(' ');
        if (!json) console.log(`rabbitmqctl set_policy --apply-to queues -p ${policy}`);
      },
    );
  withExamples(command, 'broker-users --market market.yaml');
}
