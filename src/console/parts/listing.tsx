import type { ComponentChildren, VNode } from 'preact';
import { ask, type Query, withQuery } from '../api.ts';
import { usePlace } from '../location.ts';
import { type Loading, useLive, useSession } from '../session.ts';
import { dayOf } from '../text.ts';
import { ActionButton, useActions } from './action.tsx';
import { download, type Pages } from './download.tsx';
import { LONGEST_PAGE, PAGE_SIZE, Pager } from './paging.tsx';
import { Loaded, Panel, Remark } from './panel.tsx';
import { Table, type TableProps } from './table.tsx';

interface ListProps<Row> extends TableProps<Row> {
  readonly title: string;
  /** The answer that the rows are taken from, unless they are at hand. */
  readonly from?: Loading<object>;
  /** If so, `empty` is not shown, because it speaks of the whole list and may be untrue of a filtered one. */
  readonly isFiltered?: boolean;
  /** For the download, where the rows on show are not all. */
  readonly all?: (() => Pages<Row>) | undefined;
  /** The name of that file, by default the title. */
  readonly file?: string;
  readonly tools?: ComponentChildren;
  /** Stands above the table. */
  readonly children?: ComponentChildren;
}

/** A table in its panel, which can be downloaded. */
export function List<Row>({
  title,
  from = { data: {} },
  isFiltered,
  all,
  file = title,
  tools,
  children,
  ...table
}: ListProps<Row>): VNode {
  const session = useSession();
  const actions = useActions();
  const { archivedBefore }: { archivedBefore?: string } = from.data ?? {};
  const save = async (): Promise<undefined> => {
    await download(file, all?.() ?? [table.rows], table.columns, session);
  };
  const button = table.rows.length > 0 && (
    <ActionButton actions={actions} work={save}>
      CSV
    </ActionButton>
  );
  return (
    <Panel title={title} tools={[tools, button]}>
      {actions.notice}
      {children}
      {archivedBefore && (
        <Remark>
          Rows from before {dayOf(archivedBefore)} may have moved to the archive, which this list does not
          include.
        </Remark>
      )}
      <Loaded from={from}>
        {() => <Table {...table} empty={isFiltered ? 'Nothing here fits the filter.' : table.empty} />}
      </Loaded>
    </Panel>
  );
}

interface ListingProps<Row> extends Omit<ListProps<Row>, 'rows' | 'from' | 'all' | 'isFiltered'> {
  /** One of the hub's paged lists. */
  readonly path: string;
  /** What the list is of. */
  readonly within?: Query;
  /** What the user has narrowed it by. */
  readonly filter?: Query;
  /** The address's parameter for the paging position. Its default has the route's last word, since a page may have several lists. */
  readonly cursor?: string;
}

type Identified = Readonly<Record<'id', number | string>>;

const rowsIn = <Row,>(answer: Record<string, Row[]> = {}): Row[] => Object.values(answer)[0] ?? [];

async function* everyPage<Row extends Identified>(
  key: string,
  path: string,
  query: Query,
): AsyncGenerator<Row[]> {
  for (let after: Row['id'] | undefined = 0; after !== undefined;) {
    const rows: Row[] = rowsIn(await ask(key, withQuery(path, { ...query, after, limit: LONGEST_PAGE })));
    yield rows;
    after = rows.length >= LONGEST_PAGE ? rows.at(-1)?.id : undefined;
  }
}

export function Listing<Row extends Identified>({
  path,
  within,
  filter = {},
  cursor = `after-${path.split('/').at(-1) ?? ''}`,
  tools,
  empty,
  ...list
}: ListingProps<Row>): VNode {
  const { key } = useSession();
  const after = usePlace().query[cursor];
  const query = { ...within, ...filter, order: 'newest' };
  const found = useLive<Record<string, Row[]>>(withQuery(path, { ...query, limit: PAGE_SIZE, after }));
  const rows = rowsIn(found.data);
  const next = rows.length >= PAGE_SIZE ? rows.at(-1)?.id : undefined;
  return (
    <List
      {...list}
      from={found}
      rows={rows}
      empty={after ? 'There is nothing older.' : empty}
      isFiltered={!after && Object.values(filter).some(Boolean)}
      all={() => everyPage<Row>(key, path, query)}
      tools={[tools, <Pager key="pager" name={cursor} at={after} next={next} />]}
    />
  );
}
