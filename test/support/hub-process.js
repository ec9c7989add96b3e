// The built hub as a child process. With `throwOn`, a rule throws on references that start so.
import { STAFF } from '../../dist/hub/staff.js';
import { startNode } from '../../dist/hub/start.js';
import { faulty } from './faulty.js';

const { throwOn, ...options } = JSON.parse(process.argv[2]);
const [depository, ...others] = STAFF.institutions;
const hub = await startNode(options, {
  ...STAFF,
  institutions: [
    throwOn ? faulty(depository, ({ content }) => content.ref.startsWith(throwOn)) : depository,
    ...others,
  ],
});

process.on('message', () => {
  globalThis.gc();
  process.send(process.memoryUsage());
});
process.once('SIGTERM', () => hub.stop().then(() => process.exit()));
process.once('disconnect', () => process.exit());
process.send({ url: hub.url, sftpPort: hub.sftpPort, startSeconds: performance.now() / 1000 });
