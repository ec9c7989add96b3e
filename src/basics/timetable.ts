import { type BusinessDays, EVERY_DAY } from './calendar.ts';
import { addDays, type Day, type Instant, warsawDay } from './dates.ts';
import { timeOn } from './delivery.ts';

/** From one Warsaw time (`HH:MM`, included) to another (excluded). */
export interface Hours {
  readonly from: string;
  readonly to: string;
}

export interface TimetableEntry {
  readonly at: string;
  readonly name: string;
}

export interface TimetableEvent {
  readonly at: Instant;
  readonly name: string;
}

/** One institution's business day: when it takes messages, and what happens by itself. */
export class Timetable {
  readonly #calendar: BusinessDays;
  readonly #hours: Hours;
  readonly #entries: readonly TimetableEntry[];
  #coming: { after: Instant; events: readonly TimetableEvent[] } = { after: Infinity, events: [] };

  /** Entries at the same time happen in the order given. */
  constructor(calendar: BusinessDays, hours: Hours, entries: readonly TimetableEntry[]) {
    this.#calendar = calendar;
    this.#hours = hours;
    this.#entries = entries.toSorted((a, b) => a.at.localeCompare(b.at));
  }

  /** The events that share the first time later than `instant`. */
  eventsAfter(instant: Instant): readonly TimetableEvent[] {
    // It is asked for every message, and the answer holds until those events.
    const { after, events } = this.#coming;
    if (instant < after || instant >= (events[0]?.at ?? -Infinity))
      this.#coming = { after: instant, events: this.#find(instant) };
    return this.#coming.events;
  }

  #find(instant: Instant): TimetableEvent[] {
    for (let day = warsawDay(instant); this.#entries.length > 0; day = addDays(day, 1)) {
      if (!this.#calendar.isBusinessDay(day)) continue;
      const first = this.#entries.find(({ at }) => timeOn(day, at) > instant);
      if (!first) continue;
      const at = timeOn(day, first.at);
      return this.#entries.filter((entry) => entry.at === first.at).map(({ name }) => ({ at, name }));
    }
    return [];
  }

  /** `instant` itself while the institution is open, else its next opening. */
  openFrom(instant: Instant): Instant {
    return Math.max(instant, timeOn(this.businessDay(instant), this.#hours.from));
  }

  /** The same for what other institutions send it. */
  hearsFrom(instant: Instant): Instant {
    return this.openFrom(instant);
  }

  /** The business day in progress; after closing time, the next one. */
  businessDay(instant: Instant): Day {
    const day = warsawDay(instant);
    const running = this.#calendar.isBusinessDay(day) && instant < timeOn(day, this.#hours.to);
    return running ? day : this.#calendar.addBusinessDays(day, 1);
  }

  isWithin(hours: Hours, instant: Instant): boolean {
    const day = this.businessDay(instant);
    return timeOn(day, hours.from) <= instant && instant < timeOn(day, hours.to);
  }
}

/** For an institution that hears messages at any time, and applies its cut-offs in its rules. */
export function aroundTheClock(entries: readonly TimetableEntry[] = []): Timetable {
  return new Timetable(EVERY_DAY, { from: '00:00', to: '24:00' }, entries);
}
