import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeCertificate } from '../support/certificate.js';
import { demoMarket, TestHub } from '../support/hub.js';
import { eventually, projectPath, scratchFolder, vistula } from '../support/processes.js';

const [root, local] = [scratchFolder(), scratchFolder()];
let hub;

function keyPair(name, type) {
  execFileSync('ssh-keygen', ['-q', '-t', type, '-N', '', '-f', join(local, name)]);
  return readFileSync(join(local, `${name}.pub`), 'utf8');
}

function sftp(user, key, ...commands) {
  const options = [
    'IdentitiesOnly=yes',
    'StrictHostKeyChecking=accept-new',
    'HostKeyAlias=hub',
    `UserKnownHostsFile=${join(local, 'known')}`,
  ].flatMap((option) => ['-o', option]);
  const args = [
    '-F',
    '/dev/null',
    '-b',
    '-',
    '-P',
    hub.process.sftpPort,
    '-i',
    join(local, key),
    ...options,
    `${user}@127.0.0.1`,
  ];
  return spawnSync('sftp', args, {
    input: commands.join('\n'),
    cwd: local,
    encoding: 'utf8',
    timeout: 60_000,
  });
}

beforeAll(async () => {
  const market = demoMarket((_, members) => {
    Object.assign(members['0902'], { channel: 'files', sshKeys: [keyPair('jantar', 'ed25519')] });
    members['0903'].sshKeys = [keyPair('flisak', 'rsa')];
  });
  hub = await TestHub.start({ market, files: root, filesQuiet: 100, sftpPort: 0 });
  writeFileSync(join(root, '0903', 'out', 'secret.xml'), 'of 0903');
});
afterAll(() => hub.stop());

test("OpenSSH's sftp uploads a file, and fetches and deletes the answer", async () => {
  expect(
    sftp(
      '0902',
      'jantar',
      `put ${projectPath('fixtures/messages/deliver.fin')} in/a.part`,
      'rename in/a.part in/a.fin',
    ).status,
  ).toBe(0);
  await eventually('the answer', () => readdirSync(join(root, '0902', 'out')).length);
  await eventually('the receipt', () => readdirSync(join(root, '0902', 'receipts')).length);
  const session = sftp('0902', 'jantar', 'ls -1 /', 'ls -l receipts', 'get out/*', 'rm out/*');
  expect([session.status, session.stdout]).toEqual([
    0,
    expect.stringMatching(/\/archive\n\/in\n\/out\n\/receipts\n\/refused\n.*-a\.fin\.json/s),
  ]);
  expect(readFileSync(join(local, '000000000001-MT548.fin'), 'utf8')).toContain(':20C::RELA//SELL-100');
  expect(readdirSync(join(root, '0902', 'out'))).toEqual([]);
});

test.each([
  'get ../0903/out/secret.xml',
  'get /in/../../0903/out/secret.xml',
  'get ../.sftp-host-key',
  'ls .work',
  'put known out/forged.fin',
  'put known ../0903/in/forged.xml',
  'rename receipts in/x',
  'mkdir in/deeper',
  'ln -s ../../0903/out in/link',
  'rm archive/*/*',
])('a participant is confined: %s fails', (command) => {
  expect(sftp('0902', 'jantar', command).status).toBe(1);
  expect([
    existsSync(join(local, 'secret.xml')),
    readdirSync(join(root, '0903', 'in')),
    readdirSync(join(root, '0902', 'in')),
  ]).toEqual([false, [], []]);
});

test("a key opens only its own participant's folders, until the operator withdraws it; the host key outlives a restart", async () => {
  await hub.restart();
  expect([
    sftp('0903', 'flisak', 'ls out').stdout.includes('secret.xml'),
    sftp('0903', 'jantar', 'ls').status,
  ]).toEqual([true, 255]);
  await hub.ok('operator', 'PATCH /v1/operator/participants/0903', { sshKeys: [] });
  expect(sftp('0903', 'flisak', 'ls').status).toBe(255);
});

test('HTTP is served over TLS', async () => {
  const { cert, key } = makeCertificate();
  await hub.restart({ tlsCert: cert, tlsKey: key });
  const tail = (env) => vistula(['tail', '--no-follow', '--key', 'demo-0902', '--url', hub.url], { env });
  expect([hub.url.startsWith('https:'), tail({ NODE_EXTRA_CA_CERTS: cert }).stdout]).toEqual([
    true,
    expect.stringContaining('MT548 SELL-100'),
  ]);
  expect(tail({}).stderr).toContain('self-signed certificate');
});
