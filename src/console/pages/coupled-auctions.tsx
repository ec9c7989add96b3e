import type { VNode } from 'preact';
import type { Got, Posted, Receipts } from '../answers.ts';
import { withQuery } from '../api.ts';
import { linkTo, type Place } from '../location.ts';
import { useActions, type Work } from '../parts/action.tsx';
import { Chart } from '../parts/chart.tsx';
import { Choice, Field, Filters, ParticipantChoice, useParticipant } from '../parts/filters.tsx';
import { Chip } from '../parts/labels.tsx';
import { List, Listing } from '../parts/listing.tsx';
import { Facts, Loaded, Notice, Panel } from '../parts/panel.tsx';
import { code, figure, party, plain, prose } from '../parts/table.tsx';
import { Upload } from '../parts/upload.tsx';
import { type Loading, useLive, useSession } from '../session.ts';
import { addDays, dayOf, grouped, minuteOf } from '../text.ts';

type DayAhead = Got<'/v1/exchange/day-ahead-auction'>;
type Result = NonNullable<Got<'/v1/exchange/intraday-auctions'>['auctions'][number]['result']>;
type Outcome = Partial<Omit<DayAhead, 'result'>> &
  Pick<DayAhead, 'status'> & { result?: Result & Partial<NonNullable<DayAhead['result']>> };
type Order = Got<'/v1/exchange/auction-orders'>['orders'][number];

const AUCTIONS = [
  ['SDAC', 'SDAC: day-ahead, in PLN'],
  ['IDA1', 'IDA1: intraday, in EUR'],
  ['IDA2', 'IDA2: intraday, in EUR'],
  ['IDA3', 'IDA3: intraday, in EUR'],
] as const;

function useOutcome(auction: string, day: string): Loading<Outcome> {
  const isDayAhead = auction === 'SDAC';
  const dayAhead = useLive<DayAhead>(
    isDayAhead ? withQuery('v1/exchange/day-ahead-auction', { day }) : undefined,
  );
  const intraday = useLive<Got<'/v1/exchange/intraday-auctions'>>(
    isDayAhead ? undefined : withQuery('v1/exchange/intraday-auctions', { day }),
  );
  if (isDayAhead) return dayAhead;
  const run = intraday.data?.auctions.find((each) => each.auction === auction);
  return { ...intraday, data: intraday.data && (run ?? { status: 'no result' }) };
}

const enterOrders =
  (file: File): Work =>
  async (post) => {
    const { messages } = await post<Receipts>('v1/exchange/auction-orders?wait=true', file);
    const text = (
      <>
        Orders sent: {messages.length}. Accepted orders are listed under their day. Any others{' '}
        <a href={linkTo('messages', { type: 'ida-order-status', status: 'REJT' })}>have been refused</a>.
      </>
    );
    return { tone: 'plain', text };
  };

const loadPrices =
  (file: File, day: string): Work =>
  async (post) => {
    const path = withQuery('v1/operator/exchange/published-prices', { day });
    const { from } = await post<Posted<'/v1/operator/exchange/published-prices'>>(path, file);
    return { tone: 'good', text: `The prices of ${from} now stand for the rest of the market on ${day}.` };
  };

function State({
  auction,
  day,
  outcome,
}: {
  auction: string;
  day: string;
  outcome: Loading<Outcome>;
}): VNode {
  const { operator } = useSession().status.caller;
  const actions = useActions();
  const status = outcome.data?.status;
  const mayUpload = operator ? status === 'open' : status === 'open' || status === 'no result';
  const upload = (file: File): void => {
    actions.run(operator ? loadPrices(file, day) : enterOrders(file));
  };
  return (
    <Panel
      title={`${auction} for ${day}`}
      tools={
        mayUpload && <Upload onFile={upload}>{operator ? 'Load published prices' : 'Upload orders'}</Upload>
      }
    >
      {actions.notice}
      <Loaded from={outcome}>
        {({ text, closesAt, lowestPrice, highestPrice, background, grid, result }) => (
          <>
            {text && <Notice tone="waiting">{text}</Notice>}
            {grid?.text && <Notice tone="bad">{grid.text}</Notice>}
            <Facts
              of={{
                Status: <Chip status={status ?? ''} />,
                'Gate closes': closesAt && minuteOf(closesAt),
                'Price limits': lowestPrice && `${grouped(lowestPrice)} to ${grouped(highestPrice)}`,
                'Published prices': background && 'Loaded',
                'Results at the grid operator': grid?.results && <Chip status={grid.results} />,
                'Schedule at the grid operator': grid?.schedule && <Chip status={grid.schedule} />,
                ...result?.indices,
                'Curtailed quarters': result?.curtailedPeriods.join(', '),
              }}
            />
            {result && (
              <Chart
                label="Prices by the quarter"
                xTitle="Quarter"
                x={result.prices.map((_, at) => `Q${at + 1}`)}
                series={[
                  {
                    label: 'Price',
                    values: result.prices.map((price) => (price === null ? null : Number(price))),
                    colour: 'first',
                    shape: 'bars',
                  },
                ]}
              />
            )}
          </>
        )}
      </Loaded>
    </Panel>
  );
}

