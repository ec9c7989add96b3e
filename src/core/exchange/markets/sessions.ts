import { type BusinessDays, following, weekday } from '../../../basics/calendar.ts';
import { addDays, type Day, type Instant } from '../../../basics/dates.ts';
import { dayOf, daysFrom, deliveryDay, MINUTE, timeOn } from '../../../basics/delivery.ts';
import { memoised } from '../../../basics/memo.ts';
import { DEFINITIONS, type Period, type TradingDays } from './definitions.ts';
import { type Instrument, instrumentOf, isListedOn } from './instruments.ts';

interface Phase {
  readonly name: 'call' | 'continuous';
  readonly from: Instant;
  readonly to: Instant;
  /** When its business is over: the time of its auction, or else `to`. */
  readonly end: Instant;
}

export interface OffSessionPhase {
  readonly from: Instant;
  readonly to: Instant;
  readonly acceptance: Instant;
}

/** Far enough to find the next trading day across any run of holidays. */
const DAYS_AHEAD = 21;

export function isTradingDay(
  { weekdays, onHoliday }: TradingDays,
  calendar: BusinessDays,
  day: Day,
): boolean {
  const candidates = onHoliday === 'skip' ? [day] : daysFrom(addDays(day, -6), day);
  return candidates.some((usual) => weekdays.includes(weekday(usual)) && following(calendar, usual) === day);
}

const boundsOf = (anchor: Day, { day, fromDay = day, from, to }: Period): { from: Instant; to: Instant } => ({
  from: timeOn(addDays(anchor, fromDay), from),
  to: timeOn(addDays(anchor, day), to),
});

/** When each instrument trades. It follows from the clock and the calendar alone. */
export class Sessions {
  readonly #calendar: BusinessDays;
  readonly #phases = memoised((key) => this.#phasesOf(instrumentOf(key.slice(10)), key.slice(0, 10)));

  constructor(calendar: BusinessDays) {
    this.#calendar = calendar;
  }

  /** In order: all of them for power, and those of the coming weeks for the rest. */
  phases({ code }: Instrument, now: Instant): readonly Phase[] {
    return this.#phases(dayOf(now) + code);
  }

  current(instrument: Instrument, now: Instant): Phase | undefined {
    return this.phases(instrument, now).find(({ from, to }) => from <= now && now < to);
  }

  /** The phase whose business is not yet over, whether or not it has begun. */
  coming(instrument: Instrument, now: Instant): Phase | undefined {
    return this.phases(instrument, now).find(({ end }) => end > now);
  }

  isListed(instrument: Instrument, now: Instant): boolean {
    if (!instrument.delivery) return isListedOn(instrument, dayOf(now));
    const [first] = this.phases(instrument, now);
    return (
      first !== undefined && dayOf(first.from) <= dayOf(now) && this.coming(instrument, now) !== undefined
    );
  }

  /** When its trading ends for good, if ever. */
  expiry(instrument: Instrument, now: Instant): Instant | undefined {
    if (instrument.delivery) return this.phases(instrument, now).at(-1)?.end;
    return instrument.listed && timeOn(instrument.listed[1], '16:00');
  }

  /** The end of a day's trading, or of the day if no trading is left to end in it. */
  closeOf(instrument: Instrument, day: Day, now: Instant): Instant {
    const { start, end } = deliveryDay(day);
    const last = this.phases(instrument, Math.max(start, now)).findLast(({ from }) => from < end);
    return last && last.end > Math.max(start, now) ? Math.min(last.end, end) : end;
  }

  offSession(instrument: Instrument, now: Instant): OffSessionPhase[] {
    const rules = DEFINITIONS[instrument.market].offSession;
    const anchor = instrument.delivery?.day ?? dayOf(now);
    if (!rules || (rules.days && !isTradingDay(rules.days, this.#calendar, anchor))) return [];
    return rules.periods.map((period) => ({
      ...boundsOf(anchor, period),
      acceptance: timeOn(addDays(anchor, period.day), period.acceptance),
    }));
  }

  #phasesOf(instrument: Instrument, today: Day): Phase[] {
    const { days, sessions, blockSessions = sessions } = DEFINITIONS[instrument.market];
    const { delivery, isBlock } = instrument;
    const anchors = delivery
      ? [delivery.day]
      : daysFrom(today, addDays(today, DAYS_AHEAD)).filter(
          (day) => isListedOn(instrument, day) && days && isTradingDay(days, this.#calendar, day),
        );
    const phases = anchors.flatMap((anchor) =>
      (isBlock ? blockSessions : sessions).map(({ auction, lead, ...period }): Phase => {
        const { from, to } = boundsOf(anchor, period);
        const gate = lead ? Math.min(to, (delivery?.spans[0]?.start ?? to) - lead * MINUTE) : to;
        return auction
          ? { name: 'call', from, to, end: timeOn(addDays(anchor, period.day), auction) }
          : { name: 'continuous', from, to: gate, end: gate };
      }),
    );
    return phases.filter(({ from, to }) => from < to);
  }
}

const known = new WeakMap<BusinessDays, Sessions>();

export function sessionsUnder(calendar: BusinessDays): Sessions {
  const sessions = known.get(calendar) ?? new Sessions(calendar);
  known.set(calendar, sessions);
  return sessions;
}
