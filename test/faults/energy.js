// 0911 sells power to 0912: in the exchange's order book, in its intraday auction, and through the commodity clearing
// house. Both institutions notify the grid operator, to which another exchange reports its sessions.
// Quantities and prices are such that no fee and no VAT needs rounding.
import assert from 'node:assert/strict';
import { daysAfter, weekdayOf } from './calendar.js';
import { assertSameItems, grosz, sum } from './records.js';

const SELLER = '0911';
const BUYER = '0912';
const OTHER_EXCHANGE = '0921';
const VENUE = '0950';
const SIDES = { sell: SELLER, buy: BUYER };
const OPENING_CASH = 50_000_000_000;
const WITH_VAT = 1.23;
const BOOK_PRICE = 300;
const BOOK_FEE = 0.08;
const SPOT_PRICE = 400;
/** The curves cross at 100 euro and 400 MW, which is 100 MWh in a quarter of an hour. */
const AUCTION = { value: 100 * 100 * 4.25, fee: 100 * 0.1 };

const dayFirst = (day) => day.split('-').reverse().join('-');

export class EnergyTraffic {
  bookTrades = [];
  spotTrades = [];
  auctionDays = [];
  sessions = [];
  /** What the operator has paid in for the buyer, at each of the two institutions. */
  paidIn = 0;

  static prepare({ exchange, energyClearing }) {
    for (const member of [...exchange.members, ...energyClearing.members]) member.cash = String(OPENING_CASH);
  }

  constructor(senders, random) {
    Object.assign(this, { senders, random });
  }

  /** Each member's orders arrive in order, so each meets the other's of the same number. */
  addBookTrade(today) {
    const day = daysAfter(today, 2);
    const quantity = 25 * (1 + Math.floor(this.random() * 4));
    const ref = `X${this.bookTrades.length}`;
    const instrument = `RDN${weekdayOf(day)}_${dayFirst(day)}_H10`;
    this.bookTrades.push({ ref, day, quantity });
    for (const [side, member] of Object.entries(SIDES))
      this.senders.tell(member, {
        type: 'exchange-order',
        ref,
        instrument,
        side,
        quantity,
        price: BOOK_PRICE,
      });
  }

  addAuction(day) {
    const ref = `I${this.auctionDays.length}`;
    const order = (...points) => ({
      type: 'ida-order',
      ref,
      auction: 'IDA3',
      day,
      curve: { period: 70, points },
    });
    this.auctionDays.push(day);
    this.senders.tell(BUYER, order([0, 800], [200, 0]));
    this.senders.tell(SELLER, order([0, 0], [200, -800]));
  }

  addSpotTrade(today) {
    const day = daysAfter(today, 1);
    const quantity = 20 * (1 + Math.floor(this.random() * 5));
    const ref = `E${this.spotTrades.length}`;
    const terms = { quantity, price: SPOT_PRICE };
    const orders = Object.entries(SIDES).map(([side, member]) => {
      const series = `SPOT_${dayFirst(day)}_H12`;
      return { type: 'commodity-order', ref: ref + side, member, side, series, ...terms };
    });
    const trade = { type: 'commodity-trade', ref, buyOrder: `${ref}buy`, sellOrder: `${ref}sell`, ...terms };
    this.spotTrades.push({ ref, day, quantity });
    this.senders.tell(VENUE, ...orders, trade);
  }

  addSession(today) {
    const ref = `S${this.sessions.length}`;
    const hours = { H05: { price: 350, volume: 1 + this.sessions.length } };
    const session = { day: daysAfter(today, 1), session: ref, heldOn: today, currency: 'PLN', hours };
    this.sessions.push(ref);
    this.senders.tell(OTHER_EXCHANGE, { type: 'session-prices', ref, ...session });
  }

  addCash() {
    this.paidIn += 7;
    for (const place of ['exchange', 'energy-clearing'])
      this.senders.command(`${place}/cash`, { member: BUYER, amount: 7 });
  }

