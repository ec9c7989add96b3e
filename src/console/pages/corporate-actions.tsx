import type { VNode } from 'preact';
import type { Got } from '../answers.ts';
import {
  type CorporateAction,
  dateOf,
  type Entitlement,
  newIsinOf,
  outturnsOf,
  paymentDateOf,
  useEvents,
} from '../events.ts';
import { linkTo, linkWith, type Place } from '../location.ts';
import { ActionButton, posting, requesting, useActions } from '../parts/action.tsx';
import { Field, Filters, ParticipantChoice, useParticipant } from '../parts/filters.tsx';
import { Listing } from '../parts/listing.tsx';
import { Empty, Loaded } from '../parts/panel.tsx';
import { chip, code, coded, type Column, figure, party, plain, prose } from '../parts/table.tsx';
import { useInstrumentNames, useSession } from '../session.ts';
import { Elect, EventTerms } from './event.tsx';
import { MessageSearch } from './messages.tsx';

type Election = Got<'/v1/elections'>['elections'][number];
type Disclosure = Got<'/v1/disclosures'>['disclosures'][number];

interface OfEvent {
  readonly event: CorporateAction;
  readonly participant: string | undefined;
}

const ON_ACCOUNT: Column<Entitlement | Election | Disclosure>[] = [
  party('Member', ({ participant }) => participant),
  code('Account', ({ account }) => account),
  chip('Status', ({ status }) => status),
];

const unlessZero = (figures: string): string | undefined => (Number(figures) === 0 ? undefined : figures);

function Entitlements({ event, participant }: OfEvent): VNode {
  const nameOf = useInstrumentNames();
  const { eventId, isin, flow } = event;
  const newIsin = newIsinOf(event);
  const isChosen = flow === 'subscription' || flow === 'tender';
  return (
    <Listing<Entitlement>
      title="Entitlements"
      path="v1/entitlements"
      within={{ eventId }}
      filter={{ participant }}
      empty={`There are no entitlements. They are calculated ${isChosen ? 'at the allotment' : 'at the end of the record date'}.`}
      columns={[
        ...ON_ACCOUNT,
        coded('Option', ({ option }) => option),
        figure('Held', ({ balance }) => balance),
        flow !== 'distribution' &&
          figure(`Gives up ${nameOf(isin) || isin}`, ({ debit }) => unlessZero(debit)),
        newIsin !== undefined &&
          figure(`Gets ${nameOf(newIsin) || newIsin}`, ({ credit }) => unlessZero(credit)),
        isChosen && figure('Allotted, %', ({ rate }) => rate),
        flow !== 'subscription' && figure('Gets in cash', ({ cash }) => unlessZero(cash)),
        flow !== 'subscription' && plain('Currency', ({ currency }) => currency),
      ]}
    />
  );
}

function Elections({ event: { eventId, flow }, participant }: OfEvent): VNode {
  const { operator } = useSession().status.caller;
  const actions = useActions();
  const isUndecided = ({ status, cancellationRef }: Election): boolean =>
    status === 'late' || cancellationRef !== null;
  const decision = (word: string, accept: boolean): Column<Election> =>
    plain('', (row) => {
      const what = `the late ${row.cancellationRef ? 'cancellation of' : 'instruction'} ${row.ref}`;
      const work = posting(`v1/operator/elections/${row.id}/decision`, `The decision on ${what} is sent.`, {
        accept,
      });
      return (
        isUndecided(row) && (
          <ActionButton actions={actions} work={work} question={`${word} ${what}?`}>
            {word}
          </ActionButton>
        )
      );
    });
  const cancellation = plain<Election>(
    '',
    ({ id, ref, status, cancellationRef }) =>
      ['late', 'short', 'accepted'].includes(status) &&
      cancellationRef === null && (
        <ActionButton
          actions={actions}
          work={requesting(`v1/elections/${id}/cancel`)}
          question={`Ask to cancel ${ref}?`}
        >
          Cancel
        </ActionButton>
      ),
  );
  return (
    <Listing<Election>
      title="Elections"
      path="v1/elections"
      within={{ eventId }}
      filter={{ participant }}
      empty="No election has been accepted."
      columns={[
        code('Reference', (row) => (
          <a href={linkTo('messages', { ref: row.ref, participant: row.participant })}>{row.ref}</a>
        )),
        ...ON_ACCOUNT,
        coded('Option', ({ option, beneficiary }) => `${option} ${beneficiary ?? ''}`),
        figure(flow === 'tender' ? 'Tendered' : 'New shares', ({ quantity }) => quantity),
        flow === 'subscription' && figure('Rights', ({ rights }) => unlessZero(rights)),
        flow === 'subscription' && figure('Cash paid', ({ paid }) => unlessZero(paid)),
        flow === 'subscription' && figure('Set off', ({ setOff }) => unlessZero(setOff)),
        ...(operator ? [decision('Accept', true), decision('Refuse', false)] : [cancellation]),
      ]}
    >
      {actions.notice}
    </Listing>
  );
}

function Disclosures({ event: { eventId }, participant }: OfEvent): VNode {
  return (
    <Listing<Disclosure>
      title="Disclosures"
      path="v1/disclosures"
      within={{ eventId }}
      filter={{ participant }}
      empty="No holder has been disclosed."
      columns={[
        code('Reference', ({ ref }) => ref),
        ...ON_ACCOUNT,
        figure('Holders', ({ holders }) => holders.length),
        figure('Quantity', ({ quantity }) => quantity),
      ]}
    />
  );
}

function OneEvent({ eventId, participant }: { eventId: string; participant: string | undefined }): VNode {
  return (
    <Loaded from={useEvents(eventId)}>
      {({ events: [event] }) => {
        if (!event) return <Empty>There is no event {eventId}.</Empty>;
        const own = { event, participant };
        return (
          <>
            <EventTerms event={event} />
            <Elect event={event} />
            {(event.flow === 'subscription' || event.flow === 'tender') && <Elections {...own} />}
            {event.flow === 'disclosure' ? <Disclosures {...own} /> : <Entitlements {...own} />}
          </>
        );
      }}
    </Loaded>
  );
}

export function CorporateActions({ query: { eventId, isin, ...query } }: Place): VNode {
  const participant = useParticipant(query.participant);
  const nameOf = useInstrumentNames();
  return (
    <>
      <Filters>
        <Field label="Event" name="eventId" value={eventId} example="exact" size={20} />
        {!eventId && <Field label="ISIN" name="isin" value={isin} />}
        <ParticipantChoice value={participant} />
      </Filters>
      {eventId ? (
        <OneEvent key={eventId} eventId={eventId} participant={participant} />
      ) : (
        <Listing<CorporateAction>
          title="Events"
          path="v1/corporate-actions"
          filter={{ isin: isin?.toUpperCase() }}
          empty="No corporate action has been announced."
          link={(row) => linkWith({ eventId: row.eventId })}
          columns={[
            code('Event', (row) => row.eventId),
            coded('Type', ({ type, definition }) => `${type} ${definition.participation ?? ''}`),
            code('ISIN', (row) => row.isin),
            prose('Name', (row) => nameOf(row.isin)),
            prose('Terms', outturnsOf),
            plain('Record date', ({ definition }) => dateOf(definition.recordDate)),
            plain('Payment date', paymentDateOf),
            chip('Stage', ({ stage }) => stage),
          ]}
        />
      )}
      <MessageSearch
        title="Refused elections and announcements, of any event"
        query={{ participant, type: 'MT567,seev.034,seev.041', status: 'REJT' }}
        latest={10}
        empty="None has been refused."
      />
    </>
  );
}
