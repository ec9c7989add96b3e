/** A number is given as `{ number }`, so that text which looks like one stays text. */
export type Cell =
  string | { readonly number: string } | { readonly day: string } | boolean | null | undefined;

const quoted = (text: string): string => (/[";\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

function written(cell: Cell): string {
  if (cell === null || cell === undefined) return '';
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
  if (typeof cell !== 'string') return 'number' in cell ? cell.number.replace('.', ',') : cell.day;
  // Excel would drop the zeros of 0901 and make a date of 1-2. A formula that is only a quoted text keeps both.
  if (/^\d[\w .,:/-]{0,200}$/.test(cell)) return quoted(`="${cell}"`);
  return quoted(/^\s*[=+\-@]/.test(cell) ? `'${cell}` : cell);
}

/** CSV as Excel reads it with Polish settings: a byte-order mark, semicolons, decimal commas and CRLF. */
export async function* spreadsheet<Row>(
  columns: Readonly<Record<string, (row: Row) => Cell>>,
  rows: AsyncIterable<Row> | Iterable<Row>,
): AsyncGenerator<string> {
  const cells = Object.values(columns);
  let text = `\uFEFF${Object.keys(columns).join(';')}\r\n`;
  for await (const row of rows) {
    text += `${cells.map((cellOf) => written(cellOf(row))).join(';')}\r\n`;
    if (text.length < 64 * 1024) continue;
    yield text;
    text = '';
  }
  yield text;
}
