import { parseInstant } from '../../dist/basics/dates.js';
import { formatQuantity } from '../../dist/basics/decimal.js';
import { depository } from '../../dist/core/depository/depository.js';
import { UnitOfWork } from '../../dist/core/unit-of-work.js';
import { CodeCatalogue } from '../../dist/formats/codes.js';
import { directoryOf } from '../../dist/formats/market-file.js';
import { split } from '../../dist/formats/split/splitter.js';
import { Translator } from '../../dist/formats/translator.js';
import { Dispatcher } from '../../dist/routing/dispatcher.js';
import { openingOf } from '../../dist/routing/market-setup.js';
import { messageFrom } from '../../dist/scenario/compose.js';
import { readReply } from '../../dist/scenario/expectations.js';
import { finish } from './gridlock.js';
import { CLOCK, demoMarket } from './hub.js';
import { SHARE } from './messages.js';

export const translator = await Translator.create();
const codes = { contentReasons: new CodeCatalogue().contentReasons(), operations: translator.operations };
export const USUAL = {
  isin: SHARE,
  units: 100,
  amount: '5000',
  tradeDate: '2027-02-25',
  settlementDate: '2027-03-01',
  system: 'rtgs',
};

/** The depository's rules with no database or channel. Every reply is rendered, and checked against its schema. */
export class TestDepository {
  sent = [];

  constructor(edit) {
    this.market = demoMarket(edit);
    this.directory = directoryOf(this.market);
    this.timetable = depository.timetable(this.directory);
    this.now = parseInstant(CLOCK);
    this.open();
    for (const participant of this.market.participants) this.obey(openingOf(participant));
  }

  /** Starts with empty tables. */
  open() {
    this.work = new UnitOfWork();
    this.rules = depository.open(this.work, codes);
    this.dispatcher = new Dispatcher(
      { translator, reference: { directory: this.directory, timetableOf: () => this.timetable } },
      depository,
      this.work,
    );
  }

  #run(begin) {
    const savepoint = this.work.savepoint();
    const refusal = finish(begin(this.dispatcher.contextAt(this.now, 'test')));
    const outgoing = this.dispatcher.outgoing.splice(0);
    if (refusal) this.work.rollBackTo(savepoint);
    else this.sent.push(...outgoing.map((message) => ({ ...message, body: message.body.toString() })));
    return refusal;
  }

  obey(command) {
    return this.#run((context) => this.rules.obey(command, context));
  }

  receive(sender, message, format = 'kdpw') {
    this.#run((context) =>
      this.rules.receive(
        { id: 'test', sender, format, content: JSON.parse(JSON.stringify(message)) },
        context,
      ),
    );
  }

  /** In the short form of scenarios. With a `format`, it passes through that format's text first. */
  send(kind, sender, { format, ...terms }) {
    let message = messageFrom(kind, sender, terms, this.directory);
    if (format) {
      const [{ content }] = split(Buffer.from(translator.write(message, {}, format).text));
      const read = translator.read(content);
      if (read.errors) throw new Error(read.errors[0].text);
      message = read.message;
    }
    this.receive(sender, message, format);
  }

  instruct(sender, terms) {
    const owner = terms.onBehalfOf ?? sender;
    this.send('instruction', sender, { ...USUAL, account: `${owner}0001`, ...terms });
  }

  /** Both sides, as D<name> and R<name>. */
  trade(name, seller, buyer, terms = {}, sellerSays = {}, buyerSays = {}) {
    this.instruct(seller, { ref: `D${name}`, deliverTo: buyer, ...terms, ...sellerSays });
    this.instruct(buyer, { ref: `R${name}`, receiveFrom: seller, ...terms, ...buyerSays });
  }

  give(participant, asset, quantity, account = `${participant}0001`) {
    return this.obey({
      kind: 'adjust-balances',
      adjustments: [{ participant, account, asset, quantity: String(quantity) }],
    });
  }

  advance(time) {
    const to =
      typeof time === 'number' ? time : parseInstant(time.length === 5 ? `2027-03-01T${time}` : time);
    for (let events; (events = this.timetable.eventsAfter(this.now))[0].at <= to;) {
      this.now = events[0].at;
      for (const { name } of events) this.#run((context) => this.rules.fire(name, context));
    }
    this.now = to;
  }

  rows(table) {
    return [...this.work.tables.find(({ name }) => name === table).values()];
  }

  holding(owner, asset, account) {
    const rows = this.rows('balances').filter(
      (row) => row.owner === owner && row.asset === asset && (account ?? row.account) === row.account,
    );
    return formatQuantity(rows.reduce((sum, { quantity }) => sum + quantity, 0n));
  }

  /** The neutral form of each message about a reference. */
  about(ref, recipient) {
    const sent = this.sent.filter(
      (message) => message.relatedRef === ref && (recipient ?? message.recipient) === message.recipient,
    );
    return sent.map((message) => {
      const [{ content }] = split(Buffer.from(message.body));
      const read = translator.read(content);
      if (read.errors) throw new Error(`${read.errors[0].text} in ${message.body}`);
      return { ...read.message, type: message.type, codes: readReply(translator, message).statuses };
    });
  }

  statuses(ref, recipient) {
    return this.about(ref, recipient).flatMap(({ codes: each }) => each);
  }

  status(ref) {
    return this.statuses(ref).at(-1);
  }

  reasonText(ref) {
    return this.about(ref).at(-1).statuses.at(-1).reasons[0].text;
  }
}
