import type { VNode } from 'preact';
import type { Got } from '../answers.ts';
import { withQuery } from '../api.ts';
import { linkTo, type Place } from '../location.ts';
import { ActionButton, posting, useActions } from '../parts/action.tsx';
import { Choice, choicesOf, Field, Filters, ParticipantChoice, useParticipant } from '../parts/filters.tsx';
import { Chip } from '../parts/labels.tsx';
import { List, Listing } from '../parts/listing.tsx';
import { Facts, Loaded, Notice, Panel } from '../parts/panel.tsx';
import { chip, code, figure, party, plain, prose, Table } from '../parts/table.tsx';
import { useLive, useSession } from '../session.ts';
import { sentence, timeOf } from '../text.ts';

type Forward = Got<'/v1/forwards'>['forwards'][number];
type ChannelRow = Got<'/v1/channels'>['channels'][number];
type Undeliverable = Got<'/v1/undeliverable'>['undeliverable'][number];

const STATES = ['waiting', 'delivered', 'answered', 'overdue', 'refused'];

const changed = (from: string | null, to: string | null): string | null =>
  to === null || to === from ? from : `${from ?? ''} → ${to}`;

const COLUMNS = [
  plain<Forward>('Time', ({ at }) => timeOf(at)),
  code<Forward>('Reference', ({ ref, sentRef }) => changed(ref, sentRef)),
  code<Forward>('Type', ({ type, sentType }) => changed(type, sentType)),
  party<Forward>('From', ({ sender }) => sender),
  party<Forward>('To', ({ recipient }) => recipient),
  plain<Forward>('Why', ({ role, route }) => (role === 'message' && route ? route : sentence(role))),
  plain<Forward>('State', ({ state, status }) => (
    <>
      <Chip status={state} /> {status && <Chip status={status} />}
    </>
  )),
];

const linkOf = ({ id }: Forward): string => linkTo(`forwards/${id}`);

function Channels({ participant }: { participant: string | undefined }): VNode {
  const { operator } = useSession().status.caller;
  const actions = useActions();
  const found = useLive<Got<'/v1/channels'>>(withQuery('v1/channels', { participant }));
  const button = ({ participant: whose, state }: ChannelRow): VNode => {
    const [action, outcome] = state === 'paused' ? ['resume', 'is resumed'] : ['pause', 'is paused'];
    const work = posting(`v1/operator/channels/${whose}/${action}`, `The channel of ${whose} ${outcome}.`);
    return (
      <ActionButton actions={actions} work={work} question={`${sentence(action)} the channel of ${whose}?`}>
        {sentence(action)}
      </ActionButton>
    );
  };
  return (
    <List<ChannelRow>
      title="Channels"
      from={found}
      rows={found.data?.channels ?? []}
      isFiltered={Boolean(participant)}
      empty="No participant has its messages pushed. All read their outboxes over HTTP."
      columns={[
        party('Participant', (row) => row.participant),
        plain('Channel', ({ channel }) => channel),
        chip('State', ({ state }) => state),
        prose('Fault', ({ faults }) => faults.map(({ text }) => text).join(' ')),
        figure('Waiting', ({ backlog }) => backlog),
        operator && plain('', button),
      ]}
    >
      {actions.notice}
    </List>
  );
}

function Undeliverables({ participant }: { participant: string | undefined }): VNode {
  const { operator } = useSession().status.caller;
  const actions = useActions();
  const button = ({ id, ref }: Undeliverable): VNode => (
    <ActionButton
      actions={actions}
      work={posting(`v1/operator/undeliverable/${id}/retry`, `${ref} is in the outbox again.`)}
    >
      Retry
    </ActionButton>
  );
  return (
    <>
      {actions.notice}
      <Listing<Undeliverable>
        title="Undeliverable"
        path="v1/undeliverable"
        filter={{ participant }}
        empty="No recipient has refused a message."
        columns={[
          plain('Time', ({ at }) => timeOf(at)),
          code('Reference', ({ ref, message }) => <a href={linkTo(`messages/${message}`)}>{ref}</a>),
          party('To', ({ recipient }) => recipient),
          prose('Why', ({ reason }) => reason),
          operator && plain('', button),
        ]}
      />
    </>
  );
}

export function Forwards({ query: { ref, state, route, ...query } }: Place): VNode {
  const participant = useParticipant(query.participant);
  return (
    <>
      <Filters>
        <Field label="Reference" name="ref" value={ref} />
        <Field label="Route" name="route" value={route} />
        <Choice label="State" name="state" value={state} choices={choicesOf('All', STATES)} />
        <ParticipantChoice value={participant} />
      </Filters>
      <Listing<Forward>
        title="Forwarded messages"
        path="v1/forwards"
        filter={{ ref, state, route, participant }}
        empty="Nothing has been forwarded."
        columns={COLUMNS}
        link={linkOf}
      />
      <Channels participant={participant} />
      <Undeliverables participant={participant} />
    </>
  );
}

const messageLink = (id: string | null, text: string | null): VNode | string | null =>
  id ? <a href={linkTo(`messages/${id}`)}>{text}</a> : text;

export function ForwardPage({ id }: Place & { id: string }): VNode {
  const found = useLive<Got<'/v1/forwards/{id}'>>(`v1/forwards/${id}`);
  return (
    <Loaded from={found}>
      {(forward) => (
        <>
          <Panel title={`Forwarded ${forward.type} ${forward.ref ?? ''}`}>
            {forward.refusal && <Notice tone="bad">{forward.refusal}</Notice>}
            <Facts
              of={{
                State: <Chip status={forward.state} />,
                'Last status': forward.status && <Chip status={forward.status} />,
                Route: forward.route,
                'Received as': messageLink(forward.received, forward.type),
                'Sent as': messageLink(forward.sent, forward.sentType),
                'Reference sent': forward.sentRef,
                'Answer due': forward.dueAt && timeOf(forward.dueAt),
                Answered: forward.answeredAt && timeOf(forward.answeredAt),
              }}
            />
          </Panel>
          <Panel title="Conversation">
            <Table<Forward> rows={forward.conversation} empty="" columns={COLUMNS} link={linkOf} />
          </Panel>
          <Panel title="Lost in translation">
            <Table<Forward['losses'][number]>
              rows={forward.losses}
              empty="Nothing was lost or assumed."
              columns={[
                plain('Kind', ({ kind }) => kind),
                code('Field', ({ field }) => field),
                prose('What', ({ text }) => text),
              ]}
            />
          </Panel>
        </>
      )}
    </Loaded>
  );
}
