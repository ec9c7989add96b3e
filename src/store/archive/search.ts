import { hash } from 'node:crypto';
import type { Instant } from '../../basics/dates.ts';
import { InputError } from '../../basics/errors.ts';
import { listArchiveFiles, readArchiveFile } from './files.ts';
import type { Row, Source } from './portion.ts';

export interface ArchiveFilter {
  readonly source?: Source;
  readonly id?: string;
  readonly ref?: string;
  readonly participant?: string;
  readonly isin?: string;
  readonly type?: string;
  /** Anywhere in a message's text. */
  readonly text?: string;
  readonly from?: Instant;
  readonly to?: Instant;
}

export type Finding = { readonly row: Row; readonly line: string } | { readonly fault: string };

const COLUMNS = {
  id: ['id'],
  ref: [
    'ref',
    'related_ref',
    'sent_ref',
    'common_ref',
    'execution_ref',
    'instruction_ref',
    'buyer_ref',
    'seller_ref',
  ],
  participant: ['sender', 'recipient', 'participant', 'owner', 'member', 'buyer', 'seller'],
  isin: ['isin', 'asset'],
  type: ['type', 'sent_type'],
} as const;

/** A message as it travelled. A command or a message between institutions has only its neutral form. */
export function bytesOf({ raw, body, content }: Row): Buffer | undefined {
  if (typeof raw === 'string' && raw !== '') return Buffer.from(raw, 'latin1');
  const text = body ?? content;
  return typeof text === 'string' ? Buffer.from(text) : undefined;
}

function fits(row: Row, filter: ArchiveFilter): boolean {
  const { text, from = -Infinity, to = Infinity } = filter;
  const at = Date.parse(String(row.at));
  const has = (name: keyof typeof COLUMNS): boolean =>
    filter[name] === undefined ||
    COLUMNS[name].some((column) => column in row && String(row[column]) === filter[name]);
  const hasText = (): boolean => text === undefined || (bytesOf(row)?.includes(text) ?? false);
  return at >= from && at < to && (Object.keys(COLUMNS) as (keyof typeof COLUMNS)[]).every(has) && hasText();
}

/** Reads one file at a time. A damaged file is reported, and the others are still searched. */
export async function* searchArchive(root: string, filter: ArchiveFilter): AsyncGenerator<Finding> {
  const files = await listArchiveFiles(root);
  if (files.length === 0) throw new InputError(`${root} holds no archive files.`);
  // A hub that was killed between writing a file and recording it writes the same rows again.
  const seen = new Set<string>();
  for (const file of files.filter((name) => name.startsWith(filter.source ?? ''))) {
    try {
      for (const line of await readArchiveFile(root, file)) {
        const row = JSON.parse(line) as Row;
        if (fits(row, filter) && seen.size < seen.add(hash('sha1', line, 'base64')).size) yield { row, line };
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      yield { fault: error.message };
    }
  }
}
