// One sandbox serves every test, and a restore gives each a clean market.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { directoryOf, readMarket } from '../../dist/formats/market-file.js';
import { Translator } from '../../dist/formats/translator.js';
import { WORKERS } from '../../dist/hub/workers.js';
import { applyMarket } from '../../dist/routing/market-setup.js';
import { readReply } from '../../dist/scenario/expectations.js';
import { messageFrom } from '../../dist/scenario/short-forms.js';
import { audit } from '../../dist/store/audit.js';
import { openDatabase } from '../../dist/store/open.js';
import { restoreSnapshot, saveSnapshot } from '../../dist/store/sandbox/snapshots.js';
import { CLOCK, TestHub } from '../support/hub.js';
import { BOND, delivery, OTHER_SHARE, receipt, SHARE } from '../support/messages.js';
import { startWebhook } from '../support/outside.js';
import { eventually, launch, projectPath, scratchFolder, vistula } from '../support/processes.js';

const translator = await Translator.create();
const market = readMarket(projectPath('fixtures/markets/demo.yaml'));
const directory = directoryOf(market);
const files = scratchFolder();
market.participants.find(({ code }) => code === '0904').channel = 'files';
market.participants.find(({ code }) => code === '0903').robot = {};

let hub;
const operate = (path, body = {}) => hub.ok('operator', `/v1/${path}`, body);
const restore = () => operate('sandbox/snapshots/clean/restore');
const robot = (given, code = '0903') =>
  hub.ok('operator', `PATCH /v1/operator/participants/${code}`, { robot: given });
const rule = (then, when) => robot({ rules: [{ when, then }] });
const fault = (when, then, times) => operate('sandbox/faults', { when, then, times });
const by = (duration) => operate('operator/clock', { by: duration });
const sell = (ref, terms) => hub.send('0902', delivery({ seller: '0902', buyer: '0903', ref, ...terms }));
const buy = (ref, terms) => hub.send('0902', receipt({ seller: '0903', buyer: '0902', ref, ...terms }));
const last = async (ref, who = '0902') => (await hub.statuses(who, ref)).at(-1);
const refusal = async (...request) => {
  const { status, body } = await hub.call(...request);
  return `${status} ${body.detail}`;
};

function written(from, message, format = directory.participants.get(from).format, to = '0001') {
  const envelope = { sender: directory.party(from), receiver: directory.party(to) };
  return translator.write(message, envelope, translator.formatFor(message.kind, format)).text;
}
const TERMS = {
  isin: SHARE,
  units: 100,
  amount: 5000,
  tradeDate: '2027-02-25',
  settlementDate: '2027-03-01',
};
const short = (kind, from, terms) =>
  messageFrom(kind, from, { account: `${from}0001`, ...TERMS, system: 'rtgs', ...terms }, directory);
const cancel = (instructionRef, terms = { deliverTo: '0903' }) =>
  hub.send(
    '0902',
    written('0902', short('cancel', '0902', { ref: `X${instructionRef}`, instructionRef, ...terms })),
  );

beforeAll(async () => {
  hub = await TestHub.start({ market, sandbox: true, files, filesQuiet: 0, sftpPort: 0 });
  await operate('sandbox/snapshots', { name: 'clean' });
});
beforeEach(restore);
afterAll(() => hub.stop());

