// node http-client.js URL KEY FILE: sends the file, then prints the outbox.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';

const [url, key, file] = process.argv.slice(2);

async function call(path, { headers, ...request } = {}) {
  const response = await fetch(url + path, {
    ...request,
    headers: { authorization: `Bearer ${key}`, ...headers },
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(`${response.status}: ${answer.detail}`);
  return answer;
}

// With the same key a repeat stores nothing new, so it is safe to send again after any failure.
const body = readFileSync(file);
const headers = { 'idempotency-key': createHash('sha256').update(body).digest('hex') };
const sent = await call('/v1/messages?wait=true', { method: 'POST', body, headers });
for (const { ref, error } of sent.messages)
  console.log(`sent ${ref}${error ? `, refused: ${error.text}` : ''}`);

// A real client stores the last number with its own work, and adds &wait=30 to wait for more.
for (let after = 0, page; page?.length !== 0; after = page.at(-1)?.seq) {
  page = (await call(`/v1/outbox?after=${after}`)).messages;
  for (const { seq, type, body: reply } of page) console.log(`got #${seq} ${type}\n${reply}`);
}
