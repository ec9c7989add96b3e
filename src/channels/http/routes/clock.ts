import { z } from 'zod';
import { type Instant, parseInstant, warsawTime } from '../../../basics/dates.ts';
import { laterBy } from '../../../basics/durations.ts';
import { InputError } from '../../../basics/errors.ts';
import type { Timetable, TimetableEvent } from '../../../basics/timetable.ts';
import { exactlyOne } from '../../../formats/checked.ts';
import { duration } from '../../../formats/sandbox/settings.ts';
import { readComingTasks } from '../../../store/agenda.ts';
import { plainText, route, type Services } from '../route.ts';

const COMING_EVENTS = 20;
/** A search by name looks at this many coming events of each timetable and each agenda. */
const SEARCHED_EVENTS = 500;

const events = z.array(z.object({ institution: z.string(), event: z.string(), at: z.string() }));
const clockView = z.object({
  now: z.string(),
  manual: z.boolean(),
  coming: events.describe(`The next ${COMING_EVENTS} daily events and deadlines of each institution`),
  next: events.describe(
    `The next ${COMING_EVENTS} events of the whole market. Only each institution's first deadline is listed, as \`deadline\``,
  ),
});

type Coming = TimetableEvent & { readonly institution: string };

/** The sort is stable, so at one time the timetable's events stay before the agenda's, as in the writer. */
const inOrder = (given: readonly Coming[]): Coming[] => given.toSorted((a, b) => a.at - b.at);
const firstOf = (given: readonly Coming[]): Coming[] => inOrder(given).slice(0, COMING_EVENTS);
const shown = (given: readonly Coming[]): z.input<typeof events> =>
  given.map(({ institution, name, at }) => ({ institution, event: name, at: warsawTime(at) }));

function timetabled(timetable: Timetable, now: Instant, count = COMING_EVENTS): TimetableEvent[] {
  const found: TimetableEvent[] = [];
  while (found.length < count) {
    const more = timetable.eventsAfter(found.at(-1)?.at ?? now);
    if (more.length === 0) break;
    found.push(...more);
  }
  return found;
}

async function clockOf({
  state,
  institutions,
  reference,
  database,
}: Services): Promise<z.input<typeof clockView>> {
  const now = state.now();
  const coming: Coming[] = [];
  const next: Coming[] = [];
  for (const { name: institution, timetable } of institutions) {
    const own = (event: TimetableEvent): Coming => ({ ...event, institution });
    const daily = timetabled(timetable(reference.directory), now).map(own);
    const alarm = state.progress.get(institution)?.alarm;
    const deadline = alarm && alarm > now ? [{ at: alarm, name: 'deadline' }] : [];
    // The time of an agenda's first task is known without the database, so the clock can be read while that is away.
    const tasks =
      alarm && !state.databaseProblem
        ? await readComingTasks(database, institution, now, COMING_EVENTS)
        : deadline;
    coming.push(...firstOf([...daily, ...tasks.map(own)]));
    next.push(...daily, ...deadline.map(own));
  }
  return {
    now: warsawTime(now),
    manual: state.isManual,
    coming: shown(inOrder(coming)),
    next: shown(firstOf(next)),
  };
}

const advance = z
  .strictObject({
    to: z.string().optional().describe('ISO 8601; without an offset, Warsaw time'),
    by: duration.optional().describe('Such as 90m, 2h, 3d, or 5bd for business days'),
    next: plainText.optional().describe('The name of a coming event, such as batch or ccp/clearing-run'),
  })
  .refine(...exactlyOne(['to', 'by', 'next']));

async function timeOfNext(
  { state, institutions, reference, database }: Services,
  wanted: string,
): Promise<Instant> {
  const now = state.now();
  const coming: Coming[] = [];
  for (const { name: institution, timetable } of institutions) {
    const daily = timetabled(timetable(reference.directory), now, SEARCHED_EVENTS);
    const tasks = await readComingTasks(database, institution, now, SEARCHED_EVENTS);
    coming.push(...[...daily, ...tasks].map((event) => ({ ...event, institution })));
  }
  const found = inOrder(coming).find(({ institution, name }) =>
    [name, `${institution}/${name}`].includes(wanted),
  );
  if (found) return found.at;
  const names = [...new Set(coming.map(({ name }) => name))].join(', ');
  throw new InputError(`next: no event "${wanted}" is coming. The coming events are: ${names}.`);
}

async function targetOf(
  services: Services,
  { to = '', by, next }: z.output<typeof advance>,
): Promise<Instant> {
  await services.state.refresh();
  if (by !== undefined) return laterBy(services.state.now(), by, services.reference.directory.poland);
  if (next !== undefined) return timeOfNext(services, next);
  const instant = parseInstant(to);
  if (instant === undefined)
    throw new InputError(`to: "${to}" is not a time such as 2027-03-01T11:00:00+01:00`);
  return instant;
}

export const clockRoutes = [
  route({
    method: 'get',
    path: '/v1/clock',
    summary: "The market's time, and the coming events of every institution",
    access: 'key',
    answer: clockView,
    handle: ({ services }) => clockOf(services),
  }),
  route({
    method: 'post',
    path: '/v1/operator/clock',
    summary: 'Advance the manual clock, and answer when all that fell due is done',
    access: 'operator',
    body: advance,
    answer: clockView,
    statuses: { 200: 'Done', 202: 'The clock has moved, and the institutions are catching up' },
    async handle(call) {
      const to = await targetOf(call.services, call.body);
      call.status = (await call.services.operator.advanceClock(to, call.services.stopping)) ? 200 : 202;
      return clockOf(call.services);
    },
  }),
  route({
    method: 'post',
    path: '/v1/operator/clock/stop',
    summary: 'Stop any advance of the manual clock, which stays at the time that it has reached',
    access: 'operator',
    ungated: true,
    answer: clockView,
    async handle({ services }) {
      await services.operator.stopClock();
      return clockOf(services);
    },
  }),
];
