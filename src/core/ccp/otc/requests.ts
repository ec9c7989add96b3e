import type { OtcRequest, Payload } from '../../../messages/ccp/otc.ts';
import { type Checked, Rejection } from '../../rejection.ts';
import type { Scope } from '../books.ts';
import { checkMember, maintainAccount, otcMembers } from './accounts.ts';
import { notify } from './notices.ts';
import { executeReport, whatIf } from './reports.ts';
import { answerOffer, receiveQuote, requestTermination } from './termination.ts';

/** The type of the answer's content, and the content: a report's is its pages. */
function carryOut(
  scope: Scope,
  member: string,
  request: OtcRequest,
): [string, Checked<Payload | Payload[] | undefined>] {
  switch (request.process) {
    case 'AccountMaintenance':
      return ['accountMaintenanceResponse', maintainAccount(scope, member, request.content)];
    case 'HypoteticalPortfolio':
      return ['externalReport', whatIf(scope, member, request.content)];
    case 'ExecuteReport':
      return ['externalReport', executeReport(scope, member, request.content)];
    case 'OnDemandTermination':
      return ['onDemandTerminationResponse', requestTermination(scope, member, request.content)];
    case 'OnDemandTerminationAcceptance':
      return ['onDemandTerminationResponse', answerOffer(scope, member, request.content)];
    case 'AuctionQuote':
      return ['auctionError', receiveQuote(scope, member, request.content)];
  }
}

export function receiveRequest(scope: Scope, request: OtcRequest, member: string): void {
  // A member in default can still see where it stands.
  const mayRead = request.process === 'ExecuteReport' && otcMembers(scope).includes(member);
  const barred = mayRead ? undefined : checkMember(scope, member);
  const [contentType, result] = barred ? [undefined, barred] : carryOut(scope, member, request);
  const reply = { kind: 'otc-response', relatedRef: request.ref } as const;
  if (result instanceof Rejection) {
    const content = contentType === 'auctionError' && { contentType, content: { errorCode: result.code } };
    scope.send(member, { ...reply, status: 'PERR', reason: result.code, text: result.text, ...content });
    return;
  }
  const [content, ...further] = Array.isArray(result) ? result : [result];
  scope.send(member, { ...reply, status: 'COMP', ...(content && { contentType, content }) });
  for (const page of further) if (page) notify(scope, member, 'REPORT', page);
}
