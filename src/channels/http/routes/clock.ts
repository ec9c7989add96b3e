import { z } from 'zod';
import { parseInstant, warsawTime } from '../../../basics/dates.ts';
import { InputError } from '../../../basics/errors.ts';
import type { TimetableEvent } from '../../../basics/timetable.ts';
import type { Institution } from '../../../core/institution.ts';
import { route, type Services } from '../route.ts';

const COMING_EVENTS = 20;

const clockView = z.object({
  now: z.string(),
  manual: z.boolean(),
  next: z.array(z.object({ institution: z.string(), event: z.string(), at: z.string() })),
});

/** Some institutions keep an agenda in their state and not a timetable. Of that, only the next time is known here. */
function comingFor({ state, reference }: Services, institution: Institution): TimetableEvent[] {
  const [now, alarm] = [state.now(), state.progress.get(institution.name)?.alarm];
  const timetable = institution.timetable(reference.directory);
  const events: TimetableEvent[] = [];
  while (events.length < COMING_EVENTS) {
    const more = timetable.eventsAfter(events.at(-1)?.at ?? now);
    if (more.length === 0) break;
    events.push(...more);
  }
  return alarm && alarm > now ? [...events, { at: alarm, name: 'deadline' }] : events;
}

function clockOf(services: Services): z.input<typeof clockView> {
  const { state, institutions } = services;
  const next = institutions
    .flatMap((institution) =>
      comingFor(services, institution).map(({ at, name }) => ({
        institution: institution.name,
        event: name,
        at,
      })),
    )
    .sort((a, b) => a.at - b.at)
    .slice(0, COMING_EVENTS);
  return {
    now: warsawTime(state.now()),
    manual: state.isManual,
    next: next.map((event) => ({ ...event, at: warsawTime(event.at) })),
  };
}

export const clockRoutes = [
  route({
    method: 'get',
    path: '/v1/clock',
    summary: `The market's time, and the next ${COMING_EVENTS} events`,
    access: 'key',
    answer: clockView,
    handle: ({ services }) => clockOf(services),
  }),
  route({
    method: 'post',
    path: '/v1/operator/clock',
    summary: 'Advance the manual clock, and answer when all that fell due is done',
    access: 'operator',
    body: z.strictObject({ to: z.string().describe('ISO 8601; without an offset, Warsaw time') }),
    answer: clockView,
    statuses: { 200: 'Done', 202: 'The clock has moved, and the institutions are catching up' },
    async handle(call) {
      const to = parseInstant(call.body.to);
      if (to === undefined)
        throw new InputError(`to: "${call.body.to}" is not a time such as 2027-03-01T11:00:00+01:00`);
      call.status = (await call.services.operator.advanceClock(to, call.services.stopping)) ? 200 : 202;
      return clockOf(call.services);
    },
  }),
  route({
    method: 'post',
    path: '/v1/operator/clock/stop',
    summary: 'Stop any advance of the manual clock, which stays where it has got to',
    access: 'operator',
    answer: clockView,
    async handle({ services }) {
      await services.operator.stopClock();
      return clockOf(services);
    },
  }),
];
