export const archivedTrading = [
  // What the archived nets of a security, or orders and trades of an instrument, add up to. A total of zero has no row.
  `CREATE TABLE archived_totals (
    institution text, subject text, side text,
    quantity numeric NOT NULL,
    PRIMARY KEY (institution, subject, side)
  )`,
];
