import { type Command, InvalidArgumentError, Option } from 'commander';

/** An option that its `VISTULA_*` environment variable can give too. */
export function setting(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.env(`VISTULA_${option.name().toUpperCase().replaceAll('-', '_')}`);
}

const SWITCH_VALUES = new Map([
  ...['true', '1', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', '0', 'no', 'off', ''].map((word) => [word, false] as const),
]);

/** Commander turns a switch on whenever its environment variable is set, even to `false`. This hook reads the value. */
export function readSwitchVariables(command: Command): void {
  for (const option of command.options.filter((each) => each.isBoolean())) {
    const key = option.attributeName();
    const { envVar = '' } = option;
    if (command.getOptionValueSource(key) !== 'env') continue;
    const isOn = SWITCH_VALUES.get((process.env[envVar] ?? '').trim().toLowerCase());
    if (isOn === undefined) command.error(`error: ${envVar} must be true or false.`);
    command.setOptionValueWithSource(key, isOn, 'env');
  }
}

export const integer =
  (least: number, most: number) =>
  (text: string): number => {
    if (!/^\d+$/.test(text) || Number(text) < least || Number(text) > most)
      throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
    return Number(text);
  };

export function withExamples(command: Command, ...examples: string[]): Command {
  return command.addHelpText(
    'after',
    `\nExamples:\n${examples.map((example) => `  vistula ${example}`).join('\n')}`,
  );
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, undefined, 2));
}

/** Runs until SIGINT, SIGTERM or a failure, then stops cleanly. A second signal ends the process at once. */
export async function runUntilSignalled(
  start: () => Promise<{ failed: Promise<Error>; stop(): Promise<void> }>,
): Promise<void> {
  const signalled = new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
  if (process.stderr.isTTY) console.error('Starting the hub. A new market takes a few seconds.');
  const running = await start();
  const failure = await Promise.race([signalled.then(() => undefined), running.failed]);
  if (failure) console.error(failure.message);
  await running.stop();
  // A socket to a broker that has stopped reading would keep the process alive.
  process.exit(failure ? 1 : 0);
}

/**
 * V8 optimises WebAssembly so eagerly that a short command, or the start of an embedded database, spends a third of its
 * time on code that it will not run again.
 */
export async function optimiseOnlyHotCode(): Promise<void> {
  (await import('node:v8')).setFlagsFromString('--wasm-tiering-budget=2000000000');
}

/** The database starts on its own thread while the hub's modules load. */
export async function prepareMarketInMemory(): Promise<void> {
  (await import('../store/engine/engine.ts')).startEngineEarly();
}
