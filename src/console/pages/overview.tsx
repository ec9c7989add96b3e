import type { VNode } from 'preact';
import type { Got, Status } from '../answers.ts';
import { withQuery } from '../api.ts';
import { linkTo, type Place } from '../location.ts';
import { ActionButton, reprocess, useActions } from '../parts/action.tsx';
import { Chart } from '../parts/chart.tsx';
import { Chip, Coded } from '../parts/labels.tsx';
import { List } from '../parts/listing.tsx';
import { Empty, Loaded, Panel, Tabs } from '../parts/panel.tsx';
import { code, figure, plain, prose, Table } from '../parts/table.tsx';
import { useLive, useSession } from '../session.ts';
import { addDays, dayOf, grouped, timeOf, weekdayOf } from '../text.ts';
import { Clock } from './clock.tsx';
import { MessageSearch, WaitingMessages } from './messages.tsx';

const EFFICIENCY_DAYS = 20;

type Count = Got<'/v1/traffic'>['hours'][number];
type Fails = Got<'/v1/efficiency/{period}'>;
type ParkedRow = Got<'/v1/operator/parked'>['parked'][number];

/** A week is shown by the day. */
function barsOf(counts: readonly Count[]): Count[] {
  const bars = new Map<string, Count>();
  for (const count of counts) {
    const { hour } = count;
    const key = counts.length > 48 ? dayOf(hour) : hour;
    const label = `${weekdayOf(hour)} ${counts.length > 48 ? hour.slice(5, 10) : hour.slice(11, 16)}`;
    const sum = bars.get(key) ?? { in: 0, out: 0 };
    bars.set(key, { hour: label, in: sum.in + count.in, out: sum.out + count.out });
  }
  return [...bars.values()];
}

function Traffic({ hours }: { hours: string }): VNode {
  const traffic = useLive<Got<'/v1/traffic'>>(withQuery('v1/traffic', { hours }));
  const bars = barsOf(traffic.data?.hours ?? []);
  const total = (side: 'in' | 'out'): string => grouped(bars.reduce((sum, bar) => sum + bar[side], 0));
  return (
    <Panel
      title="Traffic"
      tools={
        <>
          <span class="quiet">{traffic.data && `${total('in')} in, ${total('out')} out`}</span>
          <Tabs name="hours" current={hours} choices={{ 24: 'Day', 168: 'Week' }} />
        </>
      }
    >
      <Loaded from={traffic}>
        {() => (
          <Chart
            label="Messages over time"
            xTitle="Time"
            x={bars.map(({ hour }) => hour)}
            series={[
              { label: 'In', values: bars.map((each) => each.in), colour: 'second', shape: 'left-bars' },
              { label: 'Out', values: bars.map((each) => each.out), colour: 'first', shape: 'right-bars' },
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}

function Efficiency(): VNode {
  const month = useSession().status.now.slice(0, 7);
  const earlier = useLive<Fails>(`v1/efficiency/${addDays(`${month}-01`, -1).slice(0, 7)}`);
  const current = useLive<Fails>(`v1/efficiency/${month}`);
  const days = [...(earlier.data?.days ?? []), ...(current.data?.days ?? [])]
    .filter(({ totals }) => totals.total.count > 0)
    .slice(-EFFICIENCY_DAYS);
  const settledBy = (measure: 'count' | 'value'): number[] =>
    days.map(({ totals }) => Number((100 - Number(totals.failRate[measure])).toFixed(2)));
  return (
    <Panel title="Settlement efficiency" tools={<span class="quiet">Per cent settled of what was due</span>}>
      <Loaded from={earlier.data ? current : earlier}>
        {() =>
          days.length === 0 ? (
            <Empty>Nothing has been due to settle this month or last.</Empty>
          ) : (
            <Chart
              label="Settlement efficiency by day"
              xTitle="Day"
              x={days.map(({ date }) => dayOf(date).slice(5))}
              top={105}
              series={[
                { label: 'By number', values: settledBy('count'), colour: 'first', shape: 'line' },
                { label: 'By value', values: settledBy('value'), colour: 'second', shape: 'line' },
              ]}
            />
          )
        }
      </Loaded>
    </Panel>
  );
}

function Health({ status: { channels, institutions, caller } }: { status: Status }): VNode {
  return (
    <Panel title="Channels and institutions">
      <div class="beside">
        <Table<Status['channels'][number]>
          rows={channels}
          empty=""
          columns={[
            plain('Channel', ({ name }) => name),
            plain('State', ({ state }) => <Chip status={state} />),
            figure('To push', ({ backlog }) => backlog),
          ]}
        />
        <Table<Status['institutions'][number]>
          rows={institutions}
          empty=""
          columns={[
            plain('Institution', ({ name, leader }) => <span title={leader ?? undefined}>{name}</span>),
            plain('State', ({ open, leader }) => (
              <Chip status={leader === null ? 'down' : open ? 'open' : 'closed'} />
            )),
            caller.operator && figure('Waiting', ({ backlog }) => backlog),
          ]}
        />
      </div>
    </Panel>
  );
}

/** The identifier of a parked timetable event has spaces; it is no message. */
const isMessage = ({ id }: ParkedRow): boolean => !id.includes(' ');

function Parked(): VNode {
  const parked = useLive<Got<'/v1/operator/parked'>>('v1/operator/parked');
  const actions = useActions();
  return (
    <List<ParkedRow>
      title="Parked"
      from={parked}
      rows={parked.data?.parked ?? []}
      empty="Nothing is parked. A message waits here if it cannot be processed or routed."
      columns={[
        code('Message', (row) =>
          isMessage(row) ? <a href={linkTo(`messages/${row.id}`)}>{row.id}</a> : row.id,
        ),
        plain('Time', ({ at }) => timeOf(at)),
        prose('Failure', ({ error }) => <Coded text={error} />),
        plain(
          '',
          (row) =>
            isMessage(row) && (
              <ActionButton actions={actions} work={reprocess(row.id)}>
                Reprocess
              </ActionButton>
            ),
        ),
      ]}
    >
      {actions.notice}
    </List>
  );
}

export function Overview({ query }: Place): VNode {
  const { status } = useSession();
  return (
    <>
      <div class="columns">
        <Traffic hours={query.hours ?? '168'} />
        <Efficiency />
      </div>
      <div class="columns">
        <Clock />
        <div class="stack">
          <Health status={status} />
          {status.caller.operator && <Parked />}
        </div>
      </div>
      <WaitingMessages query={{}} />
      <MessageSearch title="Latest messages" query={{}} latest={8} empty="No message has come yet." />
    </>
  );
}
