import { rmSync } from 'node:fs';

export default async function tearDown() {
  await globalThis.postgres?.stop();
  rmSync(process.env.VISTULA_TEST_SCRATCH, { recursive: true, force: true, maxRetries: 5 });
}
