import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { split } from '../dist/formats/split/splitter.js';
import { Translator } from '../dist/formats/translator.js';
import { projectPath, scratchFolder } from '../test/support/processes.js';
import { median } from './servers.js';

const MT541 = readFileSync(projectPath('fixtures/messages/custodian-receive.fin'), 'latin1');
const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function peakMegabytes(count) {
  const folder = scratchFolder();
  const file = join(folder, 'batch.rje');
  writeFileSync(file, Array.from({ length: count }, (_, index) => MT541.replace('88412', index)).join('$'));
  const command = [
    '--import',
    REPORT_PEAK,
    projectPath('dist/cli/main.js'),
    'convert',
    file,
    '--to',
    'iso20022',
  ];
  const { status, stderr } = spawnSync(process.execPath, command, { stdio: ['ignore', 'ignore', 'pipe'] });
  rmSync(folder, { recursive: true });
  if (status !== 0) throw new Error(`The conversion failed: ${stderr}`);
  return Number(stderr) / 1024;
}

function perSecond(read) {
  const started = performance.now();
  let count = 0;
  for (; performance.now() - started < 500; count += 1)
    if (read().errors) throw new Error('Nothing was read');
  return count / ((performance.now() - started) / 1000);
}

/** Both sides split and check the MT. The whole model is only built, and no view is yet read from it. */
async function viewAgainstWhole() {
  const translator = await Translator.create();
  const [{ content }] = split(Buffer.from(MT541));
  const view = () => translator.examine(content, {}, (opened, findings) => translator.view(opened, findings));
  const whole = () =>
    translator.examine(content, {}, (opened) => translator.whole.read(opened, 'the hub', []));
  const rounds = Array.from({ length: 5 }, () => ({ view: perSecond(view), whole: perSecond(whole) }));
  return {
    name: "MT541 read into the rules' view a second",
    measured: median(rounds.map((round) => round.view)),
    against: median(rounds.map((round) => round.whole)),
    basis: 'into the whole model',
  };
}

export async function conversion({ scale }) {
  const memory = {
    name: `Peak MB while converting ${100_000 * scale} messages`,
    measured: peakMegabytes(100_000 * scale),
    against: peakMegabytes(10_000 * scale),
    basis: 'a tenth of them',
    atMost: 1.25,
  };
  return [memory, await viewAgainstWhole()];
}
