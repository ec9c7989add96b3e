import type { Format } from '../messages/message.ts';
import type { CodeCatalogue, CodeEntry } from './codes.ts';
import type { Row, Table } from './mapping/table.ts';

const MOST_FIELDS = 1000;
const CODE_FIELD = /^(code|status|reason|reasons|part|event|type|method)$/;
/** In the ISO formats a rejection's text starts with the institution's own, finer code. */
const LEADING_CODE = /^([A-Z][A-Z0-9]{3}) /;

export interface DescribedField {
  /** Such as `statuses.1.reasons.1.code`. */
  readonly field: string;
  readonly label: string;
  readonly value: string;
  /** Where it stands in the message's format. */
  readonly place?: string;
  readonly meaning?: CodeEntry;
}

export interface Description {
  readonly title: string;
  readonly fields: DescribedField[];
  /** False if a long statement has been cut short. */
  readonly complete: boolean;
}

const WORDS: Readonly<Record<string, string>> = {
  ref: 'reference',
  isin: 'ISIN',
  bic: 'BIC',
  lei: 'LEI',
  id: 'ID',
  statuses: 'status',
  reasons: 'reason',
};

function inWords(name: string): string {
  const text = name
    .split(/-|(?=[A-Z])/)
    .map((word) => word.toLowerCase())
    .map((word) => (Object.hasOwn(WORDS, word) ? WORDS[word] : word))
    .join(' ');
  return text.charAt(0).toUpperCase() + text.slice(1);
}

interface Leaf {
  readonly path: readonly string[];
  readonly label: string;
  readonly value: string;
  /** The object that holds it. */
  readonly holder: Readonly<Record<string, unknown>>;
}

function* leavesOf(value: unknown, { path, label, holder }: Omit<Leaf, 'value'>): Generator<Leaf> {
  if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) {
      const numbered = value.length > 1 ? `${label} ${index + 1}` : label;
      yield* leavesOf(item, { path: [...path, String(index + 1)], label: numbered, holder });
    }
  } else if (typeof value === 'object' && value !== null) {
    const own = value as Leaf['holder'];
    for (const [key, item] of Object.entries(own)) {
      const longer = label ? `${label} › ${inWords(key)}` : inWords(key);
      yield* leavesOf(item, { path: [...path, key], label: longer, holder: own });
    }
  } else if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') {
    yield { path, label, holder, value: String(value) };
  }
}

function placeOf(
  rows: readonly Row[],
  format: Format,
  [name, ...rest]: readonly string[],
): string | undefined {
  const row = rows.find(({ field }) => field === name);
  const place = row?.cells[format].find(({ path }) => path)?.path;
  const inner = row && place && placeOf(row.rows, format, rest.slice(1));
  return inner ? `${place}/${inner}` : place;
}

function codeOf({ path, value, holder }: Leaf): string | undefined {
  const name = path.findLast((step) => !/^\d+$/.test(step)) ?? '';
  const finer = typeof holder.text === 'string' ? LEADING_CODE.exec(holder.text)?.[1] : undefined;
  const isRejection = finer !== undefined && path.includes('reasons');
  if (name === 'text') return isRejection ? finer : undefined;
  // The coarse ISO reason beside a finer code means something else in our own lists.
  return CODE_FIELD.test(name) && !(isRejection && finer !== value) ? value : undefined;
}

/** A neutral message or a command as labelled fields, with what its codes mean. */
export function describe(
  { kind, ...content }: { readonly kind: string },
  format: Format | undefined,
  tables: readonly Table[],
  catalogue: CodeCatalogue,
): Description {
  const table = tables.find((each) => each.kind === kind);
  const title = table?.title ?? inWords(kind);
  const fields: DescribedField[] = [];
  for (const leaf of leavesOf(content, { path: [], label: '', holder: {} })) {
    if (fields.length === MOST_FIELDS) return { title, fields, complete: false };
    const code = codeOf(leaf);
    fields.push({
      field: leaf.path.join('.'),
      label: leaf.label,
      value: leaf.value,
      place: table && format && placeOf(table.rows, format, leaf.path),
      meaning: code === undefined ? undefined : catalogue.meaningIn(kind, code),
    });
  }
  return { title, fields, complete: true };
}
