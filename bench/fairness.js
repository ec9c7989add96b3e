import { setTimeout as sleep } from 'node:timers/promises';
import { startProcess } from '../test/support/processes.js';
import { startServer } from './servers.js';
import { makeTrades, MEMBERS, messageOf } from './workload.js';

const EVERY_MS = 50;
const FLOODS = { bodies: '12 MB bodies', queries: 'status queries', requests: 'single messages' };

/** One message every 50 ms, each timed from when it was due until its replies are stored. */
async function timeBystander(url, count) {
  const started = performance.now();
  const sending = makeTrades(count).map(async (trade, index) => {
    const { sender, body } = messageOf({ ...trade, seller: MEMBERS[6], buyer: MEMBERS[7] }, true);
    await sleep(index * EVERY_MS);
    const response = await fetch(`${url}/v1/messages?wait=true`, {
      method: 'POST',
      headers: { authorization: `Bearer ${sender}` },
      body,
    });
    const text = await response.text();
    if (response.status !== 200) throw new Error(`The bystander got ${response.status}: ${text}`);
    return performance.now() - started - index * EVERY_MS;
  });
  return (await Promise.all(sending)).sort((a, b) => a - b)[Math.floor(0.99 * count)];
}

/** One participant's 99th percentile while another floods, against its own on the quiet hub. A refusal fails the run. */
export async function fairness({ postgres, scale }) {
  const count = Math.max(300, 1000 * scale);
  const rows = [];
  for (const [kind, name] of Object.entries(FLOODS)) {
    const hub = await startServer(postgres, 'hub');
    let flood;
    try {
      await timeBystander(hub.url, 40);
      const quiet = await timeBystander(hub.url, count / 2);
      flood = await startProcess('bench/flood.js', {
        url: hub.url,
        kind,
        seconds: (count * EVERY_MS) / 1000 + 30,
      });
      // Its connections open, and the reader threads start.
      await sleep(3000);
      const measured = await timeBystander(hub.url, count);
      const replies = await hub.number(
        `SELECT last_seq AS number FROM outbox_heads WHERE recipient = '${MEMBERS[0]}'`,
      );
      if (flood.child.exitCode !== null) throw new Error(`The flood of ${name} ended early`);
      if (replies < 3 * count) throw new Error(`The flood of ${name} got only ${replies} replies`);
      rows.push({
        name: `99th percentile beside a flood of ${name}, ms`,
        measured,
        against: quiet,
        basis: 'quiet',
        atMost: Math.max(5, Math.floor(500 / quiet)),
      });
    } finally {
      await flood?.stop();
      await hub.remove();
    }
  }
  return rows;
}
