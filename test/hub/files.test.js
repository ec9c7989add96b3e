import { createHmac, hash } from 'node:crypto';
import {
  appendFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { demoMarket, TestHub } from '../support/hub.js';
import { delivery, kdpwDocument, receipt, seseInsElement, SHARE, sideOf } from '../support/messages.js';
import { eventually, scratchFolder } from '../support/processes.js';

const KEY = 'a signing key of some length';
const root = scratchFolder();
let hub;

beforeAll(async () => {
  const market = demoMarket((_, members) => {
    members['0902'].channel = 'files';
    members['0903'].fileSigning = { key: KEY, required: true };
  });
  hub = await TestHub.start({ market, files: root, filesQuiet: 300 });
});
afterAll(() => hub.stop());

const sale = (ref, units = 1) => delivery({ ref, seller: '0902', buyer: '0904', units, amount: undefined });
const list = (code, folder) => readdirSync(join(root, code, folder)).sort();

function drop(code, name, content) {
  writeFileSync(join(root, code, 'in', `${name}.part`), content);
  renameSync(join(root, code, 'in', `${name}.part`), join(root, code, 'in', name));
}

async function receiptFor(code, name) {
  const read = () =>
    list(code, 'receipts')
      .map((file) => JSON.parse(readFileSync(join(root, code, 'receipts', file), 'utf8')))
      .find(({ file }) => file === name);
  const found = await eventually(`the receipt for ${name}`, read);
  await eventually('the file to be put away', () => !existsSync(join(root, code, '.work', found.id)));
  return found;
}

const deliver = (code, name, content) => (drop(code, name, content), receiptFor(code, name));

test('the folders are there when the hub is ready, also for a participant that is added', async () => {
  await hub.ok('operator', '/v1/operator/participants', {
    code: '0905',
    name: 'Tatarak Bank',
    bic: 'TATAPLPW',
  });
  for (const code of ['0901', '0905'])
    expect(list(code, '.')).toEqual(['.work', 'archive', 'in', 'out', 'receipts', 'refused']);
});

test("a batch gets a receipt with each message's outcome, is archived, and is answered in numbered files", async () => {
  const content = [sale('A', 1), sale('B', 2).replace(':16S:FIAC', ''), sale('C', 3)].join('\r\n$\r\n');
  const { id, ...verdict } = await deliver('0902', 'day "1" ż.rje', content);
  expect(verdict).toMatchObject({
    outcome: 'partly-accepted',
    accepted: 2,
    refused: 1,
    sha256: hash('sha256', content),
    messages: [{ ref: 'A' }, { ref: 'B', error: { code: 'X007' } }, { ref: 'C' }],
  });
  expect(readFileSync(join(root, '0902', 'archive', id, 'day "1" ż.rje'), 'utf8')).toBe(content);
  await eventually('three answers', () => list('0902', 'out').length === 3);
  expect(list('0902', 'out')).toEqual([1, 2, 3].map((seq) => `00000000000${seq}-MT548.fin`));
  expect(list('0902', 'out').map((name) => readFileSync(join(root, '0902', 'out', name), 'utf8'))).toEqual(
    (await hub.outbox('0902')).map(({ body }) => body),
  );

  expect(await deliver('0902', 'again.gz', gzipSync(content))).toMatchObject({
    outcome: 'duplicate',
    reason: expect.stringContaining(id),
    messages: [],
  });
  expect(await hub.instructions('0902')).toHaveLength(2);
});

test('a resend is marked in the name and in the trailer', async () => {
  expect(await hub.ok('0902', '/v1/outbox/resend', { from: 3 })).toEqual({
    channel: 'files',
    from: 3,
    through: 3,
  });
  const name = await eventually('the copy', () =>
    list('0902', 'out').find((file) => file.includes('duplicate')),
  );
  expect([name, readFileSync(join(root, '0902', 'out', name), 'utf8').slice(-12)]).toEqual([
    '000000000003-MT548-duplicate.fin',
    '-}{5:{PDE:}}',
  ]);
  expect((await hub.call('0901', '/v1/outbox/resend', { from: 1 })).status).toBe(409);
});

test('temporary files, dot files and links are ignored, and a file that is still growing is left alone', async () => {
  const inside = (name) => join(root, '0902', 'in', name);
  const temporary = ['x.TMP', 'x.filepart', 'x.part', 'x.partial', 'x.writing'];
  for (const name of [...temporary, '.hidden']) writeFileSync(inside(name), sale('IGNORED'));
  symlinkSync(inside('x.part'), inside('link'));
  const slow = sale('SLOW', 4);
  let written = 0;
  const writer = setInterval(
    () => written < slow.length - 1 && appendFileSync(inside('slow.fin'), slow[written++]),
    50,
  );
  await deliver('0902', 'quick.fin', sale('QUICK', 5));
  clearInterval(writer);
  expect(list('0902', 'in')).toEqual(['.hidden', 'link', 'slow.fin', ...temporary]);
  appendFileSync(inside('slow.fin'), slow.slice(written));
  expect(await receiptFor('0902', 'slow.fin')).toMatchObject({
    outcome: 'accepted',
    messages: [{ ref: 'SLOW' }],
  });
});

// macOS and Windows allow no such name.
(process.platform === 'linux' ? test : test.skip)(
  'a file named in a legacy code page is taken, with its companion',
  async () => {
    const content = sale('LEGACY', 6);
    // In windows-1250, B3 is ł.
    const path = (ending) => Buffer.from(join(root, '0902', 'in', `przek\xb3ad${ending}`), 'latin1');
    writeFileSync(path('.fin.sig'), JSON.stringify({ sha256: hash('sha256', content) }));
    writeFileSync(path('.fin'), content);
    const { id, outcome } = await receiptFor('0902', 'przek%B3ad.fin');
    expect([outcome, list('0902', `archive/${id}`)]).toEqual([
      'accepted',
      ['przek%B3ad.fin', 'przek%B3ad.fin.sig'],
    ]);
  },
);

test.each([
  ['bomb.gz', gzipSync(sale('BOMB') + ' '.repeat(101 * 2 ** 20)), 'larger than 104857600 bytes'],
  ['cut.gz', gzipSync(sale('CUT').repeat(2000)).subarray(0, 2000), 'damaged or incomplete'],
  ['notes.txt', 'not a message', 'X003'],
])('%s is set aside with the reason, and none of it takes effect', async (name, content, reason) => {
  const before = (await hub.instructions('0902')).length;
  const { id, outcome } = await deliver('0902', name, content);
  expect([outcome, list('0902', `refused/${id}`), (await hub.instructions('0902')).length]).toEqual([
    'refused',
    [name],
    before,
  ]);
  expect(readFileSync(join(root, '0902', 'refused', `${id}.reason.txt`), 'utf8')).toContain(reason);
});

describe('a participant that must sign', () => {
  const content = receipt({ ref: 'SIGNED', seller: '0901', buyer: '0903' });
  const companion = (key, text = content) =>
    JSON.stringify({
      sha256: hash('sha256', text),
      hmacSha256: key && createHmac('sha256', key).update(text).digest('hex'),
    });

  test.each([
    ['alone', undefined, 'must be signed'],
    ['digest', companion(), 'must be signed'],
    ['key', companion('another key'), 'signature is wrong'],
    ['altered', companion(KEY, `${content} `), 'SHA-256 digest'],
    ['right', companion(KEY), undefined],
  ])('%s', async (name, signature, reason) => {
    if (signature) drop('0903', `${name}.sig`, signature);
    expect(await deliver('0903', name, content)).toMatchObject(
      reason ? { outcome: 'refused', reason: expect.stringContaining(reason) } : { outcome: 'accepted' },
    );
    expect(list('0903', 'in')).toEqual([]);
  });
});

test('a crash in mid-file loses and repeats nothing', async () => {
  const count = 6000;
  const transfer = (index) =>
    seseInsElement(
      sideOf(true, { ref: `T${index}`, seller: '0901', buyer: '0901', units: 1, amount: undefined }),
    )
      .replace(/0901(?=<\/KDPWMmbId><\/RcvgAgt)/, '0901</KDPWMmbId><KDPWSafAcct>09010002</KDPWSafAcct><X>')
      .replace('<X></KDPWMmbId>', '');
  // With a backlog limit below one part, the reader waits for each part to be processed.
  await hub.restart({ maxBacklog: 100 });
  drop(
    '0901',
    'big.xml',
    kdpwDocument(
      '0901',
      Array.from({ length: count }, (_, index) => transfer(index)),
    ),
  );
  const moved = async () =>
    Number(
      (await hub.ok('0901', '/v1/positions')).positions.find(
        ({ account, asset }) => account === '09010002' && asset === SHARE,
      )?.quantity ?? 0,
    );
  await eventually('the first part', moved);
  await hub.stop();
  expect(list('0901', 'receipts')).toEqual([]);

  await hub.restart({ maxBacklog: undefined });
  const { messages } = await receiptFor('0901', 'big.xml');
  expect(messages.map(({ ref }) => ref)).toEqual(Array.from({ length: count }, (_, index) => `T${index}`));
  await hub.send('0901', delivery({ ref: 'LAST', seller: '0901', buyer: '0904' }));
  // On a busy machine the backlog outlasts what `wait=true` waits for.
  await eventually('the backlog', async () => (await hub.instructions('0901', 'ref=LAST')).length, 120);
  expect(await moved()).toBe(count);
});
