import { z } from 'zod';
import { warsawTime } from '../../../basics/dates.ts';
import { Conflict } from '../../../basics/errors.ts';
import { askForRound, readArchives, readBooksFrom, readRounds } from '../../../store/archive/catalogue.ts';
import { SOURCES } from '../../../store/archive/portion.ts';
import { recordAction } from '../../../store/operations.ts';
import { after, limit, route } from '../route.ts';

const timeOrNull = (instant: number | null): string | null => (instant === null ? null : warsawTime(instant));

export const archiveRoutes = [
  route({
    method: 'get',
    path: '/v1/operator/archive',
    summary: 'How far history has moved to the archive, and the files that hold it',
    access: 'operator',
    query: z.object({ after, limit }),
    answer: z.object({
      retentionDays: z.number().nullable().describe("This node's retention period"),
      lastRound: z.string().nullable(),
      pending: z.boolean().describe('Whether a requested round is still waiting or running'),
      problem: z.string().nullable().describe('Why the last round failed'),
      messagesBefore: z.string().nullable(),
      booksBefore: z.string().nullable(),
      files: z.array(
        z.object({
          id: z.number(),
          source: z.enum(SOURCES),
          box: z.string().describe('The lane, the recipient or the institution'),
          first: z.number(),
          last: z.number(),
          count: z.number(),
          file: z.string(),
          sha256: z.string(),
          bytes: z.number(),
        }),
      ),
    }),
    async handle({ services: { database, retention }, query }) {
      const { lastRound, messagesBefore, asked, answered, problem } = await readRounds(database);
      return {
        retentionDays: retention?.days ?? null,
        lastRound: timeOrNull(lastRound),
        pending: asked > answered,
        problem,
        messagesBefore: timeOrNull(messagesBefore),
        booksBefore: (await readBooksFrom(database)) ?? null,
        files: await readArchives(database, query),
      };
    },
  }),
  route({
    method: 'post',
    path: '/v1/operator/archive',
    summary: 'Start moving to the archive all that is older than the retention period',
    access: 'operator',
    answer: z.object({ retentionDays: z.number() }),
    statuses: { 202: 'The round will start' },
    async handle(call) {
      const { database, state, retention } = call.services;
      if (!retention)
        throw new Conflict('This node has no archive. Start it with --retention-days and --archive.');
      await askForRound(database);
      await recordAction(database, state.now(), 'archive', { retentionDays: retention.days });
      call.status = 202;
      return { retentionDays: retention.days };
    },
  }),
];
