// What the two databases share of the driver and of knex.
import type { default as makeKnex, Knex } from 'knex';
import pg from 'pg';
import { memoised } from '../basics/memo.ts';

const INT8 = 20;
const DATE = 1082;
const TIMESTAMPTZ = 1184;

/** Dates stay text, so that no time zone can move them. `numeric` is text already. */
export const TYPES = new pg.TypeOverrides();
TYPES.setTypeParser(INT8, Number);
TYPES.setTypeParser(DATE, (text) => text);
// The rows of one commit share their time.
TYPES.setTypeParser(
  TIMESTAMPTZ,
  memoised((text) => Date.parse(text.replace(' ', 'T').replace(/([+-]\d\d)$/, '$1:00')), 100),
);

export interface Connector<Connection> {
  readonly open: () => Promise<Connection>;
  readonly close: (connection: Connection) => Promise<void>;
  readonly timeoutMs?: number;
}

/** knex, with a pool of the connections that `connector` makes. */
export function knexOver<Connection>(
  knex: typeof makeKnex,
  size: number,
  { open, close, timeoutMs }: Connector<Connection>,
): Knex {
  const quiet = (): void => undefined;
  const instance = knex({
    client: 'pg',
    connection: {},
    pool: { min: 0, max: size },
    acquireConnectionTimeout: timeoutMs,
    // Every failure also reaches the caller, who logs it as JSON.
    log: { warn: quiet, error: quiet },
  });
  Object.assign(instance.client as object, { acquireRawConnection: open, destroyRawConnection: close });
  return instance;
}
