// One participant that sends as much as the hub lets it, for a limited time, in a process of its own.
import { setTimeout as sleep } from 'node:timers/promises';
import { delivery, statusQuery } from '../test/support/messages.js';
import { ISINS, MARKET, MEMBERS } from './workload.js';

const { url, kind, seconds } = JSON.parse(process.argv[2]);
const [seller, buyer] = MEMBERS;
const sale = (index) =>
  delivery({ seller, buyer, isin: ISINS[0], ref: `F${index}`, units: index + 1, format: 'iso15022' }).replace(
    'TESTPLPW',
    MARKET.participants[0].bic.slice(0, 8),
  );
const sales = (count) => Buffer.from(Array.from({ length: count }, (_, index) => sale(index)).join('$'));

async function post(body, wait = false) {
  const headers = { authorization: `Bearer ${seller}` };
  const response = await fetch(`${url}/v1/messages?wait=${wait}`, { method: 'POST', headers, body });
  const text = await response.text();
  if (response.status === 429) await sleep(100);
  else if (!response.ok) throw new Error(text.slice(0, 500));
}

const FLOODS = {
  bodies: () => ({ connections: 3, body: sales(Math.ceil(12e6 / sale(10_000).length)) }),
  // Each query is answered once for each of the open instructions.
  queries: () =>
    post(sales(1000), true).then(() => ({ connections: 40, body: statusQuery(seller, 'Q'), wait: true })),
  requests: () => ({ connections: 128, body: sales(1) }),
};

const { connections, body, wait } = await FLOODS[kind]();
setTimeout(() => process.exit(), 1000 * seconds);
process.once('disconnect', () => process.exit());
process.send({});
await Promise.all(
  Array.from({ length: connections }, async () => {
    for (;;) await post(body, wait);
  }),
);
