import { z } from 'zod';
import { greatest, sum } from '../../../../basics/fraction.ts';
import { warsawDay } from '../../../../basics/dates.ts';
import { formatMoney } from '../../../../basics/decimal.ts';
import { PARAMETERS } from '../../../../core/ccp/books.ts';
import { EXPOSURES, holdingOf, MOVEMENTS, REQUIREMENTS } from '../../../../core/ccp/collateral/books.ts';
import { coverBy, type Prices, rateOf, statedHolding } from '../../../../core/ccp/collateral/valuation.ts';
import { groupsOf } from '../../../../core/ccp/reports.ts';
import { haircutKey, percent } from '../../../../formats/ccp/settings.ts';
import { amount, memberCode, price } from '../../../../formats/values.ts';
import { AGENT_MODES, BALANCE_TYPES } from '../../../../messages/ccp/collateral.ts';
import { COLLATERAL } from '../../../../messages/custody.ts';
import { readBalances } from '../../../../store/ccp/queries.ts';
import { readRestated } from '../../../../store/depository/splits.ts';
import { selectRows } from '../../../../store/rows.ts';
import { carryOut, commandAt, commandRoute } from '../../commands.ts';
import { idIn, listing } from '../../listing.ts';
import { participantFilter, plainText, route, type Services, viewerOf } from '../../route.ts';
import { stepSchema } from './calculations.ts';

const text = z.string();
const optional = z.string().optional();

const balanceSchema = z.object({
  member: text,
  balanceType: text,
  required: text,
  covered: text,
  shortfall: text,
  requirements: z.array(z.object({ source: text, amount: text })),
  holdings: z.array(
    z.object({
      isin: optional,
      currency: optional,
      place: optional,
      account: optional,
      balance: text,
      marketPrice: text,
      collateralPrice: text,
      marketValue: text,
      collateralValue: text,
    }),
  ),
  steps: z.array(stepSchema),
});

async function pricesNow({ database, reference, state }: Services): Promise<Prices> {
  const parameters = await selectRows(database, PARAMETERS);
  const values = new Map(parameters.map(({ name, value }) => [name, value]));
  return {
    directory: await readRestated(database, reference.directory),
    day: warsawDay(state.now()),
    parameter: (name) => values.get(name),
  };
}

async function balancesOf(
  { database }: Services,
  prices: Prices,
  viewer: string | undefined,
): Promise<z.input<typeof balanceSchema>[]> {
  const holdings = (await readBalances(database, viewer, COLLATERAL)).map(holdingOf);
  const requirements = await selectRows(database, REQUIREMENTS, { equal: { member: viewer } });
  const lines = [...holdings, ...requirements.filter((each) => each.amount > 0n)];
  const keyOf = ({ member, balanceType }: (typeof lines)[number]): string => `${member} ${balanceType}`;
  return groupsOf(
    lines.sort((a, b) => keyOf(a).localeCompare(keyOf(b))),
    keyOf,
  ).map((group) => {
    const [{ member, balanceType }] = group;
    const asked = group.filter((line) => 'source' in line);
    const required = sum(asked.map((each) => each.amount));
    const cover = coverBy(
      prices,
      balanceType,
      group.filter((line) => 'asset' in line),
      required,
    );
    return {
      member,
      balanceType,
      required: formatMoney(required),
      covered: formatMoney(cover.result),
      shortfall: formatMoney(greatest(required - cover.result, 0n)),
      requirements: asked.map((each) => ({ source: each.source, amount: formatMoney(each.amount) })),
      holdings: cover.holdings.map(statedHolding),
      steps: [...cover.steps],
    };
  });
}

export const collateralRoutes = [
  route({
    method: 'get',
    path: '/v1/ccp/collateral',
    summary: "The caller's collateral and requirements by balance type, valued in złoty as of now",
    access: 'key',
    query: z.object({ participant: participantFilter }),
    answer: z.object({ euroRate: text, balances: z.array(balanceSchema) }),
    async handle({ services, caller, query }) {
      const viewer = viewerOf(caller, query.participant);
      const prices = await pricesNow(services);
      return { euroRate: rateOf(prices, 'EUR'), balances: await balancesOf(services, prices, viewer) };
    },
  }),
  listing({
    path: '/v1/ccp/collateral/instructions',
    summary: "The caller's instructions to post or release collateral",
    name: 'instructions',
    table: MOVEMENTS,
    filters: { ref: plainText, status: plainText },
    owner: 'member',
    hidden: ['balanceType', 'asset', 'account', 'change', 'settlementDate', 'requestRef'],
  }),
  listing({
    path: '/v1/ccp/collateral/exposures',
    summary: 'The totals in euro that triparty agents have been given for the caller',
    name: 'exposures',
    table: EXPOSURES,
    filters: { status: plainText },
    owner: 'member',
    hidden: ['movementId'],
  }),
  route({
    method: 'get',
    path: '/v1/ccp/parameters',
    summary:
      "The rates, haircuts and risk parameters that the operator has set in place of the market file's",
    access: 'key',
    answer: z.object({ parameters: z.array(z.object({ name: text, value: text })) }),
    handle: async ({ services }) => ({
      parameters: await selectRows(services.database, PARAMETERS),
    }),
  }),
  commandAt(
    'ccp/requirements',
    'set-requirement',
    "Set the operator's own requirement, in złoty, for a member and balance type",
    z.strictObject({
      member: memberCode,
      balanceType: z
        .enum(BALANCE_TYPES)
        .exclude(['PRRG'], 'must be a balance type other than PRRG, which the fund sets'),
      amount,
    }),
  ),
  commandAt(
    'ccp/euro-rate',
    'fix-euro-rate',
    "Fix today's price of the euro in złoty. It counts from the end of the day",
    z.strictObject({ rate: price.refine((rate) => Number(rate) > 0, 'must be above zero') }),
  ),
  commandAt(
    'ccp/haircuts',
    'set-haircut',
    'Set the haircut of an ISIN, a type of instrument, or EUR',
    z.strictObject({ asset: haircutKey, percent }),
  ),
  commandAt(
    'ccp/triparty-agent',
    'set-triparty-agent',
    'Tell the simulated triparty agents to accept, to refuse, or to leave the answer to the operator',
    z.strictObject({ mode: z.enum(AGENT_MODES) }),
  ),
  route({
    ...commandRoute,
    path: '/v1/operator/ccp/exposures/{id}/answer',
    summary: 'Answer in place of a simulated triparty agent',
    body: z.strictObject({ covered: z.boolean() }),
    handle: (call) =>
      carryOut(call, 'answer-exposure', {
        kind: 'answer-exposure',
        id: idIn(call.params, 'exposure'),
        ...call.body,
      }),
  }),
];
