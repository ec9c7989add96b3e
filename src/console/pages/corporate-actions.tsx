import type { VNode } from 'preact';
import { linkWith, type Place } from '../location.ts';
import { Field, Filters, ParticipantChoice, useParticipant } from '../parts/filters.tsx';
import { Chip, Party } from '../parts/labels.tsx';
import { Listing } from '../parts/listing.tsx';
import { code, type Column, figure, plain } from '../parts/table.tsx';

interface Movement {
  readonly paymentDate?: string;
  readonly newToOld?: { readonly new: string; readonly old: string };
  readonly additionalToExisting?: { readonly new: string; readonly old: string };
}

interface CorporateAction {
  readonly id: number;
  readonly eventId: string;
  readonly type: string;
  readonly isin: string;
  readonly stage: string;
  readonly definition: {
    readonly participation?: string;
    readonly recordDate?: string;
    readonly options?: readonly { readonly securities?: readonly Movement[] }[];
  };
}

interface OnAccount {
  readonly id: number;
  readonly eventId: string;
  readonly participant: string;
  readonly account: string;
  readonly option: string | null;
  readonly status: string;
}

type Entitlement = OnAccount & Readonly<Record<'balance' | 'debit' | 'credit', string | null>>;
type Election = OnAccount & Readonly<Record<'ref' | 'quantity', string | null>>;

const movementsOf = ({ definition }: CorporateAction): Movement[] =>
  (definition.options ?? []).flatMap(({ securities = [] }) => securities);

function ratioOf(event: CorporateAction): string | undefined {
  const [ratio] = movementsOf(event).flatMap((each) => each.newToOld ?? each.additionalToExisting ?? []);
  return ratio && `${ratio.new} for ${ratio.old}`;
}

const ON_ACCOUNT: Column<OnAccount>[] = [
  code('Event', ({ eventId }) => eventId),
  plain('Member', ({ participant }) => <Party code={participant} />),
  code('Account', ({ account }) => account),
  plain('Option', ({ option }) => option),
  plain('Status', ({ status }) => <Chip status={status} />),
];

export function CorporateActions({ query: { eventId, ...query } }: Place): VNode {
  const participant = useParticipant(query.participant);
  return (
    <>
      <Filters>
        <Field label="Event" name="eventId" value={eventId} example="exact" size={20} />
        <ParticipantChoice value={participant} />
      </Filters>
      <Listing<CorporateAction>
        title="Events"
        path="v1/corporate-actions"
        query={{ eventId }}
        empty="No corporate action has been announced."
        columns={[
          code('Event', (row) => (
            <a class="row-link" href={linkWith({ eventId: row.eventId })}>
              {row.eventId}
            </a>
          )),
          code('Type', ({ type, definition }) => `${type} ${definition.participation ?? ''}`),
          code('ISIN', ({ isin }) => isin),
          plain('Ratio', ratioOf),
          plain('Record date', ({ definition }) => definition.recordDate),
          plain('Payment date', (row) => movementsOf(row).at(-1)?.paymentDate),
          plain('Stage', ({ stage }) => <Chip status={stage} />),
        ]}
      />
      <Listing<Entitlement>
        title="Entitlements"
        path="v1/entitlements"
        query={{ eventId, participant }}
        empty="None yet. They are worked out at the end of the record date."
        columns={[
          ...ON_ACCOUNT,
          figure('Held', ({ balance }) => balance),
          figure('Gives', ({ debit }) => debit),
          figure('Gets', ({ credit }) => credit),
        ]}
      />
      <Listing<Election>
        title="Elections"
        path="v1/elections"
        query={{ eventId, participant }}
        empty="No member has sent an instruction for an event."
        columns={[
          ...ON_ACCOUNT,
          code('Reference', ({ ref }) => ref),
          figure('Quantity', ({ quantity }) => quantity),
        ]}
      />
    </>
  );
}
