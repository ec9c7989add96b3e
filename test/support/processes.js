import { execFileSync, fork, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const projectPath = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export function scratchFolder() {
  const folder = mkdtempSync(join(process.env.VISTULA_TEST_SCRATCH ?? tmpdir(), 'vistula-'));
  // PostgreSQL runs as its own user when the tests run as root.
  chmodSync(folder, 0o755);
  return folder;
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export async function eventually(what, check, seconds = 60) {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await sleep(25)) {
    const result = await check();
    if (result) return result;
  }
  throw new Error(`Gave up waiting for ${what}`);
}

export function vistula(args, { input, env, timeout } = {}) {
  return spawnSync(process.execPath, [projectPath('dist/cli/main.js'), ...args], {
    input,
    timeout,
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });
}

/** A server in a process of its own, which gets its options as JSON and sends one message when it listens. */
export async function startProcess(script, options, execArgv = []) {
  const child = fork(projectPath(script), [JSON.stringify(options)], {
    execArgv: ['--expose-gc', ...execArgv],
    stdio: ['ignore', 'inherit', options.stderr ?? 'inherit', 'ipc'],
  });
  const exited = once(child, 'exit');
  const answer = () =>
    Promise.race([
      once(child, 'message').then(([message]) => message),
      exited.then(() => Promise.reject(new Error(`${script} exited`))),
    ]);
  return {
    ...(await answer()),
    child,
    ask(question) {
      child.send(question);
      return answer();
    },
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}

export const startHubProcess = (options, execArgv) =>
  startProcess('test/support/hub-process.js', options, execArgv);

/** Stands for a full disk: the process can write no file past this many bytes. `unlimited` makes space again. */
export function limitFileSize({ pid }, bytes) {
  execFileSync('prlimit', ['--pid', String(pid), `--fsize=${bytes}:`]);
}

/** Runs an ES module in a process of its own, in the project's folder, and returns what it printed. */
export function runScript(script, input) {
  const options = { input, cwd: projectPath('.'), encoding: 'utf8', timeout: 150_000 };
  return execFileSync(process.execPath, ['--input-type=module', '-e', script], options);
}

/** A command that keeps running. `output` is all that it has printed so far, on both streams. */
export function launch(command, args, options) {
  const child = spawn(command, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(child, 'exit');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  return {
    child,
    ended: () => exited.then(([status]) => ({ status, output })),
    output() {
      if (child.exitCode) throw new Error(`${args.join(' ')} ended with ${child.exitCode}: ${output}`);
      return output;
    },
    stop: (signal = 'SIGTERM') => (child.kill(signal), exited),
  };
}
