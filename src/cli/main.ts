#!/usr/bin/env node
import { CommanderError } from 'commander';
import { codeOf, InputError, messageOf } from '../basics/errors.ts';
import { programFor } from './program.ts';
import { optimiseOnlyHotCode } from './shared.ts';

const FILE_ERRORS = ['EACCES', 'EEXIST', 'EISDIR', 'ENOENT', 'ENOTDIR', 'EROFS'];

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

const name = process.argv[2] ?? '';

// `codes` runs no WebAssembly, and `serve` decides for itself.
if (!['serve', 'codes'].includes(name)) await optimiseOnlyHotCode();

// `vistula codes | head` closes the pipe early, which is no error.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') throw error;
  process.exit();
});

try {
  await (await programFor(name)).parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (error instanceof InputError) fail(error.message);
  else if (FILE_ERRORS.includes(codeOf(error)))
    fail(`${messageOf(error)}. Check the path, and that you may read and write there.`);
  else throw error;
}
