// One market that keeps 30 days. Most happens on 1 March, and the archiver first runs on 4 May.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { directoryOf } from '../../dist/formats/market-file.js';
import { messageFrom } from '../../dist/scenario/short-forms.js';
import { entryPortions, instructionPortions } from '../../dist/store/archive/books.js';
import { recordArchived } from '../../dist/store/archive/catalogue.js';
import { writeArchiveFile } from '../../dist/store/archive/files.js';
import { audit } from '../../dist/store/audit.js';
import { openDatabase } from '../../dist/store/open.js';
import { USUAL } from '../support/depository.js';
import { demoMarket, TestHub } from '../support/hub.js';
import { readBack, translator } from '../support/institution.js';
import { delivery, OTHER_SHARE, receipt, SHARE } from '../support/messages.js';
import { addOutside, mt543To, mt548From, outsideParty, startWebhook } from '../support/outside.js';
import { eventually, scratchFolder, vistula } from '../support/processes.js';

const archive = join(scratchFolder(), 'archive');
const NOT_UTF_8 = Buffer.from('Za\xbf\xf3\xb3\xe6\0', 'latin1');
const ids = {};
let hub, hook, before;

const state = () => hub.ok('operator', '/v1/operator/archive?limit=1000');
const search = (...flags) => vistula(['archive', archive, ...flags]);
const found = (...flags) =>
  search(...flags, '--json')
    .stdout.split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const refusal = async (...request) => {
  const { status, body } = await hub.call(...request);
  return `${status} ${body.detail}`;
};
const sent = async (who, text) => (await hub.call(who, '/v1/messages?wait=true', text)).body.messages[0].id;

async function round() {
  await hub.ok('operator', 'POST /v1/operator/archive');
  await eventually('the round', async () => !(await state()).pending);
  return state();
}

async function trade(ref, terms) {
  const id = await sent('0902', delivery({ ref, seller: '0902', buyer: '0903', ...terms }));
  await sent('0903', receipt({ ref, seller: '0902', buyer: '0903', ...terms }));
  return id;
}

/** All that the outbox still holds. */
async function kept(who) {
  const { files } = await state();
  const after = files.findLast(({ source, box }) => source === 'outbox' && box === who)?.last ?? 0;
  return (await hub.ok(who, `/v1/outbox?after=${after}&limit=1000`)).messages;
}

const sendAs = (from, message) =>
  hub.send(
    from,
    translator.write(message, { sender: { code: from }, receiver: { code: '0001' } }, 'kdpw').text,
  );

async function holdingsOn(date) {
  await sendAs('0902', { kind: 'statement-request', ref: `Q${date}`, account: '09020001', date });
  return readBack((await kept('0902')).at(-1).body);
}

beforeAll(async () => {
  hook = await startWebhook(({ body }) => (body.includes('REFUSED') ? 400 : 204));
  const market = demoMarket((given) => {
    const webhook = { url: hook.url };
    for (const participant of given.participants) participant.statements = [];
    addOutside(
      given,
      outsideParty('0990'),
      outsideParty('0991', { channel: 'webhook', webhook }),
      outsideParty('0992', { channel: 'webhook', webhook, paused: true }),
      outsideParty('0993'),
    );
    given.routes.at(-1).overdueAfter = 30;
  });
  hub = await TestHub.start({ market });
  ids.old = await trade('OLD');
  await hub.ok('operator', '/v1/operator/securities', {
    action: 'register',
    participant: '0902',
    isin: SHARE,
    quantity: 7,
  });
  // 0902 has 2,000 of these. They settle, and the rest stays open.
  const terms = { ...USUAL, ref: 'OPEN', isin: OTHER_SHARE, units: 3000, amount: '3000', partial: true };
  for (const [from, side] of Object.entries({
    '0902': { deliverTo: '0903' },
    '0903': { receiveFrom: '0902' },
  }))
    await sendAs(from, messageFrom('instruction', from, { ...terms, ...side }, directoryOf(market)));
  ids.unread = await sent('0902', NOT_UTF_8);
  for (const [ref, to] of Object.entries({ DONE: '0990', REFUSED: '0991', WAITING: '0992', OVERDUE: '0993' }))
    await sent('0902', mt543To(to, ref));
  await sent('0990', mt548From('0990', 'A1', 'DONE'));
  ids.parked = await sent('0990', mt548From('0990', 'A2', 'NOBODY'));
  await eventually('the refusal', () => hook.requests.length > 0);
  await hub.advance('2027-04-20T09:00');
  await trade('RECENT', { units: 10, tradeDate: '2027-04-20', settlementDate: '2027-04-20' });
  await hub.advance('2027-05-04T09:00');
  before = { outbox: await hub.outbox('0902'), positions: await hub.ok('operator', '/v1/positions') };
  before.instructions = await hub.instructions('0902');
});
afterAll(async () => {
  hook.stop();
  await hub.stop();
});

