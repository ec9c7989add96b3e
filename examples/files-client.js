// node files-client.js FOLDER FILE: drops the file in a participant's folder, then prints its receipt and the replies.
import { copyFileSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const [home, file] = process.argv.slice(2);

/** Waits for files in a folder, and takes them in the order of their names. */
async function take(folder) {
  const names = () => readdirSync(join(home, folder)).sort();
  for (const deadline = Date.now() + 30_000; names().length === 0; await sleep(100))
    if (Date.now() > deadline) throw new Error(`Nothing came in ${folder}.`);
  for (const name of names()) {
    console.log(`got ${folder}/${name}\n${readFileSync(join(home, folder, name))}`);
    rmSync(join(home, folder, name));
  }
}

// The hub ignores a .part file, so it never sees half of one.
const target = join(home, 'in', basename(file));
copyFileSync(file, `${target}.part`);
renameSync(`${target}.part`, target);

await take('receipts');
await take('out');