describe('a robot', () => {
  test.each([
    ['0901', '0902'],
    ['0902', '0901'],
    ['0903', '0902'],
  ])('%s answers in its own format, for shares and bonds, and agrees to cancel', async (own, other) => {
    await robot({}, own);
    const instruct = (kind, terms) => hub.send(other, written(other, short(kind, other, terms)));
    await instruct('instruction', { ref: 'SELL', deliverTo: own });
    await instruct('instruction', {
      ref: 'BOND',
      receiveFrom: own,
      isin: BOND,
      units: undefined,
      face: 3000,
      amount: undefined,
    });
    await instruct('instruction', {
      ref: 'REPO',
      deliverTo: own,
      transactionType: 'REPU',
      closingDate: '2027-03-04',
    });
    const later = { deliverTo: own, settlementDate: '2027-03-03' };
    await instruct('instruction', { ref: 'LATER', ...later });
    await instruct('cancel', { ref: 'UNDO', instructionRef: 'LATER', ...later });
    expect(await Promise.all(['SELL', 'BOND', 'REPO', 'LATER'].map((ref) => last(ref, other)))).toEqual([
      'STLD',
      'STLD',
      'STLD',
      'CAND/CANI',
    ]);
    expect([await hub.holding(own, SHARE), await hub.holding(own, BOND)]).toEqual([10_000 + 200, 100 - 3]);
    const { messages } = await hub.ok(own, '/v1/messages?direction=in');
    expect(await hub.ok(own, `/v1/messages/${messages[0].id}`)).toMatchObject({
      channel: 'robot',
      format: directory.participants.get(own).format,
    });
  });

  test('confirms a repo at the clearing house', async () => {
    await robot({}, '0902');
    await hub.send('0901', readFileSync(projectPath('fixtures/messages/confirm-repo.xml')));
    expect(await hub.statuses('0901', 'REPO-7')).toEqual(['NMAT', 'MACH']);
  });

  test('is late or silent by reference, ISIN and amount, and does not answer what has been withdrawn', async () => {
    await robot({
      rules: [
        { when: { ref: 'SLOW*' }, then: { late: '2h' } },
        { when: { isin: OTHER_SHARE }, then: { silent: true } },
        { when: { amount: { from: '5000.01' } }, then: { silent: true } },
      ],
    });
    await sell('SLOW1');
    await sell('SLOW2', { units: 7 });
    await sell('ISIN', { isin: OTHER_SHARE });
    await sell('DEAR', { units: 1, amount: '5000.01' });
    await sell('NOTSLOW', { units: 2 });
    await cancel('SLOW2');
    await by('119m');
    expect([await last('SLOW1'), await last('NOTSLOW')]).toEqual([expect.stringMatching(/^NMAT/), 'STLD']);
    await by('1bd');
    expect(
      (await hub.outbox('0902')).find(({ relatedRef, type }) => relatedRef === 'SLOW1' && type === 'MT547')
        .createdAt,
    ).toBe('2027-03-01T11:00:00+01:00');
    expect([await last('ISIN'), await last('DEAR')]).toEqual(['NMAT/CMIS', 'NMAT/CMIS']);
    expect(await hub.instructions('0903')).toHaveLength(2);
  });

  test('is wrong in one field, takes its mistake back, and corrects it in time', async () => {
    const reasons = {
      quantity: 'DQUA',
      amount: 'DMON',
      currency: 'NCRR',
      isin: 'DSEC',
      tradeDate: 'DTRD',
      settlementDate: 'CMIS',
      system: 'RTGS',
    };
    await robot({ rules: Object.keys(reasons).map((wrong) => ({ when: { ref: wrong }, then: { wrong } })) });
    for (const [wrong, reason] of Object.entries(reasons)) {
      await sell(wrong);
      expect([wrong, await last(wrong)]).toEqual([wrong, `NMAT/${reason}`]);
      await cancel(wrong);
    }
    expect((await hub.instructions('0903')).map(({ status }) => status)).toEqual(Array(7).fill('CAND'));
    await rule({ wrong: 'amount', for: '10m' });
    await sell('MENDED');
    await by('10m');
    expect(await hub.statuses('0902', 'MENDED')).toEqual(expect.arrayContaining(['NMAT/DMON', 'STLD']));
  });

  test('is short, on hold or good for a part, and has all its assets again afterwards', async () => {
    await rule({ short: 'securities' });
    await buy('SHORT');
    expect(await last('SHORT')).toBe('PEND/CLAC');
    await cancel('SHORT', { receiveFrom: '0903' });
    expect(await hub.holding('0903', SHARE)).toBe(10_000);

    await rule({ short: 'cash', for: '5m' });
    await sell('POOR');
    expect(await last('POOR')).toBe('PEND/CMON');
    await rule({ hold: true, for: '5m' });
    await buy('HELD');
    expect(await last('HELD')).toBe('PEND/PRCY');
    await by('5m');
    expect([await last('POOR'), await last('HELD'), await hub.holding('0903', 'PLN')]).toEqual([
      'STLD',
      'STLD',
      5_000_000,
    ]);

    await rule({ part: 35, for: '1bd' });
    await hub.send(
      '0902',
      written('0902', short('instruction', '0902', { ref: 'PART', receiveFrom: '0903', partial: true })),
    );
    await by('9h');
    expect(await hub.holding('0902', SHARE)).toBe(10_000 + 35);
    await by('1bd');
    expect([await last('PART'), await hub.holding('0903', SHARE)]).toEqual(['STLD/PARC', 10_000 - 100]);
  });

  test('starts trades on business days, which another robot matches, and draws the same from the same seed', async () => {
    async function tradesWith(seed) {
      await restore();
      await robot({}, '0902');
      await robot({
        seed,
        trades: [
          {
            at: '09:30',
            deliverTo: '0902',
            isin: SHARE,
            lots: [1, 1000],
            price: '50.005',
            settlesIn: 0,
            system: 'rtgs',
          },
        ],
      });
      await by(seed === 1 ? '1d' : '1h');
      return (await hub.instructions('0903')).map(({ ref, quantity, amount, status }) => ({
        ref,
        quantity,
        amount,
        status,
      }));
    }
    const [first] = await tradesWith(1);
    expect(first).toMatchObject({ ref: 'RT-270301-1', status: 'STLD' });
    expect(Number(first.amount)).toBe(Math.floor((Number(first.quantity) * 50_005 + 5) / 10) / 100);
    expect(await tradesWith(1)).toEqual([first]);
    expect((await tradesWith(2))[0].quantity).not.toBe(first.quantity);
  });

  test('quotes both sides of a book, and quotes again a minute after it is filled', async () => {
    await robot(
      { quotes: [{ at: '14:00', instrument: '20-21_XB', bid: '400.00', ask: '410.50', quantity: 5 }] },
      '0911',
    );
    await by('5h');
    const take = async (ref, side, price) => {
      await hub.send('0912', {
        type: 'exchange-order',
        ref,
        instrument: '20-21_XB',
        side,
        price,
        quantity: 5,
        validity: 'fill-and-kill',
      });
      const trade = (await hub.outbox('0912')).find(
        ({ type, relatedRef }) => type === 'exchange-trade' && relatedRef === ref,
      );
      return trade && Number(JSON.parse(trade.body).price);
    };
    expect([await take('A', 'buy', 500), await take('B', 'sell', 300), await take('C', 'buy', 500)]).toEqual([
      410.5,
      400,
      undefined,
    ]);
    await by('1m');
    await operate('sandbox/robots/0911/quotes', { instrument: '20-21_XB', bid: 405, ask: 420, quantity: 5 });
    expect([await take('D', 'buy', 500), await take('E', 'sell', 300)]).toEqual([410.5, 405]);
  });
});

