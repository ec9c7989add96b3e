export const fairTurnsTables = [
  // How far each sender has come beyond the point up to which its whole lane is processed. Null while none is beyond it.
  'ALTER TABLE institutions ADD COLUMN ahead json',
  // A large body is kept here, gzipped, while its messages go into the inbox part by part.
  `CREATE TABLE large_bodies (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    sender text COLLATE "C" NOT NULL,
    channel text NOT NULL,
    delivery_key text COLLATE "C" NOT NULL,
    delivery_digest text,
    packed bytea NOT NULL
  )`,
  'ALTER TABLE large_bodies ALTER COLUMN packed SET STORAGE EXTERNAL',
];
