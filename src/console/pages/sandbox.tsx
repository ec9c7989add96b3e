import type { VNode } from 'preact';
import type { Got, Participant, Posted } from '../answers.ts';
import { linkTo } from '../location.ts';
import { ActionButton, posting, useActions, type Work } from '../parts/action.tsx';
import { Form } from '../parts/form.tsx';
import { Coded } from '../parts/labels.tsx';
import { List } from '../parts/listing.tsx';
import { Empty } from '../parts/panel.tsx';
import { code, figure, party, plain, prose } from '../parts/table.tsx';
import { useLive, useSession } from '../session.ts';
import { minuteOf, settingsOf } from '../text.ts';

type Snapshot = Got<'/v1/sandbox/snapshots'>['snapshots'][number];
type Fault = Got<'/v1/sandbox/faults'>['faults'][number];

const EFFECTS = [
  ['reject', 'Reject with a code'],
  ['status', 'Force a status'],
  ['delay', 'Delay replies'],
  ['duplicate', 'Duplicate replies'],
  ['reorder', 'Reorder replies'],
  ['drop', 'Drop replies'],
  ['down', 'Take a channel down'],
] as const;

/** Text that is not a whole number is sent as it was typed, so that the hub explains what is wrong with it. */
const counted = (text: string): number | string => (/^\d+$/.test(text) ? Number(text) : text);

const choiceOf = ({ code: value, name }: Participant): [string, string] => [value, `${value} ${name}`];

const startTrade =
  ({
    robot,
    side,
    other,
    isin,
    lots,
    price,
  }: Record<'robot' | 'side' | 'other' | 'isin' | 'lots' | 'price', string>): Work =>
  async (post) => {
    const trade = { [side]: other, isin, lots: counted(lots), price: price || undefined };
    const { ref } = await post<Posted<'/v1/sandbox/robots/{code}/trades'>>(
      `v1/sandbox/robots/${robot}/trades`,
      JSON.stringify(trade),
    );
    return {
      tone: 'good',
      text: (
        <>
          {robot} has sent <a href={linkTo('instructions', { ref })}>{ref}</a>.
        </>
      ),
    };
  };

function Robots(): VNode {
  const { participants } = useSession();
  const actions = useActions();
  const robots = participants.filter(({ robot }) => robot);
  const members = participants.filter(({ roles, robot }) => !robot && roles?.includes('depository-member'));
  const lines = (entries: readonly unknown[] = []): VNode[] =>
    entries.map((entry, at) => <div key={at}>{settingsOf(entry)} </div>);
  return (
    <List<Participant>
      title="Robots"
      rows={robots}
      empty="No participant is a robot."
      link={(row) => linkTo('messages', { participant: row.code })}
      columns={[
        party('Robot', (row) => row.code),
        prose('Misbehaves', ({ robot }) =>
          lines(robot?.rules?.map(({ when, then }) => ({ ...(when && { when }), then }))),
        ),
        prose('Trades each day', ({ robot }) => lines(robot?.trades)),
        prose('Quotes each day', ({ robot }) => lines(robot?.quotes)),
      ]}
    >
      {actions.notice}
      {robots.length > 0 && (
        <Form
          actions={actions}
          button="Start a trade"
          work={startTrade}
          inputs={{
            robot: { label: 'Robot', choices: robots.map(choiceOf) },
            side: {
              label: 'Side',
              choices: [
                ['deliverTo', 'Delivers to'],
                ['receiveFrom', 'Receives from'],
              ],
            },
            other: { label: 'Member', choices: members.map(choiceOf) },
            isin: { label: 'ISIN' },
            lots: { label: 'Lots' },
            price: { label: 'Price', optional: true },
          }}
        />
      )}
    </List>
  );
}

function Snapshots(): VNode {
  const found = useLive<Got<'/v1/sandbox/snapshots'>>('v1/sandbox/snapshots');
  const actions = useActions();
  const snapshots = found.data?.snapshots ?? [];
  const button =
    (verb: string, done: string, warning: string) =>
    ({ name }: Snapshot) => (
      <ActionButton
        actions={actions}
        work={posting(`v1/sandbox/snapshots/${name}/${verb.toLowerCase()}`, `${name} is ${done}.`)}
        question={`${verb} ${name}? ${warning}`}
      >
        {verb}
      </ActionButton>
    );
  return (
    <List<Snapshot>
      title="Snapshots"
      from={found}
      rows={snapshots}
      empty="No snapshot has been taken."
      columns={[
        code('Name', ({ name }) => name),
        plain("The market's time", ({ marketTime }) => minuteOf(marketTime)),
        plain(
          '',
          button('Restore', 'restored', 'All that has happened since is lost, for every participant.'),
        ),
        plain('', button('Remove', 'removed', 'It cannot be restored after that.')),
      ]}
    >
      {actions.notice}
      <Form
        actions={actions}
        button="Take a snapshot"
        inputs={{ name: { label: 'Name', example: 'before-test' } }}
        work={({ name }) => posting('v1/sandbox/snapshots', `The market is saved as ${name}.`, { name })}
        question={({ name }) =>
          snapshots.some((each) => each.name === name) ? `Replace ${name}?` : undefined
        }
      />
    </List>
  );
}

function addFault({
  whose,
  ref,
  effect,
  value,
  times,
}: Record<'whose' | 'ref' | 'effect' | 'value' | 'times', string>): Work {
  const role = effect === 'reject' ? 'sender' : 'recipient';
  return posting('v1/sandbox/faults', 'The fault is set.', {
    when: { [role]: whose, ref: ref || undefined },
    then: { [effect]: value || true },
    times: counted(times || '1'),
  });
}

function Faults(): VNode {
  const found = useLive<Got<'/v1/sandbox/faults'>>('v1/sandbox/faults');
  const actions = useActions();
  const { participants } = useSession();
  return (
    <List<Fault>
      title="Faults"
      from={found}
      rows={found.data?.faults ?? []}
      empty="No fault is set."
      columns={[
        prose('When', ({ when }) => settingsOf(when) || 'Always'),
        prose('Then', ({ then }) => <Coded text={settingsOf(then)} />),
        figure('Times', ({ times }) => times),
        figure('Used', ({ used }) => used),
        plain('Until', ({ until }) => until && minuteOf(until)),
        plain('', ({ id }) => (
          <ActionButton
            actions={actions}
            work={posting(`v1/sandbox/faults/${id}/remove`, 'The fault is removed.')}
          >
            Remove
          </ActionButton>
        )),
      ]}
    >
      {actions.notice}
      <Form
        actions={actions}
        button="Set a fault"
        work={addFault}
        inputs={{
          whose: { label: 'Participant', choices: participants.map(choiceOf) },
          ref: { label: 'Reference', example: 'any', optional: true },
          effect: { label: 'Effect', choices: EFFECTS },
          value: { label: 'Code, delay or channel', example: 'R004, 2h, amqp', optional: true },
          times: { label: 'Times', example: '1, or always', optional: true },
        }}
      />
    </List>
  );
}

export function Sandbox(): VNode {
  const { sandbox, caller } = useSession().status;
  if (!sandbox || !caller.operator)
    return <Empty>This page is for the operator of a hub that was started with --sandbox.</Empty>;
  return (
    <>
      <Robots />
      <Snapshots />
      <Faults />
    </>
  );
}
