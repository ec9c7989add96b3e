// Message bodies are short and written once. Compressing them would cost more than the rest of the insert.
const UNCOMPRESSED = 'toast_tuple_target = 8160';

// Messages are searched through summaries of each megabyte of their table. Vacuum makes those in bulk, so storing a
// message costs nothing more, where a B-tree for each column would cost more than the row.
const SUMMARISED = 'autovacuum_vacuum_insert_threshold = 20000, autovacuum_vacuum_insert_scale_factor = 0';
const bloom = (distinct: number, ...columns: string[]): string =>
  columns.map((column) => `${column} text_bloom_ops (n_distinct_per_range = ${distinct})`).join(', ');
// Orders the inbox and the outboxes together, for people. It has gaps, and commits out of order.
const POSITION = "position bigint NOT NULL DEFAULT nextval('message_position')";

export const hubTables = [
  `CREATE TABLE hub (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    manual_time timestamptz,
    reference_version bigint NOT NULL DEFAULT 0
  )`,
  // in_market_file is the entry as the market file last gave it, so that a restart applies only what has changed
  // in the file, and does not undo what the operator has done since.
  `CREATE TABLE settings (key text PRIMARY KEY, definition jsonb NOT NULL, in_market_file jsonb)`,
  `CREATE TABLE participants (key text PRIMARY KEY, definition jsonb NOT NULL, in_market_file jsonb)`,
  `CREATE TABLE instruments (key text PRIMARY KEY, definition jsonb NOT NULL, in_market_file jsonb)`,
  `CREATE TABLE prices (isin text, day date, price numeric NOT NULL, PRIMARY KEY (isin, day))`,
  `CREATE TABLE operator_actions (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    at timestamptz NOT NULL DEFAULT now(),
    market_time timestamptz NOT NULL,
    action text NOT NULL,
    details jsonb NOT NULL,
    command_id text
  )`,

  `CREATE TABLE institutions (
    name text PRIMARY KEY,
    epoch bigint NOT NULL DEFAULT 0,
    revision bigint NOT NULL DEFAULT 0,
    leader text,
    time timestamptz NOT NULL,
    messages_seq bigint NOT NULL DEFAULT 0,
    control_seq bigint NOT NULL DEFAULT 0,
    relay_seq bigint NOT NULL DEFAULT 0,
    alarm timestamptz
  )`,
  `CREATE FUNCTION current_epoch(stored bigint, claimed bigint) RETURNS bigint LANGUAGE plpgsql AS $$
    BEGIN
      IF stored <> claimed THEN
        RAISE EXCEPTION 'epoch % has been superseded by %', claimed, stored USING ERRCODE = 'VI001';
      END IF;
      RETURN stored;
    END $$`,
  // Which rows each recent commit changed, for standbys to read them again.
  `CREATE TABLE change_log (
    institution text, slot integer, revision bigint NOT NULL, keys text NOT NULL,
    PRIMARY KEY (institution, slot)
  ) WITH (${UNCOMPRESSED})`,
  `CREATE TABLE counters (institution text, name text, value bigint NOT NULL, PRIMARY KEY (institution, name))`,

  `CREATE SEQUENCE message_position`,
  // A head is locked until its commit, so sequence numbers become visible in order and without gaps.
  `CREATE TABLE inbox_heads (lane text PRIMARY KEY, last_seq bigint NOT NULL)`,
  `CREATE TABLE inbox (
    lane text COLLATE "C",
    seq bigint,
    ${POSITION},
    received_at timestamptz NOT NULL,
    sender text COLLATE "C" NOT NULL,
    channel text NOT NULL,
    type text,
    ref text,
    isin text,
    error_code text,
    delivery_key text COLLATE "C",
    delivery_part integer,
    delivery_digest text,
    origin text,
    content text NOT NULL,
    raw bytea NOT NULL,
    PRIMARY KEY (lane, seq)
  ) WITH (${UNCOMPRESSED}, ${SUMMARISED})`,
  `CREATE UNIQUE INDEX inbox_delivery ON inbox (sender, delivery_key, delivery_part) WHERE delivery_key IS NOT NULL`,
  `CREATE INDEX inbox_search ON inbox USING brin (position, received_at,
    ${bloom(1000, 'ref', 'origin')}, ${bloom(200, 'isin')}, ${bloom(50, 'sender COLLATE "default"', 'type', 'error_code')})`,
  `CREATE TABLE command_outcomes (id text PRIMARY KEY, refusal text)`,
  `CREATE TABLE parked (
    id text PRIMARY KEY,
    institution text NOT NULL,
    at timestamptz NOT NULL,
    error text NOT NULL,
    reprocessed_as text
  )`,

  `CREATE TABLE outbox_heads (recipient text PRIMARY KEY, last_seq bigint NOT NULL)`,
  `CREATE TABLE outbox (
    recipient text COLLATE "C",
    seq bigint,
    ${POSITION},
    created_at timestamptz NOT NULL,
    type text NOT NULL,
    ref text NOT NULL,
    related_ref text,
    caused_by text NOT NULL,
    isin text,
    status text,
    reason text,
    earlier_status text,
    body text NOT NULL,
    PRIMARY KEY (recipient, seq)
  ) WITH (${UNCOMPRESSED}, ${SUMMARISED})`,
  `CREATE INDEX outbox_search ON outbox USING brin (position, created_at,
    ${bloom(1000, 'ref', 'related_ref', 'caused_by')}, ${bloom(200, 'isin')},
    ${bloom(50, 'recipient COLLATE "default"', 'type', 'status', 'reason', 'earlier_status')})`,
  // A new index has summarised its empty table, and would amend that summary for each of the first messages.
  `SELECT brin_desummarize_range('inbox_search', 0), brin_desummarize_range('outbox_search', 0)`,
  `CREATE TABLE deliveries (
    recipient text PRIMARY KEY,
    delivered_seq bigint NOT NULL DEFAULT 0,
    attempted_seq bigint NOT NULL DEFAULT 0,
    resend_through bigint NOT NULL DEFAULT 0,
    resends bigint NOT NULL DEFAULT 0
  )`,
  `CREATE TABLE files (
    participant text,
    sha256 text,
    id text NOT NULL,
    name text NOT NULL,
    taken_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (participant, sha256)
  )`,

  // A formal account has no formal_id. Its versions give an account's state and attributes from each day on.
  `CREATE TABLE accounts (
    institution text, participant text, id text, formal_id text, versions json NOT NULL,
    PRIMARY KEY (institution, participant, id)
  )`,
  `CREATE TABLE balances (
    institution text, owner text COLLATE "C", account text COLLATE "C", asset text COLLATE "C", status text,
    quantity numeric NOT NULL,
    PRIMARY KEY (institution, owner, account, asset, status)
  ) WITH (fillfactor = 70)`,
  `CREATE TABLE entries (
    institution text COLLATE "C",
    id bigint,
    posting bigint NOT NULL,
    owner text COLLATE "C" NOT NULL, account text COLLATE "C" NOT NULL, asset text COLLATE "C" NOT NULL, status text NOT NULL,
    quantity numeric NOT NULL,
    at timestamptz NOT NULL,
    day date NOT NULL,
    cause text NOT NULL,
    instruction_id bigint,
    ref text,
    PRIMARY KEY (institution, id)
  )`,
];
