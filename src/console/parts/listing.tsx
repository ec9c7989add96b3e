import type { VNode } from 'preact';
import { type Query, withQuery } from '../api.ts';
import { usePlace } from '../location.ts';
import { useLive } from '../session.ts';
import { newest, nextAfter, Pager } from './paging.tsx';
import { Loaded, Panel } from './panel.tsx';
import { type Column, Table } from './table.tsx';

interface ListingProps<Row> {
  readonly title: string;
  /** One of the hub's paged lists. */
  readonly path: string;
  readonly query?: Query;
  readonly columns: readonly Column<Row>[];
  readonly empty: string;
}

/** A page may have several, so each keeps its place in the address under its route's last word. */
export function Listing<Row extends { id: number }>({
  title,
  path,
  query,
  columns,
  empty,
}: ListingProps<Row>): VNode {
  const cursor = `after-${path.split('/').at(-1) ?? ''}`;
  const after = usePlace().query[cursor];
  const found = useLive<Record<string, Row[]>>(withQuery(path, { ...query, ...newest(after) }));
  const [rows = []] = Object.values(found.data ?? {});
  return (
    <Panel title={title} tools={<Pager name={cursor} at={after} next={nextAfter(rows)} />}>
      <Loaded from={found}>{() => <Table rows={rows} columns={columns} empty={empty} />}</Loaded>
    </Panel>
  );
}
