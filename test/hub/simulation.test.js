// SEED=n plays one seed; SEEDS=n plays that many.
import { InstitutionStore } from '../../dist/store/institution-store.js';
import { audit } from '../../dist/store/audit.js';
import { migrate, openDatabase } from '../../dist/store/open.js';
import { establishHub } from '../../dist/store/snapshot.js';
import { seededRandom } from '../../dist/basics/random.js';
import { codes } from '../../dist/index.js';
import { TestDepository } from '../support/depository.js';
import { emptyStorage } from '../support/hub.js';
import { traffic } from '../support/traffic.js';

const STEPS = 2000;
const seeds = process.env.SEED
  ? [Number(process.env.SEED)]
  : Array.from({ length: Number(process.env.SEEDS ?? 3) }, (_, index) => index + 1);

const ALIVE = ['PEND', 'PENF', 'STLD', 'PART', 'CAND', 'CANP', 'CPRC'];
const MAY_FOLLOW = {
  none: ['PACK', 'REJT'],
  PACK: ['NMAT', 'MACH'],
  NMAT: ['NMAT', 'MACH', 'CAND'],
  MACH: ALIVE,
  PEND: ALIVE,
  PENF: ALIVE.slice(1),
  STLD: [],
  CAND: [],
  REJT: [],
};

let database;
beforeAll(async () => {
  database = await openDatabase(await emptyStorage());
  await migrate(database);
});
afterAll(() => database.close());

function checkBalances(depository) {
  const totals = new Map();
  for (const { owner, asset, quantity } of depository.rows('balances')) {
    if (owner !== 'outside' && quantity < 0n) throw new Error(`${owner} is overdrawn in ${asset}`);
    totals.set(asset, (totals.get(asset) ?? 0n) + quantity);
  }
  for (const [asset, total] of totals) if (total !== 0n) throw new Error(`${asset} is not conserved`);
}

/** Returns every status and reason that was given. */
function checkHistories(history) {
  const [states, seen] = [new Map(), new Set()];
  for (const { instruction_id: id, status, reason, text } of history) {
    const before = states.get(id) ?? { status: 'none' };
    const step = status === 'STLD' && reason === 'PAIN' ? 'PART' : status;
    const repeats =
      step === before.status && reason === before.reason && text === before.text && step !== 'NMAT';
    if (!MAY_FOLLOW[before.status].includes(step) || repeats)
      throw new Error(`Instruction ${id} went from ${before.status} to ${step} ${reason}`);
    if (step in MAY_FOLLOW) states.set(id, { status, reason, text });
    seen.add(step).add(reason);
  }
  return seen;
}

const stateOf = (depository) =>
  depository.work.tables.map(
    ({ name }) =>
      new Set(
        depository.rows(name).map((row) =>
          JSON.stringify(
            Object.entries(row)
              .filter(([, value]) => value !== undefined)
              .sort(),
            (_, value) => (typeof value === 'bigint' ? `${value}` : value),
          ),
        ),
      ),
  );

test.each(seeds)(
  'seed %i: one depository that is committed and reloaded acts like one that never is',
  async (seed) => {
    await database.query(
      'TRUNCATE institutions, counters, balances, entries, accounts, instructions, instruction_history',
    );
    await establishHub(database, ['depository'], 0);
    const [steady, reloaded, random] = [new TestDepository(), new TestDepository(), seededRandom(-seed)];
    const store = new InstitutionStore(database, 'depository', 'simulation');
    await store.takeOver({ tables: [] });
    const commit = () =>
      store.commit({
        progress: { time: reloaded.now, messagesSeq: 0, controlSeq: 0 },
        changes: reloaded.work.takeChanges(),
        outgoing: [],
      });

    const steps = traffic(seed, () => steady.timetable.businessDay(steady.now));
    for (let index = 0; index < STEPS; index += 1) {
      const step = steps.next().value;
      step(steady);
      // The rules ask for finished instructions before they run, and that needs the database. So the step is tried,
      // noting what it asks for, and undone, which also tests the undoing.
      const [{ rules, now }, savepoint, asked] = [reloaded, reloaded.work.savepoint(), []];
      reloaded.rules = {
        ...rules,
        receive: (item, context) => (asked.push(item), rules.receive(item, context)),
      };
      step(reloaded);
      reloaded.work.rollBackTo(savepoint);
      Object.assign(reloaded, { rules, now, sent: [] });
      await store.recall(reloaded.work, rules.recall(asked));
      step(reloaded);

      expect(reloaded.sent.splice(0).map(({ body }) => body)).toEqual(
        steady.sent.splice(0).map(({ body }) => body),
      );
      checkBalances(steady);
      if (random() < 0.05) await commit();
      if (random() < 0.01) {
        await commit();
        reloaded.open();
        await store.takeOver(reloaded.work);
        expect(stateOf(reloaded)).toEqual(stateOf(steady));
      }
    }
    await commit();

    expect((await audit(database)).flatMap(({ faults }) => faults)).toEqual([]);
    const seen = checkHistories(await database.query('SELECT * FROM instruction_history ORDER BY id'));
    const sendable = new Set([
      ...codes()
        .filter(({ sent }) => sent)
        .flatMap(({ code, iso }) => [code, iso]),
      'PART',
      'PAIN',
      'PARC',
      null,
    ]);
    expect([...seen].filter((code) => !sendable.has(code))).toEqual([]);
    // The run proves little unless it went through all of this.
    expect([...seen]).toEqual(
      expect.arrayContaining([
        'REJT',
        'PENF',
        'PART',
        'CANP',
        'CANI',
        'CANS',
        'EXPI',
        'LINK',
        'PREA',
        'LACK',
        'MONY',
        'DTRD',
      ]),
    );
  },
);
