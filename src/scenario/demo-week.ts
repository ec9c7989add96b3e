// The week before the demo opens, made up from a seed, so that its charts and lists have a past.
import { addDays, type Day, warsawTime } from '../basics/dates.ts';
import { quarterOf } from '../basics/delivery.ts';
import { seededRandom } from '../basics/random.ts';
import type { Step } from './scenario-file.ts';

const MONDAY = '2027-02-22';
export const DEMO_WEEK_START = `${MONDAY}T07:00`;

const MEMBERS = ['0901', '0902', '0903'];
const BOND = 'PLWARTA00329';
const SECURITIES = [
  { isin: 'PLWISLA00012', price: 50, most: 400 },
  { isin: BOND, price: 1000, most: 8 },
] as const;
/** In PLN/MWh: a morning peak, a sunny noon, and a higher evening. */
const HOURLY_PRICES = [
  352, 338, 331, 334, 349, 398, 487, 542, 511, 452, 407, 381, 372, 388, 421, 476, 563, 641, 668, 604, 521,
  463, 419, 377,
];

/** A seeded whole number below the limit. */
type Draw = (limit: number) => number;

function trade(day: Day, number: number, draw: Draw, hold: boolean): { steps: Step[]; release: Step } {
  const first = draw(MEMBERS.length);
  const seller = MEMBERS[first] ?? '';
  const buyer = MEMBERS[(first + 1 + draw(2)) % MEMBERS.length] ?? '';
  const { isin, price, most } = SECURITIES[draw(4) === 0 ? 1 : 0];
  const units = 1 + draw(most);
  const quantity = isin === BOND ? { face: units * price } : { units };
  const terms = {
    isin,
    ...quantity,
    amount: units * price,
    tradeDate: addDays(day, -7),
    settlementDate: day,
    system: 'rtgs',
  };
  const sale = { ...terms, ref: `S-${number}`, deliverTo: buyer, account: `${seller}0001`, hold };
  const purchase = { ...terms, ref: `B-${number}`, receiveFrom: seller, account: `${buyer}0001` };
  const change = { ref: `RELEASE-${number}`, instructionRef: sale.ref, account: sale.account, hold: false };
  return {
    steps: [{ send: { from: seller, instruction: sale } }, { send: { from: buyer, instruction: purchase } }],
    release: { send: { from: seller, change } },
  };
}

/** Trades at four times of day. At the first `heldCount` of them, one sale stays on hold overnight and is penalised. */
function* settlementDay(day: Day, heldCount: number, releases: Step[], draw: Draw): Generator<Step> {
  let number = Number(day.slice(8)) * 100;
  for (const [slot, hour] of ['09', '10', '12', '14'].entries()) {
    yield { advance: `${day}T${hour}:${10 + draw(40)}` };
    if (slot === 0) yield* releases.splice(0);
    for (let left = draw(3); left >= 0; left -= 1) {
      const hold = left === 0 && slot < heldCount;
      const { steps, release } = trade(day, (number += 1), draw, hold);
      yield* steps;
      if (hold) releases.push(release);
    }
  }
}

function* split(): Generator<Step> {
  const isin = 'PLWISLA00038';
  for (const [index, participant] of MEMBERS.entries()) {
    const body = {
      action: 'register',
      participant,
      account: `${participant}0001`,
      isin,
      quantity: String(1500 - 350 * index),
    };
    yield { operator: { method: 'POST', path: '/v1/operator/securities', body } };
  }
  const terms = {
    isin,
    ratio: { new: '4', old: '1' },
    recordDate: addDays(MONDAY, 2),
    paymentDate: addDays(MONDAY, 3),
  };
  yield {
    send: {
      from: '0940',
      json: { type: 'corporate-action', ref: 'SPLIT-B', eventId: 'WISLA-SPLF-1', event: 'SPLF', ...terms },
    },
  };
}

/** Orders for each hour of the next day, at these distances from its price. Those that the auction leaves are the book. */
function* dayAhead(day: Day, offsets: readonly number[], draw: Draw): Generator<Step> {
  yield { advance: `${day}T07:20` };
  const delivery = addDays(day, 1);
  const series = `RDN${new Date(delivery).getUTCDay() || 7}_${delivery.split('-').reverse().join('-')}`;
  for (const [from, side, sign] of [
    ['0911', 'sell', 1],
    ['0912', 'buy', -1],
  ] as const) {
    const json = HOURLY_PRICES.flatMap((price, index) => {
      const hour = `H${String(index + 1).padStart(2, '0')}`;
      return offsets.map((offset, step) => ({
        type: 'exchange-order',
        ref: `${delivery.slice(8)}-${hour}-${step + 1}`,
        instrument: `${series}_${hour}`,
        side,
        quantity: offsets.length > 1 ? 3 + draw(9) : 2,
        price: price + sign * (offset + draw(5)),
      }));
    });
    yield { send: { from, json } };
  }
}

/** A windy day, on which the rest of the market has negative prices at noon. A plant and a retailer bid against it. */
function* coupledDayAhead(day: Day): Generator<Step> {
  const prices = HOURLY_PRICES.flatMap((price, hour) =>
    [0, 1, 2, 3].map((quarter) => {
      const slope = ((HOURLY_PRICES[hour + 1] ?? price) - price) / 4;
      const sun = Math.max(0, 430 - 18 * (hour + quarter / 4 - 12.5) ** 2);
      return {
        time: warsawTime(quarterOf(day, 4 * hour + quarter).start),
        price: (price + slope * quarter - sun).toFixed(2),
      };
    }),
  );
  yield {
    operator: {
      method: 'POST',
      path: '/v1/operator/exchange/published-prices',
      body: { unit: 'PLN/MWh', prices },
    },
  };
  const order = { type: 'ida-order', auction: 'SDAC', day };
  const evening = { price: 480, volumes: { H18: -20, H19: -20, H20: -20 } };
  yield { send: { from: '0911', json: { ...order, ref: 'EVENING-PEAK', block: evening } } };
  const storage = {
    hour: 'H13',
    points: [
      [-100, 12],
      [100, 0],
    ],
  };
  yield { send: { from: '0912', json: { ...order, ref: 'STORAGE', curve: storage } } };
}

export function* demoWeek(until: string): Generator<Step> {
  const random = seededRandom(1);
  const draw: Draw = (limit) => Math.floor(random() * limit);
  const releases: Step[] = [];
  yield* split();
  for (const [index, heldCount] of [1, 0, 2, 1, 0].entries()) {
    yield* dayAhead(addDays(MONDAY, index), [-10], draw);
    yield* settlementDay(addDays(MONDAY, index), heldCount, releases, draw);
  }
  yield* coupledDayAhead(addDays(MONDAY, 7));
  yield* coupledDayAhead(addDays(MONDAY, 8));
  yield* dayAhead(addDays(MONDAY, 7), [-20, -6, 5, 14, 30], draw);
  yield { advance: until };
}
