import type { VNode } from 'preact';
import type { Got } from '../answers.ts';
import { withQuery } from '../api.ts';
import { linkWith, type Place } from '../location.ts';
import { Chart } from '../parts/chart.tsx';
import { Choice, Field, Filters } from '../parts/filters.tsx';
import { Chip } from '../parts/labels.tsx';
import { List } from '../parts/listing.tsx';
import { LONGEST_PAGE } from '../parts/paging.tsx';
import { Empty, Loaded, Panel, Remark } from '../parts/panel.tsx';
import { chip, code, figure, plain } from '../parts/table.tsx';
import { useLive } from '../session.ts';

export const MARKETS = [
  ['RDN', 'RDN: day-ahead'],
  ['RDB', 'RDB: intraday'],
  ['XBID', 'XBID: coupled intraday'],
  ['RPM-OZE', 'RPM-OZE: renewable rights'],
  ['RPM-CHP', 'RPM-CHP: cogeneration rights'],
  ['RUE', 'RUE: emission allowances'],
] as const;

const SHOWN_LEVELS = 25;

type Listed = Got<'/v1/exchange/instruments'>['instruments'][number];
type Depth = Got<'/v1/exchange/depth'>;
type Level = Depth['buy'][number];

/** The total quantity of the levels that would trade at a price, or null if none would. */
function reach(levels: readonly Level[], takes: (limit: number) => boolean): number | null {
  const sum = levels.reduce(
    (total, { price, quantity }) => total + (takes(Number(price)) ? Number(quantity) : 0),
    0,
  );
  return Number(sum.toFixed(2)) || null;
}

function Side({ title, levels }: { title: string; levels: readonly Level[] }): VNode {
  const count = levels.length < LONGEST_PAGE ? levels.length : `at least ${levels.length}`;
  return (
    <List<Level>
      title={title}
      rows={levels.slice(0, SHOWN_LEVELS)}
      all={() => [levels]}
      empty={`No ${title.toLowerCase()}.`}
      columns={[
        figure('Price', ({ price }) => price),
        figure('Quantity', ({ quantity }) => quantity),
        figure('Orders', ({ orders }) => orders),
        levels.some(({ area }) => area !== 'PL') && plain('Area', ({ area }) => area),
      ]}
    >
      {levels.length > SHOWN_LEVELS && (
        <Remark>
          The best {SHOWN_LEVELS} of {count} levels are shown. The chart and the CSV file have {levels.length}
          .
        </Remark>
      )}
    </List>
  );
}

function DepthChart({ buy, sell }: Depth): VNode {
  const prices = [...new Set([...buy, ...sell].map(({ price }) => Number(price)))].sort((a, b) => a - b);
  if (prices.length === 0) return <Empty>No order rests in this book.</Empty>;
  const bids = prices.map((at) => reach(buy, (limit) => limit >= at));
  const offers = prices.map((at) => reach(sell, (limit) => limit <= at));
  return (
    <Chart
      label="Depth of the book"
      xTitle="Price"
      x={prices}
      height={260}
      series={[
        { label: 'Bids', values: bids, colour: 'good', shape: 'steps-before', filled: true },
        { label: 'Offers', values: offers, colour: 'bad', shape: 'steps-after', filled: true },
      ]}
    />
  );
}

function Book({ instrument }: { instrument: string }): VNode {
  const depth = useLive<Depth>(withQuery('v1/exchange/depth', { instrument, limit: LONGEST_PAGE }));
  const { state, buy = [], sell = [] } = depth.data ?? {};
  return (
    <div class="stack">
      <Panel title={instrument} tools={state && <Chip status={state} />}>
        <Loaded from={depth}>{(book) => <DepthChart {...book} />}</Loaded>
      </Panel>
      {buy.length + sell.length > 0 && (
        <div class="beside">
          <Side title="Bids" levels={buy} />
          <Side title="Offers" levels={sell} />
        </div>
      )}
    </div>
  );
}

const namesOf = ({ instrument, names }: Listed): string =>
  [instrument, names?.m7, ...(names?.clearing ?? [])].join(' ').toLowerCase();

const rankOf = ({ market }: Listed): number => MARKETS.findIndex(([name]) => name === market);

export function OrderBooks({ query: { market = '', q = '', instrument: chosen } }: Place): VNode {
  const listed = useLive<Got<'/v1/exchange/instruments'>>(withQuery('v1/exchange/instruments', { market }));
  const found = (listed.data?.instruments ?? [])
    .filter((each) => namesOf(each).includes(q.toLowerCase()))
    .sort((a, b) => rankOf(a) - rankOf(b));
  const shown = found.find((each) => each.instrument === chosen) ?? found[0];
  return (
    <>
      <Filters>
        <Field label="Instrument" name="q" value={q} example="H08, 20-21_XB" />
        <Choice label="Market" name="market" value={market} choices={[['', 'All'], ...MARKETS]} />
      </Filters>
      <div class="columns list-and-detail">
        <List<Listed>
          title="Listed now"
          from={listed}
          rows={found}
          empty={`No such instrument is listed ${market ? 'on this market ' : ''}now.`}
          link={(row) => linkWith({ instrument: row.instrument })}
          mark={(row) => row === shown && 'current'}
          columns={[
            code('Instrument', ({ instrument, names, deliveryDay }) =>
              names ? `${names.m7} ${deliveryDay ?? ''}` : instrument,
            ),
            chip('Phase', ({ state }) => state),
          ]}
        />
        {shown && <Book key={shown.instrument} instrument={shown.instrument} />}
      </div>
    </>
  );
}