describe('a fault', () => {
  test('rejects as often as asked, keeps the message from the rules, and is marked in the log', async () => {
    await fault({ ref: 'BAD*' }, { reject: 'R004' }, 2);
    for (const ref of ['GOOD', 'BAD1', 'BAD2', 'BAD3']) await sell(ref);
    expect(await Promise.all(['GOOD', 'BAD1', 'BAD2', 'BAD3'].map((ref) => last(ref)))).toEqual([
      'STLD',
      'REJT/DSEC',
      'REJT/DSEC',
      'STLD',
    ]);
    expect((await hub.instructions('0902')).map(({ ref }) => ref)).toEqual(['GOOD', 'BAD3']);
    const { messages } = await hub.ok('0902', '/v1/messages');
    expect(messages.filter(({ forced }) => forced).map(({ type, forced }) => `${type} ${forced}`)).toEqual(
      Array(2).fill(['MT548 reject R004', 'MT543 reject R004']).flat(),
    );
  });

  test('puts a status among the true ones, which have the last word', async () => {
    await fault({}, { status: 'PEND/NCON' });
    await sell('S');
    expect(await hub.statuses('0902', 'S')).toEqual(['PACK', 'NMAT/CMIS', 'PEND/NCON', 'MACH', 'STLD']);
  });

  test('drops, duplicates, reorders and delays replies, and the books take no notice', async () => {
    await fault({ ref: 'DROP', status: 'STLD' }, { drop: true });
    await fault({ ref: 'TWICE', type: 'MT547' }, { duplicate: true });
    await fault({ ref: 'SWAP', status: 'PACK' }, { reorder: true });
    await fault({ ref: 'SLOW', status: 'STLD' }, { delay: '45m' });
    for (const ref of ['DROP', 'TWICE', 'SWAP', 'SLOW']) await sell(ref);
    const told = async (ref) => (await hub.statuses('0902', ref)).join(' ');
    expect(await told('DROP')).toBe('PACK NMAT/CMIS MACH');
    expect(await told('TWICE')).toBe('PACK NMAT/CMIS MACH STLD STLD');
    expect(await told('SWAP')).toBe('MACH STLD PACK NMAT/CMIS');
    await by('44m');
    expect([await last('SLOW'), await hub.holding('0902', SHARE)]).toEqual(['MACH', 10_000 - 400]);
    await by('1m');
    expect(await last('SLOW')).toBe('STLD');
    const outbox = await hub.outbox('0902');
    expect(outbox.map(({ seq }) => seq)).toEqual(outbox.map((_, index) => index + 1));
    expect((await hub.ok('0902', '/v1/messages?direction=out&ref=SLOW')).messages[0].forced).toEqual([
      'delay 45m',
    ]);
  });

  test('takes HTTP down for a time', async () => {
    await fault({ sender: '0902' }, { down: 'http', for: '10m' });
    expect(
      await refusal('0902', '/v1/messages', delivery({ seller: '0902', buyer: '0903', ref: 'S' })),
    ).toMatch(/^503 /);
    expect(await hub.outbox('0901')).toEqual([]);
    await by('10m');
    expect(await hub.outbox('0902')).toEqual([]);
  });

  test('takes the folders down, both ways, until it is removed', async () => {
    const { id } = await fault({ sender: '0904' }, { down: 'files' });
    const sale = (ref) => delivery({ seller: '0904', buyer: '0901', ref });
    const pushed = () => readdirSync(join(files, '0904/out')).filter((name) => name.includes('MT548'));
    writeFileSync(join(files, '0904/in/down.fin'), sale('FILE'));
    await hub.send('0904', sale('HTTP'));
    await eventually('the file to be noticed', () => !existsSync(join(files, '0904/in/down.fin')));
    await by('1m');
    expect([pushed(), await last('FILE', '0904')]).toEqual([[], undefined]);
    await operate(`sandbox/faults/${id}/remove`);
    await eventually('both replies', () => pushed().length >= 2);
    expect(await last('FILE', '0904')).toMatch(/^NMAT/);
  });

  test('that could never act is refused', async () => {
    const refused = (when, then) => refusal('operator', '/v1/sandbox/faults', { when, then });
    expect(await refused({}, { reject: 'NOPE' })).toMatch(/^422 NOPE is no error that fits any message/);
    expect(await refused({ kind: 'account-request' }, { reject: 'XB01' })).toMatch(
      /^422 XB01 is no error that fits/,
    );
    expect(await refused({}, { status: 'PEND/DQUA' })).toMatch(/^422 /);
    expect(await refused({}, { status: 'STLD' })).toMatch(/^422 STLD says that assets have moved/);
    expect(await refused({ sender: '0999' }, { drop: true })).toMatch(/^404 /);
    expect(await refused({}, { drop: true, duplicate: true })).toMatch(/^422 .*needs exactly one/);
    expect(await refusal('0902', '/v1/sandbox/faults', { then: { drop: true } })).toMatch(/^403 /);
  });
});

