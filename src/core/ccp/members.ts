import type { ClearingAccount } from '../../messages/ccp/index.ts';
import type { Scope } from './books.ts';
import { type Checked, Rejection } from '../rejection.ts';

export function isClearingMember({ directory }: Scope, code: string): boolean {
  return directory.participants.get(code)?.roles.includes('clearing-member') ?? false;
}

export const isInDefault = ({ books }: Scope, member: string): boolean =>
  books.defaults.get(member) !== undefined;

export function isSuspended({ directory }: Scope, member: string): boolean {
  return directory.participants.get(member)?.status !== 'active';
}

/** Why the clearing house takes no new business from this member, if it takes none. */
export function checkStanding(scope: Scope, code: string): Rejection | undefined {
  if (!scope.directory.participants.has(code))
    return new Rejection('R007', `There is no participant ${code}.`);
  if (!isClearingMember(scope, code)) return new Rejection('P006', `${code} is not a clearing member.`);
  if (isSuspended(scope, code)) return new Rejection('P006', `${code} is suspended.`);
  return isInDefault(scope, code) ? new Rejection('DFLT', `${code} is in default.`) : undefined;
}

export function accountsOf({ settings }: Scope, member: string): readonly ClearingAccount[] {
  const listed = settings.members[member]?.accounts ?? [];
  return listed.length > 0 ? listed : [{ id: `${member}0001`, type: 'HOUS' }];
}

/** The account on which a member in good standing clears: the one named, or else its first. */
export function checkAccount(scope: Scope, member: string, id: string | undefined): Checked<ClearingAccount> {
  return (
    checkStanding(scope, member) ??
    accountsOf(scope, member).find((account) => id === undefined || account.id === id) ??
    new Rejection('R009', `${member} has no clearing account ${id ?? ''}.`)
  );
}

export function payerOf({ settings }: Scope, member: string): string {
  return settings.members[member]?.payer ?? member;
}
