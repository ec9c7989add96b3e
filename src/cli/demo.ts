import { relative } from 'node:path';
import type { Command } from 'commander';
import type { Market } from '../formats/market-schema.ts';
import { packagePath } from '../formats/resources.ts';
import type { Hub } from '../hub/options.ts';
import { type ShowProgress, withProgress } from './progress.ts';
import { integer, prepareMarketInMemory, runUntilSignalled, setting, withExamples } from './shared.ts';

/** The demo market holds the hashes of these. They are public, so the demo listens on loopback only. */
const keyOf = (caller: string): string => `demo-${caller}`;

async function playDemo(port: number, show: ShowProgress): Promise<{ hub: Hub; market: Market }> {
  show('Starting the demo market', 'step');
  const [{ startHub }, { Player }, { readScenario }, { readMarket }, { translatorFor }, week] =
    await Promise.all([
      import('../hub/index.ts'),
      import('../scenario/player.ts'),
      import('../scenario/scenario-file.ts'),
      import('../formats/market-file.ts'),
      import('../formats/toolkit.ts'),
      import('../scenario/demo-week.ts'),
    ]);
  const scenario = readScenario(packagePath('fixtures/scenarios/demo.yaml'));
  const market = readMarket(scenario.market);
  const hub = await startHub({ market, clock: week.DEMO_WEEK_START, port, sandbox: true });
  const player = new Player({ url: hub.url, keyOf, market, translator: await translatorFor({}) });
  const steps = [...week.demoWeek(scenario.clock), ...scenario.steps];
  const failure = await player.play({ ...scenario, steps }, (number) => {
    show(`Playing a week of traffic: step ${number} of ${steps.length}`);
  });
  if (failure) throw new Error(`The demo's traffic failed at ${failure}`);
  return { hub, market };
}

async function startDemo(port: number): Promise<Hub> {
  await prepareMarketInMemory();
  const { hub, market } = await withProgress((show) => playDemo(port, show));
  const keys = market.participants.map(
    ({ code, name, format, robot }) =>
      `  ${keyOf(code).padEnd(14)} ${name}, in ${format}${robot ? '; it takes the other side of any trade' : ''}`,
  );
  const sample = relative('.', packagePath('fixtures/messages/receive.fin'));
  console.log(`The demo market runs at ${hub.url}, in memory, on a manual clock. Ctrl+C stops it.
Open that address in a browser for the console.

Keys:
${keys.join('\n')}
  ${keyOf('operator').padEnd(14)} the operator

0902 (MT) has sold 100 shares to 0903 (ISO 20022), and that has settled. Now 0903 is selling 40 back.
This command sends the matching MT541 as 0902, and the trade settles:

  curl -H 'Authorization: Bearer ${keyOf('0902')}' --data-binary '@${sample}' '${hub.url}/v1/messages?wait=true'

Then look up the instruction:

  curl -H 'Authorization: Bearer ${keyOf('0902')}' '${hub.url}/v1/instructions?ref=BUY-40'
`);
  return hub;
}

export function demoCommand(program: Command): void {
  const command = program
    .command('demo')
    .description('serve the demo market and its console, with a week of sample traffic')
    .addOption(setting('--port <number>', 'the HTTP port').argParser(integer(0, 65535)).default(8080))
    .action(({ port }: { port: number }) => runUntilSignalled(() => startDemo(port)));
  withExamples(command, 'demo', 'demo --port 9000');
}
