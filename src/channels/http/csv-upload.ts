import { z } from 'zod';
import type { CsvOptions } from '../../formats/csv.ts';
import { type Call, plainText, Problem } from './route.ts';

/** A file is read in one go, so it is kept short enough not to hold up heartbeats. */
const MAX_CSV_BYTES = 4 * 1024 * 1024;

export const csvQuery = {
  encoding: plainText
    .optional()
    .describe('The encoding of a file in a legacy code page, such as windows-1250'),
};

export const csvWarnings = {
  warnings: z.array(z.string()).optional().describe('Columns that were not read, and rates with an exponent'),
};

export function csvOptions({ query, warnings }: Call<{ encoding?: string }, unknown>): CsvOptions {
  return { encoding: query.encoding, warnings };
}

export function bounded(bytes: Buffer, what = 'CSV file'): Buffer {
  if (bytes.length > MAX_CSV_BYTES)
    throw new Problem(413, `A ${what} may have ${MAX_CSV_BYTES} bytes at most. Split it into smaller files.`);
  return bytes;
}

/** For the OpenAPI document. Optional columns stand in brackets. */
export function describeCsv({ columns, required }: { columns: object; required: readonly string[] }): string {
  const names = Object.keys(columns).map((name) => (required.includes(name) ? name : `[${name}]`));
  return `CSV with the columns ${names.join(', ')}`;
}
