import { depository } from '../../core/depository/depository.ts';
import type { Clerk } from '../clerk.ts';
import { compareReport } from './comparison.ts';
import { makePenaltyReports } from './penalty-reports.ts';
import { makeStatements } from './statements.ts';

/** Reads the depository's history: for statements and reports of penalties, and to check members' reports against it. */
export const bookkeeper: Clerk = {
  name: 'bookkeeper',
  institution: depository,
  mark: 'B',
  hears: ['statement-order', 'report-to-compare', 'penalty-report-order'],
  async *work({ content }, desk) {
    if (content.kind === 'statement-order') yield* makeStatements(content, desk);
    else if (content.kind === 'penalty-report-order') yield* makePenaltyReports(content, desk);
    else if (content.kind === 'report-to-compare') {
      const faults = await compareReport(content, desk);
      yield {
        recipient: depository.codeIn(desk.directory),
        draft: { kind: 'report-compared', reportId: content.reportId, faults },
      };
    }
  },
};
