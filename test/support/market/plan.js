import { addDays, parseInstant } from '../../../dist/basics/dates.js';
import { seededRandom } from '../../../dist/basics/random.js';
import { chooser } from '../energy.js';

/** Three weeks of trading around 3 May, a Polish holiday on which TARGET is open. */
export const START = '2027-04-26T06:30';
export const HOLIDAY = '2027-05-03';
export const DAYS = Array.from({ length: 19 }, (_, index) => addDays('2027-04-26', index));
export const BUSINESS_DAYS = DAYS.filter((day) => day !== HOLIDAY && new Date(day).getUTCDay() % 6 !== 0);
/** May's penalties have been paid by then. */
export const END = '06-25T22:30';

/** What will be done when. All chance is drawn while it is made, so two markets that differ get the same traffic. */
export class Plan {
  #steps = [];
  #count = 0;

  constructor(seed) {
    Object.assign(this, chooser(seededRandom(seed)));
  }

  ref(prefix) {
    this.#count += 1;
    return `${prefix}${this.#count}`;
  }

  /** A time of day from one whole hour to another. */
  time(from, to) {
    const minutes = 60 * from + this.below(60 * (to - from));
    return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0')).join(':');
  }

  at(day, time, act) {
    this.#steps.push({ at: parseInstant(`${day}T${time}`), act });
  }

  play(market) {
    for (const { at, act } of this.#steps.toSorted((a, b) => a.at - b.at)) {
      market.until(at);
      act(market);
    }
    market.until(END);
  }
}