describe('coverage', () => {
  const request = (kind, from) =>
    ({
      'settlement-instruction': short('instruction', from, { ref: '', deliverTo: '0904' }),
      'cancellation-request': short('cancel', from, { ref: '', instructionRef: 'NONE', deliverTo: '0904' }),
      'status-query': { account: `${from}0001`, instructions: [{ instructionRef: 'NONE' }] },
      enrichment: { instructionRef: 'NONE', marketRef: 'M' },
      'standing-order-request': { operation: 'LIST' },
      'account-request': {
        operation: 'CRRA',
        effectiveDate: '2027-03-02',
        owner: from,
        ownership: '1',
        participation: 'UD',
        agreement: '00',
      },
      disclosure: { eventId: 'EVENT', isin: SHARE, owner: from, account: `${from}0001` },
      election: {
        eventId: 'EVENT',
        eventType: 'EXRI',
        isin: SHARE,
        account: `${from}0001`,
        optionNumber: '001',
        optionType: 'EXER',
        instructedQuantity: { units: '1' },
      },
      'balance-report': { date: '2027-02-26', accounts: [{ account: `${from}0001` }] },
      'treasury-report': { month: '2027-02' },
    })[kind];

  /** Forces each unmet code as coverage says, and returns the goals with the replies that they brought. */
  async function provokeAll(from, lists) {
    const { unmet } = await hub.ok(from, `/v1/coverage?lists=${lists.join(',')}`);
    const goals = unmet.filter((goal) => goal.fault).map((goal, index) => ({ ...goal, ref: `G${index}` }));
    await Promise.all(goals.map(({ fault: { when, then }, ref }) => fault({ ...when, ref }, then)));
    const texts = goals.map(({ fault: { when }, ref }) => {
      const kind = when.kind ?? 'settlement-instruction';
      return written(from, { ...request(kind, from), kind, ref });
    });
    for (const start of ['{', '<']) {
      const body = texts.filter((text) => text.startsWith(start)).join('\n');
      if (body) expect((await hub.send(from, body)).messages.filter(({ error }) => error)).toEqual([]);
    }
    const outbox = await hub.outbox(from);
    return goals.map((goal) => ({
      ...goal,
      replies: outbox.filter(({ relatedRef }) => relatedRef === goal.ref),
    }));
  }

  // The sections of KDPW's list of codes, and the message that each names.
  const PROPER = Object.entries({
    'sese.sts': 'instruction-status unmatched-reason pending-reason cancellation-reason instruction-error',
    'sese.stt': 'technical-status technical-error query-error enrichment-error standing-order-error',
    'acmt.sta': 'account-status account-error',
    'admi.err': 'formal-error',
    'seev.sts': 'holder-disclosure-status corporate-action-status corporate-action-error',
    'semt.rc2': 'balance-report-status balance-report-error',
    'semt.tr2': 'treasury-report-status treasury-report-error',
  }).flatMap(([type, lists]) => lists.split(' ').map((list) => ({ type, list })));

  test("every code of KDPW's list can be received in its proper message", async () => {
    await operate('sandbox/coverage/clear');
    const lists = PROPER.map(({ list }) => list);
    const goals = await provokeAll('0901', lists);
    const isCarried = ({ list, code, replies }) =>
      replies.some(
        ({ type, body }) =>
          type.startsWith(PROPER.find((each) => each.list === list).type) &&
          new RegExp(
            list === 'instruction-error' ? `<RsnTxt>${code} ` : `<(StsCd|RsnTp|RsnCd|ErrCd)>${code}<`,
          ).test(body),
      );
    expect(goals.filter((goal) => !isCarried(goal)).map(({ list, code }) => `${list} ${code}`)).toEqual([]);

    // STLD alone is never forced.
    await hub.send('0901', delivery({ seller: '0901', buyer: '0903', ref: 'REAL' }));
    const { met, unmet } = await hub.ok('0901', `/v1/coverage?lists=${lists.join(',')}`);
    const { entries } = await hub.ok(null, '/v1/codes');
    const named = (items) => items.map(({ list, code }) => `${list} ${code}`).sort();
    expect([unmet, named(met)]).toEqual([[], named(entries.filter(({ list }) => lists.includes(list)))]);
    expect(['STLD', 'XB16'].map((wanted) => met.find(({ code }) => code === wanted).forced)).toEqual([
      false,
      true,
    ]);
    expect(await hub.ok('operator', '/v1/operator/parked')).toEqual({ parked: [] });
  });

  test.each([
    ['0902', 'MT548'],
    ['0903', 'sese.024.001.08'],
  ])('%s can meet every status and reason of an instruction in %s', async (from, type) => {
    await operate('sandbox/coverage/clear');
    const lists = [...PROPER.slice(0, 4).map(({ list }) => list), 'technical-error', 'election-reason'];
    const goals = await provokeAll(from, lists);
    const settling = goals.filter(({ fault: { when } }) => when.kind === 'settlement-instruction');
    expect(new Set(settling.flatMap(({ replies }) => replies.map((reply) => reply.type)))).toEqual(
      new Set([type]),
    );
    expect(
      (await hub.ok(from, `/v1/coverage?lists=${lists.join(',')}`)).unmet.map(({ code }) => code),
    ).toEqual(['STLD']);
  });

  test('the clearing house and the exchange reject in their own messages', async () => {
    await fault({ sender: '0901' }, { reject: 'DFLT' }, 2);
    await fault({ sender: '0912' }, { reject: 'ESUS' });
    for (const name of ['confirm-repo', 'post-euro-bonds'])
      await hub.send('0901', readFileSync(projectPath(`fixtures/messages/${name}.xml`)));
    await hub.send('0912', {
      type: 'exchange-order',
      ref: 'O',
      instrument: '20-21_XB',
      side: 'buy',
      price: 1,
      quantity: 1,
    });
    const replies = [...(await hub.outbox('0901')), ...(await hub.outbox('0912'))].map((each) =>
      readReply(translator, each),
    );
    expect(replies.slice(-3).map(({ type, statuses }) => `${type} ${statuses}`)).toEqual([
      'secf.sts.001.01 CAND/DFLT',
      'colr.sts.001.03 CAND/DFLT',
      'exchange-reply REJT/ESUS',
    ]);
  });

  test('adds up over restores, is private, and has a threshold for CI', async () => {
    await operate('sandbox/coverage/clear');
    await sell('S');
    await restore();
    const { met, unmet } = await hub.ok('0902', '/v1/coverage');
    expect(met.map(({ code }) => code).sort()).toEqual([
      'CMIS',
      'MACH',
      'MT547',
      'MT548',
      'NMAT',
      'PACK',
      'STLD',
    ]);
    expect(unmet.find(({ code }) => code === 'MT578').provoke).toContain('robot');
    expect(await refusal('0901', '/v1/coverage?participant=0902')).toMatch(/^403 /);
    // Four of the ten statuses.
    const run = (min) =>
      vistula([
        'coverage',
        '--url',
        hub.url,
        '--key',
        'demo-0902',
        '--lists',
        'instruction-status',
        '--min',
        min,
      ]);
    expect(run('40')).toMatchObject({ status: 0, stdout: expect.stringContaining('4 of 10 met: 40%') });
    expect(run('41').status).toBe(1);
  });
});

