import type { VNode } from 'preact';
import type { Got } from '../answers.ts';
import type { Query } from '../api.ts';
import { linkWith, type Place } from '../location.ts';
import { ActionButton, posting, useActions } from '../parts/action.tsx';
import { Choice, Field, Filters, ParticipantChoice, useParticipant } from '../parts/filters.tsx';
import { Listing } from '../parts/listing.tsx';
import { chip, code, type Column, figure, party, plain, prose } from '../parts/table.tsx';
import { useSession } from '../session.ts';
import { sentence } from '../text.ts';

type Agreement = Got<'/v1/loans'>['loans'][number];
type Transfer = Got<'/v1/temporary-transfers'>['transfers'][number];
type Demand = Got<'/v1/loan-demands'>['demands'][number];
type Order = Got<'/v1/financing-orders'>['orders'][number];

const STATUSES = [
  ['', 'Any'],
  ['MACH', 'Agreed'],
  ['PEND', 'Lacks collateral'],
  ['OPEN', 'Open'],
  ['CLSD', 'Closed'],
  ['CAND', 'Cancelled'],
] as const;

const termOf = (from: string, to: string | null | undefined): string =>
  to ? `${from} to ${to}` : `From ${from}`;

/** `accrued` is what the owner owes, so a loan's fee, which the owner receives, is negative. */
const feeOf = ({ accrued }: Agreement): string => accrued.replace('-', '');

const LOAN: Column<Agreement>[] = [
  party('Lender', ({ owner }) => owner),
  party('Borrower', ({ holder }) => holder),
  code('ISIN', ({ basket }) => basket[0]),
  figure('Quantity', ({ size }) => size),
  figure('Fee, %', ({ rate }) => rate),
  figure('Collateral', ({ cash }) => cash),
  figure('Fee so far', feeOf),
];

const REPO: Column<Agreement>[] = [
  party('Seller', ({ owner }) => owner),
  party('Buyer', ({ holder }) => holder),
  prose('Basket', ({ basket }) => basket.join(' ')),
  figure('Amount', ({ size }) => size),
  figure('Rate, %', ({ rate }) => rate),
  figure('Interest so far', ({ accrued }) => accrued),
  figure('Cover', ({ value }) => value),
];

function Agreements({
  title,
  path,
  filter,
  columns,
}: {
  title: string;
  path: string;
  filter: Query;
  columns: Column<Agreement>[];
}): VNode {
  const { operator } = useSession().status.caller;
  const actions = useActions();
  const closeOut = ({ ref, status }: Agreement): VNode | false =>
    status === 'OPEN' && (
      <ActionButton
        actions={actions}
        work={posting(
          `v1/operator/agreements/${encodeURIComponent(ref)}/close-out`,
          `The close-out of ${ref} has been ordered.`,
        )}
        question={`Close ${ref} out after a default? The securities stay where they are.`}
      >
        Close out
      </ActionButton>
    );
  return (
    <Listing<Agreement>
      title={title}
      path={path}
      filter={filter}
      empty="None has been agreed."
      columns={[
        prose('Reference', ({ ref, isAutomatic }) => (
          <a class="row-link" href={linkWith({ ref })}>
            {ref}
            {isAutomatic && ' automatic'}
          </a>
        )),
        chip('Status', ({ status }) => status),
        ...columns,
        plain('Currency', ({ currency }) => currency),
        prose('Term', ({ opensOn, closesOn }) => termOf(opensOn, closesOn)),
        operator && plain('', closeOut),
      ]}
    >
      {actions.notice}
    </Listing>
  );
}

export function Loans({ query: { ref, status, ...query } }: Place): VNode {
  const participant = useParticipant(query.participant);
  const filter = { ref, status, participant };
  return (
    <>
      <Filters>
        <Field label="Reference" name="ref" value={ref} example="LOAN.1" />
        <ParticipantChoice value={participant} />
        <Choice label="Status" name="status" value={status} choices={STATUSES} />
      </Filters>
      <Agreements title="Loans" path="v1/loans" filter={filter} columns={LOAN} />
      <Agreements title="Tri-party repos" path="v1/triparty-repos" filter={filter} columns={REPO} />
      <Listing<Transfer>
        title="Securities that are out"
        path="v1/temporary-transfers"
        filter={{ participant, agreement: ref }}
        empty="No securities have gone out on a repo, on a loan or as collateral."
        columns={[
          code('Loan or repo', (row) => row.agreement),
          party('Owner', ({ owner }) => owner),
          party('Holder', ({ holder }) => holder),
          code('ISIN', ({ isin }) => isin),
          figure('Still out', ({ quantity }) => quantity),
        ]}
      />
      <Listing<Demand>
        title="Open demands of all members"
        path="v1/loan-demands"
        empty="There is no open demand for a loan."
        columns={[
          code('Reference', ({ loanRef }) => loanRef),
          code('ISIN', ({ isin }) => isin),
          figure('Quantity', ({ quantity }) => quantity),
          figure('Highest fee, %', ({ feeRate }) => feeRate),
          plain('Term', ({ openingDate, returnDate }) => termOf(openingDate, returnDate)),
        ]}
      />
      <Listing<Order>
        title="Demands, offers and instructions"
        path="v1/financing-orders"
        filter={{ participant }}
        empty="None has been sent."
        columns={[
          code('Reference', (row) => row.ref),
          party('Member', (row) => row.participant),
          plain('Kind', ({ kind }) => sentence(kind)),
          prose('Securities', ({ terms }) => terms.basket.join(' ')),
          figure('Size', ({ terms }) => terms.size),
          figure('Rate, %', ({ terms }) => terms.rate),
          plain('Term', ({ terms }) => termOf(terms.opensOn, terms.closesOn)),
          chip('Status', (row) => row.status),
        ]}
      />
    </>
  );
}
