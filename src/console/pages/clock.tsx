import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ActionButton, type Outcome, type Post, useActions } from '../parts/action.tsx';
import { Loaded, Panel } from '../parts/panel.tsx';
import { code, plain, Table } from '../parts/table.tsx';
import { useLive, useSession } from '../session.ts';
import { addDays, dayOf, timeOf, weekdayOf } from '../text.ts';

const SHOWN_EVENTS = 8;

interface Coming {
  readonly institution: string;
  readonly event: string;
  readonly at: string;
}

const advanceTo =
  (to: string) =>
  async (post: Post): Promise<Outcome> => {
    const { now } = await post<{ now: string }>('v1/operator/clock', JSON.stringify({ to }));
    return { tone: 'good', text: `The clock stands at ${timeOf(now)}.` };
  };

export function Clock(): VNode {
  const { status } = useSession();
  const [clock, actions] = [
    useLive<{ now: string; manual: boolean; next: Coming[] }>('v1/clock'),
    useActions(),
  ];
  const [chosen, setChosen] = useState('');
  const mayAdvance = status.caller.operator && clock.data?.manual === true;
  const target = chosen > status.now ? chosen : `${addDays(dayOf(status.now), 1)}T09:00`;
  const control = (
    <>
      <input
        type="datetime-local"
        aria-label="Advance to"
        value={target}
        onChange={({ currentTarget }) => {
          setChosen(currentTarget.value);
        }}
      />
      <ActionButton primary actions={actions} work={advanceTo(target)}>
        Advance
      </ActionButton>
    </>
  );
  const remark = clock.data?.manual ? 'The operator moves this clock' : 'On the wall clock';
  return (
    <Panel
      title="Coming events"
      tools={mayAdvance ? control : clock.data && <span class="quiet">{remark}</span>}
    >
      {actions.notice}
      <Loaded from={clock}>
        {({ next }) => (
          <Table<Coming>
            rows={next.slice(0, SHOWN_EVENTS)}
            empty="No timetable has an event."
            columns={[
              plain('Time', ({ at }) => `${weekdayOf(at)} ${timeOf(at).slice(5, 16)}`),
              plain('Institution', ({ institution }) => institution),
              code('Event', ({ event }) => event),
              mayAdvance &&
                plain('', ({ at }) => (
                  <ActionButton actions={actions} work={advanceTo(at)}>
                    Go there
                  </ActionButton>
                )),
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}
