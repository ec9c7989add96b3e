// A hub that somebody else has started, with the user's own system connected to it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { parseEnv } from 'node:util';
import { InputError } from '../basics/errors.ts';
import { readMarket } from '../formats/market-file.ts';
import type { NewParticipant } from '../formats/market-schema.ts';
import { decodeText, readInputFile } from '../formats/text-file.ts';
import { HubClient } from '../hub/client.ts';
import type { Participant } from '../messages/reference.ts';
import type { OutsideSystem, Stage } from './player.ts';
import type { Scenario } from './scenario-file.ts';

export interface RunningHubOptions {
  readonly url: string;
  /** A file such as `vistula init` writes. The environment gives the keys that it lacks. */
  readonly keys?: string;
  /** The snapshot to restore before each scenario. */
  readonly restore?: string;
  /** A shell command that has the user's system do what a step awaits. */
  readonly drive?: string;
}

function outsideSystem(command: string | undefined): OutsideSystem {
  return async ({ from, ask, nothing, standIn }) => {
    if (nothing || (ask ?? standIn) === undefined) return;
    if (command === undefined) {
      console.error(`Waiting for ${from}: ${ask ?? JSON.stringify(standIn)}`);
      return;
    }
    const child = spawn(command, { shell: true, stdio: ['pipe', 2, 2] });
    // A command need not read what it is given.
    child.stdin?.on('error', () => undefined).end(`${JSON.stringify({ from, ask, ...standIn })}\n`);
    const [status, signal] = (await once(child, 'exit')) as [number | null, string | null];
    if (status !== 0)
      throw new InputError(
        `the --drive command ended with ${status === null ? `the signal ${signal ?? ''}` : `exit status ${status}`}`,
      );
  };
}

/** The running hub supplies the participants. The scenario's market supplies their accounts and the institutions' codes. */
export async function stageAt(
  scenario: Scenario,
  options: RunningHubOptions,
): Promise<Omit<Stage, 'translator'>> {
  const { url, keys, restore, drive } = options;
  const given = {
    ...process.env,
    ...(keys !== undefined && parseEnv(decodeText(keys, readInputFile(keys)))),
  };
  const keyOf = (caller: string): string | undefined => given[`KEY_${caller.toUpperCase()}`];
  const key = keyOf('operator');
  if (key === undefined)
    throw new InputError("--url needs the operator's key as KEY_OPERATOR, in --keys or the environment.");
  const operator = new HubClient(url, key);
  if (restore !== undefined)
    await operator.ask('POST', `/v1/sandbox/snapshots/${encodeURIComponent(restore)}/restore`);
  const market = readMarket(scenario.market);
  const listed = await operator.ask<{ participants: Participant[] }>('GET', '/v1/participants');
  const participants = listed.participants.map((participant): NewParticipant => {
    const accounts = market.participants.find(({ code }) => code === participant.code)?.accounts ?? [];
    return { ...participant, accounts, cash: {} };
  });
  return { url, keyOf, market: { ...market, participants }, outside: outsideSystem(drive) };
}
