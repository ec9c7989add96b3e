import { parse } from 'csv-parse/sync';
import { DateTime } from 'luxon';
import type { z } from 'zod';
import { isDay } from '../basics/dates.ts';
import { canonicalDecimal } from '../basics/decimal.ts';
import { InputError, messageOf } from '../basics/errors.ts';
import { printable } from '../basics/text.ts';
import { checked } from './checked.ts';
import { isMisspelling } from './checks/nearest.ts';
import { decodeText } from './text-file.ts';

/**
 * `code` is put in capitals, `word` in small letters; `member` also gets back the zeros that a spreadsheet drops. A `rate`
 * is a number that may have an exponent. An `unused` column is expected, and not read.
 */
export type CellKind = 'text' | 'code' | 'word' | 'member' | 'number' | 'rate' | 'date' | 'flag' | 'unused';

export interface CsvOptions {
  /** A legacy code page. */
  readonly encoding?: string;
  /** Collects what was passed over. */
  readonly warnings?: string[];
}

export interface CsvLayout<Schema extends z.ZodType> {
  readonly columns: Readonly<Record<string, CellKind>>;
  readonly required: readonly string[];
  /** Optional columns whose absence changes what a row means, so that no unknown column may stand in their place. */
  readonly decisive?: readonly string[];
  readonly schema: Schema;
}

interface Line {
  readonly record: string[];
  readonly info: { readonly lines: number };
}

const DELIMITERS = [',', ';', '\t', '|'];
const MOST_TITLE_LINES = 10;
const MOST_WARNINGS = 50;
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

const EXPONENT = /^([+-]?\d+)(?:[.,](\d+))?e([+-]?\d{1,3})$/i;
/** How a spreadsheet shows a long identifier that it has taken for a number. */
const ROUNDED_IDENTIFIER = /^\d(?:[.,]\d+)?E\+\d+$/i;

const mayBeRounded = (cell: string): InputError =>
  new InputError(`"${cell}" has an exponent, so a spreadsheet may have rounded it. Write every digit`);

/** Moves the decimal point, so that no float is involved. */
function withoutExponent(cell: string): string | undefined {
  const [, whole, decimals = '', exponent] = EXPONENT.exec(cell) ?? [];
  if (whole === undefined) return undefined;
  const digits = whole.replace(/^[+-]/, '') + decimals;
  const point = digits.length - decimals.length + Number(exponent);
  const padded = '0'.repeat(Math.max(0, 1 - point)) + digits.padEnd(point, '0');
  const at = Math.max(1, point);
  return canonicalDecimal(`${whole.startsWith('-') ? '-' : ''}${padded.slice(0, at)}.${padded.slice(at)}`);
}

function readNumber(cell: string, delimiter: string): string {
  const text = cell.replace(/[\s']/g, '');
  if (/^-?[\d.,]+e[+-]?\d+$/i.test(text)) throw mayBeRounded(cell);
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
  if (kind === 'rate') return withoutExponent(cell) ?? readNumber(cell, delimiter);
  if (ROUNDED_IDENTIFIER.test(cell)) throw mayBeRounded(cell);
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
  throw new InputError(
    `No header line has the columns ${required.join(', ')}. The header must be in the first ${MOST_TITLE_LINES} lines.`,
  );
}

/** The column that each heading names. One that is not known is passed over, unless it may be a known one misspelt. */
function columnsOf(
  headings: readonly string[],
  { columns, decisive = [] }: CsvLayout<z.ZodType>,
  line: number,
  warnings: string[],
): (string | undefined)[] {
  const known = Object.keys(columns);
  const names = headings.map((heading) => known.find((name) => plain(name) === plain(heading)));
  const absent = known.filter((name) => !names.includes(name));
  for (const [position, heading] of headings.entries()) {
    const name = names[position];
    if (name && names.indexOf(name) < position)
      throw new InputError(`Line ${line}: the column ${name} is there twice.`);
    if (name || !heading) continue;
    const unknown = `Line ${line}: the column "${printable(heading, 100)}" is not one of ${known.join(', ')}`;
    const meant = absent.find(
      (each) => isMisspelling(plain(heading), plain(each)) || decisive.includes(each),
    );
    if (meant)
      throw new InputError(
        `${unknown}. If it is meant to be ${meant}, rename it. Otherwise remove it, or add a column ${meant}.`,
      );
    if (warnings.length < MOST_WARNINGS) warnings.push(`${unknown}, and was not read.`);
  }
  return names;
}

/** Reads CSV as people and spreadsheets save it. The first fault refuses the whole file, naming its line. */
export function readCsv<Schema extends z.ZodType>(
  bytes: Buffer,
  layout: CsvLayout<Schema>,
  { encoding, warnings = [] }: CsvOptions = {},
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
  const headings = header?.record ?? [];
  const names = columnsOf(headings, layout, skipped + 1, warnings);
  const hasExtra = headings.some((heading, position) => heading && !names[position]);
  const withExponent = new Set<string>();
  if (body.length === 0) throw new InputError('The file has a header but no rows.');
  return body.map(({ record, info: { lines: line } }) => {
    const values: Record<string, unknown> = {};
    for (const [position, padded] of record.entries()) {
      const name = names[position];
      const cell = padded.trim();
      const kind = name === undefined ? undefined : layout.columns[name];
      // An unquoted decimal comma shifts the row. If the last column is not read, only an empty extra cell shows that.
      if (!headings[position] && (cell || (hasExtra && position >= headings.length)))
        throw new InputError(
          `Line ${line}: ${cell ? `"${cell}"` : 'a cell'} stands under no column. A number with a decimal comma needs quotes.`,
        );
      if (!cell || !name || !kind || kind === 'unused') continue;
      if (kind === 'rate' && EXPONENT.test(cell) && !withExponent.has(name)) {
        withExponent.add(name);
        warnings.push(
          `Line ${line}: the ${name} "${cell}" has an exponent. Check that no digits were rounded off.`,
        );
      }
      try {
        values[name] = readCell(cell, kind, delimiter);
      } catch (error) {
        throw new InputError(`Line ${line}: ${name}: ${messageOf(error)}.`);
      }
    }
    return { line, row: checked(`Line ${line}`, layout.schema, values) };
  });
}