describe('a restore', () => {
  test('takes back every institution, the reference data, the clock and the faults, under a waiting client', async () => {
    const paths = [
      'positions',
      'clock',
      'participants',
      'instructions',
      'messages',
      'sandbox/faults',
      'outbox?participant=0902',
    ];
    const view = async () =>
      (await Promise.all(paths.map((path) => hub.ok('operator', `/v1/${path}`)))).map((answer) => ({
        ...answer,
        restores: 0,
        next: 0,
      }));
    async function play() {
      await hub.send('0902', delivery({ seller: '0902', buyer: '0903', ref: 'S' }), {
        'idempotency-key': 'once',
      });
      await hub.send('0901', readFileSync(projectPath('fixtures/messages/confirm-repo.xml')));
      await fault({}, { drop: true });
      await hub.ok('operator', 'PATCH /v1/operator/participants/0904', { status: 'suspended' });
      await by('1bd');
      return hub.outbox('0902');
    }
    const before = await view();
    const sent = await play();
    const { restores } = await hub.ok('0902', '/v1/outbox');
    const waiting = hub.ok('0902', `/v1/outbox?after=${sent.length}&wait=60`);
    const [answer, positions] = await Promise.all([restore(), hub.ok('0902', '/v1/positions')]);
    expect([answer.now, positions.positions.length > 0, await waiting]).toEqual([
      CLOCK,
      true,
      { messages: [], restores: restores + 1 },
    ]);
    expect(await view()).toEqual(before);
    expect((await play()).map(({ body }) => body)).toEqual(sent.map(({ body }) => body));
  });

  test('leaves the files and an SFTP connection alone, and takes the same file again', async () => {
    const out = join(files, '0904/out');
    const session = connect(hub.process.sftpPort, '127.0.0.1').resume();
    for (const round of [1, 2]) {
      await restore();
      rmSync(join(out, '000000000001-MT548.fin'), { force: true });
      writeFileSync(
        join(files, '0904/in/sale.fin'),
        delivery({ seller: '0904', buyer: '0903', ref: 'FILE' }),
      );
      await eventually(`round ${round}`, async () => (await last('FILE', '0904')) === 'PEND/LACK');
      await eventually('the reply file', () => existsSync(join(out, '000000000001-MT548.fin')));
    }
    await restore();
    expect(readdirSync(out)).toContain('000000000001-MT548.fin');
    expect(session.readyState).toBe('open');
    session.destroy();
  });

  test('of an unknown snapshot changes nothing', async () => {
    await operate('sandbox/snapshots', { name: 'other' });
    await operate('sandbox/snapshots/other/remove');
    await sell('S');
    expect(await refusal('operator', 'POST /v1/sandbox/snapshots/other/restore')).toBe(
      '404 There is no snapshot other.',
    );
    expect(await last('S')).toBe('STLD');
  });
});

