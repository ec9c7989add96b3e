import { timed } from './load.js';
import { median, startServer } from './servers.js';
import { fileRate } from './throughput.js';
import { ISINS } from './workload.js';

const ROUNDS = 5;
/** Each message comes with three and a half answers. */
const STORED_PER_MESSAGE = 4.5;

const SEARCHES = {
  'the latest': '',
  'the oldest reference': (ref) => `ref=${ref}`,
  'an ISIN and a member': `isin=${ISINS[3]}&participant=0802`,
  'a status that none has': 'status=LACK',
  'a time that none has': 'to=2027-01-01T00:00',
  // The worst case: every part of the index holds both, and no message does.
  'a type and a status never together': 'type=sese.025.001.07&status=MACH',
};

/** Each search of a million stored messages, against one scan of the tables that hold them. */
export async function search({ postgres, scale }) {
  const hub = await startServer(postgres, 'hub', { files: true });
  const stored = () => hub.number('SELECT last_value AS number FROM message_position');
  while ((await stored()) < 1_000_000 * scale)
    await fileRate(hub, 2 * Math.ceil((50_000 * scale) / STORED_PER_MESSAGE));
  // Autovacuum does this within a minute.
  await hub.number(
    "SELECT brin_summarize_new_values('inbox_search') + brin_summarize_new_values('outbox_search') AS number",
  );

  const milliseconds = async (work) => {
    const times = [];
    for (let round = 0; round < ROUNDS; round += 1) times.push(1000 / (await timed(1, work)));
    return median(times);
  };
  const get = async (path) => {
    const response = await fetch(`${hub.url}/v1/messages${path}`, {
      headers: { authorization: 'Bearer operator' },
    });
    if (!response.ok) throw new Error(`${path} answered ${response.status}`);
    return response.json();
  };
  const { ref } = await get('/depository-1');
  const against = await milliseconds(() =>
    hub.number(
      'SELECT (SELECT count(*) FROM inbox WHERE length(ref) = 0) + (SELECT count(*) FROM outbox WHERE length(ref) = 0) AS number',
    ),
  );
  const paths = Object.entries(SEARCHES).map(([name, query]) => [
    `Search for ${name}`,
    `?limit=50&${typeof query === 'string' ? query : query(ref)}`,
  ]);
  const rows = [];
  for (const [name, path] of [
    ...paths,
    ["The oldest message's conversation", '/depository-1/conversation'],
  ]) {
    const measured = await milliseconds(() => get(path));
    rows.push({ name: `${name}, ms`, measured, against, basis: `a scan of ${await stored()}` });
  }
  await hub.remove();
  return rows;
}
