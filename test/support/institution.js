import { parseInstant } from '../../dist/basics/dates.js';
import { formatQuantity } from '../../dist/basics/decimal.js';
import { ALARM } from '../../dist/core/institution.js';
import { UnitOfWork } from '../../dist/core/unit-of-work.js';
import { CodeCatalogue } from '../../dist/formats/codes.js';
import { directoryOf } from '../../dist/formats/market-file.js';
import { split } from '../../dist/formats/split/splitter.js';
import { Translator } from '../../dist/formats/translator.js';
import { STAFF } from '../../dist/hub/staff.js';
import { Dispatcher } from '../../dist/routing/dispatcher.js';
import { readReply } from '../../dist/scenario/expectations.js';
import { finish } from './gridlock.js';
import { CLOCK } from './hub.js';

export const translator = await Translator.create();
export const codeTables = {
  contentReasons: new CodeCatalogue().contentReasons(),
  operations: translator.operations,
};

/** The neutral form of a message's text, which must pass its schema. */
export function readBack(text) {
  const [{ content }] = split(Buffer.from(text));
  const read = translator.read(content);
  if (read.errors) throw new Error(`${read.errors[0].text} in ${text}`);
  return read.message;
}

/** A reply that cannot be written whole is a fault of the rules or the tables, which no test may let pass. */
const log = {
  error({ fault }, text) {
    throw new Error(`${text}: ${fault}`);
  },
};

/** One institution's rules with no database or channel. Every reply is rendered. */
export class TestInstitution {
  /** To participants. */
  sent = [];
  /** To other institutions and to clerks: `{ lane, sender, message }`. */
  relayed = [];

  constructor(institution, market, clock = CLOCK) {
    this.institution = institution;
    this.market = market;
    this.directory = directoryOf(market);
    this.timetable = institution.timetable(this.directory);
    this.now = parseInstant(clock);
    this.open();
    const opening = institution.opening?.(this.directory);
    if (opening) this.obey(opening);
  }

  /** Starts with empty tables. */
  open() {
    this.work = new UnitOfWork();
    this.rules = this.institution.open(this.work, codeTables);
    const reference = (this.reference = { directory: this.directory, timetableOf: () => this.timetable });
    this.dispatcher = new Dispatcher({ ...STAFF, translator, reference, log }, this.institution, this.work);
  }

  #run(begin) {
    const savepoint = this.work.savepoint();
    const refusal = finish(begin(this.dispatcher.contextAt(this.now, 'test')));
    const { outgoing, relayed } = this.dispatcher;
    if (refusal) this.work.rollBackTo(savepoint);
    else {
      for (const message of outgoing) this.sent.push({ ...message, body: message.body.toString() });
      for (const { lane, sender, content } of relayed)
        this.relayed.push({ lane, sender, message: JSON.parse(content) });
    }
    this.dispatcher.clear();
    return refusal;
  }

  obey(command) {
    this.onItem?.({ id: 'test', sender: 'operator', content: command });
    return this.#run((context) => this.rules.obey(command, context));
  }

  receive(sender, message, format = 'kdpw') {
    const item = { id: 'test', sender, format, content: JSON.parse(JSON.stringify(message)) };
    this.onItem?.(item);
    this.#run((context) => this.rules.receive(item, context));
  }

  /** To an instant, an ISO time, or `HH:MM` on the first day. */
  advance(time) {
    const to =
      typeof time === 'number' ? time : parseInstant(time.length === 5 ? `2027-03-01T${time}` : time);
    for (;;) {
      const events = this.timetable.eventsAfter(this.now);
      const alarm = this.rules.alarmAfter?.(this.now) ?? Infinity;
      const at = Math.min(events[0]?.at ?? Infinity, alarm);
      if (at > to) break;
      this.now = at;
      for (const { name } of [...events, { at: alarm, name: ALARM }].filter((event) => event.at === at))
        this.#run((context) => this.rules.fire(name, context));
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
    return this.sent
      .filter(
        (message) => message.relatedRef === ref && (recipient ?? message.recipient) === message.recipient,
      )
      .map((message) => ({
        ...readBack(message.body),
        type: message.type,
        codes: readReply(translator, message).statuses,
      }));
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