test('the clock moves by business days and to events by name', async () => {
  const now = async (body) => (await operate('operator/clock', body)).now;
  expect(await now({ by: '90m' })).toBe('2027-03-01T10:30:00+01:00');
  expect(await now({ next: 'batch' })).toBe('2027-03-01T13:00:00+01:00');
  expect(await now({ next: 'depository/close' })).toBe('2027-03-01T21:00:00+01:00');
  expect(await refusal('operator', '/v1/operator/clock', { next: 'lunch' })).toMatch(
    /^422 .*The coming events are: .*rtgs-opening/,
  );
  expect(await refusal('operator', '/v1/operator/clock', { by: '-1d' })).toMatch(/^422 .*must be a duration/);
  expect(await refusal('operator', '/v1/operator/clock', {})).toMatch(/^422 .*exactly one of: to, by, next/);
});

test('a scenario on a running hub judges what a system of its own sends, and nothing from before', async () => {
  await sell('EARLIER');
  const folder = scratchFolder();
  const sale = join(folder, 'sale.fin');
  writeFileSync(sale, delivery({ seller: '0902', buyer: '0903', ref: 'MINE' }));
  const awaited = { from: '0902', kind: 'settlement-instruction', within: 0.2 };
  const scenarios = Object.entries({
    silent: [{ expect: { to: '0902', nothing: true } }, { await: awaited }],
    wrong: [{ await: { ...awaited, within: 30, ask: 'Sell 99.', fields: { quantity: { units: 99 } } } }],
  }).map(([name, steps]) => {
    writeFileSync(join(folder, name), JSON.stringify({ steps }));
    return join(folder, name);
  });
  const drive = `"${process.execPath}" "${projectPath('dist/cli/main.js')}" send --url ${hub.url} --key demo-0902 "${sale}"`;
  const { status, stdout } = vistula(['run', ...scenarios, '--url', hub.url, '--drive', drive], {
    env: { KEY_OPERATOR: 'demo-operator' },
  });
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(
      /^FAIL silent\n {2}step 2 .*\n {2}came: nothing in 0.2 seconds\nFAIL wrong\n.*"units":99.*\n {2}came: depository-3 .*"units":"100"/,
    ),
  ]);
});

