import type { VNode } from 'preact';
import { type Query, withQuery } from '../api.ts';
import { usePlace } from '../location.ts';
import { useLive } from '../session.ts';
import { PAGE_SIZE, Pager } from './paging.tsx';
import { Loaded, Panel } from './panel.tsx';
import { type Column, Table } from './table.tsx';

interface ListingProps<Row> {
  readonly title: string;
  /** One of the hub's paged lists. */
  readonly path: string;
  readonly query?: Query;
  readonly columns: readonly Column<Row>[];
  readonly empty: string;
  readonly link?: (row: Row) => string;
  /** Where the address keeps the place. A page may have several lists, so by default under the route's last word. */
  readonly cursor?: string;
}

export function Listing<Row extends { id: number | string }>({
  title,
  path,
  query,
  columns,
  empty,
  link,
  cursor = `after-${path.split('/').at(-1) ?? ''}`,
}: ListingProps<Row>): VNode {
  const after = usePlace().query[cursor];
  const found = useLive<Record<string, Row[]>>(
    withQuery(path, { ...query, order: 'newest', limit: PAGE_SIZE, after }),
  );
  const [rows = []] = Object.values(found.data ?? {});
  const next = rows.length >= PAGE_SIZE ? rows.at(-1)?.id : undefined;
  return (
    <Panel title={title} tools={<Pager name={cursor} at={after} next={next} />}>
      <Loaded from={found}>{() => <Table rows={rows} columns={columns} empty={empty} link={link} />}</Loaded>
    </Panel>
  );
}
