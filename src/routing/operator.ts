import { randomBytes } from 'node:crypto';
import { type Instant, warsawDay, warsawTime } from '../basics/dates.ts';
import { Conflict, InputError, NotFound } from '../basics/errors.ts';
import { checked, refuseProblems } from '../formats/checked.ts';
import { routeProblems } from '../formats/forwarding/settings.ts';
import { openingProblems } from '../formats/market-file.ts';
import { type NewParticipant, participantSchema } from '../formats/market-schema.ts';
import { addressProblems } from '../formats/remote-settings.ts';
import { robotProblems } from '../formats/sandbox/settings.ts';
import type { Command } from '../messages/commands.ts';
import type { Directory } from '../messages/directory.ts';
import type { Route } from '../messages/forwarding.ts';
import type { Instrument, Participant } from '../messages/reference.ts';
import { isUniqueViolation, type Sql } from '../store/database.ts';
import { findDeliveries, inboxId, type InboxRow } from '../store/inbox.ts';
import { lastActionId, recordAction, refusalOf } from '../store/operations.ts';
import {
  beginReferenceChange,
  loadReference,
  type Price,
  saveDefinitions,
  savePrices,
} from '../store/reference.ts';
import { tellOtherNodes } from '../store/snapshot.ts';
import { retryUndeliverable, setAside, skipNext } from '../store/undeliverable.ts';
import { advanceInStep, checkAdvance, STOP_CLOCK } from './manual-clock.ts';
import { checkedInstrument, clashIn, openingOf, storeCommand, withoutOpening } from './market-setup.ts';
import type { Node } from './node.ts';
import { storeAgain } from './parked.ts';
import { whenProcessed } from './progress.ts';
import { sha256 } from './reference-data.ts';
import { refuseOutsideCalls } from './sandbox/outside.ts';

const COMMAND_WAIT_MS = 30_000;

/** `done` is false while no node leads the institution; the command is stored and will be carried out. */
export interface CommandResult {
  readonly id: string;
  readonly done: boolean;
}

/** Secrets stay out of the record of actions, and out of answers. */
export function withoutSecrets<Given extends { keySha256?: unknown; fileSigning?: unknown }>(
  given: Given,
): Omit<Given, 'keySha256' | 'fileSigning'> {
  const open = { ...given };
  delete open.keySha256;
  delete open.fileSigning;
  return open;
}

/** A change is merged as JSON Merge Patch does at the top level: null removes a key. */
const patched = (current: object, change: object): object =>
  Object.fromEntries(Object.entries({ ...current, ...change }).filter(([, value]) => value !== null));

async function saveParticipant(
  { sandbox }: Node,
  sql: Sql,
  directory: Directory,
  participant: Participant,
): Promise<void> {
  if (sandbox?.mayCallOutside === false) refuseOutsideCalls([participant]);
  refuseProblems(participant.code, addressProblems(participant));
  const clash = clashIn(directory, participant);
  if (clash) throw new Conflict(clash);
  refuseProblems(participant.code, robotProblems(participant, directory));
  await saveDefinitions(sql, 'participants', [{ key: participant.code, definition: participant }]);
}

function revised({ instruments }: Directory, isin: string, change: object, today?: string): Instrument {
  const current = instruments.get(isin);
  const instrument = checkedInstrument(isin, current, { ...patched(current ?? {}, change), isin });
  // The day of a price tells whether it is in the shares before or after a split.
  if (current && instrument.price !== current.price && !('priceDate' in change)) instrument.priceDate = today;
  return instrument;
}

const saveInstruments = (sql: Sql, instruments: readonly Instrument[]): Promise<void> =>
  saveDefinitions(
    sql,
    'instruments',
    instruments.map((definition) => ({ key: definition.isin, definition })),
  );

/** What the operator can do. Each action is recorded in the transaction that carries it out. */
export class Operator {
  readonly #node: Node;
  readonly #admit: (code: string) => Promise<void>;

