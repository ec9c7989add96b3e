// What the hub has on record, read from the database and the archive's files without the hub's own readers.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import pg from 'pg';
import { eventually } from '../support/processes.js';

const SETTLED = 'STLD|ESTT|SttldQty';

export const sum = (rows, valueOf) => rows.reduce((total, row) => total + Number(valueOf(row)), 0);
export const grosz = (amount) => Math.round(100 * Number(amount));

/** Like `deepEqual` for two long lists of texts in any order, but it shows only what differs. */
export function assertSameItems(found, expected, claim) {
  const surplus = new Map();
  for (const item of found) surplus.set(item, (surplus.get(item) ?? 0) + 1);
  for (const item of expected) surplus.set(item, (surplus.get(item) ?? 0) - 1);
  const differences = [...surplus].filter(([, count]) => count !== 0);
  const shown = differences.slice(0, 10).map(([item, count]) => `${item} (${count > 0 ? '+' : ''}${count})`);
  assert.equal(differences.length, 0, `Not so: ${claim}. ${differences.length} differ: ${shown.join(', ')}`);
}

export class Records {
  constructor(database, archive) {
    this.archive = archive;
    this.pool = new pg.Pool({ connectionString: database }).on('error', () => {});
  }

  /** It waits for a database that is down. Only a mistake in the statement is an error. */
  async query(text, values) {
    const unlessDown = (error) => (/^(22|42)/.test(error.code) ? Promise.reject(error) : undefined);
    return (await eventually('the database', () => this.pool.query(text, values).catch(unlessDown))).rows;
  }

  /** No round of the archiver may run meanwhile. A message that is still needed stays in its table, and counts once. */
  async load() {
    const unarchived = (source, box) =>
      `FROM ${source} WHERE seq > (SELECT coalesce(max(last), 0) FROM archives WHERE source = '${source}' AND box = ${box} COLLATE "default") ORDER BY seq`;
    this.inbox = await this.#whole(
      'inbox',
      ({ lane, sender, ref, error_code: error }) => ({ lane, sender, ref, error }),
      `SELECT lane, sender, ref, error_code AS error ${unarchived('inbox', 'lane')}`,
    );
    this.outbox = await this.#whole(
      'outbox',
      ({ recipient, seq, type, ref, related_ref: relatedRef, status, body }) => {
        const isSettled = new RegExp(SETTLED).test(body);
        return { recipient, seq, type, ref, relatedRef, status, isSettled };
      },
      `SELECT recipient, seq::int, type, ref, related_ref AS "relatedRef", status, body ~ '${SETTLED}' AS "isSettled" ${unarchived('outbox', 'recipient')}`,
    );
    this.instructions = await this.#whole(
      'instructions',
      ({ participant, ref, status }) => ({ participant, ref, status }),
      'SELECT participant, ref, status FROM instructions',
    );
    this.legs = await this.#whole('ccp_legs', (leg) => leg, 'SELECT * FROM ccp_legs');
    this.exchangeTrades = await this.#whole(
      'exchange_trades',
      (trade) => trade,
      'SELECT * FROM exchange_trades',
    );
    this.balances = await this.query('SELECT * FROM balances');
  }

  /** The messages to a participant whose related reference matches. */
  answers(recipient, pattern) {
    return this.outbox.filter((each) => each.recipient === recipient && pattern.test(each.relatedRef ?? ''));
  }

  /** In hundredths. */
  held(institution, owner, asset) {
    const own = this.balances.filter(
      (each) => each.institution === institution && each.owner === owner && each.asset === asset,
    );
    return sum(own, ({ quantity }) => grosz(quantity));
  }

  async #whole(source, shorten, text) {
    const files = await this.query('SELECT file FROM archives WHERE source = $1 ORDER BY id', [source]);
    const archived = files.flatMap(({ file }) => {
      const lines = gunzipSync(readFileSync(join(this.archive, file))).toString();
      return lines.split('\n').flatMap((line) => (line ? [shorten(JSON.parse(line))] : []));
    });
    return archived.concat(await this.query(text));
  }
}
