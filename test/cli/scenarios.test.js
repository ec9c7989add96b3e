import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectPath, scratchFolder, vistula } from '../support/processes.js';

const fixture = (name) => projectPath(`fixtures/${name}`);

test('every scenario passes, and one that fails shows what was expected and what came', () => {
  const folder = scratchFolder();
  const failing = join(folder, 'failing.yaml');
  writeFileSync(
    failing,
    `steps:\n  - send: { from: '0902', file: ${fixture('messages/deliver.fin')} }\n  - expect: { to: '0902', ref: SELL-100, statuses: STLD }\n`,
  );
  const scenarios = readdirSync(fixture('scenarios'))
    .filter((name) => name !== 'demo.yaml')
    .map((name) => fixture(`scenarios/${name}`));
  const { status, stdout } = vistula([
    'run',
    ...scenarios,
    failing,
    '--out',
    folder,
    '--junit',
    join(folder, 'junit.xml'),
  ]);
  expect([status, stdout.replace(/^ok .*\n/gm, '')]).toEqual([
    1,
    'FAIL failing.yaml\n  step 2 (expect): expected for 0902: about SELL-100 STLD\n  came: #1 MT548 SELL-100 PACK NMAT/CMIS\n',
  ]);
  expect(readFileSync(join(folder, 'junit.xml'), 'utf8')).toContain(
    `tests="${scenarios.length + 1}" failures="1"`,
  );
  expect(readdirSync(join(folder, 'failing', '0903'))).toEqual(['000001-sese.028.001.06.xml']);
}, 600_000);
