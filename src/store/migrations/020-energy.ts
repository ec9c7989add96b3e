export const energyTables = [
  `CREATE TABLE energy_agenda (
    institution text NOT NULL,
    key text NOT NULL,
    at timestamptz NOT NULL,
    task text NOT NULL,
    subject text NOT NULL,
    done boolean NOT NULL,
    PRIMARY KEY (institution, key)
  )`,
  `CREATE INDEX energy_agenda_open ON energy_agenda (institution, key) WHERE NOT done`,
  `CREATE TABLE energy_invoices (
    institution text NOT NULL,
    id bigint NOT NULL,
    number text NOT NULL,
    member text NOT NULL,
    category text NOT NULL,
    seller text NOT NULL,
    buyer text NOT NULL,
    issued_on date NOT NULL,
    due_on date NOT NULL,
    period_from date NOT NULL,
    period_to date NOT NULL,
    corrects text,
    lines json NOT NULL,
    net numeric NOT NULL,
    vat numeric NOT NULL,
    PRIMARY KEY (institution, id)
  )`,
  `CREATE INDEX energy_invoices_by_member ON energy_invoices (institution, member, id)`,
];
