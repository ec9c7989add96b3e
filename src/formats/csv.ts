import { parse } from 'csv-parse/sync';
import { DateTime } from 'luxon';
import type { z } from 'zod';
import { isDay } from '../basics/dates.ts';
import { canonicalDecimal } from '../basics/decimal.ts';
import { InputError, messageOf } from '../basics/errors.ts';
import { checked } from './checked.ts';
import { decodeText } from './text-file.ts';

/** `code` is put in capitals, `word` in small letters; `member` also gets back the zeros that a spreadsheet drops. */
export type CellKind = 'text' | 'code' | 'word' | 'member' | 'number' | 'date' | 'flag';

export interface CsvLayout<Schema extends z.ZodType> {
  readonly columns: Readonly<Record<string, CellKind>>;
  readonly required: readonly string[];
  readonly schema: Schema;
}

interface Line {
  readonly record: string[];
  readonly info: { readonly lines: number };
}

const DELIMITERS = [',', ';', '\t', '|'];
const MOST_TITLE_LINES = 10;
const FLAGS: Readonly<Record<string, boolean>> = {
  true: true,
  yes: true,
  y: true,
  tak: true,
  prawda: true,
  '1': true,
  false: false,
  no: false,
  n: false,
  nie: false,
  fałsz: false,
  '0': false,
};

const plain = (heading: string): string => heading.toLowerCase().replace(/[^a-z]/g, '');

function readNumber(cell: string, delimiter: string): string {
  const text = cell.replace(/[\s']/g, '');
  if (/^-?[\d.,]+e[+-]?\d+$/i.test(text)) {
    throw new InputError(
      `"${cell}" has an exponent, so a spreadsheet may have rounded it. Write every digit`,
    );
  }
  const [usual, other] = delimiter === ';' ? [',', '.'] : ['.', ','];
  const doubtful = /^[1-9]\d{0,2}([.,])\d{3}$/.exec(text)?.[1];
  if (doubtful && (doubtful === other || ![',', ';'].includes(delimiter))) {
    throw new InputError(
      `"${cell}" could be thousands or decimals. Write it as ${text.replace(doubtful, '')} or ${text.replace(doubtful, usual)}0`,
    );
  }
  const grouped = /^(-?[1-9]\d{0,2}([.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/.exec(text);
  const number =
    grouped && !doubtful
      ? `${grouped[1]?.replace(/[.,]/g, '') ?? ''}.${grouped[3] ?? ''}`
      : text.replace(',', '.');
  const decimal = canonicalDecimal(number);
  if (decimal === undefined) throw new InputError(`"${cell}" is not a number`);
  return decimal;
}

function readDate(cell: string): string {
  const text = cell.replace(/[T ]0?0:00(:00(\.0+)?)?Z?$/, '');
  const [, first = '', mark, second = '', year] = /^(\d\d?)([./-])(\d\d?)\2(\d{4})$/.exec(text) ?? [];
  let parts = /^(\d{4})(?:[./-](\d\d?)[./-](\d\d?)|(\d\d)(\d\d))$/.exec(text)?.slice(1).filter(Boolean);
  if (year) {
    if (mark === '/' && Number(first) !== Number(second) && Number(first) <= 12 && Number(second) <= 12) {
      throw new InputError(`"${cell}" could be day/month or month/day. Write it as YYYY-MM-DD`);
    }
    parts = mark === '/' && Number(second) > 12 ? [year, first, second] : [year, second, first];
  }
  const named = ['pl', 'en'].flatMap((locale) =>
    parts
      ? []
      : ['d MMM yyyy', 'd MMMM yyyy', 'MMM d yyyy', 'MMMM d yyyy'].map((format) =>
          DateTime.fromFormat(text.replace(/[\s,-]+/g, ' '), format, { locale }).toISODate(),
        ),
  );
  const day = parts?.map((part) => part.padStart(2, '0')).join('-') ?? named.find(Boolean);
  if (!day || !isDay(day)) throw new InputError(`"${cell}" is not a date. Write it as YYYY-MM-DD`);
  return day;
}

function readCell(cell: string, kind: CellKind, delimiter: string): string | boolean {
  if (kind === 'number') return readNumber(cell, delimiter);
  if (kind === 'date') return readDate(cell);
  if (kind === 'flag')
    return Object.hasOwn(FLAGS, cell.toLowerCase()) ? (FLAGS[cell.toLowerCase()] ?? cell) : cell;
  if (kind === 'member') return /^\d+$/.test(cell) ? cell.padStart(4, '0') : cell.toUpperCase();
  return kind === 'code' ? cell.toUpperCase() : kind === 'word' ? cell.toLowerCase() : cell;
}

/** The header is the first line that names every required column; what stands above it is a title. */
function findHeader(
  text: string,
  required: readonly string[],
): { delimiter: string; skipped: number; offset: number } {
  let offset = 0;
  for (const [skipped, line] of text.split('\n', MOST_TITLE_LINES).entries()) {
    const delimiter = DELIMITERS.find((mark) =>
      required.every((name) => line.split(mark).map(plain).includes(plain(name))),
    );
    if (delimiter) return { delimiter, skipped, offset };
    offset += line.length + 1;
  }
  throw new InputError(`No header line has the columns ${required.join(', ')}.`);
}

/** Reads CSV as people and spreadsheets save it. The first fault refuses the whole file, naming its line. */
export function readCsv<Schema extends z.ZodType>(
  bytes: Buffer,
  layout: CsvLayout<Schema>,
  encoding?: string,
): { line: number; row: z.output<Schema> }[] {
  const text = decodeText(
    'The file',
    bytes,
    encoding,
    'Save it as UTF-8, or name its encoding, such as windows-1250.',
  );
  const { delimiter, skipped, offset } = findHeader(text, layout.required);
  let lines: Line[];
  try {
    const options = {
      delimiter,
      trim: true,
      relax_quotes: true,
      relax_column_count: true,
      skip_records_with_empty_values: true,
      info: true,
    };
    lines = parse('\n'.repeat(skipped) + text.slice(offset), options) as unknown as Line[];
  } catch (error) {
    throw new InputError(`The file is not CSV: ${messageOf(error)}`);
  }
  const [header, ...body] = lines;
  const names = (header?.record ?? []).map((heading, position, all) => {
    const name = Object.keys(layout.columns).find((known) => plain(known) === plain(heading));
    if (heading && !name)
      throw new InputError(
        `Line ${skipped + 1}: the column "${heading}" is not one of ${Object.keys(layout.columns).join(', ')}.`,
      );
    if (name && all.map(plain).indexOf(plain(name)) < position)
      throw new InputError(`Line ${skipped + 1}: the column ${name} is there twice.`);
    return name;
  });
  if (body.length === 0) throw new InputError('The file has a header but no rows.');
  return body.map(({ record, info: { lines: line } }) => {
    const values: Record<string, unknown> = {};
    for (const [position, padded] of record.entries()) {
      const [name, cell] = [names[position], padded.trim()];
      if (!cell) continue;
      if (!name)
        throw new InputError(
          `Line ${line}: "${cell}" stands under no column. A number with a decimal comma needs quotes.`,
        );
      try {
        values[name] = readCell(cell, layout.columns[name] ?? 'text', delimiter);
      } catch (error) {
        throw new InputError(`Line ${line}: ${name}: ${messageOf(error)}.`);
      }
    }
    return { line, row: checked(`Line ${line}`, layout.schema, values) };
  });
}
