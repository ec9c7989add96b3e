import type { Command } from 'commander';
import { HubClient } from '../hub/client.ts';
import { setting } from './shared.ts';

export interface Connection {
  readonly url: string;
  readonly key: string;
}

export function withConnectionOptions(command: Command): Command {
  return command
    .addOption(setting('--url <url>', "the hub's address").default('http://127.0.0.1:8080'))
    .addOption(
      setting(
        '--key <key>',
        'your API key; vistula demo prints its keys, and vistula init writes them to keys.env',
      ).makeOptionMandatory(),
    );
}

export const clientFor = ({ url, key }: Connection): HubClient => new HubClient(url, key);
