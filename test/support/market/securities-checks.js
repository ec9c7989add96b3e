import { conserved, differences, nothingStuck, sum, totalsBy } from './auditor.js';

const HOUSE = '0010';
const EURO = 4.25;
const isSecurity = ({ asset }) => asset.length === 12;
const isOpenNet = ({ status }) => !['STLD', 'CLSD', 'VOID'].includes(status);
const held = (rows, institution) => rows(institution, 'balances').filter(({ owner }) => owner !== 'outside');
const quantityOf = ({ quantity }) => quantity;
const onType = (rows, member, type) =>
  held(rows, 'ccp').filter(({ owner, account }) => owner === member && account.startsWith(type));
const requiredOn = (rows, member, type) =>
  sum(
    rows('ccp', 'ccp_requirements').filter((each) => each.member === member && each.balanceType === type),
    ({ amount }) => amount,
  );

/** At the default haircuts: 5% on euro in cash, 30% on a share, and none on triparty bonds. */
function coverOn({ rows, facts, time }, member, type) {
  const share = 0.7 * Number(facts.share.price(time.slice(0, 10), facts.sharePrice));
  const prices = { PLN: 1, EUR: 0.95 * EURO, CEDELULL: EURO, MGTCBEBE: EURO };
  return sum(
    onType(rows, member, type),
    ({ asset, quantity }) => Number(quantity) * (prices[asset] ?? share),
  );
}

const flatInSecurities = {
  name: 'The clearing house owes exactly the securities that it holds or is owed',
  of: ['ccp', 'depository'],
  always({ rows }) {
    const owed = [
      ...rows('ccp', 'ccp_nets')
        .filter(isOpenNet)
        .map(({ isin, quantity, settledQuantity }) => ({
          asset: isin,
          quantity: quantity - settledQuantity,
        })),
      ...rows('ccp', 'ccp_buy_ins').map(({ isin, unassigned }) => ({ asset: isin, quantity: -unassigned })),
    ];
    const own = held(rows, 'depository').filter((each) => each.owner === HOUSE && isSecurity(each));
    return differences(...[owed, own].map((each) => totalsBy(each, ({ asset }) => asset, quantityOf)));
  },
};

const netsAgree = {
  name: 'An instructed net is what the depository has yet to settle',
  of: ['ccp', 'depository'],
  always({ rows }) {
    const nets = rows('ccp', 'ccp_nets').filter(({ status }) => ['SENT', 'PEND', 'PENF'].includes(status));
    const instructions = rows('depository', 'instructions').filter(
      ({ participant, status }) => participant === HOUSE && !['STLD', 'CAND', 'REJT'].includes(status),
    );
    const left = ({ quantity, settledQuantity }) => Math.abs(Number(quantity - settledQuantity));
    return differences(
      totalsBy(nets, ({ instructionRef, isin }) => `${instructionRef} ${isin}`, left),
      totalsBy(instructions, ({ ref, isin }) => `${ref} ${isin}`, left),
    );
  },
};

/** Beyond its liquidity it may only have what a default gave it, and its own penalties. */
const flatInCash = {
  name: 'The clearing house ends flat in cash',
  atEnd({ rows, facts }) {
    const own = held(rows, 'depository').filter(({ owner, status }) => owner === HOUSE && status === 'AVAI');
    const bills = rows('depository', 'penalty_bills').filter(({ participant }) => participant === HOUSE);
    const fromDefault = sum(
      rows('ccp', 'ccp_defaults'),
      ({ advanced, uncovered }) => advanced - (uncovered - facts.neverAdvanced),
    );
    const expected = 100 * facts.liquidity + fromDefault + sum(bills, ({ credit, debit }) => credit - debit);
    return differences(
      totalsBy(own, ({ asset }) => asset, quantityOf),
      new Map([['PLN', expected]]),
    );
  },
};

const registerAgrees = {
  name: 'The collateral register is what the depository has blocked',
  atEnd({ rows }) {
    const totals = (balances) =>
      totalsBy(
        balances,
        (each) => (isSecurity(each) ? `${each.owner} ${each.asset}` : each.asset),
        quantityOf,
      );
    const registered = held(rows, 'ccp').filter((each) => isSecurity(each) || each.asset.length === 3);
    return differences(
      totals(registered),
      totals(held(rows, 'depository').filter(({ status }) => status === 'COLO')),
    );
  },
};

const coverStays = {
  name: 'Collateral is never released below its requirement',
  of: ['ccp'],
  table: 'ccp_collateral_instructions',
  onRow({ member, ref, status, change, balanceType }, view) {
    // A default may take collateral after a release has been judged.
    if (
      status !== 'SETL' ||
      change > 0n ||
      view.rows('ccp', 'ccp_defaults').some((each) => each.member === member && each.status === 'declared')
    )
      return [];
    const lack = requiredOn(view.rows, member, balanceType) - coverOn(view, member, balanceType);
    return lack > 1 ? [`${ref} leaves ${member} short of ${Math.round(lack) / 100}`] : [];
  },
};