test('a sandbox calls no outside address unless it is allowed to', async () => {
  const webhook = {
    channel: 'webhook',
    webhook: { url: `${hub.url}/healthz` },
  };
  expect(await refusal('operator', 'PATCH /v1/operator/participants/0901', webhook)).toMatch(
    /^409 .*only with --allow-outside/,
  );
  const file = join(scratchFolder(), 'market.json');
  writeFileSync(
    file,
    JSON.stringify({ participants: [{ code: '0901', name: 'A', bic: 'BURSPLPW', ...webhook }] }),
  );
  expect(
    vistula(['serve', '--sandbox', '--market', file, '--data', scratchFolder(), '--port', '0'], {
      timeout: 60_000,
    }),
  ).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('The channel webhook of 0901 calls an outside address'),
  });
});

test('an outside channel can be taken down, and neither a stored market nor a snapshot brings one in unasked', async () => {
  const hook = await startWebhook();
  const serve = () =>
    launch(process.execPath, [
      projectPath('test/support/hub-process.js'),
      JSON.stringify({ ...hub.options, allowOutside: false }),
    ]).ended();
  try {
    await hub.restart({ allowOutside: true });
    await hub.ok('operator', 'PATCH /v1/operator/participants/0902', {
      channel: 'webhook',
      webhook: { url: hook.url },
    });
    await fault({ sender: '0902' }, { down: 'webhook', for: '10m' });
    await sell('S');
    await by('9m');
    expect(hook.requests).toEqual([]);
    await by('1m');
    const owed = (await hub.outbox('0902')).map(({ body }) => body);
    await eventually('the pushes', () => hook.taken.length >= owed.length);
    expect([owed.length > 0, hook.taken.map(({ body }) => body)]).toEqual([true, owed]);

    // The market file has no such channel. Only the database does.
    await operate('sandbox/snapshots', { name: 'calling' });
    await hub.stop();
    const refused = 'The channel webhook of 0902 calls an outside address';
    expect(await serve()).toEqual({ status: 1, output: expect.stringContaining(refused) });

    await hub.restart();
    await restore();
    await hub.restart({ allowOutside: false });
    expect(await refusal('operator', 'POST /v1/sandbox/snapshots/calling/restore')).toContain(
      `409 ${refused}`,
    );
    await sell('T');
    expect([await last('S'), await last('T'), hook.requests.length]).toEqual([
      undefined,
      'STLD',
      owed.length,
    ]);
  } finally {
    hook.stop();
  }
});