  /** `admit` opens the channels to a new participant. */
  constructor(node: Node, admit: (code: string) => Promise<void>) {
    this.#admit = admit;
    this.#node = node;
  }

  /** Resolves to false if the clock has arrived, but not all institutions have caught up in time. */
  async advanceClock(to: Instant, stopping: AbortSignal): Promise<boolean> {
    await checkAdvance(this.#node, to);
    const actionsBefore = await lastActionId(this.#node.database);
    await this.#act('advance-clock', { to: warsawTime(to) }, () => Promise.resolve(undefined));
    return advanceInStep(this.#node, to, actionsBefore, stopping);
  }

  /** Ends every advance in progress, on any node, at its next stop. */
  async stopClock(): Promise<void> {
    await this.#act(STOP_CLOCK, {}, () => Promise.resolve(undefined));
  }

  async addParticipant(participant: NewParticipant): Promise<void> {
    const row = await this.#change('add-participant', withoutSecrets(participant), async (sql, directory) => {
      if (directory.participants.has(participant.code))
        throw new Conflict(`There is already a participant ${participant.code}.`);
      refuseProblems(participant.code, openingProblems(participant, directory));
      await saveParticipant(this.#node, sql, directory, withoutOpening(participant));
      return storeCommand(sql, this.#node.institutions, this.#node.state.node, openingOf(participant));
    });
    await Promise.all([this.#outcomeOf(row), this.#admit(participant.code)]);
  }

  async changeParticipant(
    code: string,
    change: Record<string, unknown>,
    action = 'change-participant',
  ): Promise<void> {
    await this.#change(
      action,
      { ...withoutSecrets(change), code, changed: Object.keys(change) },
      async (sql, directory) => {
        const current = directory.participants.get(code);
        if (!current) throw new NotFound(`There is no participant ${code}.`);
        await saveParticipant(
          this.#node,
          sql,
          directory,
          checked(code, participantSchema, { ...patched(current, change), code }),
        );
        return undefined;
      },
    );
  }

  /** Makes a new key, for a participant or else the operator. The old one stops working, and only the hash is kept. */
  async rotateKey(code?: string): Promise<string> {
    const key = randomBytes(24).toString('base64url');
    if (code) await this.changeParticipant(code, { keySha256: sha256(key) }, 'rotate-key');
    else {
      await this.#change('rotate-operator-key', {}, async (sql) => {
        await saveDefinitions(sql, 'settings', [
          { key: 'operatorKeySha256', definition: { value: sha256(key) } },
        ]);
        return undefined;
      });
    }
    return key;
  }

  async setRoutes(routes: readonly Route[]): Promise<void> {
    await this.#change('set-routes', { routes }, async (sql, directory) => {
      refuseProblems('The routes', routeProblems(routes, directory));
      await saveDefinitions(sql, 'settings', [{ key: 'routes', definition: { value: routes } }]);
      return undefined;
    });
  }

