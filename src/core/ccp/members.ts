import type { Day } from '../../basics/dates.ts';
import type { ClearingAccount } from '../../messages/ccp/index.ts';
import type { Directory } from '../../messages/directory.ts';
import { versionOn } from '../accounts/register.ts';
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

/** Those of the market file. The first is the default. */
export function presetAccountsOf(
  { settings, participants }: Directory,
  member: string,
): readonly ClearingAccount[] {
  const listed = settings.ccp.members[member]?.accounts ?? [];
  if (listed.length > 0 || !participants.get(member)?.roles.includes('clearing-member')) return listed;
  return [{ id: `${member}0001`, type: 'HOUS' }];
}

/** As it is on that day, if it has opened by then. */
export function accountOf(
  { books, directory }: Scope,
  member: string,
  id: string,
  day: Day,
): ClearingAccount | undefined {
  const account = books.accounts.register.get(member, id);
  if (!account) return presetAccountsOf(directory, member).find((preset) => preset.id === id);
  const attributes = account.formalId === undefined ? undefined : versionOn(account, day)?.attributes;
  if (!attributes) return undefined;
  const type = attributes.type ?? (account.formalId?.startsWith('1/') ? 'HOUS' : 'CLIE');
  return { id, type, settlementAccount: attributes.settlementAccount, gross: attributes.netting === 'GROS' };
}

/** The default first. */
export function accountsOf(scope: Scope, member: string): readonly ClearingAccount[] {
  const all = [
    ...presetAccountsOf(scope.directory, member),
    ...scope.books.accounts.register.regularAccountsOf(member),
  ];
  return [...new Set(all.map(({ id }) => id))].flatMap(
    (id) => accountOf(scope, member, id, scope.businessDay) ?? [],
  );
}

/** The account on which a member in good standing clears what settles on that day: the one named, or else its default. */
export function checkAccount(
  scope: Scope,
  member: string,
  given: string | undefined,
  day = scope.businessDay,
): Checked<ClearingAccount> {
  const standing = checkStanding(scope, member);
  if (standing) return standing;
  const id = given ?? presetAccountsOf(scope.directory, member)[0]?.id ?? '';
  const account = accountOf(scope, member, id, day);
  if (!account) return new Rejection('R009', `${member} has no clearing account ${id}.`);
  const state = scope.books.accounts.register.stateOn(member, id, day) ?? 'active';
  return state === 'active'
    ? account
    : new Rejection(
        state === 'closed' ? 'A003' : 'A004',
        `The clearing account ${id} is not active on ${day}: ${state}.`,
      );
}

export function payerOf({ settings }: Scope, member: string): string {
  return settings.members[member]?.payer ?? member;
}
