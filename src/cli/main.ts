#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { codeOf, InputError } from '../basics/errors.ts';
import { version } from '../formats/resources.ts';
import { brokerUsersCommand } from './broker-users.ts';
import { CCP_COMMANDS } from './ccp.ts';
import { codesCommand } from './codes.ts';
import { convertCommand } from './convert.ts';
import { demoCommand } from './demo.ts';
import { ENERGY_COMMANDS } from './energy.ts';
import { operatorCommand } from './operator.ts';
import { runCommand } from './run.ts';
import { sendCommand } from './send.ts';
import { serveCommand } from './serve.ts';
import { tailCommand } from './tail.ts';
import { validateCommand } from './validate.ts';
import { verifyCommand } from './verify.ts';

// Each command loads what it needs only when it runs, so that `codes` does not wait for a database driver.
const COMMANDS = [
  demoCommand,
  serveCommand,
  validateCommand,
  convertCommand,
  codesCommand,
  runCommand,
  sendCommand,
  tailCommand,
  operatorCommand,
  verifyCommand,
  brokerUsersCommand,
  ...CCP_COMMANDS,
  ...ENERGY_COMMANDS,
];

const program = new Command('vistula')
  .description("A message hub for Poland's post-trade markets, with the market behind it.")
  .version(version())
  .showHelpAfterError('Add --help to see what it takes.')
  .exitOverride();
for (const define of COMMANDS) define(program);

// `vistula codes | head` closes the pipe early, which is no error.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') throw error;
  process.exit();
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (
    error instanceof InputError ||
    ['EACCES', 'ENOTDIR', 'EEXIST', 'EROFS', 'ENOENT'].includes(codeOf(error))
  ) {
    console.error((error as Error).message);
    process.exitCode = 1;
  } else throw error;
}
