import { randomBytes } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readMarket } from '../formats/market-file.ts';
import { syntaxOfType } from '../formats/message-types.ts';
import { translatorFor } from '../formats/toolkit.ts';
import type { TranslatorOptions } from '../formats/translator.ts';
import { startHub } from '../hub/index.ts';
import { sha256 } from '../routing/reference-data.ts';
import { Player } from './player.ts';
import type { Scenario } from './scenario-file.ts';

export interface ScenarioResult {
  readonly name: string;
  readonly seconds: number;
  readonly failure: string | undefined;
}

interface RunOptions extends TranslatorOptions {
  /** A folder for every message that the hub sent. */
  readonly out?: string;
  readonly onStep?: (number: number) => void;
}

/** Plays a scenario on a market of its own. */
export async function runScenario(
  scenario: Scenario,
  { out, onStep, ...options }: RunOptions,
): Promise<ScenarioResult> {
  const started = performance.now();
  // The market file holds only hashes, so the fresh market gets keys of its own.
  const secret = randomBytes(16).toString('hex');
  const keyOf = (caller: string): string => secret + caller;
  const given = readMarket(scenario.market);
  const participants = given.participants.map((participant) => ({
    ...participant,
    keySha256: sha256(keyOf(participant.code)),
  }));
  const market = { ...given, participants, operatorKeySha256: sha256(keyOf('operator')) };
  const hub = await startHub({ ...options, market, clock: scenario.clock });
  try {
    const player = new Player({
      url: hub.url,
      keyOf,
      translator: await translatorFor(options),
      market,
    });
    const failure = await player.play(scenario, onStep);
    for (const { code } of out === undefined ? [] : participants) {
      const folder = join(out ?? '', code);
      for (const { seq, type, body } of await player.repliesTo(code)) {
        mkdirSync(folder, { recursive: true });
        writeFileSync(join(folder, `${String(seq).padStart(6, '0')}-${type}.${syntaxOfType(type)}`), body);
      }
    }
    return { name: scenario.name, failure, seconds: (performance.now() - started) / 1000 };
  } finally {
    await hub.stop();
  }
}
