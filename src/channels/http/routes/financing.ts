import { z } from 'zod';
import {
  AGREEMENTS,
  FINANCING_ORDERS,
  type FinancingOrder,
  loanRefOf,
} from '../../../core/depository/financing/register.ts';
import { carryOut, commandRoute } from '../commands.ts';
import { listing, viewBy } from '../listing.ts';
import { plainText, route } from '../route.ts';

const agreements = {
  table: AGREEMENTS,
  owner: 'owner holder',
  hidden: ['ownerAccount', 'ownerRef', 'holderAccount', 'holderRef', 'legs'],
  filters: { ref: plainText, status: plainText },
} as const;

const demandSchema = z.object({
  id: z.number(),
  loanRef: z.string(),
  isin: z.string(),
  quantity: z.string(),
  feeRate: z.string().optional().describe('The most that the borrower pays, in per cent a year'),
  openingDate: z.string(),
  returnDate: z.string().optional(),
});

export const financingRoutes = [
  listing({
    ...agreements,
    path: '/v1/loans',
    summary:
      "The caller's securities loans. The owner is the lender, and `cash` is the collateral that the lender holds",
    name: 'loans',
    only: { service: 'loan' },
    quantities: ['size'],
  }),
  listing({
    ...agreements,
    path: '/v1/triparty-repos',
    summary: "The caller's tri-party repos. The owner is the seller, and `cash` is what it has been lent",
    name: 'repos',
    only: { service: 'triparty' },
  }),
  listing({
    path: '/v1/loan-demands',
    summary: 'Every open demand for a loan, without its borrower',
    name: 'demands',
    table: FINANCING_ORDERS,
    only: { kind: 'demand', status: 'open' },
    view: viewBy(demandSchema, ({ id, terms }: FinancingOrder) => ({
      id,
      loanRef: loanRefOf({ id }),
      isin: terms.basket[0],
      quantity: terms.size,
      feeRate: terms.rate,
      openingDate: terms.opensOn,
      returnDate: terms.closesOn,
    })),
  }),
  listing({
    path: '/v1/financing-orders',
    summary: "The caller's demands for loans, its offers, and its instructions for tri-party repos",
    name: 'orders',
    table: FINANCING_ORDERS,
    owner: 'participant',
    filters: { kind: plainText, status: plainText },
  }),
  route({
    ...commandRoute,
    path: '/v1/operator/agreements/{ref}/close-out',
    summary:
      "End a loan or a tri-party repo after a party's default. The securities stay where they are, at their market value",
    handle: (call) =>
      carryOut(call, 'close-out-agreement', { kind: 'close-out-agreement', ref: call.params.ref ?? '' }),
  }),
];
