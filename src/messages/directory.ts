import { type BusinessDays, Calendar, jointly } from '../basics/calendar.ts';
import type { Day } from '../basics/dates.ts';
import { bic11 } from '../basics/identifiers.ts';
import { energyInstitutions } from './energy/index.ts';
import {
  callsOutside,
  type Instrument,
  isExternal,
  type MarketSettings,
  type Participant,
} from './reference.ts';
import type { Party } from './settlement.ts';

/** An unchanging view of the market's reference data. A change makes a new one. */
export class Directory {
  readonly settings: MarketSettings;
  readonly participants: ReadonlyMap<string, Participant>;
  readonly instruments: ReadonlyMap<string, Instrument>;
  readonly poland: Calendar;
  readonly target: Calendar;
  /** The hub's own. No participant may have the code or BIC of one. */
  readonly institutions: readonly { readonly code: string; readonly bic?: string }[];
  /** Whether any message could be forwarded. If not, none is looked at for that. */
  readonly forwards: boolean;
  readonly callsOutside: boolean;
  readonly #ccp: Participant;
  readonly #polandAndTarget: BusinessDays;
  readonly #byCode = new Map<string, Party>();
  readonly #byBic = new Map<string, Party>();

  constructor(
    settings: MarketSettings,
    participants: readonly Participant[],
    instruments: readonly Instrument[],
  ) {
    this.settings = settings;
    this.participants = new Map(participants.map((participant) => [participant.code, participant]));
    this.instruments = new Map(instruments.map((instrument) => [instrument.isin, instrument]));
    this.poland = new Calendar('poland', settings.calendars.poland);
    this.target = new Calendar('target', settings.calendars.target);
    this.#polandAndTarget = jointly([this.poland, this.target]);
    this.institutions = [settings.depository, settings.ccp, ...energyInstitutions(settings)];
    this.forwards = settings.routes.length > 0 || participants.some(isExternal);
    this.callsOutside = participants.some(callsOutside);
    this.#ccp = {
      code: settings.ccp.code,
      bic: settings.ccp.bic,
      name: 'The clearing house',
      roles: ['ccp'],
      format: 'kdpw',
      channel: 'http',
      status: 'active',
      allegements: false,
      sshKeys: [],
    };
    for (const { code, bic } of [...this.institutions, ...participants]) {
      // A frozen party is written once for each place in a message, and the text is used again.
      const party = Object.freeze({ code, bic: bic && bic11(bic) });
      this.#byCode.set(code, party);
      if (party.bic) this.#byBic.set(party.bic, party);
    }
  }

  /** Whoever the depository deals with: a participant, or the hub's own clearing house. */
  member(code: string): Participant | undefined {
    return code === this.#ccp.code ? this.#ccp : this.participants.get(code);
  }

  /** For an instrument that has already been checked. */
  listed(isin: string): Instrument {
    const instrument = this.instruments.get(isin);
    if (!instrument) throw new Error(`The instrument ${isin} is not listed.`);
    return instrument;
  }

  /** The code and BIC of a participant or institution. */
  party(code: string): Party {
    return this.#byCode.get(code) ?? { code };
  }

  /** The participant or institution that a message means. A branch that is not listed stands for its head office. */
  identify({ code, bic }: Party): Party | undefined {
    if (code !== undefined) return this.#byCode.get(code);
    if (bic === undefined) return undefined;
    return this.#byBic.get(bic11(bic)) ?? this.#byBic.get(`${bic.slice(0, 8)}XXX`);
  }

  /** A Polish holiday on which TARGET is open. */
  isEuroOnly(day: Day): boolean {
    return this.target.isBusinessDay(day) && !this.poland.isBusinessDay(day);
  }

  /** The days on which both the depository is open and this currency is paid. */
  settlementDays(currency: string): BusinessDays {
    return currency === 'EUR' ? this.#polandAndTarget : this.poland;
  }

  currencyCalendar(currency: string): Calendar {
    return currency === 'EUR' ? this.target : this.poland;
  }
}
