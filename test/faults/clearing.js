// The clearing house: a venue's trades, which it nets and settles at the depository; cash collateral from the three banks,
// each over its own channel; and swaps between two members that do nothing else.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { OTHER_SHARE } from '../support/messages.js';
import { projectPath } from '../support/processes.js';
import { BANKS, boughtBy, OPENING_UNITS, twoBanks } from './depository.js';
import { assertSameItems, grosz, sum } from './records.js';

const HOUSE = '0010';
const VENUE = '0950';
const FEED = '0970';
const PRICE = 12;
const SWAP = readFileSync(projectPath('fixtures/messages/clear-swap.xml'), 'utf8');
const DEALERS = { '0905': 'TRZCPLPWXXX', '0906': 'SITOPLPWXXX' };
const DEALER_CASH = 1_000_000_000;
const DEPOSIT = 10_000_000;

const collateral = (member, ref, balanceType, day, amount) =>
  `<KDPWDocument Sndr="${member}" Rcvr="${HOUSE}" xmlns="urn:kdpw:xsd:colr.ins.001.01"><colr.ins.001.01>
<GnlInf><SndrMsgRef>${ref}</SndrMsgRef></GnlInf><CollDtls><BalTp>${balanceType}</BalTp><Ccy>PLN</Ccy><SttlmDt>${day}</SttlmDt>
<CollBal><Bal>${amount}</Bal><CdtDbtInd>CRDT</CdtDbtInd></CollBal>
<ClrgMmbInf><ClrgMmbId><KDPWMmbId>${member}</KDPWMmbId></ClrgMmbId></ClrgMmbInf></CollDtls></colr.ins.001.01></KDPWDocument>`;

export class ClearingTraffic {
  trades = [];
  postings = [];
  deals = [];

  static prepare({ ccp, participants }, members, newParticipant) {
    delete ccp.members['0903'].payer;
    for (const bank of BANKS) members[bank].accounts[0].holdings[OTHER_SHARE] = String(OPENING_UNITS);
    ccp.otc.members = {};
    ccp.otc.fixings = { 'WIBOR-3M': { '2026-12-02': 0.0365 } };
    for (const [code, bic] of Object.entries(DEALERS)) {
      const roles = ['depository-member', 'clearing-member'];
      const own = { accounts: [{ id: `${code}0001` }], cash: { PLN: String(DEALER_CASH) } };
      participants.push({ ...newParticipant(code), bic, roles, ...own });
      // Opposite swaps cancel, so a long run does not spend its time on valuation.
      ccp.otc.members[code] = { accounts: [{ number: '1', netting: true }] };
    }
  }

  constructor(senders, random) {
    Object.assign(this, { senders, random });
  }

  addTrade() {
    const units = 1 + Math.floor(this.random() * 50);
    const trade = { ...twoBanks(this.random), units, ref: `V${this.trades.length}` };
    this.trades.push(trade);
    this.senders.tell(VENUE, {
      type: 'venue-trade',
      ref: trade.ref,
      placeOfTrade: 'XWAR',
      isin: OTHER_SHARE,
      quantity: { units },
      price: PRICE,
      buyer: { member: trade.buyer },
      seller: { member: trade.seller },
    });
  }

  addCollateral(day) {
    this.#post(BANKS[this.postings.length % 3], 'MARS', day, 1 + Math.floor(this.random() * 1000));
  }

  /** Three a day, so that one swap stays open on every second day. */
  addSwaps(day) {
    if (this.deals.length === 0)
      for (const code of Object.keys(DEALERS)) this.#post(code, 'OTCL', day, DEPOSIT);
    for (let count = 0; count < 3; count += 1) {
      const ref = `SWAP${this.deals.length}`;
      const bics = Object.values(DEALERS);
      const [payer, receiver] = this.deals.length % 2 === 0 ? bics : bics.reverse();
      const text = SWAP.replace(/SWAP-1|DEAL-1/g, ref);
      this.deals.push(ref);
      this.senders.send(FEED, [ref], text.replace('BURSPLPWXXX', payer).replace('JANTPLPWXXX', receiver));
    }
  }

  paidBy(member) {
    return PRICE * boughtBy(member, this.trades) + this.#postedBy(member);
  }

  async check(records) {
    assertSameItems(
      records.legs.map((leg) => `${leg.member} ${leg.execution_ref} ${leg.status}`),
      this.trades.flatMap(({ ref, seller, buyer }) => [`${seller} ${ref} STLD`, `${buyer} ${ref} STLD`]),
      "each of the venue's trades is novated and settled once",
    );
    assertSameItems(
      records.answers(VENUE, /^V/).map(({ relatedRef, status }) => `${relatedRef} ${status}`),
      this.trades.map(({ ref }) => `${ref} NOVA`),
      'the venue is answered once',
    );
    for (const bank of BANKS) {
      const expected = OPENING_UNITS + boughtBy(bank, this.trades);
      assert.equal(records.held('depository', bank, OTHER_SHARE) / 100, expected, `what ${bank} has cleared`);
      assert.equal(records.held('ccp', bank, 'PLN') / 100, this.#postedBy(bank), `the collateral of ${bank}`);
    }
    const registered = sum([...BANKS, ...Object.keys(DEALERS)], (code) => records.held('ccp', code, 'PLN'));
    assert.deepEqual(
      [OTHER_SHARE, 'PLN'].map((asset) => records.held('depository', HOUSE, asset)),
      [0, registered],
      'the clearing house has nothing but the collateral in its register',
    );
    await this.#checkSwaps(records);
  }

  async #checkSwaps(records) {
    const trades = await records.query('SELECT member, deal_id FROM otc_trades');
    assertSameItems(
      trades.map((trade) => `${trade.member} ${trade.deal_id}`),
      this.deals.flatMap((ref) => Object.keys(DEALERS).map((code) => `${code} ${ref}`)),
      'each swap is cleared once',
    );
    const answered = records.outbox.filter(({ recipient }) => recipient === FEED);
    assert.equal(answered.length, this.deals.length, 'the feed is answered once');
    const payments = await records.query('SELECT * FROM otc_payments');
    assert.ok(
      payments.length > 0 && payments.every(({ status }) => status === 'SETL'),
      'the dealers have paid',
    );
    for (const code of Object.keys(DEALERS)) {
      const own = payments.filter(({ member }) => member === code);
      const posted = 100 * DEPOSIT + sum(own, ({ margin, fund }) => grosz(margin) + grosz(fund));
      const paid = posted + sum(own, ({ settlement }) => grosz(settlement));
      assert.deepEqual(
        [records.held('ccp', code, 'PLN'), records.held('depository', code, 'PLN')],
        [posted, 100 * DEALER_CASH - paid],
        `the depository has moved each payment of ${code} once`,
      );
    }
  }

  #post(member, balanceType, day, amount) {
    const ref = `C${this.postings.length}`;
    this.postings.push({ member, amount });
    this.senders.send(member, [ref], collateral(member, ref, balanceType, day, amount));
  }

  #postedBy(code) {
    return sum(this.postings, ({ member, amount }) => (member === code ? amount : 0));
  }
}
