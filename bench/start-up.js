import { spawnSync } from 'node:child_process';
import { projectPath } from '../test/support/processes.js';
import { median } from './servers.js';

const ROUNDS = 21;
const vistula = (...args) => ['dist/cli/main.js', ...args];
const RUNS = {
  bare: ['-e', ''],
  engine: ['-e', "import('./dist/formats/xml/xsd-engine.js').then((xsd) => xsd.loadXsdEngine())"],
  codes: vistula('codes', 'LACK'),
  MT543: vistula('validate', 'fixtures/messages/deliver.fin'),
  'sese.ins': vistula('validate', 'fixtures/messages/two-deliveries.xml'),
  'sese.023': vistula('validate', 'fixtures/messages/receive-sese023.xml'),
};

function milliseconds(args) {
  const started = performance.now();
  // Without the caller's environment: NODE_EXTRA_CA_CERTS alone can double a bare start, and flatter the ratios.
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: projectPath('.'), env: {} });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${stderr}`);
  return performance.now() - started;
}

/** Whole runs, from spawn to exit, taken in turns. */
export function startUp() {
  const rounds = Array.from({ length: ROUNDS }, () => Object.values(RUNS).map(milliseconds));
  const { bare, engine, codes, ...validations } = Object.fromEntries(
    Object.keys(RUNS).map((name, index) => [name, median(rounds.map((round) => round[index]))]),
  );
  return [
    { name: 'vistula codes, ms', measured: codes, against: bare, basis: 'a bare node', atMost: 3 },
    ...Object.entries(validations).map(([type, measured]) => ({
      name: `vistula validate of ${type}, ms`,
      measured,
      against: engine,
      basis: 'a node that loads the XSD engine',
      atMost: 3,
    })),
  ];
}