  async check(records) {
    this.#checkExchange(records);
    await this.#checkClearing(records);
    await this.#checkGrid(records);
  }

  #checkExchange(records) {
    assertSameItems(
      records.exchangeTrades.map(
        (trade) => `${trade.seller_ref} ${trade.buyer_ref} ${Number(trade.quantity)}`,
      ),
      [
        ...this.bookTrades.map(({ ref, quantity }) => `${ref} ${ref} ${quantity}`),
        ...this.auctionDays.map((_, index) => `I${index} I${index} 400`),
      ],
      'each order at the exchange has traded once',
    );
    const volume = sum(this.bookTrades, ({ quantity }) => quantity);
    const value = grosz((volume * BOOK_PRICE + this.auctionDays.length * AUCTION.value) * WITH_VAT);
    const fees = grosz((volume * BOOK_FEE + this.auctionDays.length * AUCTION.fee) * WITH_VAT);
    assert.deepEqual(
      [SELLER, BUYER].map((member) => records.held('exchange', member, 'PLN') - 100 * OPENING_CASH),
      [value - fees, 100 * this.paidIn - value - fees],
      'the exchange has collected and paid each week once',
    );
  }

  async #checkClearing(records) {
    const positions = await records.query('SELECT * FROM commodity_positions');
    assertSameItems(
      positions.map(({ member, ref, quantity }) => `${member} ${ref} ${quantity}`),
      this.spotTrades.flatMap(({ ref, quantity }) =>
        [SELLER, BUYER].map((code) => `${code} ${ref} ${quantity}`),
      ),
      'each spot trade is cleared once',
    );
    // The fees of a month are paid in the next, so only those that have fallen due count.
    const paid = await records.query(
      "SELECT * FROM commodity_payments WHERE purpose <> 'delivery' AND status = 'PAID'",
    );
    const fees = (code) => sum(paid, ({ member, amount }) => (member === code ? grosz(amount) : 0));
    const value = grosz(sum(this.spotTrades, ({ quantity }) => quantity) * SPOT_PRICE * WITH_VAT);
    assert.deepEqual(
      [SELLER, BUYER].map(
        (code) => records.held('energy-clearing', code, 'PLN') - 100 * OPENING_CASH - fees(code),
      ),
      [value, 100 * this.paidIn - value],
      'each delivery is paid once',
    );
  }

  async #checkGrid(records) {
    assertSameItems(
      records.answers(OTHER_EXCHANGE, /^S/).map(({ relatedRef, status }) => `${relatedRef} ${status}`),
      this.sessions.map((ref) => `${ref} A01`),
      'each session is answered once',
    );
    const [{ volume }] = await records.query(
      'SELECT sum(volume) AS volume FROM grid_sessions WHERE sender = $1',
      [OTHER_EXCHANGE],
    );
    assert.equal(
      Number(volume),
      (this.sessions.length * (this.sessions.length + 1)) / 2,
      'each session is kept',
    );
    const notifications = await records.query(
      'SELECT participant, day::text, series FROM grid_notifications',
    );
    const auctions = this.auctionDays.map((day) => ({ day, quantity: 100 }));
    for (const [code, trades] of [
      ['0020', [...this.bookTrades, ...auctions]],
      ['0040', this.spotTrades],
    ]) {
      const days = [...new Set(trades.map(({ day }) => day))];
      const tradedFor = (day) => sum(trades, (trade) => (trade.day === day ? trade.quantity : 0));
      const toBuyer = ({ series }) =>
        series.find(({ unit }) => unit === 'JB_PILICA0000001')?.quantities ?? [];
      assertSameItems(
        notifications
          .filter(({ participant }) => participant === code)
          .map((each) => `${each.day} ${sum(toBuyer(each), (megawatts) => megawatts / 4)} MWh`),
        days.map((day) => `${day} ${tradedFor(day)} MWh`),
        `the grid operator has been notified of all that ${code} has traded`,
      );
    }
  }
}
