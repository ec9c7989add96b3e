import type { Message } from '../messages/message.ts';
import type { HoldingsStatement, Movements, PostingsStatement } from '../messages/statements.ts';

type Statement = HoldingsStatement | PostingsStatement;

export const isStatement = (message: Message): message is Statement =>
  message.kind === 'holdings-statement' || message.kind === 'postings-statement';

const halves = <Item>(items: readonly Item[]): Item[][] => [
  items.slice(0, items.length >> 1),
  items.slice(items.length >> 1),
];

/** An instrument's opening balance stays with its first postings, and its closing one with its last. */
function halveMovements({
  postings = [],
  opening,
  broughtForward,
  closing,
  carriedForward,
  ...instrument
}: Movements): Movements[] | undefined {
  const [first, second] = halves(postings);
  if (postings.length < 2) return undefined;
  return [
    { ...instrument, opening, broughtForward, postings: first },
    { ...instrument, closing, carriedForward, postings: second },
  ];
}

function halve(statement: Statement): Statement[] | undefined {
  if (statement.kind === 'holdings-statement') {
    const { holdings = [] } = statement;
    return holdings.length < 2
      ? undefined
      : halves(holdings).map((half) => ({ ...statement, holdings: half }));
  }
  const { instruments = [] } = statement;
  const parts =
    instruments.length > 1
      ? halves(instruments)
      : halveMovements(instruments[0] ?? {})?.map((half) => [half]);
  return parts?.map((half) => ({ ...statement, instruments: half }));
}

function cut(statement: Statement, fits: (page: Statement) => boolean): Statement[] {
  return (fits(statement) ? undefined : halve(statement)?.flatMap((half) => cut(half, fits))) ?? [statement];
}

/** Cuts pages that are too long for the target, and numbers each statement's pages again across a file. */
export class Repaging {
  readonly #added = new Map<string, number>();

  pagesOf(statement: Statement, fits: (page: Statement) => boolean): Statement[] {
    const { kind, account, statementNumber, ref, page } = statement;
    const key = [kind, account, statementNumber].join(' ');
    const [parts, added] = [cut(statement, fits), page.number === 1 ? 0 : (this.#added.get(key) ?? 0)];
    this.#added.set(key, added + parts.length - 1);
    return parts.map((part, index) => ({
      ...part,
      ref: index === 0 ? ref : `${ref.slice(-11)}-${index + 1}`,
      page: { number: page.number + added + index, last: page.last && index === parts.length - 1 },
    }));
  }
}