test('robots and faults outlive a crash, and one run without the flag ends all resets', async () => {
  await rule({ late: '1h' });
  await fault({ ref: 'BAD*' }, { reject: 'R004' }, 2);
  await fault({ ref: 'S', status: 'PACK' }, { delay: '10m' });
  await sell('S');
  await sell('BAD1');
  await hub.restart({ allowOutside: true });
  const webhook = { url: `${hub.url}/healthz` };
  await hub.ok('operator', 'PATCH /v1/operator/participants/0950', {
    channel: 'webhook',
    webhook,
    paused: true,
  });
  await sell('BAD2');
  await sell('BAD3', { units: 1 });
  await by('1h');
  expect([await last('BAD2'), await last('BAD3')]).toEqual(['REJT/DSEC', 'STLD']);
  expect((await hub.statuses('0902', 'S')).filter((status) => !status.startsWith('NMAT'))).toEqual([
    'PACK',
    'MACH',
    'STLD',
  ]);

  await hub.restart({ sandbox: false, allowOutside: false });
  await sell('ALONE');
  await by('2h');
  expect(await last('ALONE')).toBe('NMAT/CMIS');
  expect(await refusal('operator', '/v1/sandbox/snapshots', { name: 'x' })).toMatch(/^403 .*--sandbox/);
  await hub.stop('SIGTERM');
  const database = await openDatabase(hub.options);
  try {
    await applyMarket(database, market, WORKERS, undefined, true);
    await expect(restoreSnapshot(database, 'clean')).rejects.toThrow('can never be reset');
    await expect(saveSnapshot(database, { name: 'x', marketTime: 0 })).rejects.toThrow('can never be reset');
    expect((await audit(database)).flatMap(({ faults }) => faults)).toEqual([]);
  } finally {
    await database.close();
  }
});