test('without a retention period nothing goes', async () => {
  expect(await refusal('operator', 'POST /v1/operator/archive')).toMatch(/^409 .*--retention-days/);
  expect(await state()).toMatchObject({ retentionDays: null, lastRound: null, files: [] });
  expect(before.outbox[0]).toMatchObject({ seq: 1, relatedRef: 'OLD' });
});

test('the first day only starts the count, and an archive that cannot be written takes nothing', async () => {
  await hub.restart({ retentionDays: 30, archive });
  expect(await eventually('the start', async () => (await state()).lastRound)).toMatch(/^2027-05-04T09:00/);
  writeFileSync(join(archive, 'inbox'), '');
  expect(await round()).toMatchObject({ problem: expect.stringContaining('inbox'), files: [] });
  expect(await hub.outbox('0902')).toEqual(before.outbox);
  rmSync(join(archive, 'inbox'));
});

test('old messages move whole to files that other tools can check, and keep their numbers', async () => {
  // 30 days before 4 May is 4 April, and the books keep all of last month.
  const { files, ...rest } = await round();
  expect(rest).toMatchObject({
    problem: null,
    messagesBefore: '2027-04-04T00:00:00+02:00',
    booksBefore: '2027-04-01',
  });
  const old = before.outbox.filter(({ createdAt }) => createdAt < '2027-04-04');
  expect(found('--source', 'outbox', '--participant', '0902').map(({ seq, body }) => [seq, body])).toEqual(
    old.map(({ seq, body }) => [seq, body]),
  );
  expect(await kept('0902')).toEqual(before.outbox.slice(old.length));
  expect(Buffer.from(found('--id', ids.unread)[0].raw, 'latin1')).toEqual(NOT_UTF_8);
  expect(await hub.ok('operator', '/v1/positions')).toEqual(before.positions);

  const path = join(archive, files.find(({ box }) => box === '0902').file);
  const script = 'sha256sum -c "$0.sha256" && gzip -dc "$0" | wc -l';
  const printed = execFileSync('sh', ['-c', script, basename(path)], {
    cwd: dirname(path),
    encoding: 'utf8',
  });
  expect(printed).toMatch(new RegExp(`: OK\\n *${old.length}\\n`));
  expect((await round()).files).toEqual(files);
});

