import type { VNode } from 'preact';
import type { Got, Headline } from '../answers.ts';
import { ask, type Query, withQuery } from '../api.ts';
import { linkTo, type Place, usePlace } from '../location.ts';
import { Choice, Field, Filters, ParticipantChoice, useParticipant } from '../parts/filters.tsx';
import { Chips } from '../parts/labels.tsx';
import { List } from '../parts/listing.tsx';
import { LONGEST_PAGE, PAGE_SIZE, Pager } from '../parts/paging.tsx';
import { code, type Column, party, plain } from '../parts/table.tsx';
import { useLive, useSession } from '../session.ts';
import { minuteOf, timeOf } from '../text.ts';

type Found = Got<'/v1/messages'>;
type Waiting = Got<'/v1/waiting'>['messages'][number];

const DIRECTIONS = [
  ['', 'Both'],
  ['in', 'In'],
  ['out', 'Out'],
] as const;

const COLUMNS: Column<Headline>[] = [
  plain('Time', ({ at }) => timeOf(at)),
  party('From', ({ sender }) => sender),
  party('To', ({ recipient }) => recipient),
  code('Type', ({ type }) => type),
  code('Reference', ({ ref, relatedRef }) =>
    relatedRef ? <span title={ref ?? ''}>↩ {relatedRef}</span> : ref,
  ),
  code('ISIN', ({ isin }) => isin),
  plain('Status', ({ statuses }) => <Chips of={statuses} />),
];

const linkOf = ({ id }: { id: string }): string => linkTo(`messages/${id}`);

async function* everyMessage(key: string, query: Query): AsyncGenerator<Headline[]> {
  for (let before: number | null | undefined; before !== null;) {
    const found: Found = await ask(key, withQuery('v1/messages', { ...query, before, limit: LONGEST_PAGE }));
    yield found.messages;
    before = found.next;
  }
}

interface SearchProps {
  readonly title: string;
  readonly query: Query;
  readonly empty: string;
  /** Only so many of the latest, with a link to the rest. */
  readonly latest?: number;
}

export function MessageSearch({ title, query, empty, latest }: SearchProps): VNode {
  const { key } = useSession();
  const { before } = usePlace().query;
  const found = useLive<Found>(withQuery('v1/messages', { ...query, before, limit: latest ?? PAGE_SIZE }));
  const { messages = [], next } = found.data ?? {};
  return (
    <List<Headline>
      title={title}
      file="messages"
      tools={
        latest ? (
          <a href={linkTo('messages', query)}>Search</a>
        ) : (
          <Pager name="before" at={before} next={next} />
        )
      }
      from={found}
      rows={messages}
      all={latest ? undefined : () => everyMessage(key, query)}
      empty={next ? 'Nothing has been found so far. Choose Older to search further back.' : empty}
      link={linkOf}
      columns={COLUMNS}
    />
  );
}

export const waitOf = ({ opensAt }: Waiting): string =>
  opensAt ? `opening time, ${minuteOf(opensAt)}` : 'its turn';

/** Lists only what waits for opening time. A message that waits for its turn is gone too soon to be worth showing. */
export function WaitingMessages({ query }: { query: Query }): VNode | null {
  const found = useLive<Got<'/v1/waiting'>>(withQuery('v1/waiting', { ...query, limit: LONGEST_PAGE }));
  const rows = found.data?.messages.filter(({ opensAt }) => opensAt) ?? [];
  if (rows.length === 0) return null;
  return (
    <List<Waiting>
      title="Waiting for opening time"
      tools={rows.length > PAGE_SIZE && <span class="quiet">The first {PAGE_SIZE} are shown</span>}
      rows={rows.slice(0, PAGE_SIZE)}
      all={() => [rows]}
      empty=""
      link={linkOf}
      columns={[
        code('Reference', ({ ref, id }) => ref ?? id),
        plain('Stored', ({ at }) => timeOf(at)),
        party('From', ({ sender }) => sender),
        code('Type', ({ type }) => type),
        code('ISIN', ({ isin }) => isin),
        plain('Waits for', waitOf),
      ]}
    />
  );
}

export function Messages({ query }: Place): VNode {
  const participant = useParticipant(query.participant);
  return (
    <>
      <Filters>
        <Field label="Reference" name="ref" value={query.ref} example="exact" size={11} />
        <Field label="ISIN" name="isin" value={query.isin} size={12} />
        <ParticipantChoice value={participant} />
        <Field label="Type" name="type" value={query.type} example="MT548" size={11} />
        <Field label="Status" name="status" value={query.status} example="LACK" size={9} />
        <Choice label="Direction" name="direction" value={query.direction} choices={DIRECTIONS} />
        <Field label="From" name="from" value={query.from} type="datetime-local" />
        <Field label="Before" name="to" value={query.to} type="datetime-local" />
      </Filters>
      <MessageSearch
        title="Latest first"
        query={{ ...query, participant }}
        empty="No message fits. A reference and an ISIN must be given whole."
      />
    </>
  );
}
