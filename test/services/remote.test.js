// The hub as a client of OpenSSH's SFTP server, and of a web server that asks for its certificate.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ssh2 from 'ssh2';
import { makeCertificate } from '../support/certificate.js';
import { demoMarket, TestHub } from '../support/hub.js';
import { addOutside, mt543To, mt548From, outsideParty, startWebhook } from '../support/outside.js';
import { eventually, scratchFolder } from '../support/processes.js';

const keyPair = () => ssh2.utils.generateKeyPairSync('ecdsa', { bits: 256 });
const hostKey = keyPair();
const clientKey = keyPair();
const root = scratchFolder();
const [put, collect, keyFile] = ['to', 'from', 'key'].map((name) => join(root, name));
const certificate = makeCertificate();
const programs = [];
let hub, server, hook, address;

/** The SSH side only checks the key. The files are served by OpenSSH's own program. */
function serveSftp(client) {
  const known = ssh2.utils.parseKey(clientKey.public).getPublicSSH();
  client.on('error', () => {});
  client.on('authentication', (attempt) =>
    attempt.key?.data.equals(known) ? attempt.accept() : attempt.reject(['publickey']),
  );
  client.on('session', (accept) =>
    accept().on('subsystem', (open) => {
      const program = spawn('/usr/lib/openssh/sftp-server', { stdio: ['pipe', 'pipe', 'ignore'] });
      programs.push(program);
      program.stdout.pipe(open()).pipe(program.stdin.on('error', () => {}));
    }),
  );
}

beforeAll(async () => {
  for (const folder of [put, collect]) mkdirSync(folder);
  writeFileSync(keyFile, clientKey.private);
  server = new ssh2.Server({ hostKeys: [hostKey.private] }, serveSftp).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const cert = readFileSync(certificate.cert);
  const key = readFileSync(certificate.key);
  hook = await startWebhook(undefined, { cert, key, ca: cert, requestCert: true });
  address = {
    host: '127.0.0.1',
    port: server.address().port,
    user: 'bank',
    hostKey: hostKey.public,
    privateKey: { file: keyFile },
  };
  Object.assign(address, { put, collect, pollSeconds: 0.1, timeoutSeconds: 2 });
  const parties = [
    outsideParty('0991', { channel: 'remote-sftp', sftp: address }),
    outsideParty('0992', { channel: 'webhook', webhook: { url: hook.url, ca: certificate.cert } }),
  ];
  hub = await TestHub.start({ market: demoMarket((market) => addOutside(market, ...parties)) });
});
afterAll(async () => {
  await hub?.stop();
  for (const program of programs) program.kill('SIGKILL');
  server.close();
  hook.stop();
});

const change = (code, given) => hub.ok('operator', `PATCH /v1/operator/participants/${code}`, given);
const faultOf = (code, pattern) =>
  eventually(`the fault ${pattern}`, async () =>
    pattern.test(JSON.stringify(await hub.ok('operator', `/v1/channels?participant=${code}`))),
  );
const putFiles = () =>
  readdirSync(put)
    .filter((name) => !name.startsWith('.'))
    .sort();
const whenPut = (count) => eventually('the files', () => putFiles().length === count);

test('messages are put whole, and collected files count once and are removed', async () => {
  await hub.send('0902', mt543To('0991', 'F1') + mt543To('0991', 'F2'));
  await whenPut(2);
  expect(putFiles()).toEqual(['000000000001-MT543.fin', '000000000002-MT543.fin']);
  expect(readFileSync(join(put, putFiles()[1]), 'utf8')).toBe(mt543To('0991', 'F2'));

  writeFileSync(join(collect, 'later.part'), mt548From('0991', 'A2', 'F1'));
  for (const name of ['first.fin', 'again.fin'])
    writeFileSync(join(collect, name), mt548From('0991', 'A1', 'F1', 'IPRC//PACK'));
  // As a crash leaves a file that the hub had begun to read.
  writeFileSync(join(collect, '.vistula-old.fin'), mt548From('0991', 'A3', 'F2'));
  await eventually('collecting', () => readdirSync(collect).join() === 'later.part');
  renameSync(join(collect, 'later.part'), join(collect, 'later.fin'));
  await eventually('the answer', async () => (await hub.statuses('0902', 'F1')).includes('MACH'));
  expect([await hub.statuses('0902', 'F1'), await hub.statuses('0902', 'F2')]).toEqual([
    ['PACK', 'MACH'],
    ['MACH'],
  ]);
});

test('another host key or a missing folder stops it, and afterwards the message goes unmarked', async () => {
  await change('0991', { sftp: { ...address, hostKey: keyPair().public } });
  await hub.send('0902', mt543To('0991', 'F3'));
  await faultOf('0991', /host key differs from the participant's hostKey/);
  await change('0991', { sftp: { ...address, put: join(root, 'missing') } });
  await faultOf('0991', /No such file, on writing/);
  expect(putFiles()).toHaveLength(2);
  await change('0991', { sftp: address });
  await whenPut(3);
  expect(readFileSync(join(put, '000000000003-MT543.fin'), 'utf8')).toBe(mt543To('0991', 'F3'));
});

test('a server that hangs is given up, and delays no webhook; that one needs the client certificate', async () => {
  for (const program of programs) program.kill('SIGSTOP');
  await hub.send('0902', mt543To('0991', 'F4') + mt543To('0992', 'W1'));
  await faultOf('0992', /"down"/);
  expect(hook.requests).toEqual([]);
  await change('0992', {
    webhook: { url: hook.url, ca: certificate.cert, cert: certificate.cert, key: { file: certificate.key } },
  });
  await eventually('the webhook', () => hook.taken.length === 1);
  await whenPut(4);
});

test('a resend is marked in its name and its text', async () => {
  await eventually('the push', async () => (await hub.ok('0991', '/v1/channels')).channels[0].backlog === 0);
  await hub.ok('0991', '/v1/outbox/resend', { from: 4 });
  await whenPut(5);
  expect(readFileSync(join(put, '000000000004-MT543-duplicate.fin'), 'utf8')).toBe(
    `${mt543To('0991', 'F4')}{5:{PDE:}}`,
  );
});
