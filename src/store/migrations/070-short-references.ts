export const shortReferences = [
  `CREATE INDEX instructions_by_short_ref ON instructions ((details ->> 'shortRef'))
     WHERE details ->> 'shortRef' IS NOT NULL`,
];
