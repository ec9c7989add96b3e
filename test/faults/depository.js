// Three banks that settle with each other by day and by night, a fourth that floods when it is told to, and the operator,
// who registers bonds.
import assert from 'node:assert/strict';
import { BOND, delivery, receipt, SHARE, statusQuery } from '../support/messages.js';
import { assertSameItems, sum } from './records.js';
import { CHANNELS } from './senders.js';

export const BANKS = Object.keys(CHANNELS);
export const OPENING_UNITS = 100_000_000;
const OPENING_CASH = 10_000_000_000;
const PRICE = 50;

export function twoBanks(random) {
  const first = Math.floor(random() * 3);
  return { seller: BANKS[first], buyer: BANKS[(first + 1 + Math.floor(random() * 2)) % 3] };
}

export const boughtBy = (member, trades) =>
  sum(trades, ({ seller, buyer, units }) => (buyer === member ? units : seller === member ? -units : 0));

export class DepositoryTraffic {
  trades = [];
  /** The references on which a rule will throw, and those of the flood in order. */
  throwing = [];
  flooded = [];
  bonds = 0;

  /** Without penalties, so that a trade which a fault has made late moves no other cash. */
  static prepare(market, members) {
    market.depository = { penalties: { enabled: false }, buyIn: { enabled: false } };
    for (const [code, channel] of Object.entries(CHANNELS)) {
      Object.assign(members[code], { channel, cash: { PLN: String(OPENING_CASH) } });
      members[code].accounts[0].holdings = { [SHARE]: String(OPENING_UNITS) };
    }
  }

  constructor(senders, random) {
    Object.assign(this, { senders, random });
  }

  addTrade(day) {
    const units = 1 + Math.floor(this.random() * 50);
    const ref = `T${this.trades.length}`;
    const trade = { ...twoBanks(this.random), units, ref };
    const terms = {
      ...trade,
      amount: `${units * PRICE}.00`,
      commonRef: ref,
      tradeDate: day,
      settlementDate: day,
    };
    this.trades.push(trade);
    this.senders.send(trade.seller, [ref], delivery(terms));
    this.senders.send(trade.buyer, [ref], receipt(terms));
  }

  addBond() {
    this.bonds += 1;
    this.senders.command('securities', { action: 'register', participant: '0902', isin: BOND, quantity: 1 });
  }

  addThrowing() {
    const seller = BANKS[this.throwing.length % 3];
    const ref = `THROW${this.throwing.length}`;
    this.throwing.push(ref);
    this.senders.send(seller, [ref], delivery({ seller, buyer: '0904', ref }));
  }

  /** It goes on beside the next faults, which may find a body part stored or the others ahead of it. */
  addFlood() {
    for (let bodies = 0; bodies < 3; bodies += 1) {
      const refs = Array.from({ length: 4000 }, (_, index) => `FLOOD${this.flooded.length + index}`);
      this.flooded.push(...refs);
      this.senders.send('0904', refs, refs.map((ref) => statusQuery('0904', ref)).join(''));
    }
  }

  /** `paidToClearing` gives what a bank has paid the clearing house, in złoty. */
  async check(records, paidToClearing) {
    const sides = this.trades.flatMap(({ ref, seller, buyer }) => [`${seller} ${ref}`, `${buyer} ${ref}`]);
    assertSameItems(
      records.instructions
        .filter(({ ref }) => /^T/.test(ref))
        .map(({ participant, ref, status }) => `${participant} ${ref} ${status}`),
      sides.map((side) => `${side} STLD`),
      'each trade has settled once',
    );
    assertSameItems(
      BANKS.flatMap((bank) => records.answers(bank, /^T\d+$/))
        .filter(({ isSettled }) => isSettled)
        .map(({ recipient, relatedRef }) => `${recipient} ${relatedRef}`),
      sides,
      'each side is confirmed once',
    );
    for (const bank of BANKS) {
      const bought = boughtBy(bank, this.trades);
      assert.deepEqual(
        [SHARE, 'PLN'].map((asset) => records.held('depository', bank, asset) / 100),
        [OPENING_UNITS + bought, OPENING_CASH - PRICE * bought - paidToClearing(bank)],
        `the shares and the cash of ${bank}`,
      );
    }
    assert.equal(records.held('depository', '0902', BOND) / 100, this.bonds, 'each bond is registered once');
    const parked = await records.query('SELECT * FROM parked');
    assert.equal(parked.length, this.throwing.length, 'each message that threw is parked once, and no other');
    assert.deepEqual(
      records.answers('0904', /^FLOOD/).map(({ relatedRef }) => relatedRef),
      this.flooded,
      'the flood is answered once, in order',
    );
  }
}