  /** `expect` says whether they must be new, must exist, or may be either. */
  async saveInstruments(
    changes: readonly { isin: string }[],
    expect: 'new' | 'existing' | 'any',
  ): Promise<void> {
    const action = { new: 'add-instrument', existing: 'change-instrument', any: 'import-instruments' }[
      expect
    ];
    await this.#change(action, { instruments: changes }, async (sql, directory) => {
      for (const { isin } of changes) {
        if (expect === 'new' && directory.instruments.has(isin))
          throw new Conflict(`There is already an instrument ${isin}.`);
        if (expect === 'existing' && !directory.instruments.has(isin))
          throw new NotFound(`There is no instrument ${isin}.`);
      }
      await saveInstruments(
        sql,
        changes.map((change) => revised(directory, change.isin, change, warsawDay(this.#node.state.now()))),
      );
      return undefined;
    });
  }

  /** An instrument's reference price becomes that of its latest day, and the depository works out its penalties again. */
  async importPrices(prices: readonly Price[]): Promise<void> {
    const row = await this.#change('import-prices', { prices }, async (sql, directory) => {
      const latest = await savePrices(sql, prices);
      await saveInstruments(
        sql,
        latest.map(({ isin, day, price }) => revised(directory, isin, { price, priceDate: day })),
      );
      return storeCommand(sql, this.#node.institutions, this.#node.state.node, {
        kind: 'set-prices',
        prices: [...prices],
      });
    });
    await this.#outcomeOf(row);
  }

  /** A repeated `key` carries nothing out again, and gives the first answer. */
  async command(action: string, command: Command, key: string | undefined): Promise<CommandResult> {
    const { database, state, institutions } = this.#node;
    const delivery =
      key === undefined ? undefined : { key: `http ${key}`, digest: sha256(JSON.stringify(command)) };
    let row;
    try {
      row = await this.#act(action, command, (sql) =>
        storeCommand(sql, institutions, state.node, command, delivery),
      );
    } catch (error) {
      if (!delivery || !isUniqueViolation(error)) throw error;
      [row] = await findDeliveries(database, [{ sender: 'operator', key: delivery.key, first: 0, last: 0 }]);
      if (row?.digest !== delivery.digest)
        throw new Conflict('This Idempotency-Key was used for another request.');
    }
    return this.#outcomeOf(row);
  }

  async reprocess(id: string, to?: string): Promise<CommandResult> {
    if (to !== undefined && !this.#node.reference.directory.participants.has(to))
      throw new NotFound(`There is no participant ${to}.`);
    const row = await this.#act('reprocess', { id, to }, (sql) =>
      storeAgain(sql, this.#node.state.node, id, to),
    );
    return this.#outcomeOf(row);
  }

  /** Resolves to the number of the message that was set aside. */
  async skipMessage(code: string): Promise<number> {
    const { reference, state } = this.#node;
    if (!reference.directory.participants.get(code)?.paused)
      throw new Conflict(`Pause the channel of ${code} first.`);
    let seq = 0;
    await this.#act('skip-message', { code }, async (sql) => {
      seq = (await skipNext(sql, code)) ?? 0;
      if (seq === 0) throw new Conflict(`No message waits for ${code}.`);
      await setAside(sql, code, state.now(), [{ seq, reason: 'The operator has set it aside.' }]);
      return undefined;
    });
    return seq;
  }

  /** Resolves to the new number of an undeliverable message in its outbox. */
  async retryMessage(id: number): Promise<number> {
    let seq = 0;
    await this.#act('retry-message', { id }, async (sql) => {
      seq = (await retryUndeliverable(sql, id, this.#node.state.now())) ?? 0;
      if (seq === 0) throw new NotFound(`There is no undeliverable message ${id}.`);
      return undefined;
    });
    return seq;
  }

  async #outcomeOf(row: InboxRow): Promise<CommandResult> {
    const id = inboxId(row);
    const done = await whenProcessed(this.#node, [row], COMMAND_WAIT_MS);
    const refusal = done ? await refusalOf(this.#node.database, id) : undefined;
    if (refusal) throw new InputError(refusal);
    return { id, done };
  }

  #change<Row extends InboxRow | undefined>(
    action: string,
    details: object,
    work: (sql: Sql, directory: Directory) => Promise<Row>,
  ): Promise<Row> {
    return this.#act(action, details, async (sql) => {
      await beginReferenceChange(sql);
      return work(sql, (await loadReference(sql)).directory);
    });
  }

  async #act<Row extends InboxRow | undefined>(
    action: string,
    details: object,
    work: (sql: Sql) => Promise<Row>,
  ): Promise<Row> {
    const { database, state, reference, log } = this.#node;
    const row = await database.transaction(async (sql) => {
      const command = await work(sql);
      await recordAction(sql, state.now(), action, details, command && inboxId(command));
      await tellOtherNodes(sql, state.node);
      return command;
    });
    log.info({ action }, 'Operator action');
    await state.refresh();
    await reference.catchUp();
    return row;
  }
}
