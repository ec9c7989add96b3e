// node --test settlement.test.js: a whole market inside a test of your own.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { parse } from 'vistula';
import { startHub } from 'vistula/hub';

const fixture = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));

test('an MT543 and a sese.023 match and settle', async (t) => {
  const hub = await startHub({ market: fixture('market.yaml'), clock: '2027-03-01T09:00' });
  t.after(() => hub.stop());
  const call = async (code, path, body) => {
    const headers = { authorization: `Bearer demo-${code}` };
    return (await fetch(hub.url + path, { method: body ? 'POST' : 'GET', headers, body })).json();
  };

  await call('0902', '/v1/messages?wait=true', readFileSync(fixture('messages/deliver.fin')));
  await call('0903', '/v1/messages?wait=true', readFileSync(fixture('messages/receive-sese023.xml')));

  const { messages } = await call('0902', '/v1/outbox');
  const [{ type, message }] = await parse(messages.at(-1).body);
  assert.deepEqual([type, message.quantity], ['MT547', { units: '100' }]);
});
