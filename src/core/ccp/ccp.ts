import { Timetable, type TimetableEntry } from '../../basics/timetable.ts';
import type { CcpCommand } from '../../messages/ccp/index.ts';
import type { Message, MessageKind } from '../../messages/message.ts';
import {
  ALARM,
  type Context,
  type Institution,
  type Refusal,
  type Rules,
  type Steps,
} from '../institution.ts';
import { accounts } from './accounts/department.ts';
import { Books, type Scope } from './books.ts';
import { clearing } from './clearing/department.ts';
import { collateral } from './collateral/department.ts';
import { confirmation } from './confirmation/department.ts';
import { clearsOtc } from './days.ts';
import { defaults } from './defaults/department.ts';
import type { Department, Rule } from './department.ts';
import { discipline } from './discipline/department.ts';
import { fund } from './fund/department.ts';
import { openingOfFund } from './fund/membership.ts';
import { TwoCalendarTimetable } from './otc/calendar.ts';
import { otc } from './otc/department.ts';
import { PARAMETER_CHANGES } from './parameters.ts';

const DEPARTMENTS: readonly Department[] = [
  accounts,
  confirmation,
  clearing,
  discipline,
  collateral,
  fund,
  defaults,
  otc,
];

const EVENTS = DEPARTMENTS.flatMap(({ events = [] }) => events).sort(
  (a, b) => Number(a.reports ?? false) - Number(b.reports ?? false),
);

const ALARMS = DEPARTMENTS.flatMap(({ alarm }) => alarm ?? []);

const kindsIn = (list: 'accepts' | 'hears' | 'obeys'): string[] => [
  ...new Set(DEPARTMENTS.flatMap((department) => Object.keys(department[list] ?? {}))),
];

function* run<Given extends unknown[]>(rule: Rule<Given>, scope: Scope, ...given: Given): Steps {
  const steps = rule(scope, ...given) as Steps | undefined;
  if (steps) yield* steps;
}

/** Each posting and each parameter is counted, so this tells whether a rule has changed what collateral is worth. */
const changesIn = ({ work }: Books): number => work.count('posting') + work.count(PARAMETER_CHANGES);

function* followRegister(scope: Scope, changesBefore: number): Steps {
  if (changesIn(scope.books) === changesBefore) return;
  for (const { followsRegister } of DEPARTMENTS) if (followsRegister) yield* run(followsRegister, scope);
}

function rulesOver(books: Books): Rules {
  const scopeOf = ({ now, businessDay, directory, timetable, send, delegate }: Context): Scope => ({
    now,
    businessDay,
    directory: books.splits.restated(directory),
    timetable,
    send,
    delegate,
    books,
    settings: directory.settings.ccp,
  });
  return {
    recall: (items) => DEPARTMENTS.flatMap(({ recall }) => recall?.(items) ?? []),

    *receive({ sender, content }, context) {
      const scope = scopeOf(context);
      const changes = changesIn(books);
      for (const { accepts, hears } of DEPARTMENTS) {
        const rule = accepts?.[content.kind] ?? hears?.[content.kind];
        if (rule) yield* run(rule as Rule<[Message, string]>, scope, content, sender);
      }
      yield* followRegister(scope, changes);
    },

    *obey(command: CcpCommand, context) {
      const rule = DEPARTMENTS.map(({ obeys }) => obeys?.[command.kind]).find(Boolean) as
        ((scope: Scope, command: CcpCommand) => Refusal | Steps<Refusal>) | undefined;
      if (!rule) throw new Error(`The clearing house does not obey ${command.kind}.`);
      const changes = changesIn(books);
      const outcome = rule(scopeOf(context), command);
      const refusal = typeof outcome === 'object' ? yield* outcome : outcome;
      if (refusal === undefined) yield* followRegister(scopeOf(context), changes);
      return refusal;
    },

    alarmAfter(time) {
      const first = Math.min(...ALARMS.map(({ after }) => after(books, time) ?? Infinity));
      return first === Infinity ? undefined : first;
    },

    *fire(name, context) {
      const changes = changesIn(books);
      if (name === ALARM) for (const alarm of ALARMS) yield* run(alarm.run, scopeOf(context));
      const event = EVENTS.find((candidate) => candidate.name === name);
      if (event) yield* run(event.run, scopeOf(context));
      yield* followRegister(scopeOf(context), changes);
    },
  };
}

/** KDPW_CCP: the buyer to every seller, and the seller to every buyer. */
export const ccp: Institution = {
  name: 'ccp',
  accepts: kindsIn('accepts') as MessageKind[],
  hears: kindsIn('hears') as MessageKind[],
  obeys: kindsIn('obeys') as CcpCommand['kind'][],
  codeIn: ({ settings }) => settings.ccp.code,
  timetable(directory) {
    const { settings, participants, poland } = directory;
    const inUse = [...participants.values()].some(({ roles }) => roles.includes('clearing-member'));
    const events = inUse ? EVENTS : [];
    const entryOf = ({ name, at }: (typeof EVENTS)[number]): TimetableEntry => ({
      name,
      at: at(settings.ccp),
    });
    return clearsOtc(settings.ccp)
      ? new TwoCalendarTimetable(
          directory,
          events.map(entryOf),
          events.filter(({ onEuroDays }) => onEuroDays).map(entryOf),
        )
      : new Timetable(poland, settings.ccp.hours, events.map(entryOf));
  },
  opening: ({ settings }) => openingOfFund(settings.ccp),
  open: (work) => rulesOver(new Books(work)),
};
