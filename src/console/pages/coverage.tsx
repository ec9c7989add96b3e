import type { VNode } from 'preact';
import type { Got } from '../answers.ts';
import { withQuery } from '../api.ts';
import type { Place } from '../location.ts';
import { ActionButton, posting, useActions } from '../parts/action.tsx';
import { Choice, choicesOf, Filters, ParticipantChoice, useParticipant } from '../parts/filters.tsx';
import { List } from '../parts/listing.tsx';
import { Empty } from '../parts/panel.tsx';
import { coded, type Column, plain, prose } from '../parts/table.tsx';
import { useLive, useSession } from '../session.ts';
import { sentence } from '../text.ts';

type Report = Got<'/v1/coverage'>;
type Met = Report['met'][number];
type Unmet = Report['unmet'][number];

const GOAL: Column<Met | Unmet>[] = [
  coded('Code', ({ code }) => code),
  plain('List', ({ list }) => <span class="quiet">{sentence(list)}</span>),
  prose('Meaning', ({ meaning }) => meaning),
];

export function Coverage({ query }: Place): VNode {
  const { caller, sandbox } = useSession().status;
  const actions = useActions();
  const participant = useParticipant(query.participant);
  const found = useLive<Report>(withQuery('v1/coverage', { participant }));
  const { met = [], unmet = [] } = found.data ?? {};
  const lists = [...new Set([...met, ...unmet].map(({ list }) => list))];
  const isWanted = ({ list }: Met | Unmet): boolean => (query.list ?? list) === list;
  const common = { from: found, isFiltered: query.list !== undefined };
  const force = ({ code, fault }: Unmet): VNode | undefined =>
    fault && (
      <ActionButton
        actions={actions}
        work={posting('v1/sandbox/faults', `A fault is set that forces ${code} once.`, fault)}
      >
        Force
      </ActionButton>
    );
  return (
    <>
      <Filters>
        <ParticipantChoice value={participant} />
        <Choice label="List" name="list" value={query.list} choices={choicesOf('All', lists)} />
      </Filters>
      {caller.operator && !participant ? (
        <Empty>
          Choose a participant, to see which statuses, reasons and message types it has been sent.
        </Empty>
      ) : (
        <>
          <List<Met>
            {...common}
            title="Met"
            tools={
              found.data && (
                <span class="quiet">
                  {met.length} of {met.length + unmet.length}
                </span>
              )
            }
            rows={met.filter(isWanted)}
            empty="Nothing has been sent yet."
            columns={[
              ...GOAL,
              plain('How', ({ forced }) => (forced ? 'Only by a fault' : 'Without a fault')),
            ]}
          />
          <List<Unmet>
            {...common}
            title="Still to meet"
            rows={unmet.filter(isWanted)}
            empty="Everything has been met."
            columns={[
              ...GOAL,
              prose('To provoke it', ({ provoke }) => provoke),
              caller.operator && sandbox && plain('', force),
            ]}
          >
            {actions.notice}
          </List>
        </>
      )}
    </>
  );
}