const depositFollows = {
  name: 'The initial deposit is required only for margin that is not covered',
  of: ['ccp'],
  always(view) {
    const members = ['0901', '0903'];
    const uncovered = (member) =>
      Math.max(0, requiredOn(view.rows, member, 'OTCM') - coverOn(view, member, 'OTCM'));
    const required = (member) => requiredOn(view.rows, member, 'OTCL');
    return differences(
      ...[required, uncovered].map((figure) => new Map(members.map((member) => [member, figure(member)]))),
      1,
    );
  },
};

const agentKnows = {
  name: "A triparty agent's last total is the register's",
  of: ['ccp'],
  always({ rows }) {
    const orders = rows('ccp', 'ccp_exposures');
    if (orders.some(({ status }) => status === 'PENF')) return [];
    const last = new Map(
      orders.filter(({ status }) => status === 'SETL').map(({ member, total }) => [member, Number(total)]),
    );
    const bonds = held(rows, 'ccp').filter(({ asset }) => asset.length === 8);
    return differences(
      last,
      totalsBy(bonds, ({ owner }) => owner, quantityOf),
    );
  },
};

const euroMoves = {
  name: 'Euro move on every day on which TARGET is open',
  of: ['ccp'],
  always({ rows, time }) {
    const late = rows('ccp', 'otc_payments').filter(
      ({ currency, status, dueOn }) => currency === 'EUR' && status !== 'SETL' && `${dueOn}T12:00` < time,
    );
    const refused = rows('ccp', 'ccp_collateral_instructions').filter(
      ({ terms, status }) => terms.balanceType === 'OTCM' && status === 'CAND',
    );
    return [
      ...late.map(({ dueOn }) => `the payment of ${dueOn} waits`),
      ...refused.map(({ reasonText }) => reasonText),
    ];
  },
};

const noDoubleDelivery = {
  name: 'Nothing is delivered once its buy-in has started',
  of: ['depository'],
  always({ rows, memory }) {
    const instructions = new Map(rows('depository', 'instructions').map((each) => [each.id, each]));
    // The cash that has settled under a reference does not change with a split, as the quantity does.
    const settled = (ref) =>
      sum(
        [...instructions.values()].filter((each) => each.ref === ref && each.movement === 'deliver'),
        (each) => each.settledAmount || each.settledQuantity,
      );
    return rows('depository', 'buy_ins').flatMap(({ id, stage, instructionId }) => {
      const { ref, hold, status, reason } = instructions.get(instructionId);
      const key = `buy-in ${id}`;
      if (stage === 'started' && !memory.has(key)) memory.set(key, settled(ref));
      if (stage === 'void' && memory.has(key) && reason === 'CANT')
        return [`${key} is lost, and ${ref} is free to settle`];
      return stage === 'started' && status !== 'CAND' && (!hold || settled(ref) !== memory.get(key))
        ? [`${ref} in ${key}`]
        : [];
    });
  },
};

export const SECURITIES_CHECKS = [
  conserved('depository'),
  conserved('ccp'),
  flatInSecurities,
  netsAgree,
  flatInCash,
  registerAgrees,
  coverStays,
  depositFollows,
  agentKnows,
  euroMoves,
  noDoubleDelivery,
  nothingStuck('depository', {
    instructions: ({ status }) => !['STLD', 'CAND', 'REJT'].includes(status),
    buy_ins: ({ stage }) => stage !== 'done' && stage !== 'void',
    corporate_actions: ({ stage }) => stage !== 'done',
    elections: ({ status }) => ['late', 'short', 'accepted'].includes(status),
    penalty_bills: ({ status }) => status !== 'paid' && status !== 'passed-on',
    balances: ({ owner, status, quantity }) => (owner === '0001' || status === 'BLCA') && quantity !== 0n,
  }),
  nothingStuck('ccp', {
    ccp_nets: isOpenNet,
    ccp_legs: ({ status }) => status === 'PEND',
    ccp_buy_ins: ({ stage }) => stage !== 'done' && stage !== 'void',
    ccp_collateral_instructions: ({ status }) => status === 'PEND' || status === 'PENF',
    ccp_fund_payments: ({ status }) => status === 'PEND' || status === 'PENF',
    ccp_penalty_payments: ({ status }) => status !== 'paid',
    otc_deals: ({ status }) => status !== 'Accepted',
  }),
];

/** What must be the same with and without a split: each member's cash, wherever it lies, its penalties, and its contributions. */
export function cashFigures(rows) {
  const cash = [
    ...held(rows, 'depository').filter(({ status }) => status === 'AVAI'),
    ...held(rows, 'ccp'),
  ].filter(({ asset }) => asset.length === 3);
  const contributions = rows('ccp', 'ccp_calculations').filter(({ kind }) => kind === 'update');
  return new Map([
    ...totalsBy(cash, ({ owner, asset }) => `${asset} of ${owner}`, quantityOf),
    ...totalsBy(
      rows('depository', 'penalties'),
      ({ payer }) => `penalties of ${payer}`,
      ({ amount }) => amount,
    ),
    ...totalsBy(
      contributions,
      ({ member, day }) => `contribution of ${member} on ${day}`,
      ({ result }) => result,
    ),
  ]);
}
