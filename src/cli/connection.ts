import type { Command } from 'commander';
import { HubClient } from '../hub/client.ts';
import { setting } from './shared.ts';

export interface Connection {
  readonly url: string;
  readonly key: string;
}

export function withConnectionOptions(command: Command): Command {
  return command
    .addOption(setting('--url <url>', 'where the hub answers').default('http://127.0.0.1:8080'))
    .addOption(
      setting(
        '--key <key>',
        'your key; vistula demo prints some, and vistula init writes keys.env',
      ).makeOptionMandatory(),
    );
}

export const clientFor = ({ url, key }: Connection): HubClient => new HubClient(url, key);
