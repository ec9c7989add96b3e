import { addDays } from '../../dist/basics/dates.js';
import { seededRandom } from '../../dist/basics/random.js';
import { BOND, EURO_BOND, SHARE } from './messages.js';

const MEMBERS = ['0901', '0902', '0903', '0904'];
const HOUR = 3_600_000;

/**
 * Endless seeded traffic for a TestDepository, valid and not. Each step is a function of the depository, so that
 * two can be given the same. A new capability adds its steps to `kinds`.
 */
export function* traffic(seed, businessDay) {
  const random = seededRandom(seed);
  const chance = (share) => random() < share;
  const pick = (...values) => values[Math.floor(random() * values.length)];
  const sent = [];
  let [count, backlog] = [0, []];

  function terms() {
    const today = businessDay();
    const size = pick(1, 7, 100, 100, 3000, 9000);
    return {
      ...pick(
        { isin: SHARE, units: size },
        { isin: SHARE, units: size },
        { isin: BOND, units: undefined, face: 1000 * Math.ceil(size / 100) },
        { isin: EURO_BOND, units: undefined, face: 1000 * Math.ceil(size / 10) },
      ),
      amount: chance(0.2) ? undefined : (size * pick(49.99, 50, 333.33)).toFixed(2),
      currency: pick('PLN', 'PLN', 'EUR'),
      tradeDate: '2027-02-25',
      settlementDate: addDays(today, pick(-1, 0, 0, 0, 0, 1, 2)),
      system: pick('rtgs', 'batch', undefined),
      partial: chance(0.4) || undefined,
    };
  }

  function instruct(sender, given) {
    const ref = chance(0.03)
      ? (sent.findLast((earlier) => earlier.sender === sender)?.ref ?? 'FIRST')
      : `I${(count += 1)}`;
    const earlier = sent.slice(-12).find((other) => other.sender === sender);
    const extras = {
      hold: chance(0.08) || undefined,
      links:
        earlier && chance(0.08)
          ? [{ relation: pick('WITH', 'AFTE', 'BEFO'), ref: pick(earlier.ref, `I${count + 2}`) }]
          : undefined,
      ...(chance(0.06) &&
        pick(
          { units: 0 },
          { isin: 'PLPKO0000016' },
          { account: 'NONE' },
          { tradeDate: '2027-02-24' },
          { commonRef: pick('A', 'B') },
          { currency: 'USD' },
        )),
    };
    sent.push({ sender, ref });
    return (depository) =>
      depository.instruct(sender, {
        ...extras,
        ...given,
        ref,
        ...(extras.units === 0 || extras.isin || extras.tradeDate || extras.currency ? extras : {}),
      });
  }

  function bothSides(shared, sellerSays = {}, buyerSays = {}, seller = pick(...MEMBERS)) {
    const buyer = pick(...MEMBERS);
    const sides = [
      instruct(seller, { ...shared, ...sellerSays, deliverTo: buyer }),
      instruct(buyer, { ...shared, ...buyerSays, receiveFrom: seller }),
    ];
    return { seller, buyer, sides: chance(0.5) ? sides : sides.reverse() };
  }

  const recent = () => pick(...sent.slice(-25)) ?? { sender: '0901', ref: 'NONE' };
  const request =
    (kind, { sender, ref }, fields) =>
    (depository) =>
      depository.send(kind, sender, { ref: `Q${ref}`, instructionRef: ref, ...fields });
  const kinds = [
    [30, () => bothSides(terms()).sides.slice(0, chance(0.9) ? 2 : 1)],
    [
      3,
      () =>
        bothSides(
          terms(),
          { transactionType: 'REPU', repoRate: pick('5', '5', '6') },
          { transactionType: 'RVPO', repoRate: '5' },
        ).sides,
    ],
    [
      2,
      () => {
        const [seller, complexRef, settlementDate] = [pick(...MEMBERS), `C${count}`, businessDay()];
        return [1, 2].flatMap(
          (component) =>
            bothSides(
              { ...terms(), system: 'batch', settlementDate },
              { complexRef, component, components: 2 },
              {},
              seller,
            ).sides,
        );
      },
    ],
    [
      2,
      () => {
        const shared = { ...terms(), placeOfTrade: 'MT' };
        const { seller, buyer, sides } = bothSides(shared);
        return sides.toSpliced(
          pick(0, 1, 2),
          0,
          instruct('0950', { ...shared, onBehalfOf: seller, deliverTo: buyer }),
        );
      },
    ],
    [
      3,
      () => [
        instruct('0950', {
          ...terms(),
          alreadyMatched: true,
          onBehalfOf: pick('0902', '0904'),
          deliverTo: '0903',
        }),
      ],
    ],
    [
      3,
      () => [
        instruct('0960', {
          ...terms(),
          [pick('deliverTo', 'receiveFrom')]: pick('0902', '0903'),
          ...pick({}, { amount: '-12.34' }, { isin: SHARE, face: undefined, units: 0 }),
        }),
      ],
    ],
    [
      2,
      () => [
        instruct('0901', {
          ...terms(),
          amount: undefined,
          deliverTo: '0901',
          counterpartyAccount: '09010002',
        }),
      ],
    ],
    [
      10,
      () => [
        request(
          'change',
          recent(),
          pick({ hold: false }, { hold: false }, { hold: true }, { partial: true }, { partial: false }),
        ),
      ],
    ],
    [
      6,
      () => {
        const at = Math.max(0, sent.length - 1 - Math.floor(random() * 25));
        return sent.slice(at, at + pick(1, 2)).map((target) => request('cancel', target));
      },
    ],
    [
      1,
      () => [
        (
          (id) => (depository) =>
            depository.obey({ kind: 'cancel-instruction', id })
        )(count - pick(0, 3, 9)),
      ],
    ],
    [
      5,
      () => [
        (
          (...given) =>
          (depository) =>
            depository.give(...given)
        )(
          pick(...MEMBERS, '0960'),
          ...pick(
            [SHARE, 2000],
            [SHARE, -5000],
            ['PLN', 300_000],
            ['PLN', -900_000],
            ['EUR', 50_000],
            [EURO_BOND, 3000],
          ),
        ),
      ],
    ],
    [
      4,
      () => [
        (
          (hours) => (depository) =>
            depository.advance(depository.timetable.openFrom(depository.now + hours * HOUR))
        )(pick(0.5, 2, 2, 5, 24, 72)),
      ],
    ],
  ];
  const weighted = kinds.flatMap(([weight, make]) => Array(weight).fill(make));
  for (;;) {
    // Some steps are kept back, so that the sides of different trades interleave.
    const [first, ...rest] = pick(...weighted)();
    if (first) yield first;
    backlog.push(...rest);
    if (chance(0.6)) yield* backlog.splice(0);
    backlog = backlog.slice(-20);
  }
}
