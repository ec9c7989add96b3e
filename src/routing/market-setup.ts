import { isDeepStrictEqual } from 'node:util';
import type { Instant } from '../basics/dates.ts';
import { Conflict, InputError } from '../basics/errors.ts';
import { bic11 } from '../basics/identifiers.ts';
import type { Institution } from '../core/institution.ts';
import { checked, refuseProblems } from '../formats/checked.ts';
import { instrumentProblems, openingProblems } from '../formats/market-file.ts';
import {
  instrumentSchema,
  type Market,
  type NewParticipant,
  participantSchema,
} from '../formats/market-schema.ts';
import { addressProblems } from '../formats/remote-settings.ts';
import type { Command } from '../messages/commands.ts';
import type { Directory } from '../messages/directory.ts';
import { FORWARDER } from '../messages/forwarding.ts';
import { firstIsinIn } from '../messages/gist.ts';
import type { Instrument, Participant } from '../messages/reference.ts';
import type { Database, Sql } from '../store/database.ts';
import {
  type Arrival,
  controlLane,
  type Delivery,
  findDeliveries,
  type InboxRow,
  storeArrivals,
} from '../store/inbox.ts';
import {
  beginReferenceChange,
  type Definition,
  loadReference,
  readDefinitions,
  type ReferenceTable,
  saveDefinitions,
} from '../store/reference.ts';
import { establishHub } from '../store/snapshot.ts';
import type { Node } from './node.ts';
import { sha256 } from './reference-data.ts';

export function withoutOpening(participant: NewParticipant): Participant {
  const definition: Partial<NewParticipant> & Participant = { ...participant };
  delete definition.accounts;
  delete definition.cash;
  return definition;
}

export function openingOf({ code: participant, accounts, cash }: NewParticipant): Command {
  const holdings = accounts.flatMap(({ id: account, holdings: held }) =>
    Object.entries(held).map(([asset, quantity]) => ({ participant, account, asset, quantity })),
  );
  return {
    kind: 'open-accounts',
    accounts: accounts.map(({ id, partialSettlement, taxRate }) => ({
      participant,
      id,
      partialSettlement,
      taxRate,
    })),
    adjustments: [
      ...holdings,
      ...Object.entries(cash).map(([asset, quantity]) => ({ participant, asset, quantity })),
    ],
  };
}

export async function storeCommand(
  sql: Sql,
  institutions: readonly Institution[],
  node: string,
  command: Command,
  delivery?: Delivery,
): Promise<InboxRow> {
  const institution = institutions.find(({ obeys }) => obeys.includes(command.kind));
  if (!institution) throw new Error(`No institution obeys ${command.kind}.`);
  const arrival: Arrival = {
    lane: controlLane(institution.name),
    sender: 'operator',
    channel: 'operator',
    type: undefined,
    ref: undefined,
    isin: firstIsinIn(command),
    errorCode: undefined,
    content: JSON.stringify(command),
    raw: '',
  };
  const [row] = (await storeArrivals(sql, [{ arrival, delivery, part: 0 }], node, Date.now())).rows;
  if (!row) throw new Error('The command was not stored.');
  return row;
}

/** A code, a BIC and a key each name one caller. Returns the first that is used twice. */
export function clashIn(
  { settings, participants, institutions }: Directory,
  candidate?: Participant,
): string | undefined {
  const all = new Map(participants);
  if (candidate) all.set(candidate.code, candidate);
  const owners = new Map<string, string>();
  for (const { code, bic, keySha256 } of [
    ...institutions.map((own) => ({
      ...own,
      keySha256: own === settings.depository ? settings.operatorKeySha256 : undefined,
    })),
    ...all.values(),
  ]) {
    for (const [what, value] of [
      ['code', code],
      ['BIC', bic && bic11(bic)],
      ['key', keySha256],
    ] as const) {
      const owner = value && owners.get(`${what} ${value}`);
      if (owner) return `${owner} and ${code} would have the same ${what}.`;
      if (value) owners.set(`${what} ${value}`, code);
    }
  }
  return undefined;
}