function Quarters({ prices, volumes, borders = [] }: NonNullable<Outcome['result']>): VNode {
  return (
    <List<number>
      title="Quarters"
      rows={prices.map((_, at) => at)}
      empty=""
      columns={[
        figure('Quarter', (at) => at + 1),
        figure('Price', (at) => prices[at]),
        figure('MW', (at) => volumes[at]),
        ...borders
          .filter(({ imports }) => imports.some(Number))
          .map(({ area, imports }) => figure<number>(`Import from ${area}`, (at) => imports[at])),
      ]}
    />
  );
}

/** Neighbouring quarters with one volume are written as one run. */
function runsOf(volumes: Readonly<Record<string, string>>): string[] {
  const runs: { first: number; last: number; volume: string }[] = [];
  for (const [period, volume] of Object.entries(volumes)) {
    const run = runs.at(-1);
    if (run?.volume === volume && run.last + 1 === Number(period)) run.last += 1;
    else runs.push({ first: Number(period), last: Number(period), volume });
  }
  return runs.map(({ first, last, volume }) => `${volume} in Q${first}${last > first ? ` to Q${last}` : ''}`);
}

function termsOf({ curve, block, priority }: Order): string {
  if (curve) {
    const points = curve.points.map(([price, volume]) => `${volume} at ${price}`).join(', ');
    return `${'hour' in curve ? curve.hour : `Q${curve.period}`}: ${points}`;
  }
  if (priority) return `Q${priority.period}: ${priority.volume} at any price`;
  const volumes = runsOf(block?.volumes ?? {});
  const ties = [block?.parent && `child of order ${block.parent}`, block?.group && `in group ${block.group}`];
  return [`Block at ${block?.price ?? ''}: ${volumes.join(', ')}`, ...ties].filter(Boolean).join('; ');
}

export function CoupledAuctions({ query: { auction = 'SDAC', ...query } }: Place): VNode {
  const today = dayOf(useSession().status.now);
  const day = query.day ?? addDays(today, auction === 'IDA3' ? 0 : 1);
  const participant = useParticipant(query.participant);
  const outcome = useOutcome(auction, day);
  const result = outcome.data?.result;
  return (
    <>
      <Filters>
        <Field label="Delivery day" name="day" value={day} type="date" />
        <Choice label="Auction" name="auction" value={auction} choices={AUCTIONS} />
        <ParticipantChoice value={participant} />
      </Filters>
      <State auction={auction} day={day} outcome={outcome} />
      <div class={result && 'columns list-and-detail'}>
        {result && <Quarters {...result} />}
        <Listing<Order>
          title="Orders"
          tools={<span class="quiet">In MW; a sale is below zero</span>}
          path="v1/exchange/auction-orders"
          within={{ auction, day }}
          filter={{ participant }}
          empty="There is no order for that auction."
          columns={[
            code('Number', ({ id }) => id),
            code('Reference', ({ ref }) => ref),
            party('Member', ({ member }) => member),
            prose('Terms', termsOf),
            figure('Cover', ({ reserved }) => reserved),
            plain('Status', ({ status, reason }) => <Chip status={status} reason={reason} />),
          ]}
        />
      </div>
    </>
  );
}
