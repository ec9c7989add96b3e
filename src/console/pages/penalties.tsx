import type { VNode } from 'preact';
import type { Got } from '../answers.ts';
import { linkTo, type Place } from '../location.ts';
import { Field, Filters, ParticipantChoice, useParticipant } from '../parts/filters.tsx';
import { Coded } from '../parts/labels.tsx';
import { Listing } from '../parts/listing.tsx';
import { chip, code, figure, party, plain, prose } from '../parts/table.tsx';
import { difference, grouped } from '../text.ts';

type Bill = Got<'/v1/penalty-bills'>['bills'][number];
type Penalty = Got<'/v1/penalties'>['penalties'][number];
type Payment = Got<'/v1/ccp/penalty-payments'>['payments'][number];

const KINDS: Readonly<Record<string, string>> = { SEFP: 'Fail', LMFP: 'Late matching' };

const netOf = ({ credit, debit }: Bill): string => difference(credit, debit);
const owes = (bill: Bill): boolean => netOf(bill).startsWith('-');

function Arithmetic({ days }: Penalty): VNode {
  return (
    <span class="quiet">
      {days.map(({ date, formula, amount }) => (
        <div key={date}>{days.length > 1 ? `${date}: ${formula} = ${grouped(amount)} ` : formula}</div>
      ))}
    </span>
  );
}

export function Penalties({ query: { from, to, ...query } }: Place): VNode {
  const participant = useParticipant(query.participant);
  return (
    <>
      <Filters>
        <ParticipantChoice value={participant} />
        <Field label="Penalties from" name="from" value={from} type="date" />
        <Field label="To" name="to" value={to} type="date" />
      </Filters>
      <Listing<Bill>
        title="By month"
        file="penalties by month"
        tools={<span class="quiet">The member pays a net that is below zero</span>}
        path="v1/penalty-bills"
        filter={{ participant }}
        empty="No month has penalties."
        columns={[
          plain('Month', ({ month }) => month),
          party('Member', (row) => row.participant),
          plain('Instructions', ({ cleared }) => (cleared ? 'Cleared' : 'Not cleared')),
          chip('Status', ({ status }) => status),
          plain('Currency', ({ currency }) => currency),
          figure('Owes', ({ debit }) => debit),
          figure('Is owed', ({ credit }) => credit),
          figure('Net', netOf),
          figure('Has paid', (bill) => (!bill.cleared && owes(bill) ? bill.paid : undefined)),
          figure('Has received', (bill) => (!bill.cleared && !owes(bill) ? bill.paid : undefined)),
        ]}
      />
      <Listing<Payment>
        title="Paid through the clearing house"
        path="v1/ccp/penalty-payments"
        filter={{ participant }}
        empty="No month's penalties on cleared instructions have fallen due."
        columns={[
          plain('Month', ({ month }) => month),
          party('Member', ({ member }) => member),
          chip('Status', ({ status }) => status),
          plain('Currency', ({ currency }) => currency),
          figure('Net', ({ amount }) => amount),
        ]}
      />
      <Listing<Penalty>
        title="Penalties"
        path="v1/penalties"
        filter={{ from, to, participant }}
        empty="Nothing has failed or matched late."
        columns={[
          plain('Date', ({ date }) => date),
          party('Member', (row) => row.participant),
          code('Instruction', ({ ref, instructionId }) => (
            <a class="row-link" href={linkTo(`instructions/${instructionId}`)}>
              {ref}
            </a>
          )),
          code('ISIN', ({ isin }) => isin),
          plain('For', ({ type, reason }) => <Coded text={`${KINDS[type] ?? type} (${reason})`} />),
          prose('Arithmetic', (penalty) => <Arithmetic {...penalty} />),
          chip('Side', ({ direction, status }) => (status === 'removed' ? status : direction)),
          figure('Amount', ({ amount }) => amount),
          plain('Currency', ({ currency }) => currency),
        ]}
      />
    </>
  );
}
