// The market's clock. It stands at 09:00 of a business day while that day's traffic is sent, and then goes through the
// day and the night, beside the faults. So batches, clearing runs, auctions and the archiver all meet faults too.
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../support/processes.js';

const MORNING_MS = 4000;
/** In days. The first two steps are long, so that the archiver soon has work, but shorter than the retention period. */
const FIRST_STEPS = 5;
/** A flood holds the clock up until it is processed, which on a busy machine and among faults takes minutes. */
const PATIENCE_SECONDS = 900;
const DAY_MS = 86_400_000;
const HOLIDAYS = ['01-01', '01-06', '03-29', '05-03', '05-27', '11-01', '11-11', '12-24'];

export const daysAfter = (day, count) =>
  new Date(Date.parse(day) + count * DAY_MS).toISOString().slice(0, 10);
export const weekdayOf = (day) => new Date(day).getUTCDay() || 7;

/** The holidays are those of 2027. */
function businessDayFrom(day) {
  return weekdayOf(day) > 5 || HOLIDAYS.includes(day.slice(5)) ? businessDayFrom(daysAfter(day, 1)) : day;
}

export class Calendar {
  isMorning = false;
  mornings = 0;
  #stored = 0;
  #stopping = new AbortController();

  constructor({ day, senders, outside, records }) {
    Object.assign(this, { day, senders, outside, records });
  }

  /** Resolves after `stop`, when all that has been sent is stored. */
  async run(onMorning) {
    const { signal } = this.#stopping;
    while (!signal.aborted) {
      this.isMorning = true;
      this.mornings += 1;
      onMorning(this.day);
      await sleep(MORNING_MS, undefined, { signal }).catch(() => {});
      this.isMorning = false;
      await this.#whenStored();
      if (!signal.aborted) await this.advance(daysAfter(this.day, this.mornings <= 2 ? FIRST_STEPS : 1));
    }
    await this.#whenStored();
  }

  stop() {
    this.#stopping.abort();
  }

  /** An advance that a fault has interrupted is asked for again. */
  async advance(earliest) {
    const day = businessDayFrom(earliest);
    const request = {
      path: '/v1/operator/clock',
      body: JSON.stringify({ to: `${day}T09:00` }),
      seconds: 120,
    };
    let attempt = this.mornings;
    const hasArrived = async () => (await this.senders.request((attempt += 1), 'operator', request)) === 200;
    await eventually(`the clock to reach ${day}`, hasArrived, PATIENCE_SECONDS);
    this.day = day;
  }

  /** A day's orders are good only on that day. And a message that is repeated after its first is archived counts as new. */
  async #whenStored() {
    const { senders, outside, records } = this;
    const requests = [...senders.unacknowledged];
    let missing = senders.sent.slice(this.#stored);
    this.#stored = senders.sent.length;
    await outside.whenAnswered();
    await eventually(
      'acknowledgements',
      () => requests.every((each) => !senders.unacknowledged.has(each)),
      PATIENCE_SECONDS,
    );
    const areStored = async () => {
      const text = `SELECT unnest($1::text[]) AS message EXCEPT SELECT (sender || ' ' || ref) COLLATE "default" FROM inbox`;
      missing = (await records.query(text, [missing])).map(({ message }) => message);
      return missing.length === 0 || sleep(200, false);
    };
    await eventually('the messages to be stored', areStored, PATIENCE_SECONDS).catch((error) => {
      throw new Error(`${error.message}: ${missing.slice(0, 10).join(', ')}`);
    });
  }
}
