import type { VNode } from 'preact';
import type { Got, Posted } from '../answers.ts';
import { linkTo, type Place } from '../location.ts';
import { ActionButton, reprocess, useActions, type Work } from '../parts/action.tsx';
import { Conversation } from '../parts/conversation.tsx';
import { Conversion, useConversion } from '../parts/conversion.tsx';
import { Chips, Coded, Party } from '../parts/labels.tsx';
import { Empty, Facts, Loaded, Notice, Panel, Tabs } from '../parts/panel.tsx';
import { Source } from '../parts/source.tsx';
import { prose, Table } from '../parts/table.tsx';
import { useLive, useSession } from '../session.ts';
import { FORMAT_NAMES, inUtf8, laidOut, sentence, timeOf } from '../text.ts';

type Message = Got<'/v1/messages/{id}'>;
type LabelledField = Message['fields'][number];

const resend =
  ({ seq, recipient }: Message): Work =>
  async (post) => {
    const { channel, through } = await post<Posted<'/v1/outbox/resend'>>(
      'v1/outbox/resend',
      JSON.stringify({ from: seq, participant: recipient }),
    );
    return {
      tone: 'good',
      text: `Messages ${seq} to ${through} go out again by ${channel}, marked as possible duplicates.`,
    };
  };

function Summary({ message }: { message: Message }): VNode {
  const actions = useActions();
  const { status, participants } = useSession();
  const { id, direction, sender, recipient, seq, isin, statuses, relatedRef, ref, event } = message;
  const channel = participants.find(({ code }) => code === recipient)?.channel ?? 'http';
  const ownRef = direction === 'in' ? ref : relatedRef;
  const tools = (
    <>
      {isin && ownRef && <a href={linkTo('instructions', { ref: ownRef })}>Instruction</a>}
      {message.bodyBase64 && <a href={linkTo('workbench', { message: id })}>Open in the workbench</a>}
      {message.parked && status.caller.operator && (
        <ActionButton primary actions={actions} work={reprocess(id)}>
          Reprocess
        </ActionButton>
      )}
      {direction === 'out' && channel !== 'http' && (
        <ActionButton
          actions={actions}
          work={resend(message)}
          question={`Push this message and all later ones to ${recipient} again?`}
        >
          Resend
        </ActionButton>
      )}
    </>
  );
  return (
    <Panel title={message.title} tools={tools}>
      {actions.notice}
      {message.parked && (
        <Notice tone="bad">
          This message could not be processed. It has changed nothing, and waits for the operator.
        </Notice>
      )}
      {!message.processed && (
        <Notice tone="waiting">It is stored, and waits for its turn or for opening time.</Notice>
      )}
      {message.warnings?.map(({ code, line, text }, index) => (
        <Notice key={index} tone="waiting">
          Accepted with a warning at line {line}: <Coded text={code} /> {text}
        </Notice>
      ))}
      <Facts
        of={{
          Time: timeOf(message.at),
          From: <Party code={sender} />,
          To: <Party code={recipient} />,
          Type: message.type,
          Reference: ref,
          Answers: relatedRef,
          Status: statuses.length > 0 && <Chips of={statuses} />,
          Channel: message.channel,
          'Outbox number': direction === 'out' && seq,
          'Forced by a fault': message.forced?.join(', '),
          'Caused by': event && sentence(event),
        }}
      />
    </Panel>
  );
}

function Value({ value, meaning }: LabelledField): VNode {
  return (
    <>
      <span class="code">{meaning ? value : <Coded text={value} />}</span>
      {meaning && (
        <div class="meaning">
          <a href={linkTo('codes', { q: meaning.code })}>{meaning.en}</a> <span lang="pl">{meaning.pl}</span>
        </div>
      )}
    </>
  );
}

/** Another format is offered once the hub has shown that it has such a message. */
function Text({
  message: { body, error, format, firstLine },
  wanted = '',
}: {
  message: Message;
  wanted: string | undefined;
}): VNode {
  const sourceFor = (to: string): string => (format && !error && format !== to ? inUtf8(body) : '');
  const conversions: Readonly<Record<string, ReturnType<typeof useConversion>>> = {
    kdpw: useConversion(sourceFor('kdpw'), 'kdpw'),
    iso15022: useConversion(sourceFor('iso15022'), 'iso15022'),
    iso20022: useConversion(sourceFor('iso20022'), 'iso20022'),
  };
  const others = Object.entries(FORMAT_NAMES).filter(([name]) => conversions[name]?.data);
  const views = { ...(!error && { '': 'Laid out' }), raw: 'Raw', ...Object.fromEntries(others) };
  const view = wanted in views ? wanted : error ? 'raw' : '';
  const converted = conversions[view];
  return (
    <Panel title="Text" tools={<Tabs name="as" current={view} choices={views} />}>
      {converted ? (
        <Conversion converted={converted} />
      ) : (
        <Source
          text={view === 'raw' ? body : laidOut(body)}
          errors={error && [error]}
          firstLine={firstLine}
        />
      )}
    </Panel>
  );
}

function Fields({ fields, complete }: Message): VNode {
  return (
    <Panel title="Fields">
      <Table<LabelledField>
        rows={fields}
        empty="The hub writes this type, but does not read it into fields."
        columns={[
          prose('Field', ({ label }) => label),
          prose('Value', (field) => <Value {...field} />),
          fields.some(({ place }) => place) &&
            prose('Place', ({ place }) => <span class="place">{place}</span>),
        ]}
      />
      {!complete && fields.length > 0 && <Empty>The other fields are shown only in the text.</Empty>}
    </Panel>
  );
}

export function MessagePage({ id, query }: Place & { id: string }): VNode {
  return (
    <Loaded from={useLive<Message>(`v1/messages/${id}`)}>
      {(message) => (
        <>
          <Summary message={message} />
          <Conversation id={id} />
          <div class="columns">
            <Fields {...message} />
            <Text message={message} wanted={query.as} />
          </div>
        </>
      )}
    </Loaded>
  );
}
