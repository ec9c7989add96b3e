import type { VNode } from 'preact';
import type { Got } from '../answers.ts';
import { withQuery } from '../api.ts';
import {
  type CorporateAction,
  dateOf,
  type Entitlement,
  outturnsOf,
  paymentDateOf,
  useEvents,
} from '../events.ts';
import { linkTo, linkWith, type Place } from '../location.ts';
import { Choice, Field, Filters, ParticipantChoice, useParticipant } from '../parts/filters.tsx';
import { Chip } from '../parts/labels.tsx';
import { List, Listing } from '../parts/listing.tsx';
import { PAGE_SIZE } from '../parts/paging.tsx';
import { chip, code, coded, figure, party, plain, prose } from '../parts/table.tsx';
import { useInstrumentNames, useLive } from '../session.ts';

type Claim = Got<'/v1/claims'>['claims'][number];
type TaxRate = Got<'/v1/tax-rates'>['taxRates'][number];

const INCOME = ['DVCA', 'INTR', 'REDM', 'PRED', 'PCAL'];

const CAUSES: Readonly<Record<string, string>> = {
  market: 'Pending on the record date',
  reverse: 'Settled, but ex',
  owner: 'Out on a repo or a loan',
  transformation: 'Pending in a reorganisation',
};

const detailsOf = ({ details }: Claim): { eventId?: string; claim?: { kind: string } } => details;

/** A claim to cash is a delivery of nothing against payment, so its deliverer is paid. */
const isPayee = ({ movement, quantity }: Claim): boolean =>
  (movement === 'deliver') === (Number(quantity) === 0);

const eventLink = (eventId: string | undefined, text = eventId): VNode => (
  <a href={linkTo('corporate-actions', { eventId })}>{text}</a>
);

function Payments({ eventId, participant }: { eventId: string; participant: string | undefined }): VNode {
  return (
    <Listing<Entitlement>
      title={`Payments of ${eventId}`}
      tools={
        <>
          {eventLink(eventId, 'All its terms')}
          <a href={linkTo('claims', { eventId, participant })}>Its claims</a>
        </>
      }
      path="v1/entitlements"
      within={{ eventId }}
      filter={{ participant }}
      empty="There are no payments. They are calculated at the end of the record date."
      columns={[
        party('Member', (row) => row.participant),
        code('Account', ({ account }) => account),
        chip('Status', ({ status }) => status),
        figure('Held', ({ balance }) => balance),
        plain('Currency', ({ currency }) => currency),
        figure('Gross', ({ gross }) => gross),
        figure('Tax, %', ({ taxRate }) => taxRate),
        figure('Tax', ({ tax }) => tax),
        figure('Net', ({ cash }) => cash),
      ]}
    />
  );
}

function TaxRates({ participant }: { participant: string | undefined }): VNode {
  const found = useLive<Got<'/v1/tax-rates'>>(withQuery('v1/tax-rates', { participant }));
  return (
    <List<TaxRate>
      title="Accounts with their own rate of tax"
      from={found}
      rows={found.data?.taxRates ?? []}
      isFiltered={Boolean(participant)}
      empty="No account has its own rate."
      columns={[
        party('Member', (row) => row.participant),
        code('Account', ({ account }) => account),
        figure('Tax, %', ({ rate }) => rate),
      ]}
    />
  );
}

export function Income({ query: { q = '', eventId, ...query } }: Place): VNode {
  const participant = useParticipant(query.participant);
  const found = useEvents();
  const nameOf = useInstrumentNames();
  const events = (found.data?.events ?? []).filter(
    (event) =>
      INCOME.includes(event.type) &&
      `${event.eventId} ${event.isin} ${nameOf(event.isin)}`.toLowerCase().includes(q.toLowerCase()),
  );
  const chosen = events.find((event) => event.eventId === eventId) ?? events[0];
  return (
    <>
      <Filters>
        <Field label="Event, ISIN or name" name="q" value={q} size={24} />
        <ParticipantChoice value={participant} />
      </Filters>
      <List<CorporateAction>
        title="Dividends, coupons and redemptions"
        tools={events.length > PAGE_SIZE && <span class="quiet">The latest {PAGE_SIZE} are shown</span>}
        from={found}
        rows={events.slice(0, PAGE_SIZE)}
        all={() => [events]}
        isFiltered={q !== ''}
        empty="No dividend, coupon or redemption has been announced."
        link={(row) => linkWith({ eventId: row.eventId, 'after-entitlements': undefined })}
        mark={(row) => row === chosen && 'current'}
        columns={[
          code('Event', (row) => row.eventId),
          coded('Type', ({ type }) => type),
          prose('Security', ({ isin }) => `${isin} ${nameOf(isin)}`),
          prose('Pays', outturnsOf),
          plain('Ex date', ({ definition }) => dateOf(definition.exDate)),
          plain('Record date', ({ definition }) => dateOf(definition.recordDate)),
          plain('Payment date', paymentDateOf),
          chip('Stage', ({ stage, unfunded }) => (Number(unfunded) > 0 ? 'unfunded' : stage)),
        ]}
      />
      {chosen && <Payments eventId={chosen.eventId} participant={participant} />}
      <TaxRates participant={participant} />
    </>
  );
}

export function Claims({ query: { eventId, open, ...query } }: Place): VNode {
  const participant = useParticipant(query.participant);
  return (
    <>
      <Filters>
        <Field label="Event" name="eventId" value={eventId} example="exact" size={20} />
        <ParticipantChoice value={participant} />
        <Choice
          label="Status"
          name="open"
          value={open}
          choices={[
            ['', 'Any'],
            ['true', 'Still open'],
          ]}
        />
      </Filters>
      <Listing<Claim>
        title="Claims"
        path="v1/claims"
        filter={{ eventId, participant, open }}
        empty="No trade or loan has given a claim."
        link={({ id }) => linkTo(`instructions/${id}`)}
        columns={[
          code('Reference', ({ ref }) => ref),
          code('Event', (row) => eventLink(detailsOf(row).eventId)),
          prose('Because it was', (row) => CAUSES[detailsOf(row).claim?.kind ?? '']),
          party('Member', (row) => row.participant),
          plain('Side', (row) => `${isPayee(row) ? 'Gets from' : 'Owes'} ${row.counterparty ?? ''}`),
          code('ISIN', ({ isin }) => isin),
          figure('Quantity', ({ quantity }) => (Number(quantity) ? quantity : undefined)),
          figure('Amount', ({ amount }) => amount),
          plain('Currency', ({ currency }) => currency),
          plain('Due', ({ settlementDate }) => settlementDate),
          plain('Status', ({ status, reason }) => <Chip status={status} reason={reason} />),
        ]}
      />
    </>
  );
}