test('a request for what has gone says where it went', async () => {
  const { id } = before.instructions.find(({ ref }) => ref === 'OLD');
  const inOutbox = /^410 .* in outbox\/2027-03\/0902-000000000001-/;
  expect(await refusal('0902', '/v1/outbox')).toMatch(inOutbox);
  expect(await refusal('0902', '/v1/messages/outbox-0902-1')).toMatch(inOutbox);
  expect(await refusal('0903', '/v1/messages/outbox-0902-1')).toMatch(/^404 /);
  expect(await refusal('0991', '/v1/outbox/resend', { from: 1 })).toMatch(/^410 /);
  for (const path of [`messages/${ids.old}`, `instructions/${ids.old}`])
    expect(await refusal('0902', `/v1/${path}`)).toMatch(/^410 .* in inbox\/2027-03\/depository-0/);
  expect(await refusal('0902', `/v1/instructions/${id}`)).toMatch(/^410 .* in instructions\/2027-03\//);
  expect(await refusal('0902', '/v1/forwards/1')).toMatch(/^410 .* in forwards\/2027-03\//);
  for (const path of ['postings.csv', 'efficiency/2027-03'])
    expect(await refusal('0902', `/v1/${path}`)).toMatch(/^410 The books before 2027-04-01 /);
  expect(await hub.ok('0902', '/v1/postings.csv?from=2027-04-01')).toContain('RECENT');
  expect((await hub.ok('0902', '/v1/postings')).archivedBefore).toBe('2027-04-01');
  expect(await hub.ok('0902', '/v1/messages?ref=OLD')).toEqual({
    messages: [],
    next: null,
    archivedBefore: '2027-04-04T00:00:00+02:00',
  });
  expect(JSON.stringify(await holdingsOn('2027-03-31'))).toContain('The books before 2027-04-01');
  // 10,000 less the 100 of OLD, and 7 registered.
  expect((await holdingsOn('2027-04-01')).holdings.find(({ isin }) => isin === SHARE).quantity.units).toBe(
    '9907',
  );
});

test('what is not finished stays, and can still be finished', async () => {
  expect(await hub.instructions('0902')).toMatchObject([
    { ref: 'OPEN', settledQuantity: '2000' },
    { ref: 'RECENT' },
  ]);
  expect(found('--source', 'entries', '--isin', OTHER_SHARE).filter((entry) => entry.instruction_id)).toEqual(
    [],
  );
  const { forwards } = await hub.ok('0902', '/v1/forwards');
  expect(Object.fromEntries(forwards.map((each) => [each.ref, each.state]))).toEqual({
    REFUSED: 'refused',
    WAITING: 'waiting',
    OVERDUE: 'overdue',
  });

  hook.answer = () => 204;
  await hub.ok('operator', 'POST /v1/operator/channels/0992/resume');
  await hub.ok('operator', 'POST /v1/operator/undeliverable/1/retry');
  await eventually('both', () => hook.taken.length === 2);
  await sent('0993', mt548From('0993', 'A3', 'OVERDUE'));
  expect((await kept('0902')).at(-1)).toMatchObject({ type: 'MT548', relatedRef: 'OVERDUE' });
  await hub.ok('operator', `/v1/operator/parked/${ids.parked}/forward`, { to: '0902' });
  await eventually('the parked message', async () => (await kept('0902')).at(-1).body.includes('NOBODY'));
});

test('a participant that changes from HTTP to a channel that pushes gets what is left', async () => {
  hook.taken.length = 0;
  await hub.ok('operator', 'PATCH /v1/operator/participants/0903', {
    channel: 'webhook',
    webhook: { url: hook.url },
  });
  const left = (await kept('0903')).map(({ body }) => body);
  await eventually('the pushes', () => hook.taken.length >= left.length);
  expect(hook.taken.map(({ body }) => body)).toEqual(left);
});

test('after a long stop the first round goes no further, and the next day takes up the rest', async () => {
  const roundOn = async (day) => {
    await hub.advance(`${day}T09:00`);
    await eventually('the round', async () => (await state()).lastRound >= day);
    return (await state()).messagesBefore.slice(0, 10);
  };
  await hub.restart({ retentionDays: undefined, archive: undefined });
  await hub.advance('2027-06-07T09:00');
  await hub.restart({ retentionDays: 30, archive });
  expect([await roundOn('2027-06-07'), await roundOn('2027-06-08')]).toEqual(['2027-04-04', '2027-05-08']);
  expect((await hub.ok('0902', '/v1/forwards')).forwards).toEqual([]);
  expect(await refusal('operator', `/v1/messages/${ids.parked}`)).toMatch(/^410 /);
});

test('the command finds a conversation, once, and reports a damaged file', async () => {
  const { files } = await state();
  const { file } = files.find(({ box }) => box === 'depository');
  const path = join(archive, file);
  // As a hub would leave it that was killed before it had recorded a file.
  mkdirSync(join(archive, 'inbox/again'));
  for (const ending of ['', '.sha256'])
    cpSync(path + ending, join(archive, 'inbox/again', basename(path) + ending));
  const { stdout } = search('--ref', 'OLD', '--participant', '0902', '--to', '2027-03-02', '--full');
  expect(stdout.match(/^2027-03-01T09:00:00\+01:00 (inbox|instructions) .*/gm)).toEqual([
    expect.stringContaining(`inbox ${ids.old} 0902 MT543 OLD ${SHARE}`),
    expect.stringMatching(/instructions 1 .* STLD/),
  ]);
  expect(stdout).toContain(delivery({ ref: 'OLD', seller: '0902', buyer: '0903' }));

  renameSync(path, `${path}.whole`);
  writeFileSync(path, readFileSync(`${path}.whole`).subarray(1));
  expect(search('--text', 'SEME//OLD')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(ids.old),
    stderr: expect.stringContaining(`${file} does not match its checksum`),
  });
  ids.damaged = path;
});

test('a round that finds the database unavailable is run again at once', async () => {
  await hub.stop('SIGTERM');
  const database = await openDatabase(hub.options);
  // As PostgreSQL answers when it shuts down, and when a file has reached the limit of its size.
  for (const statement of [
    'CREATE SEQUENCE attempts',
    `CREATE FUNCTION fail_twice() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
       CASE nextval('attempts')
         WHEN 1 THEN RAISE 'terminating connection' USING ERRCODE = '57P01';
         WHEN 2 THEN RAISE 'could not extend file "base/1/2": File too large' USING ERRCODE = 'XX000';
         ELSE RETURN NEW;
       END CASE; END $$`,
    'CREATE TRIGGER failing BEFORE UPDATE OF messages_before ON archive_rounds FOR EACH ROW EXECUTE FUNCTION fail_twice()',
  ])
    await database.query(statement);
  await database.close();
  await hub.restart();
  expect(await round()).toMatchObject({ problem: null, messagesBefore: '2027-05-09T00:00:00+02:00' });
});

test('a node that was paused in a round cannot record the rows that another has archived meanwhile', async () => {
  await trade('LAST', { tradeDate: '2027-06-08', settlementDate: '2027-06-08' });
  await hub.stop('SIGTERM');
  const database = await openDatabase(hub.options);
  const countFiles = async () => (await database.query('SELECT FROM archives')).length;
  try {
    const before = await countFiles();
    for (const portions of [
      instructionPortions(database, '2027-07-01'),
      entryPortions(database, 'depository', '2027-07-01'),
    ]) {
      const { value: portion } = await portions.next();
      const [file, same] = await Promise.all([1, 2].map(() => writeArchiveFile(archive, portion)));
      await recordArchived(database, portion, file);
      await expect(recordArchived(database, portion, same)).rejects.toThrow(/been archived meanwhile/);
    }
    expect(await countFiles()).toBe(before + 2);
  } finally {
    await database.close();
  }
});

test('verify passes, and still finds what is wrong', async () => {
  const database = await openDatabase(hub.options);
  const failing = async () =>
    (await audit(database, archive)).flatMap(({ check, faults }) => (faults.length > 0 ? check : []));
  try {
    expect(await failing()).toEqual(['Every archive file has its checksum']);
    renameSync(`${ids.damaged}.whole`, ids.damaged);
    expect(await failing()).toEqual([]);
    await database.query("DELETE FROM archives WHERE box = '0902' AND first = 1");
    await database.query("UPDATE archived_balances SET quantity = quantity + 1 WHERE owner = '0902'");
    expect(await failing()).toEqual(['Every holding equals its entries', 'Outboxes have no gaps']);
  } finally {
    await database.close();
  }
});