/** The rules for an instrument, whether a route, an import or the market file gives it. */
export function checkedInstrument(isin: string, current: Instrument | undefined, given: object): Instrument {
  const instrument = checked(isin, instrumentSchema, given);
  refuseProblems(isin, instrumentProblems(instrument));
  // Holdings and open instructions are counted in these terms.
  const fixed =
    current &&
    (['type', 'registeredIn', 'minimumLot'] as const).find((key) => current[key] !== instrument[key]);
  if (fixed) throw new Conflict(`The ${fixed} of ${isin} cannot change.`);
  if ((instrument.unitDecimals ?? 0) < (current?.unitDecimals ?? 0))
    throw new Conflict(
      `The unitDecimals of ${isin} cannot be lowered, because holdings may already use those decimals.`,
    );
  return instrument;
}

/** Throws if what the file makes of a stored entry is not allowed. The file alone has been checked already. */
type Check = (key: string, stored: object, changed: object) => unknown;

/** Applies the keys that are new or have changed in the file since it was last applied. Returns the new entries' keys. */
async function applyChanged(
  sql: Sql,
  table: ReferenceTable,
  entries: readonly Definition[],
  check?: Check,
): Promise<Set<string>> {
  const stored = await readDefinitions(sql, table);
  const merged = entries.map(({ key, definition }) => {
    const inMarketFile = JSON.parse(JSON.stringify(definition)) as Record<string, unknown>;
    const before: Record<string, unknown> = { ...stored.get(key)?.inMarketFile };
    const changed = Object.keys({ ...before, ...inMarketFile }).filter(
      (name) => !isDeepStrictEqual(before[name], inMarketFile[name]),
    );
    // A new price does not keep the day of the one that it replaces.
    if (changed.includes('price')) changed.push('priceDate');
    const changes = Object.fromEntries(changed.map((name) => [name, inMarketFile[name]]));
    const current = stored.get(key)?.definition;
    const result = { ...current, ...changes };
    if (current && changed.length > 0) check?.(key, current, result);
    return { key, inMarketFile, definition: result };
  });
  await saveDefinitions(sql, table, merged);
  return new Set(entries.map(({ key }) => key).filter((key) => !stored.has(key)));
}

async function storeOpening(sql: Sql, institution: Institution, directory: Directory): Promise<void> {
  const command = institution.opening?.(directory);
  if (!command) return;
  const key = `opening ${sha256(JSON.stringify(command))}`;
  const stored = await findDeliveries(sql, [{ sender: 'operator', key, first: 0, last: 0 }]);
  if (stored.length === 0) await storeCommand(sql, [institution], '', command, { key });
}

async function applyReference(sql: Sql, market: Market, institutions: Node['institutions']): Promise<void> {
  const { participants, instruments, operatorKeySha256, ...rest } = market;
  const settings = Object.entries({ ...rest, operatorKeySha256 }).map(([key, value]) => ({
    key,
    definition: { value },
  }));
  await beginReferenceChange(sql);
  await applyChanged(sql, 'settings', settings);
  await applyChanged(
    sql,
    'instruments',
    instruments.map((definition) => ({ key: definition.isin, definition })),
    (isin, stored, changed) => checkedInstrument(isin, stored as Instrument, changed),
  );
  const added = await applyChanged(
    sql,
    'participants',
    participants.map((each) => ({ key: each.code, definition: withoutOpening(each) })),
    (code, _stored, changed) => {
      refuseProblems(code, addressProblems(checked(code, participantSchema, changed)));
    },
  );
  const { directory } = await loadReference(sql);
  for (const participant of participants.filter(({ code }) => added.has(code))) {
    refuseProblems(participant.code, openingProblems(participant, directory));
    await storeCommand(sql, institutions, '', openingOf(participant));
  }
  for (const institution of institutions) await storeOpening(sql, institution, directory);
  const clash = clashIn(directory);
  if (clash) throw new Conflict(clash);
}

/** Brings the database in line with the market file. A participant's opening balances are booked once, when it is new. */
export async function applyMarket(
  database: Database,
  market: Market,
  { institutions, clerks }: Pick<Node, 'institutions' | 'clerks'>,
  clock: Instant | undefined,
  isSandbox = false,
): Promise<void> {
  await database.transaction(async (sql) => {
    const names = [...[...institutions, ...clerks].map(({ name }) => name), FORWARDER];
    if ((await establishHub(sql, names, clock, isSandbox)) === null && clock !== undefined) {
      throw new InputError(
        'This market runs on the wall clock, and cannot change to a manual one. Leave out --clock, or start with new data.',
      );
    }
    await applyReference(sql, market, institutions).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`The market file does not fit the stored market: ${error.message}`);
    });
  });
}
