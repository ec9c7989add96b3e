import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Got, Posted } from '../answers.ts';
import { ActionButton, useActions, type Work } from '../parts/action.tsx';
import { LATEST } from '../parts/filters.tsx';
import { List } from '../parts/listing.tsx';
import { Remark } from '../parts/panel.tsx';
import { code, plain } from '../parts/table.tsx';
import { useLive, useSession } from '../session.ts';
import { addDays, dayOf, minuteOf, timeOf, weekdayOf } from '../text.ts';

const SHOWN_EVENTS = 8;
const NAMED_EVENTS = 6;

type Coming = Got<'/v1/clock'>['coming'][number];

/** The first few of the market, and the first of each institution however far off it is. */
const isShown = ({ institution }: Coming, index: number, all: readonly Coming[]): boolean =>
  index < SHOWN_EVENTS || index === all.findIndex((other) => other.institution === institution);

const morningAfter = (now: string): string => `${addDays(dayOf(now), 1)}T09:00`;
const isAfter = (time: string, other: string): boolean => time.slice(0, 16) > other.slice(0, 16);

const advanceTo =
  (to: string): Work =>
  async (post) => {
    const { now } = await post<Posted<'/v1/operator/clock'>>('v1/operator/clock', JSON.stringify({ to }));
    return { tone: 'good', text: `The clock stands at ${timeOf(now)}.` };
  };

/** The hub lists only the next few events of each institution, so a long advance passes more than are listed. */
function eventsBefore(target: string, coming: readonly Coming[]): string {
  const passed = coming.filter(({ at }) => !isAfter(at, target));
  if (passed.length === 0) return 'no event';
  const isCut = passed.some(
    (each) => each === coming.findLast(({ institution }) => institution === each.institution),
  );
  const names = [...new Set(passed.map(({ event }) => event))];
  const count = `${isCut ? 'at least ' : ''}${passed.length} event${passed.length > 1 ? 's' : ''}`;
  return `${count}: ${names.slice(0, NAMED_EVENTS).join(', ')}${names.length > NAMED_EVENTS ? ' and more' : ''}`;
}

function forecast(target: string, now: string, coming: readonly Coming[]): string {
  if (target === '') return 'Give a whole date and time.';
  if (!isAfter(target, now)) return 'The clock has reached that time. Give a later one.';
  const days = (Date.parse(dayOf(target)) - Date.parse(dayOf(now))) / 86_400_000;
  const distance = ['later today', 'tomorrow'][days] ?? `in ${days} days`;
  return `Advance goes to ${minuteOf(target)}, ${distance}, and cannot go back. It passes ${eventsBefore(target, coming)}.`;
}

export function Clock(): VNode {
  const { now, caller } = useSession().status;
  const clock = useLive<Got<'/v1/clock'>>('v1/clock');
  const actions = useActions();
  // Only the user changes the target, so the button always goes to the time that the user saw beside it.
  const [target, setTarget] = useState(morningAfter(now));
  const { manual, coming = [] } = clock.data ?? {};
  const mayAdvance = caller.operator && manual === true;
  const chooser = (time: string, words: string): VNode => (
    <button
      onClick={() => {
        setTarget(time);
      }}
    >
      {words}
    </button>
  );
  const control = (
    <>
      <input
        type="datetime-local"
        aria-label="Advance to"
        value={target.slice(0, 16)}
        max={LATEST['datetime-local']}
        onInput={({ currentTarget }) => {
          setTarget(currentTarget.value);
        }}
      />
      {chooser(morningAfter(now), 'Next morning')}
      <ActionButton primary actions={actions} work={advanceTo(target)} disabled={!isAfter(target, now)}>
        Advance
      </ActionButton>
    </>
  );
  const remark = manual ? 'The operator moves this clock' : 'On the wall clock';
  return (
    <List<Coming>
      title="Coming events"
      tools={mayAdvance ? control : clock.data && <span class="quiet">{remark}</span>}
      from={clock}
      rows={coming.filter(isShown)}
      all={() => [coming]}
      empty="No institution has anything to do."
      columns={[
        plain('Time', ({ at }) => `${weekdayOf(at)} ${timeOf(at).slice(5, 16)}`),
        plain('Institution', ({ institution }) => institution),
        code('Event', ({ event }) => event),
        mayAdvance && plain('', ({ at }) => chooser(at, 'Choose')),
      ]}
    >
      {actions.notice}
      {mayAdvance && <Remark>{forecast(target, now, coming)}</Remark>}
    </List>
  );
}
