export const readAttemptsTables = [
  // A row is written before a much redelivered message is read, and removed after. One that stays tells of a crash.
  `CREATE TABLE read_attempts (
    sender text, digest text, attempts integer NOT NULL,
    PRIMARY KEY (sender, digest)
  )`,
];
